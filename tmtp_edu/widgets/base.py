"""What all the widgets share."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

import anywidget
import traitlets

from ..display import html, text
from ..display.document import Block, say, strong
from ..display.pages import asset, script
from ..model.errors import ProblemError


class Widget(anywidget.AnyWidget):
    """Carries a still picture of itself, which shows where there is no kernel."""

    _css = asset("controls.css")

    def still(self) -> list[Block]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return text.draw(self.still())

    def _repr_mimebundle_(self, **options: Any) -> Any:
        live: Any = super()._repr_mimebundle_(**options)
        note = say("A still picture. Run this cell to use the widget.", kind="note")
        return {
            **live[0],
            "text/plain": repr(self),
            "text/html": html.draw([note, *self.still()], live=False),
        }, live[1]


def failure(error: Exception) -> list[Block]:
    """JupyterLab would show the error only in its log console."""
    message = str(error) if isinstance(error, ProblemError) else f"{type(error).__name__}: {error}"
    return [say(strong("That did not work. "), message, kind="warning")]


class Panel(Widget):
    """Python draws the HTML. The browser sends back each action, with the text of every field."""

    _esm = script("panel.js")
    view: Any = traitlets.Dict().tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self.on_msg(self._receive)
        self.refresh()

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        raise NotImplementedError

    def draw(self) -> str:
        raise NotImplementedError

    def refresh(self, stamp: float = 0, error: Exception | None = None) -> None:
        """`stamp` tells the browser which of its messages this answers."""
        try:
            drawn = self.draw()
        except Exception as unexpected:
            drawn, error = self.view.get("html", ""), unexpected
        self.view = {
            "html": drawn,
            "error": html.draw(failure(error)) if error else "",
            "stamp": stamp,
        }

    def _receive(self, _: object, message: Mapping[str, Any], buffers: Sequence[bytes]) -> None:
        error = None
        try:
            self.act(message["action"].split(), message["fields"], b"".join(buffers))
        except Exception as failed:
            error = failed
        self.refresh(message.get("stamp", 0), error)


def button(label: str, action: str, kind: str = "", spoken: str = "") -> str:
    named = f' aria-label="{escape(spoken)}" title="{escape(spoken)}"' if spoken else ""
    return f'<button type="button" class="{kind}" data-action="{action}"{named}>{label}</button>'


def controls(*items: str) -> str:
    return f'<div class="tmtp-controls">{"".join(items)}</div>'


def announced(blocks: Sequence[Block], lines: float) -> str:
    """Text that a screen reader speaks when it changes, in room of its own so nothing jumps."""
    return f'<div aria-live="polite" style="min-height:{lines}em">{html.draw(blocks)}</div>'
