"""Finding a tableau in a segment by its shape: the matrix, the amounts beside it, the names."""

from dataclasses import dataclass, field, replace

from ..model.errors import ProblemError
from .entries import Entry, Row, at, counts_up, filled, mentions
from .numbers import could_total
from .segments import Segment, edge, row_hint, usual_edge


@dataclass
class Table:
    """Entries, not yet numbers. A matrix alone has no amounts, and `complaint` says why."""

    where: str
    caption: str
    matrix: list[Row]
    sources: Row | None = None
    destinations: Row | None = None
    supply: Row | None = None
    demand: Row | None = None
    complaint: ProblemError | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.matrix), len(self.matrix[0])

    def is_about(self, role: str) -> bool:
        return mentions(self.caption, role)

    def transposed(self) -> "Table":
        return replace(
            self,
            matrix=[list(column) for column in zip(*self.matrix, strict=True)],
            sources=self.destinations,
            destinations=self.sources,
            supply=self.demand,
            demand=self.supply,
        )


def table_of(
    segment: Segment, earlier: Segment | None, spaced: bool, amounts: bool = True
) -> Table:
    """`spaced` says that cells have no fixed columns. The `earlier` segment may be a demand row."""
    rows, above = list(segment.rows), list(segment.above)
    if len(rows) > 1 and _is_header(rows, above, amounts):
        above.append(rows.pop(0))
    header = above.pop() if above and _could_be_header(above[-1], rows) else []
    caption = " ".join(cell.text for cell in [*(above or [[]])[-1], *header[:1]])
    table = Table(segment.where, f"{caption} {rows[0][0].sheet}", [])
    try:
        if amounts:
            return _tableau(table, rows, header, earlier if not above else None, spaced)
    except ProblemError as error:
        table.complaint, table.notes = error, []
    first = _first_value_column(rows)
    last = max(first, *map(edge, rows))
    if (
        first == 0 < last
        and counts_up([row[0] for row in rows])
        and header
        and not header[0].is_value
        and (not spaced or len(header) <= last + 1)
        and (not header[0].text or len(rows) > 1)
    ):
        first = 1
    _fill(table, rows, range(first, last + 1), first - 1, header, spaced)
    return table


def _could_be_header(row: Row, rows: list[Row]) -> bool:
    return len(filled(row)) > 1 or (row[0].kind == "empty" and usual_edge(rows) <= 2)


def _is_header(rows: list[Row], above: list[Row], amounts: bool) -> bool:
    """Whether the first row's numbers are the names of the columns."""
    first, rest = rows[0], rows[1:]
    if row_hint(first) or (above and len(filled(above[-1])) >= max(2, len(filled(first)) - 2)):
        return False
    numbers = [cell for cell in first if cell.kind == "number"]
    if at(first, usual_edge(rest[:-1] or rest)).is_text and first[0].kind != "number":
        return True
    ends_in_amounts = bool(row_hint(rest[-1])) or edge(rest[-1]) < edge(rest[0])
    if amounts and edge(first) < edge(rest[0]) and ends_in_amounts:
        return counts_up(numbers) or first[0].kind == "empty"
    labelled = first[0].kind == "empty" or (first[0].is_text and rest[0][0].kind == "number")
    return labelled and counts_up(numbers)


def _first_value_column(rows: list[Row]) -> int:
    """Past the columns that hold names or nothing."""

    def names(column: int) -> bool:
        kinds = [at(row, column).kind for row in rows]
        return ("number" not in kinds and set(kinds) != {"mark"}) or (
            2 * (kinds.count("word") + kinds.count("name")) > len(kinds)
        )

    last = max(0, usual_edge(rows))
    return max(
        (
            column + 1
            for column in range(min(3, last))
            if names(column) and (column == 0 or any(at(row, column).is_text for row in rows))
        ),
        default=0,
    )


