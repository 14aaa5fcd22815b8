"""Interactive views for a notebook. The rules behind them are in plain Python elsewhere."""

from .editing import editor
from .exploring import explorer
from .practising import practice
from .stepping import stepper

__all__ = ["editor", "explorer", "practice", "stepper"]
