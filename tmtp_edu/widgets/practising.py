"""The practice widget: a view of `teaching.Practice`."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..answers.objectives import AnyObjective
from ..display import html
from ..display.document import SCREEN, Block, describe, say
from ..display.tableaux import field_key
from ..method.balanced import ROW, Line
from ..model.problem import Problem
from ..teaching import coaching
from ..teaching.feedback import Feedback
from ..teaching.practice import Practice
from .base import Panel, announced, button, controls


class PracticeWidget(Panel):
    def __init__(self, practice: Practice) -> None:
        self.practice = practice
        self._feedback: Feedback | None = None
        self._number = ""
        # What was typed is kept for each basis, so that an undo loses nothing.
        self._typed: dict[frozenset[Any], dict[str, str]] = {}
        super().__init__()

    def _fields(self) -> dict[str, str]:
        if self.practice.stage != "multipliers":
            return {}
        first = {
            field_key(part, Line(ROW, 0)): "0" for part in range(len(self.practice.pricing.prices))
        }
        return self._typed.setdefault(frozenset(self.practice.tableau.basis), first)

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        practice, before = self.practice, self.practice.state
        self._number = fields.get("number", "")
        self._fields().update(
            {key: text.strip() for key, text in fields.items() if key != "number"}
        )
        moves = {
            "cell": lambda: practice.choose((int(action[1]), int(action[2]))),
            "number": lambda: practice.give(self._number),
            "multipliers": lambda: practice.multipliers_by_key(self._fields()),
            "optimal": practice.declare_optimal,
            "hint": practice.hint,
            "hand-over": practice.hand_over,
            "undo": practice.undo,
        }
        self._feedback = moves[action[0]]()
        if practice.state is not before:
            self._number = ""

    def draw(self) -> str:
        practice, stage = self.practice, self.practice.stage
        enter, focus, move = "", "td[data-action]", []
        if stage == "theta" or practice.state.picked:
            name = "θ" if stage == "theta" else "Amount"
            enter, focus = "number", "[name=number]"
            move = [
                f"<label>{name} {html.field('number', self._number, name)}</label>",
                button("Check", enter, "primary"),
            ]
        elif stage == "multipliers":
            enter, focus = "multipliers", "input[value='']"
            move = [button("Check", enter, "primary")]
        elif stage == "entering":
            move = [button("It is optimal", "optimal", "primary")]
        aids = [button("Hint", "hint"), button("Do it for me", "hand-over")]
        feedback = describe(self._feedback, SCREEN) if self._feedback is not None else []
        if stage == "done":
            aids = []
            feedback += coaching.summary(practice)
        moment = f"{stage} {len(practice.state.tableaux)} {practice.state.picked}"
        return (
            f'<div data-stage="{moment}" data-focus="{focus}" data-enter="{enter}">'
            + announced([coaching.title(practice), say(coaching.prompt(practice))], 3.5)
            + controls(
                f'<span class="tmtp-controls">{"".join(move)}</span>' if move else "",
                *aids,
                button("Undo", "undo"),
            )
            + announced(feedback, 3)
            + html.draw(coaching.picture(practice, self._fields()))
            + "</div>"
        )

    def still(self) -> list[Block]:
        return describe(self.practice, SCREEN)


def practice(
    problem: Problem,
    objective: AnyObjective = "bottleneck",
    start: Any = "northwest",
    computer: Iterable[str] = (),
) -> PracticeWidget:
    """Solve by hand, with every move checked. The arguments are those of `teaching.Practice`.

    `computer` names the stages to hand over: "start", "multipliers", "entering", "loop", "theta"
    and "leaving". The widget's `practice` holds the state.
    """
    return PracticeWidget(Practice(problem, objective, start, computer))
