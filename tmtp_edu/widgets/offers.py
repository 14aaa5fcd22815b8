"""In a widget, the options of a note or an error are buttons."""

import json
from collections.abc import Collection, Iterable
from typing import Any
from urllib.parse import quote, unquote

from ..display.document import Kind, say
from ..display.render import html
from ..model.advice import as_advice
from .panel import button, controls


def spoken(
    messages: Iterable[str | Exception], kind: Kind = "note", takes: Collection[str] = ()
) -> str:
    """As HTML that a screen reader speaks when it changes.

    An option gets a button if the widget now `takes` all its arguments. That sends "take CODE".
    """
    drawn = ""
    for advice in map(as_advice, messages):
        buttons = [
            button(html.text(option.label), f"take {quote(json.dumps(option.arguments))}")
            for option in advice.options
            if all(name in takes for name in option.arguments)
        ]
        drawn += html.draw([say(advice.fact, kind=kind)]) if advice.fact else ""
        drawn += controls(*buttons) if buttons else ""
    return f'<div aria-live="polite">{drawn}</div>'


def taken(code: str) -> dict[str, Any]:
    """The arguments of the option whose button was pressed."""
    return dict(json.loads(unquote(code)))
