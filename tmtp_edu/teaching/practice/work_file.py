"""A student's work as it is kept: the task, and every move. It holds no verdict and no score."""

from collections.abc import Collection
from hashlib import sha256
from typing import Any

from sympy import Expr

from ...files.json_format import as_data, numbers_of
from ...files.keeping import Data, Format, as_stored
from ...method.pricing import Pricing
from ...method.record import MULTIPLIERS, STEPPING_STONE
from ...model.cells import as_cell
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.problem import Problem
from ...model.quantities import write_fraction
from .moves import Move
from .state import OF_THE_METHOD, STAGES, State

WORK = Format("tmtp_edu.practice", 2)
# Under this type, the same data goes into a saved notebook.
MEDIA_TYPE = "application/vnd.tmtp-edu.practice+json"
# How many of the moves were first kept in a file of version 1.
OLD_MOVES = "moves_of_version_1"
# Beside the moves: the boxes as they are now, and as they were at the last hint; a sheet's link.
TYPED = "typed"
HINTED = "hinted"
LINK = "link"
# The paper's bounds that were given in the workbench.
BOUNDS = "bounds"
# The `id` and the `name` that a student typed on the page of a class link.
STUDENT = "student"
ENTRY_STAGES = (
    "multipliers",
    "totals",
    "deltas",
    "amounts",
    *STAGES.keys() - OF_THE_METHOD.keys(),
)
_BARE_MOVES = ("optimal", "hint", "hand-over", "undo", "afresh")


def task(first: State, computer: Collection[str]) -> Data:
    """All that decides how the moves are judged."""
    pricing, start = first.pricing, first.start
    data: Data = {"problem": as_data(pricing.problem), "objective": pricing.name}
    data["method"] = STEPPING_STONE if first.by_loops else MULTIPLIERS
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


def check_task(
    data: Data,
    wanted: Data,
    pricing: Pricing,
    keys: Collection[str] = ("computer", "ask", "method"),
) -> None:
    """Refuse work on any other task. `keys` names the settings that must be the same too."""
    if numbers_of(data.get("problem")) != numbers_of(wanted["problem"]):
        raise ProblemError("holds work on another problem")
    data = {"method": MULTIPLIERS} | data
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


def work_name(stem: str, problem: Problem) -> str:
    """Two weeks' work may lie in one folder, so the file's name depends on the problem."""
    return f"{stem}-{sha256(numbers_of(as_data(problem)).encode()).hexdigest()[:4]}.json"


def stored(moves: list[Move]) -> Data:
    data: Data = {OLD_MOVES: sum(move.is_version_1 for move in moves)}
    return data | {"moves": [[x.kind] if x.value is None else [x.kind, x.value] for x in moves]}


def beside_the_moves(data: Data) -> Data:
    """The notes that a widget has kept. One that is damaged is left out, as the moves are whole."""
    notes = {LINK: data[LINK]} if isinstance(data.get(LINK), str) else {}
    for key in (TYPED, HINTED, BOUNDS, STUDENT):
        boxes = data.get(key)
        if isinstance(boxes, dict) and all(isinstance(text, str) for text in boxes.values()):
            notes[key] = boxes
    return notes


def moves_of(data: Data, problem: Problem) -> list[Move]:
    if not isinstance(data.get("moves"), list):
        raise ProblemError("is damaged: it holds no list of moves")
    moves = []
    old = len(data["moves"]) if data["version"] == 1 else data.get(OLD_MOVES, 0)
    if not isinstance(old, int):
        raise ProblemError(f'is damaged: "{OLD_MOVES}" cannot be read')
    for number, entry in enumerate(data["moves"], 1):
        try:
            moves.append(_move(entry, problem)._replace(is_version_1=number <= old))
        except ProblemError:
            raise ProblemError(f"is damaged: move {number} cannot be read") from None
    return moves


def _move(entry: Any, problem: Problem) -> Move:
    match entry:
        case [str(kind)] if kind in _BARE_MOVES:
            return Move(kind)
        case ["choose" | "zero" as kind, cell]:
            return Move(kind, as_cell(cell, problem))
        case ["give", str(text)]:
            return Move("give", text)
        case [str(kind), dict(entries)] if kind in ENTRY_STAGES:
            if all(isinstance(text, str) for text in entries.values()):
                return Move(kind, entries)
    raise ProblemError("not a move")
