"""The site's small widgets, among them those for the few cells that work only in Jupyter."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from html import escape
from urllib.parse import quote

import ipywidgets

from ..display.describe import describe
from ..display.document import SCREEN, Block, say
from ..display.render import html
from ..files.keeping import KeptFile
from ..teaching.exercises import Exercise
from ..teaching.exercises.answer_file import AnswerFile, QuizState
from ..widgets.base import Widget
from ..widgets.panel import Panel, announced, button, controls, tick


def link(words: str, address: str) -> str:
    """A link to an address within the site."""
    return f'<a href="{escape(Widget.website + address)}">{html.text(words)}</a>'


def address_of_file(name: str) -> str:
    """The page that opens one file of this browser's work."""
    return f"work.html#{quote(name)}"


class Message(Panel):
    def __init__(self, text: str) -> None:
        self._text = text
        super().__init__()

    def draw(self) -> str:
        return html.draw(self.still())

    def still(self) -> list[Block]:
        return [say(self._text, kind="warning")]


class NeedsLink(Message):
    """What a page for links shows without one."""

    takes_link = True


class Follower(Panel):
    """It shows files that others change, so it is drawn again whenever they have."""

    def still(self) -> list[Block]:
        return [say("Your own work would show here.")]


class AnsweredBy(Panel):
    """An exercise whose answer is another widget, as that now stands."""

    actions = "check", "hint", "solution"

    def __init__(self, answer: Callable[[], Widget], exercise: Exercise, keep: str) -> None:
        self._answer = answer
        self._exercise = exercise
        self._file = AnswerFile(keep)
        self._attempt = self._file.attempts().get(exercise.label, QuizState())
        self._remarks: list[Block] = []
        if self._attempt.verdict == "right":
            self._remarks = [say("You got this right.", kind="good")]
        super().__init__()

    @property
    def kept_files(self) -> list[KeptFile]:
        return [self._file.kept]

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        attempt = self._attempt
        reply: object
        if action == ["check"]:
            reply = feedback = self._exercise.check(self._answer())
            if attempt.verdict != "right":  # The grid may since hold another problem.
                attempt = replace(attempt, verdict=feedback.verdict)
        elif action == ["hint"]:
            attempt = replace(attempt, hints=min(attempt.hints + 1, len(self._exercise.hints)))
            onward = "Press Hint again for more.", "For all the working, press Solution."
            reply = self._exercise.hints_up_to(attempt.hints, *onward)
        else:
            reply = self._exercise.solution()
        self._attempt = self._file.change(self._exercise.label, attempt, lambda _: attempt)
        self._remarks = describe(reply, SCREEN)

    def draw(self) -> str:
        buttons = button("Hint", "hint"), button("Solution", "solution")
        return controls(button("Check", "check", "primary"), *buttons) + announced(self._remarks, 0)

    def still(self) -> list[Block]:
        return []


class Controls(Panel):
    """A SelectionSlider, a Checkbox and a Label of ipywidgets, whose own scripts need Jupyter."""

    PARTS = ipywidgets.SelectionSlider, ipywidgets.Checkbox, ipywidgets.Label
    may_start_early = True

    def __init__(self, *parts: ipywidgets.ValueWidget) -> None:
        self._slider, self._checkbox, self._label = parts
        super().__init__()

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        self._slider.index = int(fields.get("slider", self._slider.index))
        self._checkbox.value = fields.get("ticked", str(self._checkbox.value).lower()) == "true"

    def draw(self) -> str:
        slider, box = self._slider, self._checkbox
        return controls(
            f'{slider.description} <input type="range" name="slider" '
            f'max="{len(slider.options) - 1}" value="{slider.index}" '
            f'aria-label="{slider.description}" aria-valuetext="{slider.label}"> {slider.label}',
            tick("ticked", box.description, box.value),
        ) + announced(self.still(), 3)

    def still(self) -> list[Block]:
        return [say(self._label.value)]
