"""The library's messages advise Python's arguments. In a widget, that advice is a button."""

import re
from urllib.parse import quote

from ..display.document import Kind, say
from ..display.render import html
from ..model.matrix import NEGATIVE_ADVICE
from .panel import button, controls

_NAMES = "layout|first|decimal|slash|table|sheet|encoding|separator|objective"
_ONE = rf'\b({_NAMES})=("[^"]*"|\d+)(?: \(\w+:\w+ \(.*?\)\))?'
_RANGES = r'actual="([^"]*)", supply="([^"]*)", demand="([^"]*)" \((.*?)\)'
# The end of a sentence, from its first word of advice.
_ADVICE = re.compile(
    r"(?:,? (?:give|solve with|(?:give the|name its) encoding, such as)"
    r"|\bUse(?: solve\(problem,)?) "
    rf"(?:(?:{_ONE}|{_RANGES})(?:, | or )?)+\)?"
)
_FOR_PYTHON = re.compile(
    rf" ({re.escape(NEGATIVE_ADVICE)}|If that is wrong, give ranges\.|For a problem that large.*\.)"
)
_LABELS = {
    ("layout", "tableau"): "Read it with the amounts in its margins",
    ("layout", "assignment"): "Read it with every amount 1",
    ("layout", "vectors-first"): "Read it with the amounts first",
    ("layout", "matrix-first"): "Read it with the amounts last",
    ("slash", "pair"): "Read a slash as actual over standard",
    ("slash", "fraction"): "Read a slash as a fraction",
    ("decimal", "."): "Read it with a decimal point",
    ("decimal", ","): "Read it with a decimal comma",
    ("objective", "profit"): "Go for the greatest profit",
    ("objective", "bottleneck"): "Go for the least bottleneck",
}
_OTHER_LABELS = {
    "first": "Read the {} first",
    "layout": "Read it as {}",
    "table": "Read table {}",
    "sheet": "Read the sheet {}",
    "encoding": "Read it in the code page {}",
    "separator": "Divide it at each {}",
    "objective": "Choose the objective {}",
}


def with_offers(message: str, kind: Kind = "note") -> str:
    """As HTML, with a button for each piece of advice. Its action is "take NAME VALUE …"."""
    advice = " ".join(found[0] for found in _ADVICE.finditer(message))
    offers: dict[str, tuple[str, ...]] = {}
    for name, written in re.findall(_ONE, advice):
        value = written.strip('"')
        label = _LABELS.get((name, value)) or _OTHER_LABELS.get(name, "{}").format(value)
        offers[label] = name, value
    for actual, supply, demand, sides in re.findall(_RANGES, advice):
        offers[f"Read it with {sides}"] = "actual", actual, "supply", supply, "demand", demand
    words = _ADVICE.sub(", press a button below", message).replace(". , press", ". Press")
    buttons = [button(html.text(x), " ".join(["take", *map(quote, offers[x])])) for x in offers]
    return html.draw([say(_FOR_PYTHON.sub("", words), kind=kind)]) + controls(*buttons)


def spoken(messages: list[str], kind: Kind = "note") -> str:
    """Several, which a screen reader speaks when they change."""
    return f'<div aria-live="polite">{"".join(with_offers(x, kind) for x in messages)}</div>'
