"""Drawing as HTML.

An untrusted notebook keeps only literal inline styles. So the text takes its colour from the
theme, and every other colour is a translucent tint that reads on white and on black.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from html import escape

from ..document import (
    Barcode,
    Block,
    Box,
    Folded,
    Heading,
    PageBreak,
    Paragraph,
    Span,
    Table,
    TextLine,
)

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
    "amount": (
        "font-weight:bold;font-size:115%;padding:0 7px;border-radius:12px;border:1px solid "
        f"rgb({BLUE});white-space:nowrap"
    ),
    "deciding": _TOKEN,
    "improving": f"{_TOKEN};padding:0 3px;border-radius:3px;background-color:rgba({ORANGE},0.4)",
    "mark": "font-weight:bold;font-size:86%",
    "hidden": "visibility:hidden",
}
_ROLES = {
    "head": f"background-color:rgba({GREY},0.13)",
    "basic": f"background-color:rgba({BLUE},0.14)",
    "entering": f"background-color:rgba({GREEN},0.2)",
    "gains": f"background-color:rgba({GREEN},0.2)",
    "loses": f"background-color:rgba({ORANGE},0.2)",
    "leaving": f"background-color:rgba({ORANGE},0.2)",
    "closed": f"background-color:rgba({GREY},0.22)",
    "flagged": f"background-color:rgba({ORANGE},0.28)",
}
# A frame lies over its cell. As the cell's own border, it would shift the loop by a pixel.
_FRAMES = {"entering": f"solid rgb({GREEN})", "leaving": f"dashed rgb({ORANGE})"}
_OVER_THE_CELL = "position:absolute;top:-1px;right:-1px;bottom:-1px;left:-1px"
# The loop turns this far into a cell, in em: at least so far right, and below a line or a fraction.
_LEAST_ACROSS, _DOWN, _DOWN_IF_STACKED = 3.5, 2.1, 3.2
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
            kind = 'role="heading" aria-level="3"'
            kind += f' data-running="{escape(block.running)}"' if block.running else ""
            return f'<div {kind} style="{style}">{text(block.text)}</div>'
        case Barcode():
            size = len(block.rows)
            bars = "".join(f"M{j} {i}h{length}v1h-{length}z" for i, j, length in block.bars())
            return (
                f'<div><a href="{escape(block.link)}" aria-label="Your link">'
                f'<svg viewBox="0 0 {size} {size}" width="{size * 0.6:.0f}mm">'
                f'<path d="M0 0h{size}v{size}H0z" fill="white"/><path d="{bars}"/></svg></a></div>'
            )
        case Paragraph():
            style = f"margin:6px 0;{_PARAGRAPHS[block.kind]}"
            return f'<div class="tmtp-{block.kind}" style="{style}">{_spans(block.spans)}</div>'
        case Folded():
            summary = f'<summary style="cursor:pointer">{text(block.summary)}</summary>'
            inside = "\n".join(map(_block, block.blocks))
            return f'<details style="margin:4px 0">{summary}{inside}</details>'
        case PageBreak():
            return '<div class="tmtp-page-break"></div>'
        case Table():
            return _table(block)


def _table(table: Table) -> str:
    rows, turn = [], _turn(table) if table.lanes else None
    for k, row in enumerate(table.rows):
        boxes = []
        for j, box in enumerate(row):
            size = f"height:{1.4 * table.height:.1f}em;" if k and table.height else ""
            if table.widths and not k:
                size = f"width:{100 * table.widths[j] / sum(table.widths):.1f}%;"
            boxes.append(_box(box, table, size, turn))
        rows.append(f'<tr style="background:transparent">{"".join(boxes)}</tr>')
    width = f"width:100%;max-width:{round(sum(table.widths) * 100)}px;" if table.widths else ""
    if table.lanes:  # On a narrow screen a tableau scrolls, as its Δ would be squeezed.
        width += f"min-width:{min(round(sum(table.widths) * 80), 760)}px;"
    style = f"border-collapse:collapse;margin:4px 0;font-size:96%;table-layout:auto;{width}"
    body = "\n".join(rows)
    kind = ' class="tmtp-compact"' if table.compact else ""
    drawn = f'<table{kind} style="{style}">\n{body}</table>'
    return f'<div style="overflow-x:auto;padding:0 2px">{drawn}</div>'


def _box(box: Box, table: Table, size: str, turn: tuple[float, float] | None) -> str:
    is_head = box.role == "head"
    align = "center" if is_head and table.height else table.align
    upright = "top" if table.align == "left" and not is_head else "middle"
    # A tableau must fit on a laptop's screen.
    padding = "1px 4px" if is_head and table.height else "4px 8px"
    if turn and not is_head:
        padding, inside = "0", _quartered(box, *turn) + _path(box.path, *turn)
    else:
        inside = " ".join(map(_line, box.lines))
    if box.role in _FRAMES:
        inside = f'<span style="{_OVER_THE_CELL};border:3px {_FRAMES[box.role]}"></span>{inside}'
    if box.role in _FRAMES or box.path:
        size += "position:relative;"
    style = (
        f"border:{_RULE};padding:{padding};max-width:none;text-align:{align};"
        f"vertical-align:{upright};{size}{_ROLES.get(box.role, '')}"
    )
    action = f' data-action="{escape(box.action)}"' if box.action else ""
    if box.label:
        action += f' tabindex="0" role="button" aria-label="{escape(box.label)}"'
    return f'<td class="tmtp-{box.role}" style="{style}"{action}>{inside}</td>'


def _turn(table: Table) -> tuple[float, float]:
    """Where the lanes cross, from a cell's top left corner. It is the same in every cell."""
    letters, is_stacked = table.price_size()
    across = max(_LEAST_ACROSS, 0.66 * letters + 1.2)
    return round(across, 1), _DOWN_IF_STACKED if is_stacked else _DOWN


