"""From a cell's code to its widget, and to what the page must know of that widget."""

import ast
from typing import Any

from ..files.keeping import KeptFile
from ..widgets.base import Widget
from ..widgets.panel import Panel

Names = dict[str, Any]


def run(source: str, names: Names) -> Any:
    """Run the site's own code, and give the value of its last line, as a notebook does."""
    *before, last = ast.parse(source).body
    if not isinstance(last, ast.Expr):
        exec(source, names)
        return None
    exec(compile(ast.Module(before, []), "cell", "exec"), names)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), names)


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
