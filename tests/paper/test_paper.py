import json
from fractions import Fraction
from itertools import product

import pytest
import sympy

from tests.helpers import (
    ROOT,
    E,
    oracles,
)
from tmtp_edu import Problem, ProblemError, examples, paper, simplex, solve

PRINTED = json.loads((ROOT / "tmtp_edu/paper/printed.json").read_text())
RUN = paper.reproduce()


def cell(key):
    return tuple(int(k) - 1 for k in key.split(","))


@pytest.mark.parametrize("name, k", [("table_2", 0), ("table_3", 2), ("table_4", 3)])
def test_tables_match_the_print(name, k):
    table, tableau = PRINTED[name], RUN.tableaux[k]
    assert tableau.basis == {cell(key): x for key, x in table["basis"].items()}
    for letter, part in product("uv", (1, 2)):
        computed = getattr(tableau.multipliers[part - 1], letter)
        assert all(isinstance(x, sympy.Expr) for x in computed)
        assert list(map(str, computed)) == table[f"{letter}{part}"]
    assert {c: list(d) for c, d in tableau.deltas.items()} == {
        cell(key): delta for key, delta in table["deltas"].items()
    }
    assert list(tableau.flow_vector) == table["flow_vector"]


def test_the_audit_finds_the_known_differences_and_no_others():
    audit = paper.audit()
    assert [(c.item, c.printed, c.computed) for c in audit.comparisons if not c.agrees] == [
        ("standard lower bound", "3:35", "3:40"),
        ("h", "4", "8"),
        ("cell (4,1)", "e₄/e₃", "e₄/e₅"),
        ("time read off", "1.380", "1.381"),
        ("time read off", "1.334", "1.333"),
        ("time read off", "1.334", "1.333"),
    ]
    counts = [sum(c.item[0] in letters for c in audit.comparisons) for letters in ("uv", "Δ")]
    assert counts == [48, 27]
    assert len(audit.differences) == 6
    for fact in ("bring 1 + 4", "12 components", "56/43 with flow 5", "2 pivots", "7/5, flow 1"):
        assert any(fact in " ".join(difference) for difference in audit.differences)


def test_steps_1_to_10_match_the_print():
    steps = paper.Objective(standard_lower="3:35").prepare(examples.army())
    write = examples.army().actual.write
    assert list(map(write, steps.thresholds.actual.rows)) == PRINTED["thresholds"]["actual_rows"]
    assert (
        list(map(write, steps.thresholds.actual.columns)) == PRINTED["thresholds"]["actual_columns"]
    )
    assert list(map(list, steps.matrix.alpha)) == PRINTED["alpha_index"]
    assert list(map(list, steps.matrix.beta)) == PRINTED["beta_index"]


def test_the_run_has_the_unprinted_pivot_and_the_true_value():
    moves = [(t.entering, t.theta, t.leaving) for t in RUN.tableaux]
    assert moves == [((0, 3), 2, (0, 1)), ((1, 3), 0, (2, 3)), ((3, 0), 4, (3, 3)), (None,) * 3]
    solution = RUN.solution
    assert (solution.value, solution.flow, solution.optimal) == (Fraction(7, 5), 1, True)
    assert solution.reading == (Fraction(4, 3), 4)


def cases():
    yield examples.army(), paper.Objective(standard_lower="3:35")
    for seed in range(12):
        yield oracles.random_problem(seed, 4, awkward=False), paper.Objective(merge=bool(seed % 2))


@pytest.mark.parametrize("problem, objective", list(cases()), ids=lambda _: "")
def test_equations_8_to_14_by_sympy_alone(problem, objective):
    steps = objective.prepare(problem)
    time = {c.index: c.time for c in steps.classes.actual + steps.classes.standard}
    pairs = product(
        *([c.index for c in side] for side in (steps.classes.actual, steps.classes.standard))
    )
    order = sorted(pairs, key=lambda p: (-time[p[0]] * time[p[1]], p[1]))
    m, n = problem.shape
    for tableau in simplex(problem, objective).tableaux:
        totals, reduced = [], []
        for index, ours in zip(
            (steps.matrix.alpha, steps.matrix.beta), tableau.multipliers, strict=True
        ):
            u, v = sympy.symbols(f"u:{m}"), sympy.symbols(f"v:{n}")
            gap = {(i, j): E[index[i][j]] - u[i] - v[j] for i, j in product(range(m), range(n))}
            found = sympy.solve([u[0], *(gap[c] for c in tableau.basis)], u + v)
            assert [found[x] for x in u + v] == [*ours.u, *ours.v]
            amounts = problem.supply + problem.demand
            totals.append(sum(found[x] * a for x, a in zip(u + v, amounts, strict=True)))
            reduced.append({c: gap[c].xreplace(found) for c in tableau.deltas})
            assert (ours.total, dict(ours.reduced)) == (totals[-1], reduced[-1])
        vectors = {}
        for c, delta in tableau.deltas.items():
            expected = sympy.expand(totals[1] * reduced[0][c] - totals[0] * reduced[1][c])
            factors = expected.as_coefficients_dict()
            vectors[c] = [factors.get(E[a] * E[b], 0) for a, b in order]
            assert (delta.expr, list(delta)) == (expected, vectors[c])
        improving = [c for c in vectors if vectors[c] < [0] * len(order)]
        assert list(tableau.improving) == improving
        assert tableau.entering == min(improving, key=vectors.get, default=None)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.slow
def test_unmerged_reaches_the_least_ratio_of_bottlenecks(seed):
    problem = oracles.random_problem(seed, 4, awkward=False)
    a, s, cells = problem.actual, problem.standard, oracles.routes(problem)

    def reachable(top, route):
        """Whether the route can carry something while no actual time exceeds `top`."""
        return (oracles.least(problem, lambda c: -(c == route), lambda c: a[c] <= top) or 0) < -0.5

    candidates = sorted((top / s[r], top, r) for top in {a[c] for c in cells} for r in cells)
    expected = next(value for value, top, r in candidates if a[r] <= top and reachable(top, r))
    used = solve(problem, paper.Objective(merge=False)).schedule.shipments
    assert max(a[c] for c in used) / max(s[c] for c in used) == expected


def test_the_counterexample_is_reported_as_one():
    run = simplex(examples.counterexample(), "paper")
    assert (run.tableaux[0].schedule.bottleneck, run.solution.value) == (1, 2)
    assert not run.solution.optimal
    assert "not optimal for (1). The optimum is 1" in str(run.solution)


@pytest.mark.parametrize("problem", [examples.unbalanced(), examples.forbidden()], ids=lambda _: "")
def test_the_method_refuses_what_the_paper_excludes(problem):
    with pytest.raises(ProblemError, match='objective="bottleneck"'):
        solve(problem, "paper")


def test_bounds_by_hand_are_checked():
    with pytest.raises(ProblemError, match="3:55, is above the upper bound, 3:40"):
        solve(examples.army(), paper.Objective(standard_lower="3:55"))


def test_a_line_with_nothing_to_ship_has_no_threshold():
    steps = paper.Objective().prepare(Problem([[1, 2], [9, 9]], [2, 0], [1, 1]))
    assert steps.thresholds.actual.rows == (2, None)
