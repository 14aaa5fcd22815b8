"""Learn the transportation simplex, and the fractional bottleneck problem, exactly."""

from importlib import import_module
from types import ModuleType

from . import examples, paper
from .answers.checking import check
from .answers.planning import speed_ups, trade_off
from .answers.solving import simplex, solve
from .files.reading import read
from .model.errors import Infeasible, ProblemError
from .model.prices import Prices
from .model.problem import Problem
from .model.streams import allow_any_letter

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

allow_any_letter()


def __getattr__(name: str) -> ModuleType:
    """`tmtp_edu.plots` and its kin load on first use, because they are slow to import."""
    if name in ("plots", "teaching", "widgets"):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