def _tableau(
    table: Table, rows: list[Row], header: Row, earlier: Segment | None, spaced: bool
) -> Table:
    needs, body = _demand_row(rows, earlier)
    last, first = usual_edge(body), _first_value_column(body)
    if spaced and needs[0].is_value:
        width = sum(cell.is_value for cell in needs)
        numbered = counts_up([row[0] for row in body]) and width == last - 1 and len(body) > 1
        needs = [needs[0]._replace(text="", kind="empty")] * (first or numbered) + needs
    hinted = [k for k, cell in enumerate(header) if cell.amount_hint and not spaced]
    # Columns of numbers with no demand under them hold labels, or the supply.
    spare = [
        k
        for k in range(min(3, last))
        if at(needs, k).kind != "number" and all(at(row, k).kind == "number" for row in body)
    ]
    if first == 0 and spare[:1] == [0]:
        first = 1
    on_left = [k for k in spare if k in hinted] or [
        k for k in spare if not counts_up([row[k] for row in body])
    ]
    if on_left and (
        on_left[0] in hinted
        or (
            not (header and filled(header)[-1].amount_hint)
            and edge(needs) >= last
            and not _is_corner(at(needs, last), needs[first:last], [at(row, last) for row in body])
        )
    ):
        side = on_left[0]
        columns = range(max(first, side + 1), max(last, edge(needs)) + 1)
        label = next((k for k in reversed(range(columns.start)) if k != side), -1)
    else:
        side = next(
            (k for k in hinted if k > first), max(last, edge(needs) if len(body) < 2 else 0)
        )
        columns, label = range(first, side), first - 1
        if label in on_left and not at(needs, label).is_text:
            table.notes.append(
                f"The numbers in column {at(body[0], label).column} have no demand under them, so they were taken as names."
            )
    if not columns:
        raise body[0][0].refuse("a row needs at least one time and a supply.")
    table.supply, table.demand = [at(row, side) for row in body], [at(needs, k) for k in columns]
    try:
        _check_edges(table, body, needs, max(side, columns[-1]), side, side in hinted)
    except ProblemError:
        table.supply = table.demand = None
        raise
    _fill(table, body, columns, label, header, spaced)
    title = next((cell for cell in needs if cell.is_text), None)
    if row_hint(needs) == "supply" or (
        not row_hint(needs) and header and filled(header)[-1].amount_hint == "demand"
    ):
        table.notes.append("By the labels, the rows are destinations, so the table was transposed.")
        return table.transposed()
    if title and not row_hint(needs) and "total" not in title.text.lower():
        table.notes.append(f"The row {title.text!r} (line {title.line}) was taken as the demand.")
    return table


def _demand_row(rows: list[Row], earlier: Segment | None) -> tuple[Row, list[Row]]:
    """It is the last row, unless one on top is labelled so or is the only one with no supply."""

    def numbers(row: Row) -> int:
        return sum(cell.is_value for cell in row)

    if not row_hint(rows[-1]) and numbers(rows[-1]) >= numbers(rows[0]):
        if (
            earlier
            and len(earlier.rows) == 1
            and numbers(rows[0]) - numbers(earlier.rows[0]) in (1, 2)
            and edge(earlier.rows[0]) >= edge(rows[0]) - 1
        ):
            return earlier.rows.pop(), rows
        unlabelled = not any(cell.is_text for cell in rows[0])
        if len(rows) > 1 and (row_hint(rows[0]) or (unlabelled and rows[0][0].kind == "empty")):
            return rows[0], rows[1:]
    if len(rows) < 2:
        raise rows[0][0].refuse(
            "a problem needs rows of times, each with a supply, and a row of demands."
        )
    return rows[-1], rows[:-1]


def _is_corner(corner: Entry, demand: Row, supply: Row) -> bool:
    return corner.kind != "number" or any(
        could_total(corner, side) for side in ([], demand, supply)
    )


def _check_edges(
    table: Table, body: list[Row], needs: Row, last: int, side: int, is_hinted: bool
) -> None:
    assert table.supply is not None and table.demand is not None
    beyond = [row for row in [*body, needs] if edge(row) > last]
    if beyond and is_hinted and len(beyond) >= len(body) > 1:
        table.notes.append("The columns to the right of the supply were not used.")
    elif beyond:
        extra = beyond[0][edge(beyond[0])]
        raise extra.refuse(
            f"{extra.text!r} lies beyond the last column; the other rows end sooner."
        )
    corner = at(needs, side)
    if not _is_corner(corner, table.demand, table.supply):
        raise corner.refuse(
            f"{corner.text!r} is in the corner, where the supply column meets the demand row, but "
            "it is neither 0 nor the total of either. Is an amount wrong, or a line of amounts missing?"
        )


def _fill(
    table: Table, body: list[Row], columns: range, label: int, header: Row, spaced: bool
) -> None:
    table.matrix = [[at(row, k) for k in columns] for row in body]
    if label >= 0 and any(at(row, label).text for row in body):
        table.sources = [at(row, label) for row in body]
    if not header:
        return
    names = [at(header, k) for k in columns]
    if (
        spaced
        or names[-1].amount_hint
        or (names[-1].kind == "empty" and header[0].text and len(header) == len(columns))
    ):
        # The header has no corner cell, or no fixed columns, so it is lined up by counting.
        names = [cell for cell in filled(header) if not cell.amount_hint]
        ends_in_title = not filled(header)[-1].amount_hint and table.supply is not None
        if ends_in_title and len(names) - len(columns) == 1 + (label >= 0):
            names.pop()
        elif ends_in_title and len(names) == len(columns) + 1:
            table.notes.append(
                f"{names[0].text!r} was taken as the corner, and not as a destination."
            )
        names = names[-len(columns) :] if len(names) <= len(columns) + 1 else []
    if len(filled(names)) == len(columns) or (2 * len(filled(names)) > len(columns) and not spaced):
        table.destinations = names
    elif len(filled(header)) >= len(columns):
        table.notes.append(
            f"Line {header[0].line} does not give one name for each column, so it was not used."
        )
