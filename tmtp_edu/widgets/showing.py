"""The workbench's view of the full working: written out, or one step at a time."""

from collections.abc import Mapping
from dataclasses import replace

from ..answers.solving import simplex
from ..display.describe.full_working import describe_full_working
from ..display.document import FILE, SCREEN, Block, say
from ..display.frames.frame import Frames, answer
from ..display.frames.run import run_frames
from ..display.pages import page
from ..display.render import html, latex
from ..files.links import Task
from ..paper.example import with_printed_title
from .panel import Panel, announced, button, controls, menu

SIGNS = {"1": "c − (u + v)", "-1": "u + v − c"}
_MISSES = (
    "The paper's method has missed the optimum of this problem. It minimises a ratio of two "
    "bottlenecks, and not the worst ratio on a route. Lesson 6 says more, and the objective "
    "“The least bottleneck” finds the optimum."
)


class WorkingView(Panel):
    actions = "download", "write-out", "step", "cell", "line"

    def __init__(self, task: Task, sign: int) -> None:
        run = simplex(task.problem, task.aim, task.start)
        self._run = replace(run, tableaux=tuple(map(with_printed_title, run.tableaux)))
        self._working = self._run.explain(task.method)
        self._has_two_signs = not (self._working.by_loops or self._run.pricing.is_quotient)
        self._step: int | None = None  # None while it is all written out
        self._question = ""
        self._form = ""  # of Δ, in the stepper
        self._write(sign if self._has_two_signs else 1)
        super().__init__()

    def _write(self, sign: int) -> None:
        """This can take long, so it is done only when the sign changes."""
        self.sign = sign
        self._frames = run_frames(self._run, sign=sign).in_form(self._form)
        self._written = describe_full_working(self._working, SCREEN, sign)
        if not self._run.solution.optimal:
            self._written.append(say(_MISSES, kind="warning"))

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        if fields.get("Δ") in SIGNS and int(fields["Δ"]) != self.sign:
            self._write(int(fields["Δ"]))
        if fields.get("form") in self._frames.forms:
            self._form = fields["form"]
            self._frames = self._frames.in_form(self._form)
        step = int(fields.get("step", self._step or 0))
        asked = self._question
        self._question = ""
        match action:
            case ["download", ending]:
                self._download(ending)
            case ["write-out"]:
                self._step = None
            case ["step", by]:
                self._step = max(0, min(step + int(by), len(self._frames) - 1))
            case ["edit"] if self._step is not None:
                self._step = step
            case ["cell" | "line", _, _] if " ".join(action) != asked:
                self._question = " ".join(action)

    def _download(self, ending: str) -> None:
        blocks = describe_full_working(self._working, FILE, self.sign)
        frames: Frames | None = None if self._working.by_loops else self._frames
        text = latex.document(blocks) if ending == "tex" else page("The working", blocks, frames)
        self.download(f"working.{ending}", text.encode())

    def draw(self) -> str:
        other = button("Step through it", "step 0")
        if self._step is not None:
            other = button("Write it all out", "write-out")
        saves = button("Download HTML", "download html"), button("LaTeX", "download tex")
        signs = menu("Δ", SIGNS, str(self.sign)) if self._has_two_signs else ""
        body = html.draw(self._written) if self._step is None else self._stepper(self._step)
        return controls(other, *saves, signs) + body

    def _stepper(self, step: int) -> str:
        frame = self._frames[step]
        last = len(self._frames) - 1
        forms = self._frames.forms
        moves = controls(
            button("Back", "step -1", "repeats", on=step > 0),
            button("Forward", "step 1", "primary repeats", on=step < last),
            f'<input type="range" name="step" max="{last}" value="{step}" aria-label="Step">',
            f'<span class="count">{step + 1} of {last + 1}</span>',
            menu("form", forms, self._frames.form, "Δ as") if forms else "",
        )
        reply = []
        if self._question and frame.tableau:
            reply = answer(frame.tableau, self._question, self.sign)
        if self._working.by_loops:
            moves += html.draw([say("The stepper finds each Δ by multipliers.", kind="legend")])
        return (
            moves + announced(frame.caption, 5.6) + html.draw(frame.picture) + announced(reply, 0)
        )

    def still(self) -> list[Block]:
        return self._written
