"""The stepper: any run, back and forth one frame at a time."""

from typing import Any

import traitlets

from ..display.document import Block
from ..display.export import frames_of
from ..display.frames.frame import Frames, answer
from ..display.render import html
from ..method.record import Run
from ..model.errors import ProblemError
from ..paper.preparation import Preparation
from .base import Widget, failure


class Stepper(Widget):
    script = "stepper"
    may_start_early = True
    count = traitlets.Int().tag(sync=True)
    step = traitlets.Int(0).tag(sync=True)
    caption = traitlets.Unicode().tag(sync=True)
    picture = traitlets.Unicode().tag(sync=True)
    question = traitlets.Unicode().tag(sync=True)
    explanation = traitlets.Unicode().tag(sync=True)

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        super().__init__(count=len(frames))
        self.observe(self._show, "step")
        self.observe(self._explain, "question")
        self._show()

    @traitlets.validate("step")
    def _within_the_run(self, proposal: Any) -> int:
        return int(max(0, min(len(self._frames) - 1, proposal["value"])))

    def _show(self, _: object = None) -> None:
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


def stepper(run: Run | Preparation, allocations: bool | None = None) -> Stepper:
    """Step through a run, back and forth, with a sentence on each step.

    Click a Δ or a multiplier to see how it comes about.

    Args:
        run: From `simplex(...)`; or, for Steps 1–10, from `paper.Objective().prepare(problem)`.
        allocations: Whether to begin with the start's allocations, one by one. By default they
            are shown unless the start is the north-west corner.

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
    return Stepper(frames)
