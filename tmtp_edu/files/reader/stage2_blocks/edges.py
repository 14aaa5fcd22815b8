"""Cutting lists off the edges of a block, where a label, a sign or a length marks them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from ..stage1_grid.cells import NUMBER, Cells, Entry, GridLine
from ..stage1_grid.numbers import is_total, same_numbers
from ..words import AMOUNTS, EXTREMES, mentions
from .blocks import NumberBlock, names_beside
from .regions import usual_end

Lists = dict[int, NumberBlock]


def cut_rows(core: NumberBlock, with_signs: list[GridLine]) -> list[NumberBlock]:
    """Take them out of `core`, and return them."""
    lines, found = core.lines, _labelled_rows(core)
    for signs, line in pairwise(with_signs):
        if signs.is_signs and line in lines:
            i = lines.index(line)
            _as_limit(found.setdefault(i, core.row(i)), signs.words[-1])
            used = found.get(i - 1) or core.row(i - 1)
            if _is_sum(used, [[above[k] for above in lines[: i - 1]] for k in used.columns]):
                found[i - 1] = replace(used, hint="sum")
    rest = [i for i in range(len(lines)) if i not in found]
    if rest and not any(side.hint in AMOUNTS or side.is_limit for side in found.values()):
        found |= _odd_rows(core, rest)
    core.lines = [line for i, line in enumerate(lines) if i not in found]
    return [found[i] for i in sorted(found)]


def _labelled_rows(core: NumberBlock) -> Lists:
    found: Lists = {}
    for i, line in enumerate(core.lines):
        for label in filter(lambda word: word.hint, line.words):
            others = (x.cells(core.columns) for x in core.lines if not any(w.hint for w in x.words))
            if hint := _hint(label, line.cells(core.columns), others):
                is_one_total = len(line.span) == 1 and "total" in label.key
                hint = "summary" if is_one_total else hint
                found.setdefault(i, replace(core.row(i), captions=[label.text], hint=hint))
    return found


def _odd_rows(core: NumberBlock, rest: list[int]) -> Lists:
    """Those at the top and the bottom that do not end where the others do."""
    lines, found = core.lines, {}
    end = usual_end([lines[i] for i in rest])
    usual = [i for i in rest if lines[i].span.stop <= end <= lines[i].end]
    for i in rest:
        is_indented = i == 0 and lines[0].start > lines[usual[-1]].start
        if is_indented or not usual[0] <= i <= usual[-1]:
            label = " ".join(word.text for word in lines[i].words)
            found[i] = replace(core.row(i), captions=[label])
    return found


def cut_columns(core: NumberBlock, words: list[int], rows: list[NumberBlock]) -> list[NumberBlock]:
    """Take them out of `core` and out of the `rows` that were cut from it, and return them."""
    needs = next((row for row in rows if row.hint in AMOUNTS), None)
    spans = {line.span for line in core.lines}
    reach = range(min(x.start for x in spans), max(x.stop for x in spans))
    core.columns = [k for k in core.columns if k in reach or core.column(k).label]
    found = _headed_columns(core, words, needs)
    _beside_signs(core, words, found)
    found |= _beyond_the_supply(core, found, needs)
    core.columns = [k for k in core.columns if k not in found]
    if not core.columns:
        return list(map(_as_far_as_filled, found.values()))
    for k, side in () if core.lines[0].is_spaced else found.items():
        if needs and side.hint in AMOUNTS:
            _check_corner(core, needs, side)
        for row in rows:
            row.columns = [j for j in row.columns if j != k] or row.columns
    return list(found.values())


def _headed_columns(core: NumberBlock, words: list[int], needs: NumberBlock | None) -> Lists:
    header, found = core.header, dict[int, NumberBlock]()
    if not header or (header.is_spaced and header.end != core.lines[0].end):
        return found
    for k in (k for k in core.columns if header[k].hint):
        others = (core.column(j).entries for j in core.columns if not header[j].hint)
        has_no_demand = needs and k not in needs.columns and not header.is_spaced
        if has_no_demand or _hint(header[k], core.column(k).entries, others):
            found[k] = replace(core.column(k), captions=[header[k].text], hint=header[k].hint)
            found[k].row_names = names_beside(core.lines, words, k) or core.row_names
    return found


def _beside_signs(core: NumberBlock, words: list[int], found: Lists) -> None:
    for k in (k for k in words if core.lines[0][k].is_sign):
        before, after = [j for j in core.columns if j < k], [j for j in core.columns if j > k]
        if before and after:
            _as_limit(found.setdefault(after[0], core.column(after[0])), core.lines[0][k])
            used = found.get(before[-1]) or core.column(before[-1])
            if _is_sum(used, [line.cells(before[:-1]) for line in core.lines]):
                found[before[-1]] = replace(used, hint="sum")


def _beyond_the_supply(core: NumberBlock, found: Lists, needs: NumberBlock | None) -> Lists:
    """On the right of the supply, a column is a destination only if it has a name and a demand."""
    own, asides = [k for k in core.columns if k not in found], {}
    ends = [k for k, side in found.items() if side.hint in AMOUNTS or side.is_limit]
    for k in own if ends and own and own[0] < ends[0] else ():
        column = replace(core.column(k), hint="aside")
        if k > ends[0] and not (needs and k in needs.columns and column.label):
            asides[k] = column
            cells = [cell for cell in column.entries if cell.text]
            if 0 < len(cells) < len(core.lines) and not column.label:
                core.fault = cells[0].refuse(f"{cells[0].text!r} lies beyond the other rows' end.")
    return asides


def _as_far_as_filled(side: NumberBlock) -> NumberBlock:
    """Of two lists side by side, one may be the shorter."""
    filled = [i for i, cell in enumerate(side.entries) if cell.text]
    return replace(side.rows(0, max(filled, default=0) + 1), parent=None)


def _hint(label: Entry, own: Cells, others: Iterable[Cells]) -> str:
    """A line called Max or Min is a summary only if it is one. Otherwise that is a place's name."""
    if not label.hint or label.key not in EXTREMES:
        return label.hint
    best, rest = max if label.key == "max" else min, list(others)
    extremes = [best(x, key=lambda c: (len(c.text), c.text)) for x in zip(*rest, strict=True)]
    is_summary = (
        len(rest) > 1
        and len({x.text for x in own if x.text}) > 2
        and same_numbers(own[:-1], extremes[:-1])
    )
    return "summary" if is_summary else ""


def _as_limit(side: NumberBlock, sign: Entry) -> None:
    side.is_limit = True
    if side.hint not in AMOUNTS:
        side.hint = "demand" if {">", "≥"} & set(sign.text) else ""


def _is_sum(side: NumberBlock, parts: list[Cells]) -> bool:
    """Whether the line before a sign shows what a plan uses, and so is no part of a matrix."""
    if mentions(side.label, "summary") or side.first.is_formula:
        return True
    sums = zip(side.entries, parts, strict=True)
    return not any(parts) or all(is_total(x, [c for c in part if c.text]) for x, part in sums)


def _check_corner(core: NumberBlock, needs: NumberBlock, supply: NumberBlock) -> None:
    corner = needs.lines[0][supply.columns[0]]
    demand = needs.lines[0].cells(k for k in needs.columns if k != supply.columns[0])
    is_readable = all(cell.kind == NUMBER and not cell.fault for cell in demand + supply.entries)
    if corner.kind == NUMBER and is_readable and not is_total(corner, [], demand, supply.entries):
        core.fault = corner.refuse(
            f"{corner.text!r} is in the corner, where the supply column meets the demand row, but "
            "it is neither 0 nor the total of either."
        )
