"""Steps 1–10 and 15 in the tutor, and symbolic Δ. The students here work without the library."""

import json
import random
from fractions import Fraction
from itertools import accumulate, product

import pytest
import sympy

from tests.helpers import DATA, E, Parsed, send
from tests.helpers.by_hand import north_west
from tmtp_edu import Problem, ProblemError, examples, paper, simplex, solve
from tmtp_edu.display.describe import describe
from tmtp_edu.display.document import SCREEN
from tmtp_edu.teaching import Practice, exercise, question
from tmtp_edu.widgets import drill, practice, quiz, workbench

WHOLE = ["classes", "deltas", "amounts", "reading"]
AS_PRINTED = paper.Objective(standard_lower="3:35")
PIVOTS = ["start", "multipliers", "entering", "loop", "theta", "leaving"]


def random_problem(seed):
    rng = random.Random(seed)
    rows, columns = rng.choice([(2, 3), (3, 3), (3, 2)])
    amounts = [[rng.randint(0, 3) + (i == j) for j in range(columns)] for i in range(rows)]
    actual, standard = ([[rng.randint(2, 12) for _ in row] for row in amounts] for _ in "as")
    return actual, [*map(sum, amounts)], [*map(sum, zip(*amounts, strict=True))], standard


def bounds_by_hand(times, supply, demand):
    def threshold(line, amounts, needed):
        line, amounts = zip(*sorted(zip(line, amounts, strict=True)), strict=True)
        return next(t for t, x in zip(line, accumulate(amounts), strict=True) if x >= needed)

    rows = [threshold(row, demand, x) for row, x in zip(times, supply, strict=True) if x]
    columns = zip(zip(*times, strict=True), demand, strict=True)
    lower = max(rows + [threshold(column, supply, x) for column, x in columns if x])
    return lower, max(times[i][j] for (i, j), x in north_west(supply, demand).items() if x)


def classes_by_hand(times, lower, upper, first):
    merged = [[min(max(t, lower - 1), upper + 1) for t in row] for row in times]
    ranked = sorted({t for row in merged for t in row}, reverse=True)
    return [[f"e{first + ranked.index(t)}" for t in row] for row in merged], first + len(ranked)


@pytest.mark.parametrize("seed", range(12))
def test_bounds_and_classes_by_hand_are_right_and_every_other_is_explained(seed):
    actual, supply, demand, standard = random_problem(seed)
    work = Practice(Problem(actual, supply, demand, standard), "paper", ask=["classes"])
    bounds = [*bounds_by_hand(actual, supply, demand), *bounds_by_hand(standard, supply, demand)]
    for k, time in product(range(4), range(1, 14)):
        if time != bounds[k]:
            reply = work.bounds(*bounds[:k], time, *bounds[k + 1 :])
            assert reply.verdict == "wrong" and ("lower", "upper")[k % 2] in reply.entry
            assert any(word in reply.message for word in ("Row ", "Column ", "row "))
    assert work.bounds(*bounds) and work.stage == "classes"
    alpha, following = classes_by_hand(actual, *bounds[:2], 1)
    beta, _ = classes_by_hand(standard, *bounds[2:], following)
    reply = work.classes(alpha, [[alpha[0][0], *beta[0][1:]], *beta[1:]]).message
    assert f"time {standard[0][0]}." in reply and f"are {bounds[2]} and {bounds[3]}." in reply
    assert work.classes(alpha).verdict == "blank"
    assert work.classes(alpha, beta) and work.stage == "start"


def test_from_table_1_to_the_reading_with_hints_undo_and_a_file(tmp_path):
    def opened():
        return Practice(examples.army(), AS_PRINTED, ask=WHOLE, keep=tmp_path / "army.json")

    work = opened()
    assert (
        "can bring only 1 + 4 = 5"
        in Practice(examples.army(), "paper", ask=WHOLE)
        .bounds("4:45", "4:50", "3:35", "3:40")
        .message
    )
    assert "Regiment 3" in work.bounds("4:40", None, None, None).message
    assert work.bounds("4:45", "4:50", "3:40", "3:40") and work.undo().verdict == "blank"
    assert work.bounds("4:45", "4:50", "3:35", "3:40")
    with pytest.raises(ProblemError, match="4×4"):
        work.classes([["e1"]])
    titles = []
    while work.stage != "reading":
        assert len({work.hint().message for _ in range(3)}) == 3 or work.stage == "deltas"
        titles += [work.tableau.title] if work.stage == "multipliers" else []
        work.hand_over()
    assert [title.partition("(")[2] for title in titles] == [
        "the paper's Table 2)",
        "not printed in the paper)",
        "the paper's Table 3)",
        "the paper's Table 4)",
    ]
    assert "objective (1)" in work.reading("7/5", 1).message
    assert work.reading("1.334", 4).verdict == "blank"
    work = opened()
    reply = work.reading("4:40/3:30", 4)
    assert reply and "not the optimum of (1), which is 7/5" in reply.message
    assert (work.stage, work.mistakes) == ("done", {"bounds": 1, "reading": 1})
    work.undo()
    assert opened().stage == "reading"


