"""From entries to exact numbers, under one decimal convention for the whole file."""

import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from ....model.errors import ProblemError
from ....model.quantities import Number, exact, quoted, write_number
from ..doubts import choice, doubt
from .cells import EMPTY, NUMBER, Cells, Entry

_OTHER = {".": ",", ",": "."}
_DECORATION = re.compile(r"[ '’_$€£₹¥()]")
_HALF = re.compile(r"\([-−]?\d+/\d+\)|[^/]+")
_GROUPED = {
    mark: re.compile(
        rf"[-+−]?[1-9]\d{{0,2}}(?:[{other}]\d{{2,3}})*[{other}]\d{{3}}(?:[{mark}]\d*)?"
    )
    for mark, other in _OTHER.items()
}


def _plain(text: str, decimal: str) -> str | None:
    """The number as Python writes it, or None if it makes no sense with this decimal mark."""
    text, other = _DECORATION.sub("", text), _OTHER[decimal]
    if ":" in text:
        return text.replace(",", ".")
    if text.count(decimal) > 1 or (other in text and not _GROUPED[decimal].fullmatch(text)):
        return None
    return text.replace(other, "").replace(decimal, ".")


def halves(cell: Entry) -> list[str]:
    return _HALF.findall(cell.text) if cell.value is None else [cell.text]


def _total(cells: Cells, decimal: str) -> Number | None:
    def value(cell: Entry) -> Number:
        if cell.text.isdecimal() and len(cell.text) < 19 and cell.value is None:
            return int(cell.text)
        return exact(_plain(cell.text, decimal) if cell.value is None else cell.value)

    with suppress(ProblemError):
        return sum(map(value, cells))
    return None


def same_total(one: Cells, other: Cells) -> bool:
    """Under either convention, because layouts are told apart before the convention is known."""
    return any(
        (total := _total(one, mark)) is not None and total == _total(other, mark) for mark in _OTHER
    )


def is_total(corner: Entry, *sides: Cells) -> bool:
    """Whether it totals a side, where an empty side stands for 0. It may be two, as in 90=90."""
    texts = re.split(r"[/\\=|]", corner.text) if corner.is_text else halves(corner)
    parts = [corner._replace(text=text.strip()) for text in texts]
    return any(same_total([part], side) for part in parts for side in sides)


def same_numbers(one: Cells, other: Cells) -> bool:
    pairs = zip(one, other, strict=False)
    return len(one) == len(other) and all(
        a.text == b.text or same_total([a], [b]) for a, b in pairs
    )


def decimal_mark(cells: Iterable[Entry], separator: str, notes: list[str]) -> str:
    """A number such as 12,5 settles it. If all are like 1,250, the separator suggests it."""
    proofs: dict[str, Entry] = {}
    doubtful = None
    for cell in cells:
        if cell.kind == NUMBER and cell.value is None and ("," in cell.text or "." in cell.text):
            for half in halves(cell):
                values = {mark: text for mark in _OTHER if (text := _plain(half, mark))}
                if len(values) == 1:
                    proofs.setdefault(min(values), cell)
                elif len(set(values.values())) == 2:
                    doubtful = doubtful or cell
    if len(proofs) == 2:
        earlier, later = proofs.values()
        raise later.refuse(
            f"{later.text!r} and {earlier.text!r} (line {earlier.line}) use different "
            "decimal marks."
        )
    mark = next(iter(proofs), "," if separator == ";" else ".")
    if doubtful and not proofs and (separator != "," or "," in doubtful.text):
        read_as = "/".join(write_number(exact(_plain(half, mark))) for half in halves(doubtful))
        assumed = f"{doubtful.place}: {doubtful.text!r} was assumed to mean {read_as}."
        notes.append(doubt(assumed, choice("decimal", _OTHER[mark])))
    return mark


def number(
    cell: Entry, decimal: str, what: str, text: str | None = None, signed: bool = False
) -> Fraction:
    """The entry's value, or that of a `text` within it."""
    if cell.fault:
        raise cell.refuse(cell.fault)
    if cell.kind == EMPTY:
        merged = " Merged cells count as empty." if cell.sheet else ""
        raise cell.refuse(f"the cell is empty, but {what} belongs here.{merged}")
    if cell.kind != NUMBER:
        raise cell.refuse(f"{quoted(cell.text)} is not a number, but {what} belongs here.")
    value = cell.value
    if value is None:
        plain = _plain(text or cell.text, decimal)
        if plain is None:
            why = f"{quoted(cell.text)} is not a number, where {decimal!r} is the decimal mark."
            raise cell.refuse(why, choice("decimal", _OTHER[decimal]), lead="For the other")
        try:
            value = exact(plain)
        except ProblemError as error:
            raise cell.refuse(f"{error}.") from None
    if value < 0 and not signed:
        raise cell.refuse(f"{write_number(value)} is negative.")
    return value
