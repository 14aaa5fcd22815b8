"""Separating the tables of a sheet from each other, and from the notes around them."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby

from .entries import Row, at, filled, has_data, mentions


@dataclass
class Segment:
    """Rows of data, and the rows of text just above them, of which the last may be a header."""

    above: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    @property
    def where(self) -> str:
        first, last = self.rows[0][0], self.rows[-1][0]
        lines = (
            f"line {first.line}" if first.line == last.line else f"lines {first.line}–{last.line}"
        )
        return lines + f" of sheet {first.sheet!r}" * bool(first.sheet)


def edge(row: Row) -> int:
    """The index of the last value."""
    return max((k for k, cell in enumerate(row) if cell.is_value), default=-1)


def usual_edge(rows: list[Row]) -> int:
    counts = Counter(map(edge, rows))
    return max(counts, key=lambda k: (counts[k], k))


def row_hint(row: Row) -> str:
    """Whether the row is labelled as supply or as demand."""
    return next((cell.amount_hint for cell in filled(row)[:2] if cell.amount_hint), "")


def strips(rows: list[Row]) -> list[list[Row]]:
    """Split at empty columns. A lone full column, such as a supply set apart, stays with its table."""
    data = [row for row in rows if has_data(row)]
    use = Counter(k for row in data for k, cell in enumerate(row) if cell.kind != "empty")
    runs = [
        list(run) for used, run in groupby(range(max(use, default=0) + 1), use.__contains__) if used
    ]
    groups: list[list[int]] = []
    for run in runs:
        lone = (
            [
                len(g) == 1 and 2 * use[g[0]] >= max(use[k] for k in other)
                for g, other in ((run, groups[-1]), (groups[-1], run))
            ]
            if groups
            else []
        )
        if any(lone):
            groups[-1] += run
        else:
            groups.append(run)
    found = []
    for k, group in enumerate(groups):
        # Captions and corner cells may stand over empty columns on the left.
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


def segments(rows: list[Row]) -> list[Segment]:
    found = [Segment()]
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        current = found[-1]
        if not has_data(row) or _is_numbered_header(row):
            if not current.rows:
                current.above.append(row)
            elif not _interrupts(current, row, following):
                found.append(Segment([row]))
        elif current.rows and _begins_anew(current, row):
            found.append(Segment([], [row]))
        else:
            current.rows.append(row)
    return [segment for segment in found if segment.rows]


def _is_numbered_header(row: Row) -> bool:
    cells = filled(row)
    return any(cell.amount_hint for cell in cells[1:][-1:]) and not cells[0].amount_hint


def _is_closed(segment: Segment) -> bool:
    return len(segment.rows) > 1 and bool(row_hint(segment.rows[-1]))


def _interrupts(segment: Segment, row: Row, following: Row | None) -> bool:
    """Whether a comment or a repeated header stands inside a table. Any other text there is refused."""
    last, cells = segment.rows[-1], filled(row)
    if (
        not following
        or not has_data(following)
        or _is_numbered_header(following)
        or _is_closed(segment)
    ):
        return False
    widest = max(map(edge, segment.rows))
    if edge(last) < widest or (edge(following) != widest and not row_hint(following)):
        return False
    if segment.above and [cell.text for cell in filled(segment.above[-1])] == [
        cell.text for cell in cells
    ]:
        return True
    captions = ("actual", "standard", "supply", "demand", "plan")
    if len(cells) > 1 or any(mentions(cells[0].text, role) for role in captions):
        return False
    if cells[0].text.startswith(("#", "//")):
        return True
    if sum(cell.is_value for cell in last) < 3:
        return False
    raise cells[0].refuse(f"{cells[0].text!r} stands inside the table, on a line with no numbers.")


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
    if row_hint(row):
        return False
    return (apart and (short or abs(edge(row) - edge(last)) > 1)) or (
        short and edge(row) < edge(last)
    )