def test_a_kept_solve_with_the_new_stages_opens(tmp_path):
    (tmp_path / "w.json").write_bytes((DATA / "practice-whole-version-2.json").read_bytes())
    work = Practice(examples.counterexample(), "paper", ask=WHOLE, keep=tmp_path / "w.json")
    assert (work.stage, work.mistakes) == ("done", {"bounds": 1})
    assert "can miss the best schedule" in work.replies[-1].message


@pytest.mark.parametrize("problem", [examples.army(), examples.unbalanced(), examples.forbidden()])
def test_the_bottleneck_has_ranks_and_no_bounds(problem):
    work = Practice(problem, computer=PIVOTS, ask=["classes", "reading"])
    ratios = [
        [a and a / s for a, s in zip(*rows, strict=True)]
        for rows in zip(problem.actual, problem.standard, strict=True)
    ]
    ranked = sorted({x for row in ratios for x in row if x}, reverse=True)
    alpha = [[x and E[ranked.index(x) + 1] for x in row] for row in ratios]
    with pytest.raises(ProblemError, match="only alpha"):
        work.classes(alpha, alpha)
    assert work.stage == "classes" and work.classes(alpha)
    best = solve(problem)
    assert not work.reading(best.value, best.flow + 1)
    assert "That is the optimum of (1)" in work.reading(best.value, best.flow).message


def test_a_stage_that_an_objective_lacks_is_not_asked():
    assert Practice(examples.first(), "total", ask=WHOLE).stage == "start"
    assert Practice(examples.army(), paper.Objective(merge=False), ask=WHOLE).stage == "classes"


def test_a_solve_that_is_only_the_classes_ends_on_the_matrix():
    widget = practice(examples.army(), AS_PRINTED, computer=PIVOTS, ask=["classes"])
    send(widget, "hand-over")
    shown = Parsed(send(widget, "hand-over")).text
    assert "The matrix T" in shown and "Tableau" not in shown + repr(widget)


CAUSES = {
    "V₁·β′ is left out": lambda V1, V2, a, b: V2 * a,
    "V₂·α′ is left out": lambda V1, V2, a, b: -V1 * b,
    "is added": lambda V1, V2, a, b: V2 * a + V1 * b,
    "sign is reversed": lambda V1, V2, a, b: V1 * b - V2 * a,
    "change places": lambda V1, V2, a, b: V1 * a - V2 * b,
    "by the ratio": lambda V1, V2, a, b: V2 * a - V1 * b,
}


def answers_of_a_student(cause, tableau, cell):
    """All that a student who makes just this slip may write: the whole, or the first term."""
    time = tableau.pricing.stands_for
    alpha, beta = tableau.multipliers
    whole = CAUSES[cause](alpha.total, beta.total, alpha.reduced[cell], beta.reduced[cell]).expand()
    terms = list(sympy.Add.make_args(whole))
    if cause == "change places" or whole == 0:
        return [whole, *terms]

    def place(term):
        c, d = sorted(term.free_symbols, key=list(time).index)
        return (
            (time[c] / time[d], time[c])
            if cause == "by the ratio"
            else (time[c] * time[d], time[d])
        )

    answers = [whole, max(terms, key=place)]
    if cause == "by the ratio":  # As a list, whose positions are then read in the right order.
        products = [c * d for c, d in tableau.pricing.order.terms]
        listed = [whole.coeff(x) for x in sorted(products, key=place, reverse=True)]
        answers.append(sum(x * y for x, y in zip(listed, products, strict=True)))
    return answers


@pytest.mark.parametrize("seed", range(10))
def test_a_reply_names_just_the_slips_that_give_the_answer(seed):
    problem = Problem(*random_problem(seed))
    tableau = simplex(problem, "paper").tableaux[0]
    work = Practice(problem, "paper", computer=["start", "multipliers", "totals"], ask=["deltas"])
    for cell, delta in tableau.deltas.items():
        answers = {cause: answers_of_a_student(cause, tableau, cell) for cause in CAUSES}
        reduced = [m.reduced[cell] for m in tableau.multipliers]
        for answer in {x for some in answers.values() for x in some} | {77 * E[1] * E[1]}:
            if answer in (delta.expr, delta.deciding_term):
                continue
            reply = work.deltas({cell: (*reduced, answer)})
            named = {cause for cause in CAUSES if cause in reply.message}
            assert not reply and named == {x for x in CAUSES if answer in answers[x]}
            assert question("q", "?", delta).check(answer).message in reply.message


