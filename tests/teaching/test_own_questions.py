import json
import random
from fractions import Fraction

import nbformat
import pytest
import sympy

from tests.helpers import ROOT, E, Parsed, send
from tests.helpers.oracles import NAMES
from tmtp_edu import Prices, Problem, ProblemError, examples, paper, simplex
from tmtp_edu.teaching import question
from tmtp_edu.web.pieces import piece_in
from tmtp_edu.widgets import progress, quiz

TABLE_2 = paper.reproduce().tableaux[0]
ALPHA, BETA = TABLE_2.multipliers
M = sympy.Symbol("M")
TWO_RATIOS = simplex(Problem([[1, 2], [2, 1]], [3, 2], [2, 3])).tableaux[0]
BIG_M = simplex(Problem([[0, 0], [0, 0]], [5, 5], [6, 4]), Prices([[16, M], [14, 3]])).tableaux[0]
U, V = "0, e4 - e2, e3 - e2, 2e3 - 2e2", "e4, e2, e2 - e3 + e4, 2e2 - e3"
# An answer, right spellings of it, and wrong ones. Those for Table 2 are as the paper prints them.
CASES = {
    "number": (Fraction(7, 5), ["7/5", "1.4", "1,4", "4:40/3:20", 1.4], ["5/7", 1]),
    "vector": (ALPHA.u[1], ["−e₂ + e₄", "[0, -1, 0, 1]", [0, -1, 0, 1], E[4] - E[2]], ["e2", "0"]),
    "zero multiplier": (ALPHA.u[0], ["0", "e2 - e2", "[0, 0, 0]"], ["e2 - e4", "1"]),
    "product": (E[1] * (E[5] - 2 * E[6]), ["e1e5 - 2e6e1"], ["e1e5"]),
    "own symbol": (BIG_M.multipliers[0].v[1], ["13 - 2 + -6", 5], ["6"]),
    "delta": (
        TABLE_2.deltas[0, 3],
        ["-4e2e5", "[0, −4, 0, −7, −10, 0, −9, 10, −10, 0, 0, 10, −16, 0, 27, 9]"],
        ["4e2e5", "-7e3e5", "0"],
    ),
    "delta with M": (BIG_M.deltas[0, 1], ["M - 5", "M", "[1, -5]"], ["-5", "M + 5"]),
    "cell": (TABLE_2.entering, [(1, 4), "(1,4)"], [(4, 1), (1, 3)]),
    "flow vector of two": (TWO_RATIOS.flow_vector, [(1, 4), "1, 4"], [(2, 5)]),
    "multipliers": (ALPHA, [(U, V), ALPHA], [BETA, (U, V.replace("2e2", "e2"))]),
    "lower multipliers": (BETA, [BETA], [ALPHA]),
    "both sets": (TABLE_2.multipliers, [TABLE_2.multipliers], [(U, V, U, V)]),
    "schedule": (
        TABLE_2.schedule,
        [sympy.Matrix([[5, 2, 0, 0], [0, 1, 0, 0], [0, 3, 3, 2], [0, 0, 0, 4]])],
        [paper.reproduce().solution.schedule],
    ),
    "one row": (simplex(Problem([[1, 2]], [3], [1, 2])).tableaux[0].schedule, [], [[[2, 1]]]),
    "parts": (
        {"θ": TABLE_2.theta, "enters": TABLE_2.entering, "Δ": TABLE_2.deltas[0, 3]},
        [(2, (1, 4), "-4e2e5"), {"Δ": "-4e2e5", "θ": "2,0", "enters": "1,4"}],
        [(2, (1, 3), "-4e2e5")],
    ),
    "one part": ({"Δ": TABLE_2.deltas[0, 3]}, ["-4e2e5", list(TABLE_2.deltas[0, 3])], ["e1e5"]),
}


@pytest.mark.parametrize("kind", CASES)
def test_the_type_of_an_answer_decides_its_boxes_and_its_judge(kind):
    answer, rights, wrongs = CASES[kind]
    asked = question("q", "Find it.", answer)
    assert [asked.check(x).verdict for x in rights] == ["right"] * len(rights)
    assert [asked.check(x).verdict for x in wrongs] == ["wrong"] * len(wrongs)
    for nonsense in (..., "what?", object(), [[1], "x"], {}, (), float("nan")):
        with pytest.raises(AssertionError):
            asked.check(nonsense).require()
    widget = quiz(asked)
    shown = send(widget, "check", **dict.fromkeys(asked.filled_boxes(), "<b>"))
    assert "Not yet" in shown and "<b>" not in shown and "Hint" not in shown
    assert "✓ Right" in send(widget, "check", **asked.filled_boxes())
    assert "Solution" not in widget.view["html"]


