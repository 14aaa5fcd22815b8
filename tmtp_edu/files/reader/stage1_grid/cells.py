"""The grid that every source becomes: lines of cells, each with its place and its kind."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from ....model.advice import Option
from ....model.errors import ProblemError
from ..doubts import doubt
from ..words import hint_of

# One letter for each kind of cell, so that a line's kinds can be searched as a string.
# A MARK forbids a route. A NAME is text that a spreadsheet has marked as text.
EMPTY, NUMBER, MARK, WORD, NAME = " nmwq"

_DIGITS = r"(?:\d{1,3}(?:[ '’_]\d{3})+(?:[.,]\d+)?|[\d.,]*\d\.?)"
_QUANTITY = (
    rf"(?:[-+−]?[$€£₹¥]? ?[-−]?{_DIGITS}(?:[eE][-+]?\d+)?(?: ?[$€£₹¥])?"
    r"|[-−]?\d+:\d+(?::\d+(?:[.,]\d+)?)?|\([-−]?\d+/\d+\))"
)
_NUMBER = re.compile(rf"{_QUANTITY}(?: ?/ ?{_QUANTITY})?")
_PLAIN_DIGITS = re.compile("[0-9]+")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\xad]")
_MARK = r"(?:m|x|×|-+|–|—|−|\+?inf|infinity|∞|n/?a|none|null|forbidden|closed|blocked)"
_FORBIDDEN = re.compile(rf"{_MARK}(?: ?/ ?{_MARK})?", re.IGNORECASE)
_NEARLY_A_NUMBER = re.compile(r"(?![(\[].*[^\W\d].*[)\]]$)[-+−~<>$€£₹¥(\[{`*_ ]*[.,]?\d|Err:\d")
# From the forms that a Japanese or Chinese keyboard types.
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("￥", "¥")
_SIGNS = {"<=", "=<", "≤", "<", "=", "==", ">=", "=>", "≥", ">"}


class Entry(NamedTuple):
    """A workbook's numbers come with their `value`, or with a `fault` that makes them unusable."""

    text: str
    kind: str
    line: int
    column: int
    sheet: str = ""
    value: Fraction | None = None
    fault: str = ""
    is_formula: bool = False

    @property
    def place(self) -> str:
        line = f"line {self.line}, column {self.column}"
        return f"Sheet {self.sheet!r}, {line}" if self.sheet else line.capitalize()

    @property
    def is_value(self) -> bool:
        return self.kind in (NUMBER, MARK)

    @property
    def is_text(self) -> bool:
        return self.kind in (WORD, NAME)

    @property
    def is_sign(self) -> bool:
        return self.text in _SIGNS

    @property
    def hint(self) -> str:
        return hint_of(self.text) if self.kind == WORD else ""

    @property
    def key(self) -> str:
        """What is compared when names are matched."""
        return unicodedata.normalize("NFKC", self.text).casefold()

    def refuse(self, why: str, *options: Option, lead: str = "") -> ProblemError:
        fault = CellFault(doubt(f"{self.place}: {why}", *options, lead=lead))
        fault.cell = self
        return fault


class CellFault(ProblemError):
    cell: Entry


Cells = list[Entry]


