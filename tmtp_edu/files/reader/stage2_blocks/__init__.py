"""Stage 2: the grid gives blocks of numbers.

regions.py parts a sheet into runs of data with their headings, and edges.py cuts the lists of
amounts off each. route_lists.py does the same for a file with one line for each route.
"""

from collections import Counter
from dataclasses import replace

from ....model.errors import ProblemError
from ..stage1_grid.cells import EMPTY, NAME, NUMBER, WORD, GridLine, counts_up, keys
from ..stage1_grid.sheets import Sheet
from ..words import AMOUNTS, hint_of
from .blocks import NumberBlock, names_beside
from .edges import cut_columns, cut_rows
from .regions import Region, regions, words_above
from .route_lists import route_blocks, route_columns

MOST_REGIONS = 500


def find_blocks(sheets: list[Sheet]) -> list[NumberBlock]:
    found = [(sheet, region) for sheet in sheets for region in regions(sheet.lines)]
    if len(found) > MOST_REGIONS:
        raise ProblemError(f"The file has more than the limit of {MOST_REGIONS} blocks of numbers.")
    blocks, route_lists = list[NumberBlock](), []
    for sheet, region in found:
        header, captions = words_above(region)
        if [cell.key for cell in (header.filled if header else [])] == ["coordinates", "x", "y"]:
            start = region.lines[0].span.stop - 2
            blocks.append(NumberBlock(region.lines, [start, start + 1], hint="coordinates"))
        elif columns := route_columns(header, region.lines):
            route_lists.append((region.lines, *columns))
        else:
            for block in _cut(region, header, captions):
                block.is_limit |= sheet.solver_has("solver_rhs", block.first)
                if sheet.solver_has("solver_adj", block.first):
                    block.hint = "plan"
                blocks.append(block)
    return [x for found_list in route_lists for x in route_blocks(*found_list, blocks)] + blocks


def _cut(region: Region, header: GridLine | None, captions: list[str]) -> list[NumberBlock]:
    """A region's core, and the lists round it."""
    lines = [line for line in region.lines if not line.is_signs]
    ends_in_demand = len(lines) > 2 and any(word.hint == "demand" for word in lines[-1].words)
    if not header and ends_in_demand and not lines[0].words and lines[0].start > lines[1].start:
        header = lines.pop(0)  # It cannot be the demand, so its numbers are names.
    words, values = _columns(lines, header)
    if not values:
        return []
    core = NumberBlock(lines, values, None, header, captions, fault=region.fault)
    rows = cut_rows(core, region.lines)
    if not core.lines:
        return [replace(x, parent=None, header=None if k else header) for k, x in enumerate(rows)]
    core.row_names = names_beside(core.lines, words, values[0])
    sides = rows + cut_columns(core, words, rows)
    if not any(line[k].text for line in core.lines for k in core.columns):
        return sides  # Lists alone, or a plan that is still empty.
    core.is_down = len(core.lines) > 1 == len(core.columns)
    if any(side.hint == "sum" for side in sides):
        core.hint = "plan"
    elif min(core.shape) == 1 and not any(side.hint in AMOUNTS for side in sides):
        if core.row_names and not core.is_down:
            core.captions = [*captions, core.row_names[0].text]
        core.hint = next((hint for hint in map(hint_of, core.captions) if hint in AMOUNTS), "")
    return [core, *sides]


def _columns(lines: list[GridLine], header: GridLine | None) -> tuple[list[int], list[int]]:
    """The columns of words, and the columns of values."""
    counts = Counter[tuple[int, str]]()
    for kinds, count in Counter(line.kinds for line in lines).items():
        counts.update(dict.fromkeys(enumerate(kinds), count))
    used = sorted({k for k, kind in counts if kind != EMPTY})
    words = [k for k in used if counts[k, WORD] + counts[k, NAME] > counts[k, NUMBER]]
    headings = header.texts if header and not header.is_spaced else []
    first = [line[used[0]] for line in lines]
    # Places may be called X, Y and Z, and X is also the mark of a forbidden route.
    is_lettered = not counts[used[0], NUMBER] and len(set(keys(first))) == len(lines) > 1
    # A data frame writes line numbers, with no heading over them.
    is_unheaded = bool(headings) and not "".join(headings[: used[0] + 1])
    is_index = (is_unheaded or used[0] + 1 in words) and len(used) > 1 < len(lines)
    if used[0] not in words and (is_lettered or (is_index and counts_up(first))):
        words.insert(0, used[0])
    # A column with a heading counts even if it is empty.
    is_header = bool(header and len(header.words) > 2)
    headed = {k for k, text in enumerate(headings) if text and is_header and used[0] < k < used[-1]}
    return words, sorted(headed.union(used) - set(words))