def test_a_slip_gets_the_arithmetic_of_its_coefficient_in_the_students_signs():
    tiny = Problem([[6, 4], [4, 4]], [3, 2], [1, 4], [[2, 5], [5, 2]])
    options = {"computer": ["start", "multipliers", "totals"], "ask": ["deltas"]}
    work = Practice(tiny, paper.Objective(merge=False), **options)
    assert (
        "So it is 2 × (−1) − 1 × 2" in work.deltas({(1, 0): ("e2-e1", "2e3-2e4", "-2e1e3")}).message
    )
    assert (
        "So it is 2 × 1 − 1 × (−2)" in work.deltas({(1, 0): ("e1-e2", "2e4-2e3", "2e1e3")}).message
    )
    reply = exercise("the-whole-formula").check("2e3-2e4", "e5+e6-e7-e8", "4e3e5")
    assert "V₁·β′ is left out" in reply.message and "2 × 2 − 11 × 1" in reply.message
    delta = simplex(examples.army(), AS_PRINTED).tableaux[0].deltas[0, 3]
    pairs = delta.origin[0].pricing.flow_pairs
    in_flow_order = [delta.expr.coeff(E[c] * E[d]) for c, d in pairs]
    assert "by the ratio" in question("q", "?", delta).check(in_flow_order).message


@pytest.mark.parametrize("objective", ["paper", "bottleneck"])
@pytest.mark.parametrize("form", ["list", "sum", "deciding"])
def test_a_delta_may_be_typed_as_any_tableau_shows_it(objective, form):
    problem = examples.army()
    tableau = simplex(problem, objective).tableaux[0]
    widget = practice(
        problem, objective, computer=["start", "multipliers", "totals"], ask=["deltas"]
    )
    cells = [(0, 3)] if objective == "paper" else list(tableau.deltas)
    table = tableau.show("deltas", form)
    rows = describe(table, SCREEN)[0].rows
    typed = {}
    for i, j in cells:
        typed[f"Δ{'₁₂₃₄'[i]}{'₁₂₃₄'[j]}"] = "".join(
            x.text for x in rows[i + 1][j + 1].lines[-1].left
        )
    if objective == "paper":
        send(widget, "cell 0 3")
        typed |= {
            f"{x}′₁₄": str(m.reduced[0, 3]) for x, m in zip("αβ", tableau.multipliers, strict=True)
        }
        assert "needs 12 components" in send(widget, "deltas", **typed | {"Δ₁₄": "[1,2]"})
    assert "order of" in widget.view["html"]
    assert "✓ Right" in send(widget, "deltas", **typed) and not widget.practice.mistakes
    last = list(typed)[0 if objective == "paper" else -1]
    assert question("q", "?", tableau.deltas[cells[-1]]).check(typed[last])


@pytest.mark.parametrize(
    "name",
    ["vector-tests", "four-components", "multiply-out", "the-whole-formula", "test-with-ranks"],
)
def test_a_quiz_on_a_symbolic_delta_has_the_order_beside_it(name):
    shown = Parsed(quiz(name).view["html"]).text
    assert "order of" in shown and "for " in shown.partition("order of")[2]


def test_the_workbench_asks_for_both_stages_and_names_the_papers_tables(tmp_path):
    bench = workbench(keep=tmp_path / "bench.json")
    send(bench, "paper")
    assert "Tableau 3 (the paper&#x27;s Table 3)" in send(bench, "working")
    send(bench, "grid")
    send(bench, "tutor")
    assert "The bounds" in send(bench, "dummy", side="none")
    send(bench, "hand-over")
    assert "The classes" in workbench(keep=tmp_path / "bench.json").view["html"]
    send(bench, "grid")
    assert "paper&#x27;s Table" not in send(bench, "working", actual_0_0="4:45")


def test_a_solve_from_the_workbench_of_1_2_goes_on_as_it_was(tmp_path):
    for name, data in json.loads((DATA / "workbench-solve-1.2.json").read_bytes()).items():
        (tmp_path / name).write_text(json.dumps(data))
    work = workbench(keep=tmp_path / "bench.json")._tutor.practice
    # Its deciding terms were a mistake then, and so they stay.
    assert (work.stage, work.mistakes) == ("entering", {"deltas": 1})


def test_the_drill_goes_from_the_times_to_the_reading():
    widget = drill("paper-whole")
    stages = []
    while (stage := widget.practice.stage) != "done":
        stages.append(stage)
        send(widget, "hand-over")
    assert stages[:3] == ["bounds", "classes", "start"] and stages[-1] == "reading"
    assert widget.practice.pricing.problem.ratio((0, 0)) == Fraction(7, 4)


def test_the_replies_that_a_first_reader_needed():
    assert "another order" in exercise("four-components").check(2, -12, 3, 7).message
    assert "upper prices" in exercise("a-lower-reduced-price").check("e4").message
    reply = exercise("the-whole-formula").check("2e3-2e4", "e5+e6-e7-e8", "-7")
    assert "with its product" in reply.message
    options = {"computer": ["start", "multipliers", "totals"], "ask": ["deltas"]}
    work = Practice(examples.army(), AS_PRINTED, **options)
    work.deltas({(0, 3): ("2e3 - 2e2", "e5 - e8", None)})
    first, second = work.hint().message, work.hint().message
    assert "(5e₆ + 5e₇ + 10e₈) × (−2e₂ + 2e₃)" in first
    assert "V₁ has 4e₂ and β′ has e₅. So it is 0 × (−2) − 4 × 1." in second
