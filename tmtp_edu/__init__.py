"""Learn the transportation simplex, and the fractional bottleneck problem, exactly."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .model.errors import Infeasible, ProblemError
from .model.streams import allow_any_letter
from .old_pickles import stand_in_for_old_modules

if TYPE_CHECKING:
    from . import examples, paper
    from .answers.checking import check
    from .answers.planning import speed_ups, trade_off
    from .answers.solving import simplex, solve
    from .files.reader.read import read
    from .model.prices import Prices
    from .model.problem import Problem

__all__ = [
    "Infeasible",
    "Prices",
    "Problem",
    "ProblemError",
    "check",
    "examples",
    "paper",
    "read",
    "simplex",
    "solve",
    "speed_ups",
    "trade_off",
]
_MODULES = ("examples", "paper", "plots", "teaching", "widgets")
_HOMES = {
    "Prices": ".model.prices",
    "Problem": ".model.problem",
    "check": ".answers.checking",
    "read": ".files.reader.read",
    "simplex": ".answers.solving",
    "solve": ".answers.solving",
    "speed_ups": ".answers.planning",
    "trade_off": ".answers.planning",
}

allow_any_letter()
stand_in_for_old_modules()


def __getattr__(name: str) -> Any:
    """Each name loads on first use, because SymPy, SciPy and Matplotlib are slow to import."""
    if name in _MODULES:
        return import_module(f".{name}", __name__)
    if name in _HOMES:
        return getattr(import_module(_HOMES[name], __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
