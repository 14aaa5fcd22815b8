"""A problem that is being edited: text in a grid, any of which may be wrong for now."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from string import ascii_uppercase
from typing import Any

from ..files.reader.stage1_grid.cells import MARK, entry
from ..files.reader.stage1_grid.numbers import halves
from ..model.errors import ProblemError
from ..model.labels import tidy
from ..model.phrases import position
from ..model.problem import Points, Problem
from ..model.quantities import A_TIME, NotANumber, Number, exact, expecting, write_number
from ..teaching.spellings import settled
from ..teaching.typed import as_number

LARGEST = 20
# A field's key is its kind and its indices: ("actual", i, j), ("supply", i, 0), ("demand", 0, j).
Key = tuple[str, int, int]
ROW_KINDS = ("actual", "standard", "source", "supply")
COLUMN_KINDS = ("actual", "standard", "destination", "demand")
_NAMES = ("source", "destination")
_SERIES = (
    ["Ash", "Birch", "Cedar", "Damson", "Elm", "Fir", "Hazel", "Ivy", "Juniper", "Larch"],
    [
        "North",
        "Mill",
        "Harbour",
        "Quarry",
        "Bridge",
        "Station",
        "Forge",
        "Wharf",
        "Market",
        "Ferry",
    ],
    list(ascii_uppercase),
)


def check_shape(rows: int, columns: int) -> None:
    if not (1 <= rows <= LARGEST and 1 <= columns <= LARGEST):
        raise ProblemError(
            f"That would be {rows}×{columns}, and the editor holds from 1×1 to "
            f"{LARGEST}×{LARGEST}. The installed library solves larger problems."
        )


@dataclass
class Draft:
    shape: list[int]
    has_standard: bool
    texts: dict[Key, str] = field(default_factory=dict)
    coordinates: tuple[Points, Points] | None = None

    @classmethod
    def of(cls, problem: Problem) -> "Draft":
        check_shape(*problem.shape)
        draft = cls(list(problem.shape), problem.has_standard, coordinates=problem.coordinates)
        for kind, i, j in draft.keys(hidden=True):
            if kind in ("actual", "standard"):
                matrix = getattr(problem, kind)
                closed = "-" if kind == "actual" or problem.has_standard else "1"
                text = closed if matrix[i, j] is None else matrix.write(matrix[i, j])
            elif kind in ("supply", "demand"):
                text = write_number(getattr(problem, kind)[i + j])
            else:
                text = getattr(problem, kind + "s")[i + j]
            draft.texts[kind, i, j] = text
        return draft

    def as_data(self) -> dict[str, Any]:
        texts = [[*key, text] for key, text in self.texts.items()]
        return vars(self) | {"texts": texts}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Draft":
        try:
            rows, columns = data["shape"]
            check_shape(rows, columns)
            texts = {(kind, i, j): text for kind, i, j, text in data["texts"]}
            draft = cls([rows, columns], bool(data["has_standard"]), texts)
            is_whole = set(texts) == set(draft.keys(hidden=True))
            if not is_whole or not all(isinstance(text, str) for text in texts.values()):
                raise ValueError
            if data["coordinates"]:
                blank = [[0] * columns] * rows, [1] * rows, [1] * columns
                draft.coordinates = Problem(*blank, coordinates=data["coordinates"]).coordinates
        except (KeyError, TypeError, ValueError):
            raise ProblemError("is damaged: its grid cannot be read") from None
        return draft

    def keys(self, hidden: bool = False) -> list[Key]:
        rows, columns = map(range, self.shape)
        times = ("actual", "standard") if self.has_standard or hidden else ("actual",)
        return [
            *((kind, i, j) for kind in times for i in rows for j in columns),
            *((kind, i, 0) for kind in ("source", "supply") for i in rows),
            *((kind, 0, j) for kind in ("destination", "demand") for j in columns),
        ]

    def _resize(self, axis: int, by: int) -> None:
        shape = list(self.shape)
        shape[axis] += by
        check_shape(*shape)
        self.shape = shape

    def add_line(self, axis: int) -> None:
        place = self.shape[axis] - 1
        last = self.texts[("destination", 0, place) if axis else ("source", place, 0)]
        self._resize(axis, by=1)
        self.coordinates, taken = None, set(self.texts.values())
        for key in self.keys(hidden=True):
            kind, text = key[0], ""
            if kind in ("source", "destination"):
                names = _next_names(last, kind, self.shape[axis])
                text = next(name for name in names if name not in taken)
            elif kind == "standard" and not self.has_standard:
                text = "1"
            self.texts.setdefault(key, text)

    def remove_line(self, axis: int, index: int) -> None:
        self._resize(axis, by=-1)
        kept = {}
        for (kind, *cell), text in self.texts.items():
            if kind in (ROW_KINDS if axis == 0 else COLUMN_KINDS):
                if cell[axis] == index:
                    continue
                if cell[axis] > index:
                    cell[axis] -= 1
            kept[kind, cell[0], cell[1]] = text
        self.texts = kept
        if self.coordinates:
            sides = list(self.coordinates)
            sides[axis] = sides[axis][:index] + sides[axis][index + 1 :]
            self.coordinates = sides[0], sides[1]

    def paste(self, key: Key, block: list[list[str]]) -> None:
        """Fill in a block from this field on, adding lines as they are needed."""
        kind, top, left = key
        only_down, only_across = kind not in COLUMN_KINDS, kind not in ROW_KINDS
        lies_the_wrong_way = len(block) == 1 if only_down else only_across and len(block[0]) == 1
        if lies_the_wrong_way:
            block = [list(line) for line in zip(*block, strict=False)]
        height, width = len(block), max(map(len, block))
        if (only_down or only_across) and min(height, width) > 1:
            raise ProblemError(
                f"A {height}×{width} block does not fit there. Paste it into a cell of times."
            )
        check_shape(max(self.shape[0], top + height), max(self.shape[1], left + width))
        for axis, size in enumerate((top + height, left + width)):
            while self.shape[axis] < size:
                self.add_line(axis)
        for i, line in enumerate(block, top):
            for j, text in enumerate(line, left):
                pair = halves(entry(text))
                is_two_times = len(pair) == 2 and (self.has_standard or ":" in text)
                if kind == "actual" and is_two_times:
                    self.has_standard = True
                    self.texts["actual", i, j], self.texts["standard", i, j] = pair
                else:
                    self.texts[kind, i, j] = text

    def _read(self) -> tuple[dict[Key, str], str]:
        """The numbers in plain notation, and a note on what was taken."""
        typed = {x: self.texts[x].strip() for x in self.keys() if x[0] not in _NAMES}
        return _settled(tuple(typed.items()))

    @property
    def readings(self) -> str:
        """A note on the entries that could be read in two ways."""
        return self._read()[1]

    def faults(self) -> dict[Key, str]:
        found = {}
        plain, _ = self._read()
        names = Counter((key[0], tidy(text)) for key, text in self.texts.items())
        for key in self.keys():
            try:
                if key[0] not in _NAMES:
                    self._value(key, plain)
                elif not (name := tidy(self.texts[key])) or names[key[0], name] > 1:
                    raise ProblemError(f"{label(key)}: each needs a name of its own.")
            except ProblemError as error:
                found[key] = str(error)
        return found

    def _value(self, key: Key, plain: Mapping[Key, str]) -> str | Number | None:
        """A clock time stays text, so that it is shown as one."""
        kind, i, j = key
        is_time = kind in ("actual", "standard")
        if is_time and entry(self.texts["actual", i, j]).kind == MARK:
            return None
        typed, text = self.texts[key].strip(), plain[key]
        try:
            value = _number(text)
        except ProblemError as error:
            has_clock = is_time and any(":" in x for other, x in plain.items() if other[0] == kind)
            cause = NotANumber(typed) if isinstance(error, NotANumber) else error
            wanted = A_TIME if has_clock else "a number"
            raise ProblemError(f"{label(key)}: {expecting(cause, wanted)}.") from None
        if value < 0 and kind != "actual":
            raise ProblemError(f"{label(key)}: {typed} is negative.")
        if kind == "standard" and not value:
            raise ProblemError(f"{label(key)}: a standard time of 0 leaves the ratio undefined.")
        if not is_time and ":" in text:
            raise ProblemError(f"{label(key)}: {typed!r} is a time, and an amount belongs here.")
        return text if ":" in text else value

    def problem(self) -> Problem:
        if faults := self.faults():
            sentences = list(faults.values())[:3]
            if len(faults) > 3:
                sentences.append(f"({len(faults)} entries are marked.)")
            raise ProblemError(" ".join(sentences))
        rows, columns = map(range, self.shape)
        plain, _ = self._read()

        def times(kind: str) -> list[list[Any]]:
            return [[self._value((kind, i, j), plain) for j in columns] for i in rows]

        return Problem(
            times("actual"),
            [self._value(("supply", i, 0), plain) for i in rows],
            [self._value(("demand", 0, j), plain) for j in columns],
            times("standard") if self.has_standard else None,
            [self.texts["source", i, 0] for i in rows],
            [self.texts["destination", 0, j] for j in columns],
            coordinates=self.coordinates,
        )


def _number(text: str) -> Number:
    """A slash between clock times would be actual over standard, which have a box each."""
    return exact(text) if ":" in text else as_number(text)


@lru_cache(maxsize=8)
def _settled(typed: tuple[tuple[Key, str], ...]) -> tuple[dict[Key, str], str]:
    """Of two readings, one in which the supplies and the demands agree is the likelier."""

    def is_balanced(plain: dict[Key, str]) -> bool:
        sign = {"supply": 1, "demand": -1}
        with suppress(ProblemError):
            return not sum(sign[x[0]] * _number(plain[x]) for x in plain if x[0] in sign)
        return False

    return settled(dict(typed), is_balanced)


def _next_names(last: str, kind: str, count: int) -> Iterator[str]:
    """Names for a new line, in the style of the last one if that has a sequel."""
    for names in _SERIES:
        if last in names:
            yield from names[names.index(last) + 1 :]
    if numbered := re.fullmatch(r"(.*?)(\d{1,6})", last):
        yield from (f"{numbered[1]}{int(numbered[2]) + k}" for k in range(1, 99))
    yield from (f"{kind.capitalize()} {k}" for k in range(count, 99))


def label(key: Key) -> str:
    kind, i, j = key
    place = position((i, j)) if kind in ("actual", "standard") else i + j + 1
    return f"{kind.capitalize()} {place}"
