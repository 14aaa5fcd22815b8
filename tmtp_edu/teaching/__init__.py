"""Checked practice, the course's exercises, and problems made to order.

Begin with feedback.py, and then practice/, which is the tutor. typed.py reads what a student
types. generator.py makes problems for drills.py, and exercises/ checks the lessons' quizzes.
"""

from .exercises import exercise
from .generator import generate
from .practice import Practice

__all__ = ["Practice", "exercise", "generate"]
