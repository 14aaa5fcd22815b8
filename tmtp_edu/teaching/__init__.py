"""Checked practice, the course's exercises, and problems made to order."""

from .exercises import exercise
from .generator import generate
from .practice import Practice

__all__ = ["Practice", "exercise", "generate"]
