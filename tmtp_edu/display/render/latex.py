"""Drawing as LaTeX. A fragment needs no package, and prints well in black and white."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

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

# A tabular cannot break across pages, so a large table is cut into pieces of this size.
LINES_PER_PIECE, COLUMNS_PER_PIECE, LETTERS_ACROSS = 36, 12, 95

_MATH = {
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "≈": r"\approx",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "′": "'",
    "Δ": r"\Delta",
    "Σ": r"\Sigma",
    "α": r"\alpha",
    "β": r"\beta",
    "θ": r"\theta",
    "ε": r"\varepsilon",
    "∞": r"\infty",
    "✗": r"\times",
    "✓": r"\surd",
}
_LETTERS = {
    **{letter: "\\" + letter for letter in "#$%&_{}"},
    **{letter: f"${command}$" for letter, command in _MATH.items()},
    **{letter: "{" + letter + "}" for letter in "[]*-`',"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "…": r"\dots{}",
    "–": "--",
}
# pdflatex has grey without a package. Other engines need the color package.
_GREY = (
    r"\ifdefined\color\color[gray]{0.6}\dimen2=1.2pt\else"
    r"\ifdefined\pdfliteral\pdfliteral{0.6 g}\dimen2=1.2pt\else\dimen2=0.3pt\fi\fi"
)
_BLACK = r"\ifdefined\color\else\ifdefined\pdfliteral\pdfliteral{0 g}\fi\fi"
_PIECE = re.compile("([a-zA-ZΔαβ]?′?)([₀-₉ᵢⱼ]+)([¹²]?)|(.)", re.DOTALL)


def draw(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(_block, blocks)) + "\n"


def document(blocks: Iterable[Block]) -> str:
    body = draw(blocks)
    # pdflatex stops at a letter that it has no font for. It prints the code point instead.
    fallbacks = "".join(
        rf"  \ifcsname u8:\detokenize{{{letter}}}\endcsname\else"
        rf"\DeclareUnicodeCharacter{{{ord(letter):04X}}}{{{{[}}U+{ord(letter):04X}]}}\fi" + "\n"
        for letter in sorted(set(body))
        if not letter.isascii()
    )
    links = "\\usepackage[hidelinks]{hyperref}\n" if "\\href{" in body else ""
    return (
        "\\documentclass[a4paper]{article}\n\\usepackage[margin=18mm,headsep=3mm]{geometry}\n"
        "\\usepackage{color}\n"
        "\\ifdefined\\Umathcode\n  \\usepackage{fontspec}\n\\else\n"
        "  \\IfFileExists{lmodern.sty}{\\usepackage[T1]{fontenc}\\usepackage{lmodern}}{}\n"
        f"{fallbacks}\\fi\n{links}\\raggedbottom\n\\begin{{document}}\n\n{body}\n\\end{{document}}\n"
    )


@lru_cache(maxsize=4096)
def text(plain: str) -> str:
    def piece(found: re.Match[str]) -> str:
        if found[4]:
            return _LETTERS.get(found[4], found[4])
        below, above = (unicodedata.normalize("NFKC", part) for part in found.group(2, 3))
        letter = "".join(_MATH.get(x, x) for x in found[1]) or "{}"
        return f"${letter}_{{{below}}}" + (f"^{{{above}}}$" if above else "$")

    # A comma needs its braces only beside another, where the two would join.
    return re.sub(r"\{,\}(?!\{,\})", ",", _PIECE.sub(piece, plain))


def _block(block: Block) -> str:
    match block:
        case Heading():
            title = rf"\textbf{{{text(block.text)}}}"
            if block.running:
                title += rf"\pagestyle{{myheadings}}\markright{{{text(block.running)}}}"
                title += r"\thispagestyle{plain}"
            return rf"\par\addvspace{{14pt}}\goodbreak\noindent{title}\par\nopagebreak"
        case Barcode():
            side = len(block.rows)
            bars = "%\n".join(
                rf"\put({j},{side - i - 1}){{\rule{{{length}\unitlength}}{{\unitlength}}}}"
                for i, j, length in block.bars()
            )
            picture = rf"\begin{{picture}}({side},{side}){bars}\end{{picture}}"
            address = re.sub("([#%])", r"\\\1", block.link)
            return rf"\par\noindent\href{{{address}}}{{\unitlength=0.6mm{picture}}}\par"
        case Paragraph():
            size = r"\footnotesize" if block.kind == "legend" else ""
            return (
                rf"\par\addvspace{{3pt}}{{{size}\raggedright\noindent {_spans(block.spans)}\par}}"
            )
        case Folded() if all(isinstance(x, Paragraph) and x.kind == "legend" for x in block.blocks):
            return draw(block.blocks)
        case Folded():
            return draw([Heading(block.summary), *block.blocks])
        case PageBreak():
            return r"\clearpage\ifodd\value{page}\else\null\thispagestyle{empty}\clearpage\fi"
        case Table():
            return "\n\n".join(map(_table, _pieces(block)))


def _letters(table: Table) -> list[int]:
    """The width of each column, in letters."""

    def length(line: TextLine) -> int:
        return sum(max(len(span.text), len(span.under)) for span in (*line.left, *line.right))

    widths = []
    for column in zip(*table.rows, strict=True):
        longest = max((length(line) for box in column for line in box.lines), default=1)
        widths.append(longest + 3)
    return widths


def _share(table: Table, column: int) -> float:
    """A column's width, with room for its longest word and for a loop that runs down it."""
    boxes = [row[column] for row in table.rows]
    spans = (span for box in boxes for line in box.lines for span in line.left)
    # A short name, such as Regiment 1, should not break either.
    lengths = (len(x.text) if len(x.text) <= 10 else max(map(len, x.text.split())) for x in spans)
    lane = max(3, table.price_size()[0] + 1) if any("•" in box.path for box in boxes) else 0
    return max(table.widths[column], max(lengths, default=0) / 6.8) + lane / 7.5


