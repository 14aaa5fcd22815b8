"""Checked practice, the course's exercises, and problems made to order."""

from ..display import export  # noqa: F401  (it registers how things are drawn)
from .exercises import exercise
from .generator import generate
from .practice import Practice

__all__ = ["Practice", "exercise", "generate"]
