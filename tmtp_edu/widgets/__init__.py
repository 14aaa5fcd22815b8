"""Interactive views for a notebook. The rules behind them are in plain Python elsewhere."""

from .course_map import progress
from .drilling import drill
from .editing import editor
from .exploring import explorer
from .practising import practice
from .quizzing import quiz
from .stepping import stepper

__all__ = ["drill", "editor", "explorer", "practice", "progress", "quiz", "stepper"]
