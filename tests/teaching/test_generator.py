import pytest

from tests.helpers import oracles
from tests.helpers.oracles import OBJECTIVES
from tmtp_edu import Problem, ProblemError, simplex
from tmtp_edu.teaching import generate, generator


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(
    "degenerate, unbalanced, pivots", [(False, False, 2), (True, False, 3), (False, True, 1)]
)
def test_generated_problems_meet_the_order(objective, degenerate, unbalanced, pivots):
    unbalanced = unbalanced and objective != "paper"
    problem = generate(
        (3, 4), objective, pivots, degenerate=degenerate, unbalanced=unbalanced, seed=1
    )
    run = simplex(problem, objective)
    assert (problem.shape, len(run.tableaux) - 1, bool(problem.surplus)) == (
        (3, 4),
        pivots,
        unbalanced,
    )
    assert any(0 in tableau.basis.values() for tableau in run.tableaux) == degenerate
    assert all(delta > 0 for delta in run.tableaux[-1].deltas.values())
    if objective == "total":
        optimum = [(problem.actual.__getitem__, run.solution.value)]
        elsewhere = oracles.least(problem, lambda c: -(not run.solution.schedule[c]), fixed=optimum)
        assert elsewhere == pytest.approx(0, abs=1e-6)


def test_a_seed_gives_the_same_problem_in_every_release_and_python():
    assert generate(seed="s1024") == Problem(
        [[10, 5, 13, 10], [2, 5, 10, 14], [15, 12, 15, 6]], [18, 5, 13], [12, 9, 11, 4]
    )


def test_an_order_that_cannot_be_met_is_refused(monkeypatch):
    monkeypatch.setattr(generator, "BUDGET", 20_000)
    for size, pivots in [((2, 2), 3), ((1, 4), 1), ((3, 3), 500)]:
        with pytest.raises(ProblemError, match="Found no"):
            generate(size, "total", pivots)
