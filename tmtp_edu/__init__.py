"""Learn the transportation simplex, and the fractional bottleneck problem, exactly.

The core is model/, network/, method/, paper/ and display/. Begin with method/steps.py, and then
paper/. The other folders are add-ons, which load on first use.
"""

from typing import TYPE_CHECKING

from .model.errors import Infeasible, ProblemError
from .model.loading import on_first_use
from .model.streams import allow_any_letter
from .model.version import __version__ as __version__
from .old_pickles import stand_in_for_old_modules

if TYPE_CHECKING:
    from . import examples, paper
    from . import plots as plots
    from . import teaching as teaching
    from . import widgets as widgets
    from .answers.checking import check
    from .answers.planning import speed_ups, trade_off
    from .answers.solving import simplex, solve
    from .files.reader.read import read
    from .model.prices import Prices
    from .model.problem import Problem
else:
    __getattr__, __dir__ = on_first_use(
        __name__,
        {
            **{name: name for name in ("examples", "paper", "plots", "teaching", "widgets")},
            "Prices": "model.prices",
            "Problem": "model.problem",
            "check": "answers.checking",
            "read": "files.reader.read",
            "simplex": "answers.solving",
            "solve": "answers.solving",
            "speed_ups": "answers.planning",
            "trade_off": "answers.planning",
        },
    )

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
stand_in_for_old_modules()
