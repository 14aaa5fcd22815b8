"""What the desk's two halves share: boxes, files, and a long job that can be stopped."""

import re
from collections.abc import Mapping
from contextlib import redirect_stderr
from io import StringIO
from time import monotonic
from urllib.parse import unquote

from ..display.document import Block, Kind, say
from ..display.render import html
from ..files.reader.stage1_grid.sources import check_size
from ..model.errors import ProblemError
from ..widgets.panel import Panel, announced, button, controls
from .steps import Steps

SLICE_SECONDS = 0.3
# Messages name the command's options. Here those are controls.
_CONTROLS = {
    r"add --headings yes": "choose “Headings” for its first line",
    r"add --headings no": "choose “A student” for its first line",
    r"as in --columns 1,2": "such as 1,2, under “Columns”",
    r"--site, the address": "the address",
    r'(Give|give|add|use|Use) encoding="[^"]*"': "Save it as UTF-8",
}


class Half:
    def __init__(self, desk: Panel, boxes: dict[str, str]) -> None:
        self.desk = desk
        self.boxes = boxes
        self.files: dict[str, dict[str, bytes]] = {}  # by their purpose, and then by name
        self.error = ""
        self._job: Steps[None] | None = None
        self._progress = ""

    def press(self, action: list[str]) -> None:
        raise NotImplementedError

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
            self.error = str(error)

    def _do(self, action: list[str], attached: bytes) -> None:
        match action:
            case ["upload", name, purpose]:
                others = self.files.get(purpose, {}) if purpose == "work" else {}
                self.files[purpose] = others | {unquote(name): attached}
                self._changed()
                self.press(["received", purpose])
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
        until = monotonic() + SLICE_SECONDS
        self._job = None
        with redirect_stderr(StringIO()):
            for progress in job or ():
                self._progress = progress
                if monotonic() > until:
                    self._job = job
                    return
        if job:
            self._progress = ""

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
        said = [say(in_desks_words(self.error), kind="warning")] if self.error else []
        return controls(*buttons, f"<span>{self._progress}</span>", go_on) + announced(said, 0)


def in_desks_words(message: str) -> str:
    for option, control in _CONTROLS.items():
        message = re.sub(option, control, message)
    return message


def noted(notes: list[str], kind: Kind = "note") -> list[Block]:
    return [say(in_desks_words(note), kind=kind) for note in notes]
