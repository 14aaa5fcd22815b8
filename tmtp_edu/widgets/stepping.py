"""The stepper: any run, back and forth one frame at a time."""

from typing import Any

import traitlets

from ..display.document import Block
from ..display.export import frames_of
from ..display.frames.frame import Frames, answer
from ..display.render import html
from ..method.record import Run, as_delta_form
from ..model.errors import ProblemError
from ..paper.preparation import Preparation
from .base import Widget, failure


class Stepper(Widget):
    """A run, one frame at a time.

    Attributes:
        step: The frame that shows, counted from 0. Setting it moves the widget.
        count: The number of frames.
        delta: How a Δ that is a vector is written. Setting it moves the switch.
    """

    script = "stepper"
    may_start_early = True
    holds_work = False
    count = traitlets.Int().tag(sync=True)
    step = traitlets.Int(0).tag(sync=True)
    forms: Any = traitlets.Dict().tag(sync=True)
    delta = traitlets.Unicode().tag(sync=True)
    caption = traitlets.Unicode().tag(sync=True)
    picture = traitlets.Unicode().tag(sync=True)
    question = traitlets.Unicode().tag(sync=True)
    explanation = traitlets.Unicode().tag(sync=True)

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        super().__init__(count=len(frames), forms=dict(frames.forms), delta=frames.form)
        self.observe(self._show, ["step", "delta"])
        self.observe(self._explain, "question")
        self._show()

    @traitlets.validate("delta")
    def _known_form(self, proposal: Any) -> str:
        form = proposal["value"]
        return (
            str(form) if form in (self._frames.form, *self._frames.forms) else as_delta_form(form)
        )

    @traitlets.validate("step")
    def _within_the_run(self, proposal: Any) -> int:
        return int(max(0, min(len(self._frames) - 1, proposal["value"])))

    def _show(self, _: object = None) -> None:
        if self.delta != self._frames.form:
            self._frames = self._frames.in_form(self.delta)
        try:
            self._shown = self._frames[self.step]
            caption, picture = self._shown.caption, self._shown.picture
        except Exception as error:
            caption, picture = failure(error), []
        with self.hold_sync():
            self.caption, self.picture = html.draw(caption), html.draw(picture)
            self.question = ""

    def _explain(self, _: object) -> None:
        if not (self.question and self._shown.tableau):
            self.explanation = ""
            return
        try:
            self.explanation = html.draw(answer(self._shown.tableau, self.question))
        except Exception as error:
            self.explanation = html.draw(failure(error))

    def still(self) -> list[Block]:
        return [*self._shown.caption, *self._shown.picture]


def stepper(
    run: Run | Preparation, allocations: bool | None = None, delta: str | None = None
) -> Stepper:
    """Step through a run, back and forth, with a sentence on each step.

    Click a Δ or a multiplier to see how it comes about.

    Args:
        run: From `simplex(...)`; or, for Steps 1–10, from `paper.Objective().prepare(problem)`.
        allocations: Whether to begin with the start's allocations, one by one. By default they
            are shown unless the start is the north-west corner.
        delta: How a Δ that is a vector is written at first: "list", "sum" or "deciding", as for
            a tableau's `show`. The reader can switch. With "deciding", Table 2 fits a projector.

    Returns:
        The widget. Its `step`, from 0 to `count` − 1, can also be set from Python.

    >>> from tmtp_edu import paper
    >>> widget = stepper(paper.reproduce())
    >>> widget.step = 4  # Table 2, with its loop
    >>> widget.count
    19
    """
    frames = frames_of(run, allocations)
    if frames is None:
        raise ProblemError(
            "stepper takes a run, such as simplex(problem), or paper.Objective().prepare(problem), "
            f"not a {type(run).__name__}."
        )
    return Stepper(frames.in_form(as_delta_form(delta)))
