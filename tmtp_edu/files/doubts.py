"""A second look at a tableau that has been found: what else could its lines mean?"""

from collections.abc import Iterator

from .entries import Row, counts_up, mentions
from .numbers import same_total
from .tables import Table


def doubts(table: Table) -> Iterator[str]:
    assert table.supply is not None and table.demand is not None
    if table.is_plan:
        yield f"The table on {table.where} is titled like a schedule, but was read as times."
    for names, role, other in (
        (table.sources, "source", "demand"),
        (table.destinations, "destination", "supply"),
    ):
        for name in names or []:
            if name.kind == "word" and mentions(name.text, other):
                yield f"{name.place}: {name.text!r} was taken as a {role}."
    first_row = [*table.matrix[0], table.supply[0]]
    first_column = [*(row[0] for row in table.matrix), table.demand[0]]
    if not table.destinations and _like_labels(first_row):
        yield f"Line {first_row[0].line} counts upwards like labels, but was read as times."
    if not table.sources and (_like_labels(first_column) or _like_labels(first_column[:-1])):
        yield f"Column {first_column[0].column} counts upwards like labels, but was read as times."
    last = table.demand[-1]
    if same_total([last], table.supply) and not same_total(table.demand, table.supply):
        yield f"{last.place}: {last.text} is the total supply, but was read as a demand."


def _like_labels(cells: Row) -> bool:
    return len(cells) > 2 and counts_up(cells)
