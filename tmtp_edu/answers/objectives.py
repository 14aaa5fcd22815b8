"""From an objective as the user names it to its pricing."""

from collections.abc import Callable

from ..method.objectives import Bottleneck, OwnPrices, Profit, Total, TotalRatio
from ..method.pricing import Pricing
from ..model import limits
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.prices import Prices
from ..model.problem import Problem, as_problem
from ..model.quantities import quoted
from ..network.blocking import feasible_shipments
from ..paper.objective import Objective, PaperPricing

AnyObjective = str | Objective | Prices
OBJECTIVES = ("bottleneck", "paper", "total", "total-ratio", "profit")
_BY_NAME: dict[str, Callable[[Problem], Pricing]] = {
    kind.name: kind for kind in (Bottleneck, Total, TotalRatio, Profit)
}


def objective_name(objective: object) -> str:
    if isinstance(objective, Objective):
        return "paper"
    if isinstance(objective, Prices):
        return "prices"
    if not isinstance(objective, str) or objective not in OBJECTIVES:
        choices = listing([*map(repr, OBJECTIVES), "Prices(matrix)"], last="or")
        raise ProblemError(f"There is no objective {quoted(objective)}. Use {choices}.")
    return objective


def named_objective(objective: object, work: str) -> str:
    """For work that makes or changes the matrix, which a fixed matrix of prices would not fit."""
    if isinstance(objective, Prices):
        choices = listing(map(repr, OBJECTIVES), last="or")
        raise ProblemError(f"{work} sets the prices itself, so it takes no Prices. Use {choices}.")
    return objective_name(objective)


def exact_objective(objective: AnyObjective) -> AnyObjective:
    """What a schedule is judged by. The paper's method aims at its objective (1)."""
    return "bottleneck" if objective_name(objective) == "paper" else objective


def pricing_for(problem: Problem, objective: AnyObjective) -> Pricing:
    """For a run that is recorded, and so is limited in size."""
    if objective_name(objective) == "paper":
        return PaperPricing(problem, objective if isinstance(objective, Objective) else Objective())
    limits.RECORDED.enforce(as_problem(problem).shape)
    return exact_pricing(problem, objective)


def exact_pricing(problem: Problem, objective: AnyObjective) -> Pricing:
    """For any objective but the paper's, and a problem of any size."""
    if not problem.allowed.all():
        feasible_shipments(problem)  # It raises Infeasible if there is no schedule.
    if isinstance(objective, Prices):
        return OwnPrices(problem, objective)
    return _BY_NAME[objective_name(objective)](problem)
