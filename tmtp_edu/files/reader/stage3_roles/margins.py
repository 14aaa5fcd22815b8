"""For numbers alone: the other sides of the table on which the amounts could stand."""

from collections.abc import Iterator
from itertools import product

from ....model.advice import Option
from ..stage1_grid.cells import Cells
from ..stage1_grid.numbers import is_total, same_total
from ..stage1_grid.sheets import Area
from .interpretations import Interpretation


def other_margins(best: Interpretation) -> Iterator[tuple[Option, bool]]:
    """Each other tableau that these lines would make, and whether its totals are equal."""
    parts = (x for x in (best.block, best.down, best.across) if x.hint != "ones")
    lines = sorted({line for x in parts for line in x.lines}, key=lambda line: line.number)
    rows = [line.cells(line.span) for line in lines]
    if any(row[0].line != row[-1].line for row in rows):
        return  # It was wrapped.
    for is_left, is_top in product([False, True], repeat=2):
        demand, body = (rows[0], rows[1:]) if is_top else (rows[-1], rows[:-1])
        if len({(len(row), row[0].column) for row in body}) != 1 or len(body[0]) < 2:
            continue
        supply = [row[0 if is_left else -1] for row in body]
        prices = [row[1:] if is_left else row[:-1] for row in body]
        if len(demand) == len(body[0]):
            corner = demand[0 if is_left else -1]
            demand = demand[1:] if is_left else demand[:-1]
            if not is_total(corner, [], demand, supply):
                continue
        actual = _area([prices[0][0], prices[-1][-1]])
        if len(demand) == len(prices[0]) and actual != best.matrix.area:
            sides = f"the supply on the {'left' if is_left else 'right'} and the demand "
            sides += "on top" if is_top else "below"
            areas = {"actual": actual, "supply": _area(supply), "demand": _area(demand)}
            ranges = {role: str(area) for role, area in areas.items()}
            yield Option(ranges, f"Read it with {sides}", f" ({sides})"), same_total(supply, demand)


def _area(cells: Cells) -> Area:
    lines = [cell.line for cell in cells]
    columns = [cell.column for cell in cells]
    return Area(cells[0].sheet, *(range(min(x), max(x) + 1) for x in (lines, columns)))
