"""What the desk's two halves share: boxes, files, and a long job that can be stopped."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stderr
from io import StringIO
from itertools import chain, count
from pathlib import PurePosixPath
from time import monotonic
from typing import Any
from urllib.parse import unquote

from ..display.document import Kind
from ..display.render import html
from ..files.reader.refusal import Refusal
from ..files.reader.stage1_grid.sources import check_size
from ..model.advice import Advice, as_advice
from ..model.errors import ProblemError
from ..widgets.offers import spoken, taken
from ..widgets.panel import Panel, button, controls
from .steps import Steps

SLICE_SECONDS = 0.3


class Half:
    takes: Collection[str] = ()  # the arguments that its buttons can give

    def __init__(self, desk: Panel, boxes: dict[str, str]) -> None:
        self.desk = desk
        self.boxes = boxes
        self.files: dict[str, dict[str, bytes]] = {}  # by their purpose, and then by name
        self.options: dict[str, dict[str, Any]] = {}  # to read the file of each purpose with
        self.error = ""
        self._job: Steps[None] | None = None
        self._progress = ""

    def press(self, action: list[str]) -> None:
        raise NotImplementedError

    def take(self, arguments: dict[str, Any]) -> None:
        """Do the job again with the arguments of an option. Their `file` says which is meant."""
        self.options.setdefault(arguments.pop("file"), {}).update(arguments)
        self.press(["start"])

    def forget_results(self) -> None:
        """They are of other choices or files than those that now show."""
        raise NotImplementedError

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        if any(self.boxes.get(name, text) != text for name, text in fields.items()):
            self.boxes |= {name: text for name, text in fields.items() if name in self.boxes}
            self._changed()
        try:
            self._do(action, attached)
        except ProblemError as error:
            self._job = None
            self._progress = ""
            self.error = _as_one(error)

    def _do(self, action: list[str], attached: bytes) -> None:
        match action:
            case ["upload", name, purpose]:
                others = self.files.get(purpose, {}) if purpose == "work" else {}
                self.files[purpose] = others | {_beside(others, unquote(name), attached): attached}
                self.options.pop(purpose, None)
                self._changed()
                self.press(["received", purpose])
            case ["take", code]:
                self.take(taken(code))
            case ["too-large", size]:
                check_size(int(size))
            case ["remove", purpose]:
                self.files.pop(purpose, None)
                self._changed()
            case ["go-on"]:
                self._go_on()
            case ["stop"] if self._job:
                self._job = None
                self._progress = "Stopped."
            case _:
                self.press(action)

    def _changed(self) -> None:
        self._job = None
        self._progress = ""
        self.error = ""
        self.forget_results()

    def content(self, purpose: str) -> bytes | None:
        return next(iter(self.files.get(purpose, {}).values()), None)

    def begin(self, job: Steps[None]) -> None:
        self._changed()
        self._job = job
        self._progress = "Starting…"

    def _go_on(self) -> None:
        """Work for a moment. The browser asks again, unless Stop has been pressed."""
        job = self._job
        if job is None:
            return
        until = monotonic() + SLICE_SECONDS
        self._job = None
        self._progress = ""  # as it is left by the job's end, or by its error
        with redirect_stderr(StringIO()):
            for progress in job:
                if monotonic() > until:
                    self._job = job
                    self._progress = progress
                    return

    def picker(self, purpose: str, words: str) -> str:
        """A place to choose or drop a file."""
        names = list(self.files.get(purpose, {}))
        held = names[0] if len(names) == 1 else f"{len(names)} files"
        said = f"<b>{html.text(held)}</b>" if names else "Choose a file, or drop it here."
        several = "multiple" * (purpose == "work")
        box = f'<input type="file" data-purpose="{purpose}" aria-label="{words}" {several}>'
        zone = f'<label class="tmtp-drop">{words}<br>{said}{box}</label>'
        return controls(zone, button("Remove", f"remove {purpose}", on=bool(names)))

    def starter(self, label: str) -> str:
        """The button that begins the job, and how that goes."""
        is_busy = self._job is not None
        go_on = '<span data-continue="go-on"></span>' * is_busy
        buttons = (
            button(label, "start", "primary", on=not is_busy),
            button("Stop", "stop", on=is_busy),
        )
        said = self.noted([self.error] if self.error else [], "warning")
        return controls(*buttons, f"<span>{self._progress}</span>", go_on) + said

    def noted(self, notes: Sequence[str], kind: Kind = "note") -> str:
        """With a button for each option that this half can take."""
        return spoken(notes, kind, self.takes)


def folded(summary: str, drawn: str, is_open: bool = False) -> str:
    return f"<details{' open' * is_open}><summary>{summary}</summary>{drawn}</details>"


def _beside(files: Mapping[str, bytes], name: str, content: bytes) -> str:
    """A name for a file that leaves any other of the same name in its place."""
    path = PurePosixPath(name)
    names = chain([name], (f"{path.stem} ({k}){path.suffix}" for k in count(2)))
    return next(x for x in names if files.get(x, content) == content)


def about(purpose: str, said: str | ProblemError) -> Advice:
    """A note or an error whose options say which of the desk's files they are for."""
    advice = _as_one(said)
    options = [x._replace(arguments={"file": purpose, **x.arguments}) for x in advice.options]
    return advice.but(options=options)


@contextmanager
def reading_of(purpose: str) -> Iterator[None]:
    """Within it, an error is `about` that file."""
    try:
        yield
    except ProblemError as error:
        raise ProblemError(about(purpose, error)) from None


def _as_one(said: str | ProblemError) -> Advice:
    """The desk has no boxes for ranges, so of a refusal it shows the cause and the other ways."""
    if not isinstance(said, Refusal):
        return as_advice(said)
    other = as_advice(said.other_way)
    fact = f"{said.why.fact} {other.fact} “Solve your own” shows the file, and can save it afresh."
    return Advice(" ".join(fact.split()), "", *said.why.options, *other.options)
