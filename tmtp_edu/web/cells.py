"""From a cell's code to its widget, and what passes between that widget and the page."""

import ast
from collections.abc import Callable, Iterable
from typing import Any

from comm.base_comm import BaseComm

from ..files.keeping import KeptFile
from ..widgets.base import Widget
from ..widgets.panel import Panel

Names = dict[str, Any]


class PageComm(BaseComm):
    """Posts what a widget sends, with a `label` that tells the page which widget it is."""

    def __init__(self, post: Callable[[dict[str, Any]], None], **label: int) -> None:
        self._post = post
        self._label = label
        super().__init__(primary=False)

    def publish_msg(self, msg_type: str, data: Any = None, *_: Any, **parts: Any) -> None:
        if data and data.get("method") in ("update", "custom"):
            self._post({**self._label, "buffers": parts.get("buffers"), **data})


def deliver(widget: Widget, data: Any, buffers: Iterable[Any]) -> None:
    """Give a widget a message from its view."""
    attached = [bytes(buffer) for buffer in buffers]
    widget.comm.handle_msg({"content": {"data": data}, "buffers": attached})


def run(source: str, names: Names, title: str = "cell") -> Any:
    """Run a cell's code, and give the value of its last line, as a notebook does."""
    body = ast.parse(source, title).body
    last = body[-1] if body else None
    if not isinstance(last, ast.Expr):
        exec(compile(source, title, "exec"), names)
        return None
    exec(compile(ast.Module(body[:-1], []), title, "exec"), names)
    return eval(compile(ast.Expression(last.value), title, "eval"), names)


def state_of(widget: Widget) -> dict[str, Any]:
    """The values that its script draws."""
    own = [name for name in widget.keys if name[0] != "_" and name != "layout"]
    return dict(widget.get_state(own))


def files_of(widget: Widget) -> list[KeptFile]:
    return widget.kept_files if isinstance(widget, Panel) else []


def declared(widget: Widget) -> dict[str, Any]:
    """All that the page needs to show it before Python has started."""
    return {
        "script": widget.script,
        "state": state_of(widget),
        "takesLink": widget.takes_link,
        "mayStartEarly": widget.may_start_early,
    }
