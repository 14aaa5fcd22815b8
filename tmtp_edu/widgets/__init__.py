"""Interactive views for a notebook. The rules behind them are in plain Python elsewhere.

Begin with base.py, and then stepping.py, the simplest. The others are each a panel (panel.py).
practising.py is the tutor, and drilling.py builds on it. Then come quizzing.py with course_map.py,
exploring.py, and editing.py with its helpers draft.py and choice.py. solving.py joins the editor
and the tutor. formats.py names the files that they keep.
"""

from ..model.loading import on_first_use

__getattr__, __dir__ = on_first_use(__name__)

__all__ = ["drill", "editor", "explorer", "practice", "progress", "quiz", "stepper", "workbench"]
