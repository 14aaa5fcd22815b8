"""A student's work as it is kept: the task, and every move. It holds no verdict and no score."""

from collections.abc import Collection
from typing import Any

from sympy import Expr

from ...files.json_format import as_data
from ...files.keeping import Data, Format, as_stored
from ...method.pricing import Pricing
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.problem import Problem
from ...model.quantities import write_fraction
from ...model.schedule import as_cell
from .moves import Move
from .state import State

WORK = Format("tmtp_edu.practice", 1)
# Under this type, the same data goes into a saved notebook.
MEDIA_TYPE = "application/vnd.tmtp-edu.practice+json"
_ENTRY_STAGES = ("multipliers", "totals", "deltas", "amounts")
_BARE_MOVES = ("optimal", "hint", "hand-over", "undo", "afresh")


def task(first: State, computer: Collection[str]) -> Data:
    """All that decides how the moves are judged."""
    pricing, start = first.pricing, first.start
    data: Data = {"problem": as_data(pricing.problem), "objective": pricing.name}
    if pricing.has_options:
        data["prices"] = [
            [*cell, *(pricing.write(prices[cell], most=None) for prices in pricing.prices)]
            for cell in pricing.prices[0]
        ]
    if pricing.symbols:
        data["order"] = list(map(str, pricing.symbols))
    if first.opening:
        data["start"] = first.opening.rule
    elif start:
        data["start"] = [[*cell, write_fraction(x)] for cell, x in start.basis.items()]
    return dict(as_stored(data | {"computer": sorted(computer), "ask": sorted(first.ask)}))


def numbers_of(problem: Any) -> str:
    """What identifies a problem, from `as_data`. Names and notes may change."""
    if not isinstance(problem, dict):
        raise ProblemError("is damaged: it holds no problem")
    return repr([problem.get(key) for key in ("actual", "standard", "supply", "demand")])


def check_task(
    data: Data, wanted: Data, pricing: Pricing, keys: Collection[str] = ("computer", "ask")
) -> None:
    """Refuse work on any other task. `keys` names the settings that must be the same too."""
    if numbers_of(data.get("problem")) != numbers_of(wanted["problem"]):
        raise ProblemError("holds work on another problem")
    for key in ("objective", "order", "start", *keys):
        if (data.get(key) or None) != (wanted.get(key) or None):
            raise ProblemError(f"holds work on this problem, but with {key}={data.get(key)!r:.80}")
    if pricing.has_options and not _has_same_prices(data.get("prices"), pricing):
        raise ProblemError("holds work on this problem, but with other prices")


def _has_same_prices(entries: Any, pricing: Pricing) -> bool:
    """By their values, however they are written."""
    wanted = {cell: [prices[cell] for prices in pricing.prices] for cell in pricing.prices[0]}
    try:
        found = {(i, j): texts for i, j, *texts in entries}
        return found.keys() == wanted.keys() and all(
            _is_same(text, price, pricing)
            for cell, texts in found.items()
            for text, price in zip(texts, wanted[cell], strict=True)
        )
    except (TypeError, ValueError):
        return False


def _is_same(text: str, price: Expr, pricing: Pricing) -> bool:
    # A symbol may have a name that cannot be typed, and a price may be too long to type.
    return text == pricing.write(price, most=None) or as_vector(text, pricing.symbols) == price


def stored(move: Move) -> list[Any]:
    return [move.kind] if move.value is None else [move.kind, move.value]


def moves_of(data: Data, problem: Problem) -> list[Move]:
    if not isinstance(data.get("moves"), list):
        raise ProblemError("is damaged: it holds no list of moves")
    moves = []
    for number, entry in enumerate(data["moves"], 1):
        try:
            moves.append(_move(entry, problem))
        except ProblemError:
            raise ProblemError(f"is damaged: move {number} cannot be read") from None
    return moves


def _move(entry: Any, problem: Problem) -> Move:
    match entry:
        case [str(kind)] if kind in _BARE_MOVES:
            return Move(kind)
        case ["choose", cell]:
            return Move("choose", as_cell(cell, problem.balanced_shape))
        case ["give", str(text)]:
            return Move("give", text)
        case [str(kind), dict(entries)] if kind in _ENTRY_STAGES:
            if all(isinstance(text, str) for text in entries.values()):
                return Move(kind, entries)
    raise ProblemError("not a move")
