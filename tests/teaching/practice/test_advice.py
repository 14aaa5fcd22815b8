"""Replies and hints follow the student's own working."""

import re
from dataclasses import replace
from random import Random

import pytest

from tests.helpers import EVERYTHING, Parsed, send
from tests.helpers.students import student
from tmtp_edu import Problem, examples
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.drills import DRILLS, drill_practice
from tmtp_edu.teaching.practice.moves import Move, best_move
from tmtp_edu.widgets import drill, practice


def told(message):
    """The entries that a hint or a reply spells out."""
    return dict(
        re.findall(r"([uvΔαβ]′?[₀-₉]+[¹²]?) (?:=|should be) (.*?)(?:,| and |\.$|\. )", message)
    )


def test_a_slip_is_sought_in_the_convention_that_the_student_has_used():
    problem = Problem([[4, 12, 11], [4, 1, 4], [8, 7, 6]], [25, 25, 40], [35, 25, 30])
    work = Practice(problem, "total", computer=["start", "loop", "theta"])
    assert work.multipliers([0, 0, 6], [4, 1, 0]) and work.choose((2, 0)) and work.choose((1, 0))
    reply = work.multipliers([0, -2, -4], [4, 3, 2])
    assert (reply.verdict, reply.entry) == ("wrong", "u₃") and "too" not in reply.message
    spoiled = work.multipliers([0, 2, -4], [4, 3, 2])
    assert spoiled.correct and told(spoiled.message) == {"u₂": "−2", "u₃": "4"}


def test_a_new_convention_leads_the_reply():
    work = Practice(
        Problem([[4, 9], [7, 4]], [6, 4], [3, 7]), "total", computer="start", ask="deltas"
    )
    reply = work.multipliers([0, 5], [4, 9])
    assert reply.correct and "Right" not in str(reply)
    assert reply.message.startswith("Yours fit only") and told(reply.message) == {"u₂": "−5"}
    assert "price − (v₁ − u₂) = 7 − (4 − 5)" in work.deltas({(1, 0): -2}).message


def test_hints_keep_the_students_free_choice_and_signs():
    work = Practice(examples.first(), "total", computer="start", ask="deltas")
    work.multipliers([None, 0, None], [None] * 3)
    hints = [work.hint().message for _ in range(4)]
    assert "Begin with u₂ = 0" in hints[1] and told(hints[2])["v₁"] == "10" == told(hints[3])["v₁"]
    assert work.make(Move("multipliers", told(hints[2])))
    assert work.deltas({(0, 2): -5, (1, 0): 7, (2, 0): 4, (2, 1): 2}).entry == "Δ₃₁"
    assert told([work.hint().message for _ in range(3)][-1]) == {"Δ₃₁": "3"}


