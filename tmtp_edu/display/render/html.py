"""Drawing as HTML.

An untrusted notebook keeps only literal inline styles. So the text takes its colour from the
theme, and every other colour is a translucent tint that reads on white and on black.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from html import escape

from ..document import Block, Box, Folded, Heading, PageBreak, Paragraph, Span, Table, TextLine

BLUE, ORANGE, GREEN, GREY = "56,140,220", "230,140,0", "0,170,120", "128,128,128"
PURPLE = "175,80,215"
# A line of up to this many letters, such as a name, is kept in one piece.
SHORT = 12
_RULE = f"1px solid rgba({GREY},0.5)"
_TOKEN = "white-space:nowrap;font-weight:bold;text-decoration:underline"
_SPANS = {
    "strong": "font-weight:bold",
    "muted": "opacity:0.75;font-weight:normal",
    "code": f"font-family:monospace;padding:0 3px;background-color:rgba({GREY},0.15)",
    "term": "white-space:nowrap",
    "faint": "opacity:0.55",
    "faint term": "opacity:0.55;white-space:nowrap",
    "amount": (
        "font-weight:bold;font-size:115%;padding:0 7px;border-radius:12px;border:1px solid "
        f"rgb({BLUE});white-space:nowrap"
    ),
    "deciding": _TOKEN,
    "improving": f"{_TOKEN};padding:0 3px;border-radius:3px;background-color:rgba({ORANGE},0.4)",
    "mark": "font-weight:bold;font-size:92%;white-space:nowrap",
    "hidden": "visibility:hidden",
}
_ROLES = {
    "head": f"background-color:rgba({GREY},0.13)",
    "basic": f"background-color:rgba({BLUE},0.14)",
    "entering": f"background-color:rgba({GREEN},0.2);border:3px solid rgb({GREEN})",
    "gains": f"background-color:rgba({GREEN},0.2)",
    "loses": f"background-color:rgba({ORANGE},0.2)",
    "leaving": f"background-color:rgba({ORANGE},0.2);border:3px dashed rgb({ORANGE})",
    "closed": f"background-color:rgba({GREY},0.22)",
    "flagged": f"background-color:rgba({ORANGE},0.28)",
}
# The loop has lanes of its own, along the top and the left of each cell, which no text enters.
_PATH_TINT = f"rgba({PURPLE},0.75)"
_BAND = f"linear-gradient({_PATH_TINT},{_PATH_TINT})"
_LAYERS = {
    "•": f"radial-gradient({_PATH_TINT} 66%,transparent 72%) 1px 0/13px 13px",
    "←": f"{_BAND} 0 4px/7px 4px",
    "→": f"{_BAND} right 0 top 4px/calc(100% - 7px) 4px",
    "↑": f"{_BAND} 5px 0/4px 6px",
    "↓": f"{_BAND} left 5px bottom 0/4px calc(100% - 6px)",
}
# Seen only where styles are stripped, to say what the layout would have said.
_UNSTYLED = '<span style="display:none">{}</span>'
_CALLOUT = "padding:6px 10px;border-left:4px solid rgb({0});background-color:rgba({0},0.12)"
_PARAGRAPHS = {
    "plain": "",
    "legend": "font-size:88%;opacity:0.85",
    "note": _CALLOUT.format(BLUE),
    "good": _CALLOUT.format(GREEN),
    "warning": _CALLOUT.format(ORANGE),
}


def draw(blocks: Iterable[Block], live: bool = True) -> str:
    """Unless it is `live`, no cell offers to be clicked, and withheld text is left out."""
    body = "\n".join(map(_block, blocks))
    if not live:
        body = re.sub(
            r' data-action="[^"]*" tabindex="0" role="button" aria-label="[^"]*"', "", body
        )
        body = re.sub('<span style="visibility:hidden">.*?</span>', "", body)
    # The classes keep MathJax away from a $ in a name.
    classes = "tmtp mathjax_ignore tex2jax_ignore"
    return f'<div class="{classes}" style="line-height:1.4;max-width:1000px">{body}</div>'


@lru_cache(maxsize=4096)
def text(plain: str) -> str:
    def lowered(found: re.Match[str]) -> str:
        return f"<sub>{unicodedata.normalize('NFKC', found[0])}</sub>"

    return re.sub("[₀-₉ᵢⱼ]+", lowered, escape(plain))


def _block(block: Block) -> str:
    match block:
        case Heading():
            style = "font-weight:bold;font-size:110%;margin:10px 0 4px"
            return f'<div role="heading" aria-level="3" style="{style}">{text(block.text)}</div>'
        case Paragraph():
            style = f"margin:6px 0;{_PARAGRAPHS[block.kind]}"
            return f'<div style="{style}">{_spans(block.spans)}</div>'
        case Folded():
            summary = f'<summary style="cursor:pointer">{text(block.summary)}</summary>'
            inside = "\n".join(map(_block, block.blocks))
            return f'<details style="margin:4px 0">{summary}{inside}</details>'
        case PageBreak():
            return '<div class="tmtp-page-break"></div>'
        case Table():
            return _table(block)


def _table(table: Table) -> str:
    rows = []
    for k, row in enumerate(table.rows):
        boxes = []
        for j, box in enumerate(row):
            size = f"height:{1.4 * table.height:.1f}em;" if k and table.height else ""
            if table.widths and not k:
                size = f"width:{100 * table.widths[j] / sum(table.widths):.1f}%;"
            boxes.append(_box(box, table, size))
        rows.append(f'<tr style="background:transparent">{"".join(boxes)}</tr>')
    width = f"width:100%;max-width:{round(sum(table.widths) * 100)}px;" if table.widths else ""
    style = f"border-collapse:collapse;margin:4px 0;font-size:96%;table-layout:auto;{width}"
    body = "\n".join(rows)
    return (
        f'<div style="overflow-x:auto;padding:0 2px"><table style="{style}">\n{body}</table></div>'
    )


def _box(box: Box, table: Table, size: str) -> str:
    is_head = box.role == "head"
    align = "center" if is_head and table.height else table.align
    upright = "top" if table.align == "left" and not is_head else "middle"
    padding = "4px 8px"
    if table.height:  # A tableau must fit on a laptop's screen.
        padding = "1px 4px" if is_head else "11px 4px 2px 14px"
    style = (
        f"border:{_RULE};padding:{padding};max-width:none;text-align:{align};"
        f"vertical-align:{upright};{size}{_path(box.path)}{_ROLES.get(box.role, '')}"
    )
    action = ""
    if box.action:
        action = (
            f' data-action="{escape(box.action)}" tabindex="0" role="button" '
            f'aria-label="{escape(box.label)}"'
        )
    lines = [line for line in box.lines if not line.tucked]
    if tucked := [span for line in box.lines if line.tucked for span in line.left]:
        lines[0] = lines[0]._replace(left=[*lines[0].left, Span(" "), *tucked])
    return f'<td style="{style}"{action}>{"".join(map(_line, lines))}</td>'


def _path(path: str) -> str:
    """Thin layers of background, which follow the cell however it is laid out.

    It is one property, so a notebook that does not trust it drops it whole.
    """
    layers = [f"{_LAYERS[piece]} no-repeat border-box" for piece in _LAYERS if piece in path]
    return f"background:{','.join(layers)};" if layers else ""


def _line(line: TextLine) -> str:
    if line.right:
        amount = _UNSTYLED.format("x = ") + _spans(line.right)
        right = f'<span style="float:right;margin-left:6px">{amount}</span>'
        return f'<div>{_spans(line.left)} {right}</div><div style="clear:both"></div>'
    style = ' style="font-size:86%;line-height:1.25;margin-top:1px"' if line.small else ""
    if not line.small and sum(len(span.text) for span in line.left) <= SHORT:
        style = ' style="white-space:nowrap"'
    return f"<div{style}>{_spans(line.left)}</div>"


def _spans(spans: Iterable[Span]) -> str:
    return "".join(map(_span, spans))


def _span(span: Span) -> str:
    if span.style == "field":
        return field(span.key, span.text, span.under, f'placeholder="{escape(span.under)}"')
    if span.under:
        return (
            '<span style="display:inline-block;text-align:center;vertical-align:middle;'
            'line-height:1.25"><span style="display:block;padding:0 2px 2px;'
            'border-bottom:1px solid">'
            f"{text(span.text)}</span>{_UNSTYLED.format('/')}"
            f'<span style="display:block">{text(span.under)}</span></span>'
        )
    style = _SPANS.get(span.style)
    return f'<span style="{style}">{text(span.text)}</span>' if style else text(span.text)


def field(key: str, value: str, label: str, extra: str = "") -> str:
    return (
        f'<input type="text" name="{escape(key)}" value="{escape(value)}" '
        f'aria-label="{escape(label)}" autocomplete="off" spellcheck="false" {extra}>'
    )
