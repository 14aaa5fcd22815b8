"""A rectangle of numbers, with the words beside it. A list is a block of one row or one column."""

from dataclasses import dataclass, field, replace
from typing import TypeVar

from ....model.errors import ProblemError
from ....model.phrases import listing
from ..stage1_grid.cells import Cells, Entry, GridLine, keys
from ..stage1_grid.sheets import Area
from ..words import EXTREMES, mentions, only_says


@dataclass(eq=False)
class NumberBlock:
    """`parent` is the block that it was cut from the edge of. `hint` is empty, or one of:

    - "supply" or "demand": amounts, by their label, their sign or a given range
    - "summary": a line of totals, minima or the like, by its label
    - "sum": what a plan uses, which stands before a sign such as <=
    - "plan": a schedule, and no table of prices
    - "aside": a column beyond the supply
    - "coordinates": the places' points on a map
    - "ones": the amounts of an assignment, which are not in the file

    A limit stands after a sign such as <=, as in a Solver model. A `fault` is raised only if the
    block is used. The numbers of a route list are `gathered_from` one of its columns.
    """

    lines: list[GridLine]
    columns: list[int]
    row_names: Cells | None = None
    header: GridLine | None = None
    captions: list[str] = field(default_factory=list)
    hint: str = ""
    is_down: bool = False
    is_limit: bool = False
    parent: "NumberBlock | None" = None
    fault: ProblemError | None = None
    notes: list[str] = field(default_factory=list)
    gathered_from: "NumberBlock | None" = None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.lines), len(self.columns)

    @property
    def size(self) -> int:
        return len(self.lines) * len(self.columns)

    @property
    def first(self) -> Entry:
        return self.lines[0][self.columns[0]]

    @property
    def entries(self) -> Cells:
        return [line[k] for line in self.lines for k in self.columns]

    @property
    def area(self) -> Area:
        if self.gathered_from:
            return self.gathered_from.area
        top, bottom = self.lines[0], self.lines[-1]
        first, second = top[self.columns[0]], top[self.columns[-1]]
        lines = [first.line, second.line, bottom.number]
        if bottom.entries:  # A line that was unwrapped may hold cells of several.
            lines[2:] = [bottom[self.columns[j]].line for j in (0, -1)]
        left, right = sorted((first.column, second.column))
        return Area(first.sheet, range(min(lines), max(lines) + 1), range(left, right + 1))

    @property
    def column_names(self) -> Cells | None:
        """By position where the header has one, and otherwise by counting."""
        if not self.header:
            return None
        count, names = len(self.columns), self.header.cells(self.columns)
        words = [x for x in self.header.filled if not x.hint or x.key in EXTREMES]
        lacks_corner = len(words) == count and self.header[0].text and not names[-1].text
        if self.header.is_spaced or lacks_corner:
            return words[-count:] if len(words) in (count, count + 1) else None
        return names if 2 * sum(bool(name.text) for name in names) > count else None

    @property
    def names(self) -> Cells | None:
        """Those of a list's entries."""
        return self.row_names if self.is_down else self.column_names

    @property
    def label(self) -> str:
        """What a list is called, or a matrix's caption."""
        return next(filter(None, reversed(self.captions)), "")

    def holds(self, cell: Entry) -> bool:
        if self.gathered_from:
            return self.gathered_from.holds(cell)
        return self.area.holds(cell) and cell.column - 1 + self.lines[0].shift in self.columns

    def is_about(self, role: str) -> bool:
        return any(mentions(caption, role) for caption in self.captions)

    def is_called(self, role: str) -> bool:
        return any(only_says(caption, role) for caption in self.captions)

    def rows(self, start: int, stop: int) -> "NumberBlock":
        names = self.row_names and self.row_names[start:stop]
        return replace(self, lines=self.lines[start:stop], row_names=names)

    def row(self, i: int) -> "NumberBlock":
        """That row as a list, as far as its own values go."""
        line, label = self.lines[i], self.row_names[i].text if self.row_names else ""
        columns = [k for k in self.columns if k in line.span] or self.columns
        return NumberBlock([line], columns, None, self.header, [label], parent=self)

    def column(self, k: int) -> "NumberBlock":
        """Column `k` of the sheet, beside this block, as a list."""
        label = self.header[k].text if self.header and not self.header.is_spaced else ""
        return NumberBlock(
            self.lines, [k], self.row_names, None, [label], is_down=True, parent=self
        )

    def without_last(self) -> "NumberBlock":
        return self.rows(0, -1) if self.is_down else replace(self, columns=self.columns[:-1])

    def __str__(self) -> str:
        caption = f", {self.label[:40]!r}" if self.label else ""
        return "{} ({}×{}{})".format(self.area, *self.shape, caption)


Item = TypeVar("Item")


def in_order_of(wanted: Cells | None, names: Cells | None, items: list[Item]) -> list[Item]:
    """The `items`, which have those `names`. Where either side has no names, the order stays."""
    if not names or not wanted or keys(names) == keys(wanted):
        return items
    for ours, theirs in ((names, wanted), (wanted, names)):
        known = set(keys(theirs))
        for name in ours:
            if name.key not in known:
                raise name.refuse(f"{name.text!r} is not among {listing(x.text for x in theirs)}.")
    by_name = dict(zip(keys(names), items, strict=True))
    return [by_name[key] for key in keys(wanted)]


def checked(names: Cells | None) -> list[str] | None:
    seen: dict[str, Entry] = {}
    for name in names or []:
        if not name.text:
            raise name.refuse("the name of a place is missing.")
        if seen.setdefault(name.text, name) is not name:
            earlier = seen[name.text].place.lower()
            raise name.refuse(f"{name.text!r} is already the name at {earlier}.")
    return list(seen) or None


def names_beside(lines: list[GridLine], words: list[int], before: int) -> Cells | None:
    """A column of remarks has gaps or repeats, and a column of names has neither."""
    columns = {k: [line[k] for line in lines] for k in words}
    columns = {k: x for k, x in columns.items() if k == 0 or not all(cell.is_sign for cell in x)}
    full = [k for k, cells in columns.items() if len({x.text for x in cells} - {""}) == len(lines)]
    most = [k for k, cells in columns.items() if 2 * sum(bool(x.text) for x in cells) > len(lines)]
    choices = [k for k in [*reversed(full), *most] if k < before] + full
    return columns[choices[0]] if choices else None
