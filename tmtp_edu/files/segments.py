"""Separating the tables of a sheet from each other, and from the notes around them."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from ..model.progress import Progress
from .entries import Row, at, filled, has_data, mentions

CAPTIONS = ("actual", "standard", "supply", "demand", "plan")


@dataclass
class Segment:
    """Rows of data, and the rows of text just above them, of which the last may be a header.

    `below` is a caption that touches the rows from beneath.
    """

    above: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    below: Row = field(default_factory=list)

    @property
    def where(self) -> str:
        first, last = self.rows[0][0], self.rows[-1][0]
        lines = (
            f"line {first.line}" if first.line == last.line else f"lines {first.line}–{last.line}"
        )
        return lines + f" of sheet {first.sheet!r}" * bool(first.sheet)


def edge(row: Row) -> int:
    """The index of the last value."""
    return next((k for k in reversed(range(len(row))) if row[k].is_value), -1)


def usual_edge(rows: list[Row]) -> int:
    counts = Counter(map(edge, rows))
    return max(counts, key=lambda k: (counts[k], k))


def row_hint(row: Row) -> str:
    """Whether the row is labelled as supply or as demand."""
    return next((cell.amount_hint for cell in row if cell.amount_hint), "")


def strips(rows: list[Row]) -> list[list[Row]]:
    """The rows, cut apart at empty columns."""
    groups, found = _column_groups(rows), []
    for k, group in enumerate(groups):
        # A caption may stand over an empty column on the left.
        before = groups[k - 1][-1] + 1 if k else 0
        strip = []
        for row in rows:
            cells = [at(row, column) for column in group]
            if k == len(groups) - 1:
                cells += row[group[-1] + 1 :]
            if filled(cells) or filled(cells := row[before : group[-1]]):
                strip.append(cells)
        found.append(strip)
    return found


def _column_groups(rows: list[Row]) -> list[list[int]]:
    """A lone full column, such as a supply that is set apart, stays with its table."""
    data = list(filter(has_data, rows))
    use = Counter(k for row in data for k, cell in enumerate(row) if cell.kind != "empty")
    # A column with a name and no numbers is no gap, but a fault to report.
    for header, row in pairwise(rows):
        if has_data(row) and not has_data(header) and len(filled(header)) > 2:
            use.update(k for k, cell in enumerate(header) if cell.text and k not in use)

    def clings(lone: list[int], table: list[int]) -> bool:
        return len(lone) == 1 and 2 * use[lone[0]] >= max(use[k] for k in table)

    groups: list[list[int]] = []
    for used, columns in groupby(range(max(use, default=0) + 1), use.__contains__):
        run = list(columns)
        if used and groups and (clings(run, groups[-1]) or clings(groups[-1], run)):
            groups[-1] += run
        elif used:
            groups.append(run)
    return groups


def segments(rows: list[Row]) -> list[Segment]:
    found = [Segment()]
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        Progress.report(f"finding the tables, line {row[0].line:,}")
        current = found[-1]
        if not has_data(row) or _is_numbered_header(row, following):
            if not current.rows:
                current.above.append(row)
            elif not _interrupts(current, row, following):
                touches = row[0].line == current.rows[-1][0].line + 1
                is_caption = touches and (not following or following[0].line > row[0].line + 1)
                current.below = row if is_caption and len(filled(row)) == 1 else []
                found.append(Segment([] if current.below else [row]))
        elif current.rows and _begins_anew(current, row):
            found.append(Segment([], [row]))
        else:
            current.rows.append(row)
    return [segment for segment in found if segment.rows]


def _is_numbered_header(row: Row, following: Row | None) -> bool:
    """Such as "Depot, 1, 2, 3, Supply", with numbers under it."""
    cells = filled(row)
    ends_in_hint = cells[-1].amount_hint and not cells[0].amount_hint
    return bool(ends_in_hint and following and has_data(following))


def _is_closed(segment: Segment) -> bool:
    return len(segment.rows) > 1 and bool(row_hint(segment.rows[-1]))


def _interrupts(segment: Segment, row: Row, following: Row | None) -> bool:
    """Whether a comment or a repeated header stands inside a table. Other text there is refused."""
    last, cells, widest = segment.rows[-1], filled(row), max(map(edge, segment.rows))
    if not following or not has_data(following) or _is_closed(segment) or edge(last) < widest:
        return False
    if edge(following) != widest and not filled(following)[0].amount_hint:
        return False
    if segment.above and _texts(segment.above[-1]) == _texts(row):
        return True
    if len(cells) > 1 or any(mentions(cells[0].text, role) for role in CAPTIONS):
        return False
    if cells[0].text.startswith(("#", "//")):
        return True
    if sum(cell.is_value for cell in last) < 3:
        return False
    raise cells[0].refuse(f"{cells[0].text!r} stands inside the table, on a line with no numbers.")


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in filled(row)]


def _begins_anew(segment: Segment, row: Row) -> bool:
    last = segment.rows[-1]
    if _is_closed(segment):
        return True
    before, now = (sum(cell.is_value for cell in cells) for cells in (last, row))
    headed = bool(segment.above) and len(filled(segment.above[-1])) >= max(2, now - 1)
    if len(segment.rows) == 1 and not headed and 2 * before < now - 1 and not row_hint(last):
        return True  # The row before was a title with a number in it.
    short = len(segment.rows) > 1 and edge(last) == edge(segment.rows[-2]) - 1
    apart = row[0].line > last[0].line + 1
    if row_hint(row) or all(cell.is_text for cells in (row, last) for cell in cells[:2]):
        return False  # A demand row, or a list of routes, whose lines may end anywhere.
    return (apart and (short or abs(edge(row) - edge(last)) > 1)) or (
        short and edge(row) < edge(last)
    )