@pytest.mark.parametrize(
    "answer",
    [
        *("e2", None, True, [1, 2], (1, 2, 3), (-1, 2), {}, {1: 2}, ALPHA.u, TABLE_2, 1 / 3),
        *(float("inf"), sympy.sqrt(2), E[1] / E[2], sympy.Symbol("a+b") + 1j, TABLE_2.deltas),
        *({"u": ALPHA}, {"a": {"b": 1}}, TWO_RATIOS.multipliers[0].u, sympy.Matrix([1, 2])),
    ],
    ids=lambda answer: type(answer).__name__,
)
def test_any_other_answer_is_refused_at_once(answer):
    with pytest.raises(ProblemError):
        question("q", "Find it.", answer)


@pytest.mark.parametrize(
    ("answer", "same", "slip", "typed"),
    [
        (Fraction(7, 5), "4:40/3:20", Fraction(4, 3), "4:40/3:30"),
        (ALPHA.u[1], "e4 - e2", BETA.u[1], "e7-e8"),
        (ALPHA.u[0], 0, E[4], "e4"),
        (TABLE_2.deltas[0, 3], -4 * E[2] * E[5], TABLE_2.deltas[0, 2], "-13e2e6"),
        (TABLE_2.entering, (0, 3), (0, 2), (1, 3)),
        (ALPHA, ALPHA, BETA, BETA),
        (TABLE_2.schedule, TABLE_2.schedule, *[paper.reproduce().solution.schedule] * 2),
    ],
)
def test_a_foreseen_slip_gets_its_reply_and_may_not_be_right(answer, same, slip, typed):
    assert question("q", "?", answer, slips={slip: "Foreseen."}).check(typed).message == "Foreseen."
    with pytest.raises(ProblemError, match="is a right answer"):
        question("q", "?", answer, slips={same: "Foreseen."})


def test_the_parts_of_an_answer_have_their_own_slips():
    parts = {"V1": ALPHA.total, "V2": BETA.total}
    asked = question("q", "?", parts, slips={"V1": {BETA.total: "That is V2."}})
    assert asked.check(BETA.total, ...).message == "Look again at V1. That is V2."
    with pytest.raises(ProblemError, match="no part of the answer"):
        question("q", "?", parts, slips={BETA.total: "That is V2."})


def test_every_text_of_a_question_stays_text():
    text = " ".join(NAMES)
    asked = question(text, f"{text}\n*two*", {text: 1}, hints=text, working=text)
    widget = quiz(asked)
    send(widget, "hint")
    for drawn in (send(widget, "solution"), widget._still_bundle()["text/html"]):
        assert Parsed(drawn).tags <= {"div", "span", "label", "input", "button", "style", "sub"}
        assert text in Parsed(drawn).text and "*two*" in drawn


def test_a_kept_tick_follows_the_answer_and_the_course_is_left_alone(tmp_path):
    keep = tmp_path / "answers.json"
    before = progress(keep).data
    for name in ("2.7", "first-multipliers", "two-bakeries"):
        assert "✓ Right" in send(quiz(question(name, "?", 5), keep), "check", Answer="5")
    assert "✓ Right" in repr(quiz(question("2.7", "?", 5), keep))
    changed = quiz(question("2.7", "?", 6), keep)
    assert "Answer: 5" in repr(changed) and "✓" not in repr(changed) + changed.view["html"]
    assert "✓" not in repr(quiz(question("2.7", "?", {"a": 5, "b": 5}), keep))
    assert progress(keep).data == before and "____" in repr(quiz("2.7", keep))
    assert piece_in(keep.read_bytes()).state == "0 right, of 0 begun"
    assert json.loads(keep.read_bytes())["version"] == 1


@pytest.mark.slow
def test_the_template_needs_only_another_problem(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    notebook = nbformat.read(ROOT / "notebooks/coursework.ipynb", 4)
    first, *rest = (cell.source for cell in notebook.cells if cell.cell_type == "code")
    rng = random.Random(47)
    problems = [examples.army(), examples.counterexample(), examples.first()]
    for rows, columns in [(2, 2), (2, 3), (2, 3), (3, 4)]:
        times = [[[rng.randint(2, 9) for _ in range(columns)] for _ in range(rows)] for _ in "as"]
        problems.append(Problem(times[0], [columns] * rows, [rows] * columns, times[1]))
    for problem in problems:
        names = {}
        exec(first, names)
        names["problem"] = problem
        for source in rest:
            *body, last = source.splitlines()
            exec("\n".join(body), names)
            shown = (
                eval(last, names) if last.startswith(("quiz", "practice")) else exec(last, names)
            )
            if last.startswith("practice"):
                assert shown.practice.hand_over().message
            elif shown is not None:
                assert "✓" not in repr(shown)
                assert "✓ Right" in send(shown, "check", **shown.exercise.filled_boxes())


def test_a_question_on_the_pivot_of_an_optimal_tableau_says_why_there_is_none():
    with pytest.raises(ProblemError, match="optimal has no entering cell"):
        question("enter", "Which cell enters?", paper.reproduce().tableaux[-1].entering)
