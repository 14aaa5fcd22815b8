"""The parts that a description is made of. All text is plain Unicode, such as "−e₂ + e₄"."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..model.drawable import Drawable

Style = Literal[
    "plain",
    "strong",
    "muted",
    "term",
    "amount",
    "deciding",
    "improving",
    "mark",
    "hidden",
    "field",
    "code",
    "link",
]
Role = Literal[
    "plain", "head", "basic", "entering", "gains", "loses", "leaving", "closed", "flagged"
]
Kind = Literal["plain", "legend", "note", "good", "warning"]


class Span(NamedTuple):
    """`under` makes it a stacked fraction. A "field" is a place to type, named by `key`."""

    text: str
    style: Style = "plain"
    under: str = ""
    key: str = ""


class TextLine(NamedTuple):
    left: Sequence[Span]
    right: Sequence[Span] = ()
    small: bool = False


@dataclass(frozen=True)
class Box:
    """A table's cell. In a widget, one with an `action` can be clicked; `label` is read aloud.

    `path` is the piece of a loop that runs through it: arrows to the sides, and • for a corner.
    """

    lines: Sequence[TextLine] = ()
    role: Role = "plain"
    action: str = ""
    label: str = ""
    path: str = ""

    def quarters(self) -> tuple[TextLine, Sequence[TextLine], Sequence[TextLine]]:
        """What stands above the loop's level lane; and below it, left and right of the upright one.

        price │ amount
        ──────•───────
        +θ    │ Δ
        """
        lines = [TextLine(()), *self.lines] if self.role == "closed" else self.lines
        marks = [line for line in lines if any(span.style == "mark" for span in line.left)]
        return lines[0], marks, [line for line in lines[1:] if line not in marks]


@dataclass(frozen=True)
class Table:
    """The first row is the head.

    With `widths`, the columns share the page in those proportions. `height` is the least number
    of lines in a row below the head, to leave room for writing. With `lanes`, no text enters
    the cross in each cell along which a loop may run.
    """

    rows: Sequence[Sequence[Box]]
    widths: Sequence[float] = ()
    align: Literal["left", "center"] = "center"
    height: int = 0
    lanes: bool = False
    compact: bool = False  # Its entries are short, so a phone may squeeze it.

    def price_size(self) -> tuple[int, bool]:
        """The letters in the longest price, and whether any is stacked. The lanes pass these by."""
        prices = [x.quarters()[0].left for row in self.rows for x in row if x.role != "head"]
        lengths = [sum(max(len(x.text), len(x.under)) for x in price) for price in prices]
        return max(lengths), any(x.under for price in prices for x in price)


@dataclass(frozen=True)
class Heading:
    text: str
    running: str = ""  # On paper, this heads each later page, up to the next PageBreak.


@dataclass(frozen=True)
class Barcode:
    """A link for paper: the rows of its QR code, which are true where it is black."""

    link: str
    rows: Sequence[Sequence[int]]

    def bars(self) -> list[tuple[int, int, int]]:
        """The row, the first column and the length of each black run."""
        texts = ("".join("#" if dot else " " for dot in row) for row in self.rows)
        runs = ((i, run) for i, text in enumerate(texts) for run in re.finditer("#+", text))
        return [(i, run.start(), len(run[0])) for i, run in runs]


@dataclass(frozen=True)
class Paragraph:
    spans: Sequence[Span]
    kind: Kind = "plain"


@dataclass(frozen=True)
class Folded:
    """Closed at first where the medium allows it."""

    summary: str
    blocks: Sequence["Block"]


@dataclass(frozen=True)
class PageBreak:
    """On to a new sheet of paper, also when both sides are printed."""


Block = Table | Heading | Paragraph | Folded | PageBreak | Barcode


class Medium(NamedTuple):
    """How much a medium shows before it summarises: of a grid, of a list, and of a run."""

    rows: int
    columns: int
    items: int
    tableaux: int

    def fits(self, shape: tuple[int, int]) -> bool:
        return shape[0] <= self.rows and shape[1] <= self.columns


SCREEN = Medium(rows=12, columns=10, items=20, tableaux=8)
FILE = Medium(rows=250, columns=100, items=20_000, tableaux=200)


class SelfDescribing(Drawable):
    """For an object of an add-on, which the core cannot know."""

    def blocks(self, medium: Medium) -> list[Block]:
        raise NotImplementedError


def spans(*pieces: str | Span) -> list[Span]:
    return [Span(piece) if isinstance(piece, str) else piece for piece in pieces]


def joined(separator: str, pieces: Sequence[Span]) -> list[Span]:
    """As `str.join` does."""
    result = list(pieces[:1])
    for piece in pieces[1:]:
        result += [Span(separator), piece]
    return result


def with_code(text: str) -> list[Span]:
    """What stands between backticks is code."""
    pieces = text.split("`")
    return [Span(piece, "code" if k % 2 else "plain") for k, piece in enumerate(pieces)]


def strong(text: str) -> Span:
    return Span(text, "strong")


def muted(text: str) -> Span:
    return Span(text, "muted")


def say(*pieces: str | Span, kind: Kind = "plain") -> Paragraph:
    return Paragraph(spans(*pieces), kind)


def box(*lines: str | Span, role: Role = "plain") -> Box:
    """A box with one line for each piece that is not empty."""
    return Box([TextLine([span]) for span in spans(*lines) if span.text], role)


def head(*lines: str | Span) -> Box:
    return box(*lines, role="head")


def listed(
    titles: Sequence[str],
    rows: Sequence[Sequence[str | Box]],
    total: int,
    widths: Sequence[float] = (),
) -> list[Block]:
    """A plain table of the first rows of `total`, with a word on any that are left out."""
    body = [[entry if isinstance(entry, Box) else box(entry) for entry in row] for row in rows]
    table = Table([list(map(head, titles)), *body], widths, align="left")
    if len(rows) == total:
        return [table]
    return [table, say(f"These are the first {len(rows):,} of {total:,}.", kind="legend")]
