"""Parting a sheet into regions, each a run of data with the words above it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from ....model.errors import ProblemError
from ..stage1_grid.cells import EMPTY, NUMBER, GridLine, counts_up
from ..words import AMOUNTS, mentions

_CAPTIONS = ("actual", "standard", "supply", "demand", "plan")


@dataclass
class Region:
    """`above` holds titles and perhaps a header. `below` is a caption that touches from beneath."""

    above: list[GridLine] = field(default_factory=list)
    lines: list[GridLine] = field(default_factory=list)
    below: str = ""
    fault: ProblemError | None = None

    @property
    def is_closed(self) -> bool:
        """A table ends with its row of demands, which has a label or stands under signs."""
        return len(self.lines) > 1 and (has_amounts(self.lines[-1]) or self.lines[-2].is_signs)


def regions(lines: list[GridLine], depth: int = 2) -> Iterator[Region]:
    """Cut at empty columns and then between lines. Tables side by side need a second round."""
    for strip in _strips(lines):
        for region in _stacked(strip):
            whole = region.above + region.lines
            if depth > 1 and len(_strips(whole)) > 1:
                yield from regions(whole, depth - 1)
            else:
                yield region


def usual_end(lines: list[GridLine]) -> int:
    """Where most lines' values stop."""
    counts = Counter(line.span.stop for line in lines if line.span)
    return max(counts, key=lambda end: (counts[end], end))


def has_amounts(line: GridLine) -> bool:
    return any(word.hint in AMOUNTS for word in line.words)


def _strips(lines: list[GridLine]) -> list[list[GridLine]]:
    use = Counter[int]()
    for kinds, count in Counter(line.kinds for line in lines if line.has_data).items():
        use.update({k: count for k, kind in enumerate(kinds) if kind != EMPTY})
    # A column with a name and no numbers is no gap, but an empty plan or a fault to report.
    for header, line in pairwise(lines):
        if line.has_data and not header.has_data and len(header.words) > 2:
            use.update(k for k, text in enumerate(header.texts) if text and k not in use)

    def role(column: int) -> str | None:
        return next((line[column].hint for line in lines if line[column].hint), None)

    def stays_with(lone: list[int], table: list[int]) -> bool:
        """One full column stays with its table, unless it is nameless and past the amounts."""
        if len(lone) > 1 or 2 * use[lone[0]] < max(use[k] for k in table):
            return False
        return lone[0] < table[0] or role(table[-1]) not in AMOUNTS or bool(role(lone[0]))

    groups: list[list[int]] = []
    for is_used, columns in groupby(range(max(use, default=0) + 1), use.__contains__):
        run = list(columns)
        if is_used and groups and (stays_with(run, groups[-1]) or stays_with(groups[-1], run)):
            groups[-1] += run
        elif is_used:
            groups.append(run)
    if len(groups) < 2:
        return [lines]
    cuts = [0, *(group[-1] + 1 for group in groups[:-1]), max(len(line.kinds) for line in lines)]
    parts = ([line.within(start, stop) for line in lines] for start, stop in pairwise(cuts))
    return [[line for line in part if line.kinds.strip()] for part in parts]


def _stacked(lines: list[GridLine]) -> list[Region]:
    found = [Region()]
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        region = found[-1]
        if line.is_signs and region.lines:
            region.lines.append(line)
        elif line.has_data and not _is_header(line, following, region):
            if region.lines and _begins_anew(region, line):
                found.append(region := Region())
            region.lines.append(line)
        elif not region.lines:
            region.above.append(line)
        elif not _is_inside(region, line, following):
            touches = line.touches(region.lines[-1])
            is_apart = not following or not following.touches(line)
            if touches and is_apart and len(line.filled) == 1:
                region.below = line.text
            found.append(Region([] if region.below else [line]))
    return [region for region in found if region.lines]


def _is_header(line: GridLine, following: GridLine | None, region: Region) -> bool:
    """Whether a line's numbers are the names of columns, as in "Depot, 1, 2, 3, Supply"."""
    if not following or not following.has_data:
        return False
    words = line.words
    if words and words[-1].hint in AMOUNTS and words[-1].column > line[line.span[-1]].column:
        return True
    is_first = not region.lines or region.is_closed or not line.touches(region.lines[-1])
    above = region.above[-1].filled if region.above and not region.lines else []
    headings = len(line.span) if line.is_spaced else len(line.span) - 1
    if not is_first or has_amounts(line) or len(above) >= max(2, headings):
        return False
    corner, label = line[following.start], following[following.start]
    if corner.kind == NUMBER:
        return False
    ends_early = line.span.stop < following.span.stop and not line.is_spaced
    if ends_early and line[following.span[-1]].is_text:
        return True  # The supply's heading is a word that gives no hint.
    return corner.kind != label.kind and (
        counts_up(line.cells(line.span)) or (ends_early and label.is_text)
    )


