"""Simulated students, in an order that any teacher would agree with."""

from itertools import pairwise, product

import nbformat
import pytest

from tests.helpers import ROOT
from tests.helpers.course_site import marks, opened, scores, solve
from tmtp_edu.classroom.scoring import RULE_OF_VERSION


def at(*stages, do):
    return lambda work: solve(work, before=lambda w: w.stage in stages and do(w))


def wrong_theta(times):
    return at("theta", do=lambda work: [work.give(999) for _ in range(times)])


def tries_every_cell(work):
    before = work.state
    for cell in product(range(2, -1, -1), range(3, -1, -1)):
        if work.state is before and not work.state.picked and not work.state.entry_names:
            work.choose(cell)


def hands_over(work):
    work.hand_over()


def one_slip(work):
    work.choose((2, 2))
    solve(work)


FROM_BEST_TO_WORST = {
    "perfect": solve,
    "one slip in the start": one_slip,
    "θ wrong once in each pivot": wrong_theta(1),
    "θ wrong twice": wrong_theta(2),
    "θ wrong three times": wrong_theta(3),
    "tries cells in turn": lambda work: solve(work, before=tries_every_cell),
    "leaves multipliers and Δ to the computer": at(
        "multipliers", "totals", "deltas", do=hands_over
    ),
    "stops after the start": lambda work: solve(work, 12),
    "is told everything": lambda work: solve(work, before=lambda w: [w.hint() for _ in range(3)]),
}


@pytest.mark.parametrize("objective", ["total", "bottleneck", "paper"])
@pytest.mark.slow
def test_the_order_of_a_simulated_class(tmtp, tmp_path, objective):
    order = ["--students", len(FROM_BEST_TO_WORST), "--objective", objective]
    tmtp("worksheet", *order, "--out", tmp_path / "set")
    for k, student in enumerate(FROM_BEST_TO_WORST.values()):
        student(opened(tmp_path, k, f"{k}.json", objective=objective))
    found = scores(tmtp, tmp_path)
    assert all(better > worse for better, worse in pairwise(found)), found
    assert (found[0], found[-3:]) == (100, [50, 15, 0]) and found[5] < 80


def test_the_rule_can_be_followed_by_hand(tmtp, set_for):
    course = set_for("titled.csv")
    # θ is 2 of the 6 moves that share 15 points, and a fourth wrong try costs no more.
    for k, times in enumerate([1, 3, 4]):
        wrong_theta(times)(opened(course, k, f"{k}.json"))
    assert scores(tmtp, course) == [98, 95, 95]


def test_the_best_attempt_counts(tmtp, set_for):
    course = set_for("titled.csv")
    solve(opened(course, 0, "a.json")).start_afresh()
    shown = solve(opened(course, 1, "b.json"), before=hands_over)
    shown.start_afresh(), solve(shown)
    late = solve(opened(course, 2, "c.json"))
    late.start_afresh(), late.hand_over()
    rows, _ = marks(tmtp, course)
    assert [(row["score"], row["restarts"]) for row in rows] == [("100", "1")] * 3
    assert ["had shown answers" in row["note"] for row in rows] == [False, True, False]


def test_undoing_the_computers_loop_and_going_round_the_other_way_earns_nothing(tmtp, set_for):
    def copies(work):
        if len(work.state.path) == 1:
            work.hand_over()
            corners = work.state.path[1:]
            work.undo()
            assert all(work.choose(corner) for corner in reversed(corners))

    course = set_for("titled.csv")
    at("loop", do=copies)(opened(course, 0, "a.json"))
    assert scores(tmtp, course)[0] == 90


def test_the_notebook_and_the_docs_give_the_same_rule(set_for):
    rule = RULE_OF_VERSION[2].text
    notebook = nbformat.read(next(set_for("titled.csv").glob("set/worksheets/*.ipynb")), 4)
    docs = (ROOT / "docs/teaching.md").read_text(encoding="utf-8").replace("\n> ", " ")
    assert rule in notebook.cells[0].source and rule in docs


def test_undo_takes_no_points_away(tmtp, set_for):
    course = set_for("titled.csv")
    done = solve(opened(course, 0, "a.json"))
    undone, stopped = solve(opened(course, 1, "b.json"), 12), opened(course, 2, "c.json")
    for _ in range(12):
        done.undo()
        undone.undo()
    solve(done, 2)
    done.undo()
    solve(stopped, 12)
    rows, _ = marks(tmtp, course)
    assert [(x["score"], x["finished"]) for x in rows] == [("100", "yes"), *[("15", "no")] * 2]
