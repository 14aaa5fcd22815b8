"""Interactive views for a notebook. The rules behind them are in plain Python elsewhere.

Begin with base.py, and then stepping.py, the simplest. practising.py is the tutor, and drilling.py
builds on it. Then come quizzing.py with course_map.py, exploring.py, and editing.py with its
helpers draft.py and choice.py.
"""

from typing import TYPE_CHECKING

from ..model.loading import on_first_use

if TYPE_CHECKING:
    from .course_map import progress
    from .drilling import drill
    from .editing import editor
    from .exploring import explorer
    from .practising import practice
    from .quizzing import quiz
    from .stepping import stepper
else:
    __getattr__, __dir__ = on_first_use(
        __name__,
        {
            "progress": "course_map",
            "drill": "drilling",
            "editor": "editing",
            "explorer": "exploring",
            "practice": "practising",
            "quiz": "quizzing",
            "stepper": "stepping",
        },
    )

__all__ = ["drill", "editor", "explorer", "practice", "progress", "quiz", "stepper"]