def _quartered(box: Box, across: float, down: float) -> str:
    top, marks, rest = box.quarters()
    amount = _UNSTYLED.format("x = ") + _spans(top.right) if top.right else ""
    above = f"display:flex;align-items:center;white-space:nowrap;height:{down - 0.1:.1f}em"
    left = f"flex-shrink:0;box-sizing:border-box;width:{across + 0.45:.2f}em;padding:0 0.8em 0 4px"
    marked, written = (" ".join(_line(x, wraps=True) for x in lines) for lines in (marks, rest))
    return (
        f'<div style="{above}"><span style="{left}">{_spans(top.left)} </span>'
        f'<span style="margin:0 4px 0 auto">{amount}</span></div> '
        f'<div style="display:flex;margin:4px 1px 1px 0"><div style="{left}">{marked}</div> '
        f'<div style="flex-grow:1;word-spacing:-0.15em">{written}</div></div>'
    )


def _path(path: str, across: float, down: float) -> str:
    """Bands from the turn to the cell's sides, which follow the cell however it is laid out."""
    level = f"top:{down}em;height:3px;margin-top:-1.5px"
    upright = f"left:{across}em;width:3px;margin-left:-1.5px"
    places = {
        "←": f"{level};left:-2px;width:{across + 0.2:.1f}em",
        "→": f"{level};left:{across}em;right:-2px",
        "↑": f"{upright};top:-2px;height:{down + 0.2:.1f}em",
        "↓": f"{upright};top:{down}em;bottom:-2px",
        "•": f"left:{across}em;top:{down}em;width:10px;height:10px;margin:-5px;border-radius:5px",
    }
    band = f"position:absolute;background-color:rgb({PURPLE})"
    return "".join(f'<span style="{band};{places[piece]}"></span>' for piece in path)


def _line(line: TextLine, wraps: bool = False) -> str:
    if line.right:
        amount = _UNSTYLED.format("x = ") + _spans(line.right)
        right = f'<span style="float:right;margin-left:6px">{amount}</span>'
        return f'<div>{_spans(line.left)} {right}</div><div style="clear:both"></div>'
    style = ' style="font-size:90%;line-height:1.1;margin-top:1px"' if line.small else ""
    if not (line.small or wraps) and sum(len(span.text) for span in line.left) <= SHORT:
        style = ' style="white-space:nowrap"'
    return f"<div{style}>{_spans(line.left)}</div>"


def _spans(spans: Iterable[Span]) -> str:
    return "".join(map(_span, spans))


def _span(span: Span) -> str:
    if span.style == "field":
        return field(span.key, span.text, span.under, f'placeholder="{escape(span.under)}"')
    if span.style == "link":
        address = escape(span.text)
        # In a tab of its own, so that whoever tries it does not lose this page.
        small = "word-break:break-all;font-size:85%"
        return f'<a href="{address}" target="_blank" style="{small}">{address}</a>'
    if span.under:
        return (
            '<span style="display:inline-block;text-align:center;vertical-align:middle;'
            'line-height:1.15"><span style="display:block;padding:0 2px 2px;'
            'border-bottom:1px solid">'
            f'{text(span.text)}</span><span style="display:block;font-size:0">/</span>'
            f'<span style="display:block">{text(span.under)}</span></span>'
        )
    style = _SPANS.get(span.style)
    return f'<span style="{style}">{text(span.text)}</span>' if style else text(span.text)


def field(key: str, value: str, label: str, extra: str = "") -> str:
    return (
        f'<input type="text" name="{escape(key)}" value="{escape(value)}" '
        f'aria-label="{escape(label)}" autocomplete="off" autocapitalize="off" '
        f'spellcheck="false" {extra}>'
    )
