"""A cell of a file: where it stands, and what kind of thing it seems to be."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from ..model.errors import ProblemError

Kind = Literal["empty", "number", "mark", "word", "name"]

_DIGITS = r"(?:\d{1,3}(?:[ '’_]\d{3})+(?:[.,]\d+)?|[\d.,]*\d\.?)"
_QUANTITY = (
    rf"(?:[-+−]?[$€£₹¥]? ?[-−]?{_DIGITS}(?:[eE][-+]?\d+)?(?: ?[$€£₹¥])?"
    r"|[-−]?\d+:\d+(?::\d+(?:[.,]\d+)?)?|\(\d+/\d+\))"
)
_NUMBER = re.compile(rf"{_QUANTITY}(?: ?/ ?{_QUANTITY})?")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\xad]")
_MARK = r"(?:m|x|×|-+|–|—|−|\+?inf|infinity|∞|n/?a|none|null|forbidden|closed|blocked)"
_FORBIDDEN = re.compile(rf"{_MARK}(?: ?/ ?{_MARK})?", re.IGNORECASE)

# Hints only: a table is found by its shape, and these words settle what shape cannot.
HINTS = {
    "supply": "supply supplies capacity capacities availability availabilities available stock "
    "production ai angebot kapazitat vorrat offre disponibilite oferta capacidad disponibilidad "
    "offerta aanbod podaz kapasitas pasokan arz запас запасы предложение 供给 供应量 产量",
    "demand": "demand demands requirement requirements required need needs orders bj bedarf "
    "nachfrage demande besoin besoins demanda procura domanda vraag popyt permintaan talep "
    "спрос потребность потребности 需求 需求量 销量",
    "source": (
        "source sources from origin origins plant factory depot supplier von quelle origen origine"
    ),
    "destination": "destination destinations dest to sink customer market nach ziel destino",
    "actual": "actual cost costs time times distance distances duration price ta ist istzeit "
    "kosten zeit cout temps costo coste custo tiempo",
    "standard": "standard standards std norm normal target planned ts soll sollzeit estandar",
    "summary": "total totals sum subtotal min max minimum maximum average mean shipped received "
    "unshipped unmet summe gesamt",
    "plan": "solution shipments shipment allocation allocations schedule flows plan losung",
}
_WORDS = {role: frozenset(words.split()) for role, words in HINTS.items()}
_FILLERS = frozenset(
    [
        "total",
        "max",
        "maximum",
        "min",
        "unit",
        "units",
        "qty",
        "quantity",
        "amount",
        "of",
        "in",
        "per",
        "t",
        "kg",
    ]
)
_CAPTION_WORDS = frozenset(
    {"table", "matrix", "the", "time", "times", "cost", "costs", "hours", "minutes", "h"}
    | {"transport", "transportation", "travel"}
)


class Entry(NamedTuple):
    """A workbook's numbers come with their `value`. A "name" is text marked as such."""

    text: str
    kind: Kind
    line: int
    column: int
    sheet: str = ""
    value: Fraction | None = None

    @property
    def place(self) -> str:
        line = f"line {self.line}, column {self.column}"
        return f"Sheet {self.sheet!r}, {line}" if self.sheet else line.capitalize()

    @property
    def is_value(self) -> bool:
        return self.kind in ("number", "mark")

    @property
    def is_text(self) -> bool:
        return self.kind in ("word", "name")

    @property
    def amount_hint(self) -> str:
        """Whether this says "supply" or "demand" and little else; "Supply depot" does not."""
        return _amount_hint(self.text) if self.kind == "word" else ""

    @property
    def is_summary(self) -> bool:
        """Whether this is a label such as "Total" or "Received"."""
        return self.kind == "word" and self.key in _WORDS["summary"]

    @property
    def key(self) -> str:
        """What is compared when names are matched."""
        return unicodedata.normalize("NFKC", self.text).casefold()

    def refuse(self, why: str) -> ProblemError:
        return ProblemError(f"{self.place}: {why}")


Row = list[Entry]


def entry(text: str, line: int, column: int, sheet: str = "") -> Entry:
    return Entry(*_classified(text), line, column, sheet)


@lru_cache(maxsize=4096)
def _classified(text: str) -> tuple[str, Kind]:
    text = " ".join(_INVISIBLE.sub("", text).split())
    if not text:
        return "", "empty"
    if len(text) < 4100 and _NUMBER.fullmatch(text):
        return text, "number"
    if text[0] == "'" and len(text) > 1:
        # How spreadsheets mark text that would otherwise be a formula or a number.
        return text[1:], "name"
    return text, "mark" if _FORBIDDEN.fullmatch(text) else "word"


def words_of(text: str) -> frozenset[str]:
    """Lower case, without accents or anything in brackets."""
    text = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", text)
    plain = unicodedata.normalize("NFKD", re.sub(r"[(\[][^()\[\]]*[)\]]", " ", text).casefold())
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return frozenset(re.findall(r"[^\W_]+", re.sub(r"\b([ab])_([ij])\b", r"\1\2", plain)))


@lru_cache(maxsize=4096)
def _amount_hint(text: str) -> str:
    words = words_of(text) - _FILLERS
    return next((role for role in ("supply", "demand") if words and words <= _WORDS[role]), "")


def mentions(text: str, role: str) -> bool:
    return bool(words_of(text.replace("(", " ").replace("[", " ")) & _WORDS[role])


def only_says(text: str, role: str) -> bool:
    """Such as "Table 2: standard times", and unlike "A standard problem"."""
    words = {word for word in words_of(text) if not word.isdigit()} - _FILLERS - _CAPTION_WORDS
    return mentions(text, role) and words <= _WORDS[role]


def filled(row: Row) -> Row:
    return [cell for cell in row if cell.kind != "empty"]


def at(row: Row, index: int) -> Entry:
    """The row's entry there, or an empty one that knows its place."""
    if 0 <= index < len(row):
        return row[index]
    last = row[-1]
    return Entry("", "empty", last.line, max(1, last.column + index - len(row) + 1), last.sheet)


def has_data(row: Row) -> bool:
    """Numbers, with no more words than labels and a slip would explain."""
    kinds = [cell.kind for cell in row]
    words = kinds.count("word") + kinds.count("name")
    return "number" in kinds and words <= max(2, kinds.count("number") + kinds.count("mark") + 1)


def counts_up(cells: Row) -> bool:
    """Whether the cells read 1, 2, 3 or 0, 1, 2, as labels do."""
    texts = [cell.text for cell in cells]
    return any(texts == [str(k + first) for k in range(len(texts))] for first in (0, 1))