def _is_inside(region: Region, line: GridLine, following: GridLine | None) -> bool:
    """Whether text stands inside a table, as only a comment or a repeated header may."""
    last, cells = region.lines[-1], line.filled
    end = max(earlier.span.stop for earlier in region.lines[-9:])
    if not following or not following.has_data or region.is_closed or last.span.stop < end:
        return False
    is_comment = line.text.startswith(("#", "//"))
    slack = 1 if is_comment and following.words else 0
    if abs(following.span.stop - end) > slack and not has_amounts(following):
        return False
    if region.above and region.above[-1].text == line.text:
        return not any(word.is_sign for word in last.words)
    if len(cells) > 1 or any(mentions(line.text, role) for role in _CAPTIONS):
        return False
    if is_comment:
        return True
    if len(last.span) < 3 or not following.words:
        return False
    region.fault = cells[0].refuse(f"{line.text!r} stands inside the table, with no numbers.")
    return True


def _begins_anew(region: Region, line: GridLine) -> bool:
    """Whether a line of numbers belongs to something else than those above it, as this last does.

    P1       4   6  30
    Demand  20  10
    Cost   140
    """
    last = region.lines[-1]
    if last.is_signs:
        return False
    if region.is_closed or _changes_sign(last, line):
        return True
    if len(region.lines) == 1 and not region.above and last.words and len(last.span) == 1:
        # That was a title with a number in it.
        is_plainly_title = len(last.words) > 1 and not line.words
        return len(line.span) >= (2 if is_plainly_title else 3)
    if line.touches(last) or min(len(line.words), len(last.words)) > 1:
        return False  # The lines of a list of routes may end anywhere.
    return _is_lone_figure(last, line) or not _fits_across_a_gap(region, line)


def _changes_sign(last: GridLine, line: GridLine) -> bool:
    """One list of constraints may go on from the supplies to the demands.

    Mill  0  <=  30
    Ash   0  >=  20
    """
    signs = {word.text for each in (last, line) for word in each.words[1:] if word.is_sign}
    return len(signs) > 1 and len(line.span) == 3


def _is_lone_figure(last: GridLine, line: GridLine) -> bool:
    """Such as the optimum, under its table."""
    is_remark = mentions(line.text, "summary") or bool(line.words and not last.words)
    return len(line.span) == 1 and (len(last.span) > 1 or is_remark)


def _fits_across_a_gap(region: Region, line: GridLine) -> bool:
    """After a blank line, a row must end where the table's do. The demands may end one sooner."""
    last = region.lines[-1]
    shorter_by = last.span.stop - line.span.stop
    if has_amounts(line):
        is_demand = any(word.hint == "demand" for word in line.words)
        return is_demand and len(last.span) != 1 and shorter_by in (0, 1)
    # Where blank lines part all of a table's rows, a row that lacks an entry stays in its table.
    has_gaps = [*region.above, *region.lines][-2:][0].number + 1 < last.number
    return abs(shorter_by) <= (1 if has_gaps and line.words and last.words else 0)


def words_above(region: Region) -> tuple[GridLine | None, list[str]]:
    """The line that names the columns, if there is one; and the captions."""
    above, header, end = list(region.above), None, usual_end(region.lines)
    if len(above) > 1 and _is_units(above[-1], above[-2]):
        above.pop()
    if above and _may_be_header(above[-1], region.lines[0], end):
        header = above.pop()
        header = _aligned(header, region.lines[0], end)
    captions = [region.lines[0].sheet, region.below, above[-1].text if above else ""]
    if header and (len(header.filled) < 2 or header.is_spaced):
        captions.insert(1, header.text if len(header.filled) != len(region.lines[0].span) else "")
    corner = header[region.lines[0].span.start - 1].text if header else ""
    return header, [*captions[:-1], corner, captions[-1]]


def _may_be_header(line: GridLine, first: GridLine, end: int) -> bool:
    if not line.is_spaced:
        return len(line.filled) > 1 or bool(line[end - 1].text and end > 1)
    # Spaces cut a title into words too.
    is_named = first.words and not first.words[0].hint
    is_on_top = first.touches(line) and first.span.stop == end
    return len(line.filled) > 1 and bool(is_named or is_on_top or line.filled[-1].hint)


def _aligned(header: GridLine, first: GridLine, end: int) -> GridLine:
    """Some programs leave out the corner, and spaced text has no way to show it."""
    if header.is_spaced and len(header.filled) == len(first.filled):
        return header.shifted(first.start)
    lacks_corner = header.is_spaced or (end - header.end == 1 and header.start == first.start)
    return (
        header.shifted(max(0, end - header.end))
        if lacks_corner and header.filled[-1].hint
        else header
    )


def _is_units(line: GridLine, header: GridLine) -> bool:
    """Such as "(h), (h), (t)" under the names."""
    texts = [cell.text for cell in line.filled]
    if len(header.filled) < max(3, len(texts)) or any(x.hint in AMOUNTS for x in line.words):
        return False
    is_headed = any(word.hint in AMOUNTS for word in header.words)
    return is_headed or all(text[0] in "([" for text in texts) or len(set(texts)) < len(texts)
