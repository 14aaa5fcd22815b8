"""The practice widget: a view of `teaching.Practice`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from html import escape
from os import PathLike
from typing import Any
from zlib import crc32

from ..answers.objectives import AnyObjective
from ..display.describe import describe
from ..display.document import SCREEN, Block, say
from ..display.pages import page
from ..display.render import html
from ..files.keeping import KeptFile, as_stored
from ..method.record import MULTIPLIERS
from ..model.cells import as_cell
from ..model.phrases import indexed
from ..model.problem import Problem
from ..model.quantities import Cell
from ..model.vectors import name_and_index
from ..teaching.practice import Practice, review, screen
from ..teaching.practice.check_question import SIDES
from ..teaching.practice.moves import Move, choice_of
from ..teaching.practice.sitting import NUMBER, ZERO, Sitting
from ..teaching.practice.work_file import ENTRY_STAGES, MEDIA_TYPE, WORK
from .panel import Panel, announced, button, controls, labelled, menu


class PracticeWidget(Panel):
    offers_the_solve = True  # as a page to download, at the end
    actions: tuple[str, ...] = (
        *("cell", "number", "optimal", "hint", "hand-over", "undo", "afresh", "download-solve"),
        *ENTRY_STAGES,
    )

    def __init__(self, practice: Practice) -> None:
        self.take_up(practice)
        super().__init__()

    def take_up(self, practice: Practice) -> None:
        """Show this solve."""
        self.practice = practice
        self._sitting = Sitting(practice)

    @property
    def kept_files(self) -> list[KeptFile]:
        return [self.practice.file] if self.practice.file else []

    @property
    def screen(self) -> str:
        state = self.practice.state
        stage, cells, _, path = state.position
        question = stage, sorted(cells), path, state.picked, state.has_lifted_zero
        return str(crc32(repr([self.practice.task, question]).encode(errors="replace")))

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        sitting = self._sitting
        sitting.type(dict(fields))
        if sitting.has_fallen_behind():
            return
        try:
            self._press(action)
        finally:
            sitting.keep_boxes()

    def _press(self, action: list[str]) -> None:
        sitting = self._sitting
        problem = self.practice.pricing.problem
        match action:
            case ["cell", i, j]:
                sitting.attempt(choice_of(self.practice.state, as_cell((int(i), int(j)), problem)))
            case ["number"]:
                sitting.attempt(Move("give", sitting.boxes[NUMBER]))
            case ["optimal" | "hand-over" as kind]:
                sitting.attempt(Move(kind))
            case ["download-solve"]:
                whole = review.whole_solve(self.practice.run, self.practice.referee)
                self.download("my-solve.html", page("My solve", whole).encode())
            case ["hint"]:
                sitting.hint()
            case ["undo"]:
                sitting.undo()
            case ["afresh"]:
                sitting.start_afresh()
            case ["amounts"] if zero := sitting.boxes[ZERO].strip():
                cell = indexed("x", as_cell(_typed_cell(zero), problem))
                sitting.attempt(Move("amounts", sitting.entries | {cell: "ε"}))
            case [stage] if stage != "edit":
                sitting.attempt(Move(stage, sitting.entries))

    def _own_move(self) -> tuple[str, list[str]]:
        """What Check and Enter send at this stage, and the controls that are not in the tableau."""
        state = self.practice.state
        typed = self._sitting.boxes
        if state.stage == "theta" or (state.stage == "start" and state.picked):
            name = "θ" if state.stage == "theta" else "Amount"
            return "number", [labelled(name, NUMBER, typed[NUMBER])]
        if state.stage == "entering":
            return "", [button("It is optimal", "optimal", "primary")]
        if not state.entry_names:
            return "", []
        is_apart = state.stage in ("totals", "cost", "dummy", "bounds", "reading") or state.picked
        boxes = [
            labelled(name.capitalize() if name.isascii() else name, name, typed[name])
            for name in (state.entry_names if is_apart else [])
        ]
        if state.stage == "dummy":
            boxes[0] = menu("side", {"": "Choose…"} | SIDES, typed["side"])
        if state.stage == "amounts" and state.tied:
            words = "If your book moves the basic zero, its cell:"
            boxes.append(labelled(words, ZERO, typed[ZERO], "data-words"))
        return state.stage, boxes

    def _reply(self, enter: str) -> tuple[list[Block], list[Block], str]:
        """What stands above the tableau and below it, and the name of the box that was rejected."""
        feedback = self._sitting.feedback
        remarks, working, rejected = [], [], ""
        if feedback is not None:
            remarks = describe(replace(feedback, working=None), SCREEN)
            working = describe(feedback.working, SCREEN) if feedback.working else []
            rejected = feedback.entry
            if enter == "number" and feedback.verdict in ("wrong", "unreadable"):
                rejected = NUMBER
        if self.practice.stage == "done":
            remarks += self.practice.summary()
            working = self.practice.look_back()
        return remarks, working, rejected

    def draw(self) -> str:
        """Every button is always there, above all that can change its height."""
        state = self.practice.shown
        typed = {name: self._sitting.boxes[name] for name in state.entry_names}
        enter, answer = self._own_move()
        remarks, working, rejected = self._reply(enter)
        is_done = state.stage == "done"
        tools = controls(
            button("Hint", "hint", on=not is_done),
            button("Do it for me", "hand-over", on=not is_done),
            button("Undo", "undo"),
            button("Start afresh", "afresh"),
        )
        question = announced([screen.title(state), say(screen.prompt(state))], 3.5)
        check = button("Check", enter, "primary", on=bool(enter))
        focus = "input" if enter else ""
        if blank := state.next_blank([name for name, text in typed.items() if text]):
            focus = f"input[name='{blank}']"
        letters = {name_and_index(symbol)[0] for symbol in self.practice.pricing.symbols}
        takes_numbers = letters <= {"e"} or enter in ("number", "amounts")
        download = button("Download this solve", "download-solve")
        moment = f"{state.stage} {len(state.tableaux)} {state.picked}"
        return (
            f'<div data-stage="{moment}" data-focus="{focus}" data-enter="{enter}" '
            f'data-rejected="{escape(rejected)}" tabindex="-1" class="tmtp-tutor"'
            f"{' data-numbers' * takes_numbers}>{tools}"
            f'<div class="tmtp-question"><div>{question}{controls(*answer)}</div>{check}</div>'
            + announced(remarks, 3)
            + html.draw(screen.picture(state, typed))
            + (controls(download) if is_done and state.tableaux and self.offers_the_solve else "")
            + f'<div class="tmtp-explanation">{html.draw(working) if working else ""}</div>'
            + "</div>"
        )

    def still(self) -> list[Block]:
        return describe(self.practice, SCREEN)

    def _still_bundle(self) -> dict[str, Any]:
        """With the moves, so that a saved notebook can be marked."""
        bundle = super()._still_bundle()
        if self.practice.moves:
            bundle[MEDIA_TYPE] = WORK.labelled(as_stored(self.practice.kept()))
        return bundle


def _typed_cell(text: str) -> Cell | str:
    """Such as (1,2), which counts from 1 as the tableau does; or else two places."""
    found = re.fullmatch(r"\(?\s*(\d{1,2})[\s,]+(\d{1,2})\s*\)?", text)
    return (int(found[1]) - 1, int(found[2]) - 1) if found else text


def practice(
    problem: Problem,
    objective: AnyObjective = "bottleneck",
    start: Any = "northwest",
    computer: Iterable[str] = (),
    ask: Iterable[str] = (),
    keep: str | PathLike[str] | None = None,
    method: str = MULTIPLIERS,
) -> PracticeWidget:
    """A tutor: solve a problem by hand in the tableau, with every move checked.

    Args:
        problem: Up to 8×8.
        objective: As for `solve`.
        start: A rule's name, as for `simplex`; "any" for a free choice of cells; or a schedule.
        computer: The stages to leave to the computer: any of "start", "multipliers", "entering",
            "loop", "theta" and "leaving".
        ask: What else you work out yourself: "deltas", the new "amounts" round the loop, the
            "dummy", and the "cost" of each schedule. For "paper" and "bottleneck", also the
            "classes" at the beginning (Steps 1–10) and the "reading" at the end (Step 15).
        keep: A file name, such as "week2.json". Every move is saved there, and the same call
            later goes on from there.
        method: "multipliers"; or "stepping-stone", in which each Δ comes from its loop.

    Returns:
        The widget. Its `practice` is the `teaching.Practice` behind it.

    >>> from tmtp_edu import examples
    >>> widget = practice(examples.first(), "total", computer=["start"], ask=["deltas"])
    >>> widget.practice.stage
    'multipliers'
    """
    return PracticeWidget(Practice(problem, objective, start, computer, ask, keep, method))