def does_as_told(work, entries):
    """From these entries, follow hints to the end of the stage. Nothing told is ever wrong."""
    before, stage = work.state, work.stage
    while work.state is before:
        work.referee.attempt = dict(entries)
        hint = [work.hint().message for _ in range(3)][-1]
        work.referee.hint_level = 0
        to_clear = hint.partition(". ")[2]
        entries = {x: text for x, text in entries.items() if x not in to_clear} | told(hint)
        assert work.make(Move(stage, entries)).verdict in ("right", "blank"), (hint, entries)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_a_student_who_does_what_they_are_told_is_never_charged(seed):
    random = Random(seed)
    profits = random.choice(["", "", "largest", "profit", "negated"])
    solver = replace(student(seed, "northwest", "row", False), profits=profits)
    problem = Problem(solver.costs, solver.supply, solver.demand)
    work = Practice(problem, "profit" if profits else "total", ask=EVERYTHING)
    for (name, *arguments), _ in solver.moves():
        before = work.state
        assert getattr(work, name)(*arguments)
        if name not in ("multipliers", "deltas"):
            continue
        own = work.moves[-1]
        for _ in range(3):
            work.undo()
            # Some of their working, with a slip or two in it.
            entries = {x: text for x, text in own.value.items() if random.random() < 0.8}
            for x in random.sample(sorted(entries), min(len(entries), random.randrange(3))):
                entries[x] = random.choice([f"-({entries[x]})", f"{entries[x]} + 1"])
            reply = work.make(Move(name, entries))
            if "should be" in reply.message:
                if reply.correct:
                    work.undo()
                mended = work.make(Move(name, entries | told(reply.message)))
                assert mended.verdict != "wrong", reply.message
            elif ways := re.findall(r"enter, look again at ([^.]*)", reply.message):
                cleared = {x: text for x, text in entries.items() if x not in ways[0]}
                assert work.make(Move(name, cleared)).verdict == "blank", (reply.message, entries)
            elif reply.verdict == "wrong":
                more = re.findall(r"[^.]* must change too|Clear .*, and go", reply.message)
                blamed = {reply.entry, *re.findall(r"\w[₀-₉]+", " ".join(more))}
                cleared = {x: text for x, text in entries.items() if x not in blamed}
                assert work.make(Move(name, cleared)).verdict == "blank", (reply.message, entries)
            if work.state is before:
                does_as_told(work, entries)
        work.undo()
        assert work.make(own)


@pytest.mark.parametrize("objective", ["paper", "total-ratio", "bottleneck"])
def test_hints_with_vectors_two_prices_and_a_split_basis(objective):
    split = Problem([[1, 4, None], [3, 2, None], [None, None, 5]], [2, 3, 4], [3, 2, 4])
    problem = split if objective == "bottleneck" else examples.army()
    work = Practice(problem, objective, computer="start", ask="deltas")
    does_as_told(work, {work.state.entry_names[1]: "0", work.state.entry_names[-1]: "?"})
    while not work.state.entry_names or work.stage != "deltas":
        work.make(best_move(work.state))
    does_as_told(work, {})
    assert not work.mistakes


def test_a_cell_chosen_too_early_is_told_how_to_go_on():
    widget = practice(examples.first(), "total", computer="start")
    assert 'data-action="cell 1 0"' in widget.view["html"]
    assert "If your question gives the entering cell" in send(widget, "cell 1 0")
    send(widget, "hand-over")
    send(widget, "cell 1 0")
    assert widget.practice.stage == "loop" and not widget.practice.mistakes


@pytest.mark.parametrize(
    "objective, facts",
    [("profit", ["5:00 less the profit", "4:55"]), ("paper", ["e1 for 4:55", "4:40/3:20"])],
)
def test_practice_shows_what_its_prices_come_from(objective, facts):
    for computer in ((), "start"):
        drawn = practice(examples.army(), objective, computer=computer).view["html"]
        assert all(fact in Parsed(drawn.split("<details")[0]).text for fact in facts)


@pytest.mark.parametrize("name", [x for x in DRILLS if "reading" not in DRILLS[x].ask])
@pytest.mark.slow
def test_a_drill_ends_without_a_proof_or_a_warning(name):
    widget = drill(name)
    while widget.practice.stage != "done":
        shown = send(widget, "hand-over")
    assert "Your drill" in shown and not re.search("Proof|not optimal|proof", shown + repr(widget))


@pytest.mark.parametrize("number", range(1, 6))
def test_the_two_longer_drills(number):
    paper, exam = drill_practice("paper-pivot", number), drill_practice("exam", number)
    assert {delta < 0 for delta in paper.tableau.deltas.values()} == {True, False}
    for work in (paper, exam):
        while work.stage != "done":
            assert work.make(best_move(work.state))
    assert "entering" in {x.state.stage for x in paper.referee.played if not x.by_computer}
    assert not any(x.by_computer for x in exam.referee.played) and exam.run.problem.surplus
    assert len(exam.run.tableaux) == 3 and 0 in exam.run.start.basis.values()
