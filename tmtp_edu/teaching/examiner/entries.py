"""Reading one entry of written working, in the notations of books and exam scripts."""

import re
from collections.abc import Mapping
from contextlib import suppress
from math import isnan
from typing import Any
from unicodedata import normalize

from ...method.pricing import Pricing
from ...model.cells import as_cell
from ...model.errors import ProblemError
from ...model.notation import as_amount, as_vector
from ...model.quantities import Cell, quoted
from ..spellings import respelled
from ..typed import as_sum, as_text, without_dots

# No number: dashes, a cross or a dot. A closed route's cell may also hold its price.
_NOTHING = re.compile(r"[-–—−_xX×✗✕*·•./\s]*")
_CLOSED = ("M", "∞")
# What is pencilled on a corner of the loop: 25 − θ, 25(+), or θ alone.
_ON_THE_LOOP = re.compile(r"\s*(\([-−+]\)|[-−+]?\s*(?i:θ|ϑ|theta)|[-−+]\s*[tw]?)\s*$")


def text_of(value: object, pricing: Pricing, grouping: str) -> str:
    """In plain notation if it is a number, and blank if it only says that there is none."""
    text = as_text(value, pricing)
    if _NOTHING.fullmatch(text) or (isinstance(value, float) and isnan(value)):
        return ""
    if isinstance(value, str):
        with suppress(ProblemError):  # A remark quotes what was typed.
            as_amount(plain := respelled(text, grouping))
            return plain
    return text


def without_marks(text: str) -> str:
    """An amount without what is pencilled beside it; or blank, if the cell is empty."""
    bare = text.strip()
    if not is_amount(respelled(bare, ",")):
        bare = _ON_THE_LOOP.sub("", bare)
    return "" if _NOTHING.fullmatch(bare) or bare in _CLOSED else bare


def amount_text(value: object, pricing: Pricing, grouping: str) -> str:
    return text_of(without_marks(value) if isinstance(value, str) else value, pricing, grouping)


def is_amount(text: str) -> bool:
    with suppress(ProblemError):
        as_amount(text)
        return True
    return False


def is_value(text: str, pricing: Pricing, is_delta: bool = False) -> bool:
    """Whether it can be read as a multiplier, or else as a Δ."""
    with suppress(ProblemError):
        summed = as_sum(without_dots(text), pricing.order) if is_delta else as_sum(text)
        return bool(as_vector(summed).is_Rational) or pricing.has_flow
    return False


def multiplier_lists(pricing: Pricing, given: Any, axis: int) -> list[list[Any]]:
    """A list for each price, with a blank for each multiplier that is left out."""
    if not pricing.is_quotient:
        return [_by_line(pricing, given, axis)]
    if given is not None and (not isinstance(given, list | tuple) or len(given) != 2):
        raise ProblemError(f"With two prices, {'uv'[axis]} must be a pair of lists.")
    return [_by_line(pricing, values, axis) for values in given or (None, None)]


def _by_line(pricing: Pricing, values: Any, axis: int) -> list[Any]:
    count = pricing.balanced.shape[axis]
    if isinstance(values, Mapping) and count in values and values.keys() <= {*range(1, count + 1)}:
        values = {key - 1: x for key, x in values.items()}  # These can count only from 1.
    if values is None or isinstance(values, Mapping):
        by_place = {_place(pricing, key, axis): x for key, x in (values or {}).items()}
        return [by_place.get(place) for place in range(count)]
    if isinstance(values, str):
        values = values.strip("()[] ").split(",")
    if not hasattr(values, "__len__"):
        raise ProblemError(f"u and v must be lists, not {quoted(values)}.")
    lacks_dummy = len(values) == pricing.problem.shape[axis] < count
    return [*values, None] if lacks_dummy else list(values)


def _place(pricing: Pricing, key: Any, axis: int) -> int:
    """From an index, a place's name, or a multiplier's name such as u2."""
    letter, names = "uv"[axis], pricing.problem.lines[axis]
    named = re.fullmatch(rf"{letter}_?(\d\d?)", normalize("NFKC", str(key)), re.IGNORECASE)
    place = names.index(key) if key in names else int(named[1]) - 1 if named else key
    if place not in range(len(names)):
        raise ProblemError(
            f"{letter} has the key {quoted(key)}. Use a place's name, a name such as "
            f"'{letter}1', or an index from 0 to {len(names) - 1}."
        )
    return int(place)


def delta_entries(pricing: Pricing, given: Any, used: Mapping[Cell, object]) -> dict[Cell, Any]:
    """From {cell: Δ}, a matrix, or a list of [i, j, Δ] as JSON would hold it.

    Three columns can be read either way. The reading with fewer Δ on `used` cells holds.
    """
    if given is None or isinstance(given, Mapping):
        return {as_cell(cell, pricing.problem): value for cell, value in (given or {}).items()}
    rows = given.tolist() if hasattr(given, "tolist") else given
    readings = []
    with suppress(TypeError, ValueError):
        listed = {as_cell((i, j), pricing.problem): value for i, j, value in rows}
        readings.append((len(rows) - len(listed), listed))
    with suppress(TypeError):
        shapes = {(len(rows), len(row)) for row in rows if not isinstance(row, str)}
        if shapes in ({pricing.problem.shape}, {pricing.balanced.shape}):
            matrix = {(i, j): x for i, row in enumerate(rows) for j, x in enumerate(row)}
            readings.append((0, matrix))
    if not readings:
        raise ProblemError(
            f"deltas must be a matrix, or such as {{(0, 2): 5}}, not {quoted(given)}."
        )

    def doubts(reading: tuple[int, dict[Cell, Any]]) -> int:
        repeated, values = reading
        texts = (text_of(values[cell], pricing, "") for cell in values if cell in used)
        return repeated + sum(text not in ("", "0") for text in texts)

    return min(readings, key=doubts)[1]
