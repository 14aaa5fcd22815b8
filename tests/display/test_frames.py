import re

import pytest

from tests.helpers import Parsed
from tests.helpers.oracles import OBJECTIVES, STARTS, feasible, random_problem
from tmtp_edu import (
    Problem,
    examples,
    paper,
    simplex,
)
from tmtp_edu.display.frames.frame import answer, questions
from tmtp_edu.display.frames.preparation import preparation_frames
from tmtp_edu.display.frames.run import run_frames
from tmtp_edu.display.render import html, text

RUN = paper.reproduce()


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("start", STARTS)
@pytest.mark.slow
def test_every_frame_has_a_sentence_and_a_picture(objective, start):
    others = [] if objective == "paper" else [examples.unbalanced(), examples.forbidden()]
    for problem in [examples.army(), Problem([[1]], [1], [1]), *others]:
        run = simplex(problem, objective, start)
        steps = run_frames(run, allocations=True)
        before = len(run.start.allocations) + (objective == "profit")
        before += start in ("vogel", "russell")
        assert len(steps) == before + 5 * len(run.tableaux) - 1
        for step in steps:
            assert step.sentence.endswith(".") and "<table" in html.draw(step.picture)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("seed", range(6))
def test_every_number_of_a_tableau_can_be_explained(objective, seed):
    problem = random_problem(seed, 4, awkward=objective != "paper")
    tableau = simplex(problem if feasible(problem) else examples.forbidden(), objective).tableaux[0]
    write, lines = tableau.pricing.write, tableau.pricing.balanced.lines()
    for question, subject in zip(questions(tableau), [*tableau.deltas, *lines], strict=True):
        told = text.draw(answer(tableau, question), width=999)
        for m in tableau.multipliers:
            value = m.of(subject) if question.startswith("line") else m.reduced[subject]
            assert re.search(f"= {re.escape(write(value, m.level, None))}[ .]", told)
    for cell in tableau.deltas:
        assert tableau.explain(cell).round_the_loop == tableau.multipliers[0].reduced[cell]


def test_steps_1_to_10_are_walked_through():
    steps = preparation_frames(paper.Objective(standard_lower="3:35").prepare(examples.army()))
    told = {step.title: step.sentence for step in steps}
    assert told["Standard times: the threshold of column 4"] == (
        "Uri needs 6. Its fastest route, at 3:00, can bring 1. The next, at 3:35, makes it 5. "
        "The next, at 3:40, makes it 13. That is enough, so the threshold is 3:40."
    )
    assert "This run uses 3:35, given by hand" in told["Standard times: the lower bound"]
    assert "e₁ is above 4:50" in told["Actual times: the classes"]
    assert list(told)[-1] == "The matrix T" and all("<table" in html.draw(s.picture) for s in steps)


def test_vogels_frames_show_the_penalties_for_the_next_pick():
    steps = run_frames(simplex(examples.first(), "total", "vogel"))
    first, second = (Parsed(html.draw(steps[k].picture)).text for k in (0, 1))
    assert re.findall(r"(\d) penalty (\d)", first)[:3] == [("7", "6"), ("9", "1"), ("6", "4")]
    assert re.findall(r"(\d) penalty (\d)", second)[2:] == [("5", "7"), ("1", "1"), ("9", "3")]
    assert "Column 1 had the largest penalty, 7" in steps[2].sentence


def test_only_the_papers_method_has_the_papers_step_numbers():
    for run in (simplex(examples.first(), "total", "vogel"), RUN):
        captions = "".join(html.draw(step.caption) for step in run_frames(run))
        assert ("Step" in captions) == (run is RUN)
