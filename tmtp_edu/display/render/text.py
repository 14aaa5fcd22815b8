"""Drawing as plain text."""

import io
from collections.abc import Iterable

from rich import box as borders
from rich.cells import cell_len
from rich.console import Console, Group, RenderableType
from rich.table import Table as RichTable
from rich.text import Text

from ..document import Barcode, Block, Folded, Heading, PageBreak, Paragraph, Span, Table, TextLine

WIDTH = 110


def draw(blocks: Iterable[Block], width: int = WIDTH) -> str:
    return "\n".join(_block(block, width) for block in blocks).strip("\n")


def _block(block: Block, width: int) -> str:
    match block:
        case Heading():
            return f"\n{block.text}"
        case Paragraph():
            return _spans(block.spans)
        case Folded():
            return "\n" + draw([Heading(block.summary), *block.blocks], width)
        case Barcode():
            return block.link
        case PageBreak():
            return ""
        case Table():
            return _table(block, width)


def _table(table: Table, width: int) -> str:
    tall = any(len(box.lines) > 1 for row in table.rows[1:] for box in row)
    drawn = RichTable(box=borders.SQUARE, show_lines=tall)
    needed = 1
    for column in zip(*table.rows, strict=True):
        # A number is never broken in two. The table runs past the width instead.
        lines = [line for box in column for line in box.lines]
        least = max((n for line in lines for n in _unbreakable(line)), default=1)
        drawn.add_column(Group(*map(_line, column[0].lines)), min_width=least, overflow="fold")
        needed += least + 3
    for row in table.rows[1:]:
        drawn.add_row(*(Group(*map(_line, box.lines)) for box in row))
    output = io.StringIO()
    console = Console(
        file=output,
        width=max(width, needed),
        height=25,
        color_system=None,
        force_jupyter=False,
        legacy_windows=False,
    )
    console.print(drawn, crop=False)
    return output.getvalue().rstrip("\n")


def _unbreakable(line: TextLine) -> list[int]:
    if line.right:
        return [cell_len(_spans(line.left)) + 1 + cell_len(_spans(line.right))]
    return list(map(cell_len, _spans(line.left).split()))


def _line(line: TextLine) -> RenderableType:
    # Text, unlike a str, is never read as markup.
    if not line.right:
        return Text(_spans(line.left))
    both = RichTable.grid(expand=True, padding=(0, 1))
    both.add_column()
    both.add_column(justify="right")
    both.add_row(Text(_spans(line.left)), Text(_spans(line.right)))
    return both


def _spans(spans: Iterable[Span]) -> str:
    return "".join(map(_span, spans))


def _span(span: Span) -> str:
    if span.style in ("hidden", "field"):
        return ""
    if span.style in ("deciding", "improving"):
        return f"*{span.text}*"
    return f"{span.text}/{span.under}" if span.under else span.text
