"""Learn the transportation simplex, and the fractional bottleneck problem, exactly."""

from .model.errors import Infeasible, ProblemError
from .model.problem import Problem

__all__ = ["Infeasible", "Problem", "ProblemError"]