def _pieces(table: Table) -> Iterator[Table]:
    """Each piece repeats the head row and the first column."""
    letters = _letters(table)
    groups: list[list[int]] = [[0]]
    for j in range(1, len(letters)):
        full = len(groups[-1]) >= COLUMNS_PER_PIECE
        wide = not table.widths and sum(letters[k] for k in [*groups[-1], j]) > LETTERS_ACROSS
        if len(groups[-1]) > 1 and (full or wide):
            groups.append([0])
        groups[-1].append(j)
    tallest = max(table.height, *(len(box.lines) for row in table.rows for box in row))
    if table.widths and not table.height:
        tallest += 2
    step = max(1, LINES_PER_PIECE // tallest)
    for columns in groups:
        widths = [_share(table, j) for j in columns if table.widths]
        if not widths and sum(letters[j] for j in columns) > LETTERS_ACROSS:
            widths = [letters[j] for j in columns]
        for first in range(1, max(2, len(table.rows)), step):
            rows = [table.rows[0], *table.rows[first : first + step]]
            yield replace(table, rows=[[row[j] for j in columns] for row in rows], widths=widths)


def _table(table: Table) -> str:
    columns = [table.align[0]] * len(table.rows[0])
    whole = max(sum(table.widths), 8)
    widths = [rf"\dimexpr{width / whole:.3f}\linewidth-9.2pt\relax" for width in table.widths]
    rows = []
    # On paper nothing can jump, so only a tableau with a loop keeps its lanes free.
    price_size = table.price_size() if any(x.path for row in table.rows for x in row) else None
    for k, row in enumerate(table.rows):
        if widths:
            boxes = [_sized_box(x, table, widths[j], k > 0, price_size) for j, x in enumerate(row)]
        else:
            boxes = [_natural_box(box, table) for box in row]
        rows.append(" &\n  ".join(boxes) + r" \tabularnewline\hline")
    size = r"\scriptsize" if table.widths and len(columns) > 7 else r"\small"
    return (
        rf"\par\nopagebreak\addvspace{{4pt}}\noindent{{{size}\setlength{{\tabcolsep}}{{4pt}}"
        rf"\setlength{{\fboxsep}}{{2pt}}\renewcommand{{\arraystretch}}{{1.25}}%" + "\n"
        rf"\begin{{tabular}}{{|{'|'.join(columns)}|}}\hline"
        + "\n"
        + "\n".join(rows)
        + "\n\\end{tabular}}\\par\\addvspace{4pt}"
    )


def _natural_box(box: Box, table: Table) -> str:
    lines = [_line(line) for line in box.lines]
    if len(lines) < 2:
        return "".join(lines)
    stacked = r" \\ ".join(lines)
    return rf"\begin{{tabular}}{{@{{}}{table.align[0]}@{{}}}}{stacked}\end{{tabular}}"


def _sized_box(
    box: Box, table: Table, width: str, in_body: bool, price_size: tuple[int, bool] | None
) -> str:
    centred = table.align == "center" or (box.role == "head" and table.height)
    shape = r"\centering" if centred else r"\raggedright"
    behind = ""
    if in_body and table.height:
        behind = rf"\rule[-{1.1 * (table.height - 1):.1f}em]{{0pt}}{{0pt}}"
    if price_size and box.role != "head":
        letters, is_stacked = price_size
        across, down = f"{max(2.2, 0.55 * letters + 0.8):.1f}em", "1.4em" if is_stacked else "0.9em"
        behind += _path(box.path, width, across, down)
        top, marks, rest = box.quarters()
        lines = [rf"{_line(top)}\rule[-{down}]{{0pt}}{{0pt}}", *map(_line, [*rest, *marks])]
        if len(lines) > 1 and {"↑", "↓", "•"} & set(box.path):
            lines[1] = rf"\leftskip=\dimexpr{across}+5pt\relax {lines[1]}"
        lines[0] += r"\vadjust{\vskip2pt}"
    else:
        lines = list(map(_line, box.lines))
    content = r"\par\vspace{2pt}".join(line + r"\strut" for line in lines)
    return rf"{behind}\parbox[t]{{{width}}}{{{shape}\leavevmode {content}\par\vspace{{1pt}}}}"


def _path(path: str, width: str, across: str, down: str) -> str:
    """The loop, in plain rules that meet `across` and `down` from the price: grey, or else thin.

    Register 0 holds the way from there to the next cell, 2 half the thickness, and 4 a dot's size.
    A rule with no height or no depth given reaches the top or the bottom of the row.
    """
    if not path:
        return ""
    level = rf"height\dimexpr\dimen2-{down}\relax depth\dimexpr\dimen2+{down}\relax"
    back = rf"\dimexpr{across}+4.2pt\relax"
    upright = r"\kern-\dimen2\vrule width2\dimen2 {}\relax\kern-\dimen2 "
    strokes = {
        "←": rf"\kern-{back}\vrule width{back} {level}",
        "→": rf"\vrule width\dimen0 {level}\kern-\dimen0 ",
        "↑": upright.format(f"depth{down}"),
        "↓": upright.format(f"height-{down}"),
        "•": rf"\makebox[0pt]{{\rule[\dimexpr-{down}-0.5\dimen4\relax]{{\dimen4}}{{\dimen4}}}}",
    }
    return (
        rf"{{{_GREY}\dimen0=\dimexpr{width}-{across}+4.2pt\relax"
        rf"\dimen4=\dimexpr2\dimen2+3pt\relax\kern{across}"
        + "".join(strokes[piece] for piece in strokes if piece in path)
        + rf"\kern-{across}{_BLACK}}}"
    )


def _line(line: TextLine) -> str:
    drawn = _spans(line.left)
    if line.right:
        return rf"\makebox[\hsize][l]{{{drawn}\hfill {_spans(line.right)}}}"
    return rf"\scriptsize\baselineskip=10pt {drawn}" if line.small else drawn


def _spans(spans: Iterable[Span]) -> str:
    return "".join(map(_span, spans))


def _span(span: Span) -> str:
    drawn = text(span.text)
    if span.style == "link":
        address, letters = re.sub("([#%])", r"\\\1", span.text), map(text, span.text)
        breakable = r"\allowbreak{}".join(letters)
        return rf"\href{{{address}}}{{\scriptsize\ttfamily {breakable}}}"
    if span.under:
        fraction = rf"\frac{{\mbox{{{drawn}}}}}{{\mbox{{{text(span.under)}}}}}"
        return rf"\rule[-1.9ex]{{0pt}}{{5.2ex}}${fraction}$"
    bold = rf"\textbf{{\boldmath {drawn}}}"
    return {
        "strong": bold,
        "mark": bold,
        "code": rf"\texttt{{{drawn}}}",
        "term": rf"\mbox{{{drawn}}}",
        "amount": rf"\fbox{{{bold}}}",
        "deciding": rf"\underline{{{bold}}}",
        "improving": rf"\underline{{{bold}}}",
        "hidden": "",
        "field": "",
    }.get(span.style, drawn)
