"""One description for each kind of object."""

from collections.abc import Callable
from typing import Any

from ...answers.checking import Verdict
from ...answers.planning import SpeedUps, TradeOff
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
from . import answers, explanations, full_working, paper, problems, runs, tableaux, vectors

DESCRIPTIONS: dict[type, Callable[[Any, Medium], list[Block]]] = {
    Solution: answers.describe_solution,
    BlockingSet: answers.describe_blocking_set,
    DualSolution: answers.describe_dual_solution,
    Prices: answers.describe_prices,
    Verdict: answers.describe_verdict,
    TradeOff: answers.describe_trade_off,
    SpeedUps: answers.describe_speed_ups,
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
