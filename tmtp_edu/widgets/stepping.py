"""The stepper: any run, back and forth in half-steps."""

from typing import Any

import traitlets

from ..display import html
from ..display.document import Block
from ..display.pages import asset
from ..display.steps import HalfSteps
from ..method.record import Run
from ..model.errors import ProblemError
from .base import Widget, failure


class Stepper(Widget):
    _esm = asset("stepper.js")
    count = traitlets.Int().tag(sync=True)
    step = traitlets.Int(0).tag(sync=True)
    caption = traitlets.Unicode().tag(sync=True)
    picture = traitlets.Unicode().tag(sync=True)

    def __init__(self, steps: HalfSteps) -> None:
        self._steps = steps
        super().__init__(count=len(steps))
        self.observe(self._show, "step")
        self._show()

    @traitlets.validate("step")
    def _within_the_run(self, proposal: Any) -> int:
        return int(max(0, min(len(self._steps) - 1, proposal["value"])))

    def _show(self, _: object = None) -> None:
        try:
            step = self._steps[self.step]
            caption, picture = step.caption, step.picture
        except Exception as error:
            caption, picture = failure(error), []
        with self.hold_sync():
            self.caption, self.picture = html.draw(caption), html.draw(picture)

    def still(self) -> list[Block]:
        step = self._steps[self.step]
        return [*step.caption, *step.picture]


def stepper(run: Run, allocations: bool | None = None) -> Stepper:
    """Step through a run, back and forth, with a sentence on each step.

    Args:
        run: From `simplex(...)`.
        allocations: Whether to begin with the start's allocations, one by one. By default they
            are shown unless the start is the north-west corner.

    Returns:
        The widget. Its `step`, from 0 to `count` − 1, can also be set from Python.
    """
    if not isinstance(run, Run):
        raise ProblemError(
            f"stepper takes a run, such as simplex(problem), not a {type(run).__name__}."
        )
    return Stepper(HalfSteps(run, allocations))
