"""Checked practice, the course's exercises, and problems made to order.

Begin with feedback.py, and then practice/, which is the tutor. typed.py and spellings.py read what
a student types. examiner/ marks a whole written solution.
generator.py makes problems for drills.py, and exercises/ checks the lessons' quizzes and a
lecturer's own.
"""

from .examiner.examining import check_working
from .exercises import exercise
from .exercises.own import question
from .generator import generate
from .practice import Practice

__all__ = ["Practice", "check_working", "exercise", "generate", "question"]
__dir__ = __all__.copy  # Tab completion offers only these.
