"""Stage 3: telling a schedule from the costs, which have the same shape."""

from .blocks import Block
from .entries import NUMBER
from .numbers import same_total
from .roles import Reading


def is_plan(block: Block) -> bool:
    is_blank = all(line[k].text in ("0", "") for line in block.lines for k in block.columns)
    is_times = block.is_about("actual") or block.is_about("standard")
    return block.hint == "plan" or is_blank or (block.is_about("plan") and not is_times)


def without_plans(alike: list[Reading]) -> list[Reading]:
    """Drop schedules, and tables of cost × amount, which are 0 just where a schedule is."""
    if len(alike) == 1:
        return alike
    uncertain = [
        x for x in alike if not x.block.is_called("standard") and x.block.label != "Actual"
    ]
    plans = [x for x in uncertain if is_plan(x.block) or (_ships_all(x) and any(_zeros(x)))]
    patterns = list(filter(any, map(_zeros, plans)))
    rest = [x for x in alike if x not in plans]
    return [x for x in rest if x not in uncertain or _zeros(x) not in patterns] or rest or alike


def _zeros(reading: Reading) -> list[bool]:
    return [cell.kind != NUMBER or cell.text == "0" for cell in reading.matrix.entries]


def _ships_all(reading: Reading) -> bool:
    """Whether the matrix adds up to the amounts on one side, as a schedule does."""
    matrix = reading.matrix
    rows = (line.cells(matrix.columns) for line in matrix.lines)
    columns = (matrix.column(k).entries for k in matrix.columns)
    for side, lines in ((reading.down, rows), (reading.across, columns)):
        sums = zip(side.entries, lines, strict=True)
        if all(same_total([amount], [x for x in line if x.text]) for amount, line in sums):
            return True
    return False