@dataclass(eq=False)
class GridLine:
    """`line[k]` is an Entry, made on demand because a million of them would be slow.

    In text that is set out with spaces, the cells have no fixed columns. A `shift` lines them up.
    """

    number: int
    texts: list[str]
    kinds: str
    sheet: str = ""
    entries: Cells | None = None
    is_spaced: bool = False
    shift: int = 0
    spacing: int = 1

    @classmethod
    def of_texts(cls, number: int, texts: list[str], is_spaced: bool = False) -> "GridLine":
        # Most of a large file is plain digits, which need no closer look.
        plain = texts[1:] if all(texts[1:]) and _PLAIN_DIGITS.fullmatch("".join(texts[1:])) else []
        others = [_classified(text) for text in texts[: len(texts) - len(plain)]]
        kinds = "".join(kind for _, kind in others) + NUMBER * len(plain)
        return cls(number, [text for text, _ in others] + plain, kinds, is_spaced=is_spaced)

    @classmethod
    def of_entries(cls, entries: Cells) -> "GridLine":
        texts, kinds = [cell.text for cell in entries], "".join(cell.kind for cell in entries)
        return cls(entries[0].line, texts, kinds, entries[0].sheet, entries)

    def __getitem__(self, k: int) -> Entry:
        if not 0 <= k < len(self.kinds):
            return Entry("", EMPTY, self.number, k + 1 - self.shift, self.sheet)
        if self.entries:
            return self.entries[k]
        return Entry(self.texts[k], self.kinds[k], self.number, k + 1 - self.shift, self.sheet)

    def touches(self, earlier: "GridLine") -> bool:
        """In a file with a blank line after every line, those do not count."""
        return self.number - earlier.number <= self.spacing

    def cells(self, columns: Iterable[int]) -> Cells:
        return [self[k] for k in columns]

    def shifted(self, by: int) -> "GridLine":
        texts, kinds = [""] * by + self.texts, EMPTY * by + self.kinds
        entries = self.entries and self.cells([-1] * by) + self.entries
        return replace(self, texts=texts, kinds=kinds, entries=entries, shift=self.shift + by)

    def within(self, start: int, stop: int) -> "GridLine":
        """The same line, with the cells outside those columns left empty."""
        texts, kinds = self.texts[start:stop], self.kinds[start:stop]
        entries = self.entries and self.entries[start:stop]
        part = replace(self, texts=texts, kinds=kinds, entries=entries, shift=self.shift - start)
        return part.shifted(start)

    @cached_property
    def filled(self) -> Cells:
        return self.cells(k for k, kind in enumerate(self.kinds) if kind != EMPTY)

    @cached_property
    def words(self) -> Cells:
        return self.cells(found.start() for found in re.finditer(f"[{WORD}{NAME}]", self.kinds))

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.texts))

    @property
    def start(self) -> int:
        return len(self.kinds) - len(self.kinds.lstrip())

    @property
    def end(self) -> int:
        return len(self.kinds.rstrip())

    @cached_property
    def span(self) -> range:
        """The columns from its first value to its last."""
        start = len(self.kinds) - len(self.kinds.lstrip(EMPTY + WORD + NAME))
        return range(start, len(self.kinds.rstrip(EMPTY + WORD + NAME)))

    @cached_property
    def has_data(self) -> bool:
        """Numbers, with no more words than labels and a slip would explain."""
        values = self.kinds.count(NUMBER) + self.kinds.count(MARK)
        words = sum(not word.is_sign for word in self.words)
        return NUMBER in self.kinds and words <= max(2, values + 1)

    @property
    def is_signs(self) -> bool:
        """Such as "<=, <=, <=", perhaps after a label."""
        signs = sum(word.is_sign for word in self.words)
        labels = 1 if signs > 1 else 0
        return not self.span and signs > 0 and signs + labels >= len(self.words)


def entry(text: str, line: int = 0, column: int = 0, sheet: str = "") -> Entry:
    return Entry(*_classified(text), line, column, sheet)


@lru_cache(maxsize=4096)
def _classified(text: str) -> tuple[str, str]:
    text = " ".join(_INVISIBLE.sub("", text).split())
    if not text:
        return "", EMPTY
    if len(text) < 4100 and _NUMBER.fullmatch(narrow := text.translate(FULL_WIDTH)):
        return narrow, NUMBER
    if text[0] == "'" and len(text) > 1:
        # How spreadsheets mark text that would otherwise be a formula or a number.
        return text[1:], NAME
    return text, MARK if _FORBIDDEN.fullmatch(text) else WORD


def keys(names: Cells | None) -> list[str]:
    return [name.key for name in names or []]


def counts_up(cells: Cells) -> bool:
    """Whether the cells read 1, 2, 3 or 0, 1, 2, as labels do."""
    texts = [cell.text for cell in cells]
    return any(texts == [str(k + first) for k in range(len(texts))] for first in (0, 1))


def is_quantity(cell: Entry) -> bool:
    """Text that was probably meant as a number, such as 1O, 30 tons or Err:502; not (1000 t)."""
    return cell.kind == WORD and bool(_NEARLY_A_NUMBER.match(cell.text))
