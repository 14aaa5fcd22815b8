"""One description for each kind of object.

This file says which function describes which class. Begin with problems.py and tableaux.py, which
uses vectors.py and loops.py. Then come solutions.py, runs.py and paper.py. explanations.py,
starts.py, narration.py and naming.py supply the sentences that full_working.py puts together.
"""

from collections.abc import Callable
from typing import Any

from ...method.delta import Delta
from ...method.explanation import Chain
from ...method.record import Excerpt, Explanation, FullWorking, Multipliers, OnDemand, Run, Tableau
from ...model.certificates import BlockingSet, DualSolution
from ...model.prices import Prices
from ...model.problem import Problem
from ...model.schedule import Schedule
from ...model.solution import Solution
from ...paper.auditing import Audit
from ...paper.preparation import Bounds, Classes, MatrixT, Preparation, Thresholds
from ..document import Block, Medium, SelfDescribing
from . import explanations, full_working, paper, problems, runs, solutions, tableaux, vectors

DESCRIPTIONS: dict[type, Callable[[Any, Medium], list[Block]]] = {
    Solution: solutions.describe_solution,
    BlockingSet: solutions.describe_blocking_set,
    DualSolution: solutions.describe_dual_solution,
    Prices: solutions.describe_prices,
    Explanation: explanations.describe_explanation,
    Chain: explanations.describe_chain,
    Thresholds: paper.describe_thresholds,
    Bounds: paper.describe_bounds,
    Classes: paper.describe_classes,
    MatrixT: paper.describe_matrix,
    Preparation: paper.describe_preparation,
    Audit: paper.describe_audit,
    Problem: problems.describe_problem,
    Schedule: problems.describe_schedule,
    FullWorking: full_working.describe_full_working,
    Run: runs.describe_run,
    Tableau: tableaux.describe_tableau,
    Excerpt: tableaux.describe_excerpt,
    Delta: vectors.describe_delta,
    Multipliers: vectors.describe_multipliers,
    OnDemand: vectors.describe_by_cell,
}


def describe(subject: object, medium: Medium) -> list[Block]:
    if isinstance(subject, SelfDescribing):
        return subject.blocks(medium)
    for kind in type(subject).__mro__:
        if kind in DESCRIPTIONS:
            return DESCRIPTIONS[kind](subject, medium)
    raise TypeError(f"A {type(subject).__name__} cannot be drawn.")
