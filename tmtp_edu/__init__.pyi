# Type checkers and editors read this file, and so does model/loading.py.
from . import classroom as classroom
from . import examples as examples
from . import paper as paper
from . import plots as plots
from . import teaching as teaching
from . import widgets as widgets
from .answers.checking import check as check
from .answers.planning import speed_ups as speed_ups
from .answers.planning import trade_off as trade_off
from .answers.solving import simplex as simplex
from .answers.solving import solve as solve
from .files.reader.read import read as read
from .model.errors import Infeasible as Infeasible
from .model.errors import ProblemError as ProblemError
from .model.prices import Prices as Prices
from .model.problem import Problem as Problem
from .model.version import __version__ as __version__
