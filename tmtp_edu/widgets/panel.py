"""A widget whose HTML is drawn by Python, and the controls to draw it with."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

import traitlets

from ..display.document import Block
from ..display.render import html
from ..files.keeping import KeptFile
from ..model.errors import ProblemError
from .base import Widget, failure

# Without its type, a phone may rename a download, or not know what opens it.
_TYPES = {
    ".csv": "text/csv",
    ".html": "text/html",
    ".json": "application/json",
    ".png": "image/png",
    ".tex": "application/x-tex",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


class Panel(Widget):
    """The browser sends each action, with the boxes that have changed and the screen it was on."""

    script = "panel"
    actions: tuple[str, ...] = ()  # the first word of each that it answers, besides "edit"
    view: Any = traitlets.Dict().tag(sync=True)

    _outer: "Panel | None" = None
    _pieces: Sequence[bytes] = ()

    def __init__(self) -> None:
        super().__init__()
        self.on_msg(self._receive)
        self.refresh()

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        """Answer a press, or the action "edit", which is typing alone."""
        raise NotImplementedError

    def draw(self) -> str:
        raise NotImplementedError

    @property
    def screen(self) -> str:
        """Equal for two views only if each press and each box means the same on both."""
        return ""

    @property
    def kept_files(self) -> list[KeptFile]:
        """The files that hold what it now shows."""
        return []

    def refresh(self, stamp: float = 0, error: Exception | None = None) -> None:
        """Draw it again. `stamp` tells the browser which of its messages this answers."""
        try:
            drawn = self.draw()
        except Exception as unexpected:
            drawn = self.view.get("html", "")
            error = unexpected
        self.view = {
            "html": drawn,
            "error": html.draw(failure(error)) if error else "",
            "stamp": stamp or self.view.get("stamp", 0),
            "screen": self.screen,
        }

    def within(self, outer: "Panel") -> Self:
        """For a panel that another draws: its downloads go by way of that one."""
        self._outer = outer
        return self

    def send(self, *message: Any) -> None:
        send = self._outer.send if self._outer else super().send
        send(*message)

    def download(self, name: str, content: bytes) -> None:
        """Hand the browser a file."""
        kind = _TYPES.get(Path(name).suffix.lower(), "application/octet-stream")
        self.send({"download": Path(name).name, "type": kind}, [content])

    def download_saved(self, name: str, save: Callable[[Path], object]) -> None:
        """Hand the browser the file that `save` writes."""
        with TemporaryDirectory() as folder:
            path = Path(folder, Path(name).name)
            save(path)
            self.download(name, path.read_bytes())

    def _receive(self, _: object, message: Mapping[str, Any], buffers: Sequence[bytes]) -> None:
        if buffers:  # A large file comes in pieces, and `piece` is the place of this one.
            self._pieces = [*self._pieces, *buffers] if message.get("piece") else buffers
        if "action" not in message:
            return
        attached = b"".join(self._pieces if buffers else ())
        self._pieces = []
        error = None
        action = message["action"].split()
        # A press on an earlier screen would mean something else on this one. A file would not.
        is_current = message.get("screen", self.screen) == self.screen
        try:
            if action[0] not in ("edit", *self.actions):
                raise NotImplementedError(f"{type(self).__name__} has no action {action[0]!r}")
            if len(attached) != message.get("size", len(attached)):
                raise ProblemError("The file did not arrive whole. Choose it again.")
            if is_current or action[:1] == ["upload"]:
                self.act(action, message["fields"] if is_current else {}, attached)
        except Exception as failed:
            error = failed
        except KeyboardInterrupt:
            error = ProblemError("It was stopped.")
        self.refresh(message.get("stamp", 0), error)


def button(label: str, action: str, kind: str = "", spoken: str = "", on: bool = True) -> str:
    """A button. One that is not `on` keeps its place, so that no other moves under a finger.

    Its `kind` may have "primary"; "repeats", if a quick second press is meant; and "copies", if
    the reply has text for the clipboard.
    """
    named = f' aria-label="{escape(spoken)}" title="{escape(spoken)}"' if spoken else ""
    if not on:
        kind = kind.replace("primary", "")
    does = f'data-action="{action}"' if on else 'aria-disabled="true"'
    return f'<button type="button" class="{kind}" {does}{named}>{label}</button>'


def labelled(label: str, key: str, text: str, extra: str = "") -> str:
    """A box to type in, after its label."""
    return f"<label>{html.text(label)} {html.field(key, text, label, extra)}</label>"


def menu(name: str, options: Mapping[str, str], chosen: str, label: str = "") -> str:
    """A list to choose from. `options` has the words for each value."""
    items = "".join(
        f'<option value="{value}"{" selected" * (value == chosen)}>{escape(words)}</option>'
        for value, words in options.items()
    )
    return f'<label>{label or name.capitalize()} <select name="{name}">{items}</select></label>'


def tick(name: str, words: str, is_ticked: bool) -> str:
    """A checkbox. Its field is "true" or "false"."""
    box = f'<input type="checkbox" name="{name}" {"checked" * is_ticked}>'
    return f"<label>{box} {html.text(words)}</label>"


def controls(*items: str) -> str:
    return f'<div class="tmtp-controls">{"".join(items)}</div>'


def announced(blocks: Sequence[Block], lines: float) -> str:
    """Text that a screen reader speaks when it changes, in room of its own so nothing jumps."""
    return f'<div aria-live="polite" style="min-height:{lines}em">{html.draw(blocks)}</div>'
