"""Cutting text into cells."""

import csv
import io
import re
from itertools import takewhile

from ..model.errors import ProblemError
from .entries import Row, entry, filled
from .sources import check_cells

GAPS, SPACES = "  ", " "
_SAMPLE_LETTERS = 200_000
_RULE = re.compile(r"\s*[|+]?[-=:+| ]*[-=]{3}[-=:+| ]*")
_COMMENT = re.compile(r"\s*(#|//)(\s+[^\W\d]|[^,;\t|]*[,;\t|]*$)")


def separators_of(text: str, given: str | None) -> list[str]:
    """The separator; or for columns set out with spaces, two ways to try in turn."""
    if declared := re.match(r'"?sep=(.)', text, re.IGNORECASE):
        given = given or declared[1]
    given = {"tab": "\t", "\\t": "\t", "space": SPACES}.get(given or "", given)
    if given and (len(given) != 1 or given in '"\r\n'):
        raise ProblemError(f"separator must be one character, not {given!r}.")
    if given:
        return [GAPS, SPACES] if given == SPACES else [given]
    sample = text[:_SAMPLE_LETTERS]
    numbers = {
        separator: [
            count
            for row in split(sample, separator, strict=False)
            if len(filled(row)) > 1 and (count := sum(cell.kind == "number" for cell in row))
        ]
        for separator in ("\t", ";", "|", ",", SPACES)
    }
    lines = max(map(len, numbers.values()))
    for separator in "\t;|":
        if 2 * len(numbers[separator]) > lines and 3 * sum(numbers[separator]) > sum(
            numbers[SPACES]
        ):
            return [separator]
    return [","] if sum(numbers[","]) >= sum(numbers[SPACES]) else [GAPS, SPACES]


def split(text: str, separator: str, strict: bool = True) -> list[Row]:
    """The rows that hold something."""
    check_cells(text.count(separator[0]) if separator.strip(" ") else len(text.split()))
    lines = [_uncommented(line) for line in io.StringIO(text, newline=None)]
    if not separator.strip(" "):
        rows = [
            _spaced(line, number, separator) for number, line in enumerate(lines, 1) if line.strip()
        ]
        return [row for row in rows if filled(row)]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                rows.append([entry(cell, reader.line_num, k) for k, cell in enumerate(cells, 1)])
    except csv.Error as error:
        if strict:
            raise ProblemError(f"Line {reader.line_num}: {error}.") from None
    return [row for row in rows if filled(row)]


def _uncommented(line: str) -> str:
    if len(line) < 2000 and (_RULE.fullmatch(line.rstrip()) or line.lower().startswith("sep=")):
        return "\n"
    # A comment may be a caption, such as "# supply". It becomes one cell, and never data.
    if _COMMENT.match(line):
        return '"' + re.sub('["\n]', "", line).strip(" ,;\t|") + '"\n'
    return line


def _spaced(line: str, number: int, separator: str) -> Row:
    line = re.sub(r"(?<=\d) ?/ ?(?=\d)", "/", line.strip())
    pattern = r'"([^"]*)"|(\S+(?: \S+)*)' if separator == GAPS else r'"([^"]*)"|(\S+)'
    texts = [quoted or bare for quoted, bare in re.findall(pattern, line)]
    row = [entry(text, number, k) for k, text in enumerate(texts, 1)]
    if separator == GAPS:
        # "12 700" between wide gaps could be one number or two, and two is far more common.
        crowded = any(" " in cell.text and cell.text.split()[0][-1].isdigit() for cell in row)
        return _spaced(line, number, SPACES) if crowded or len(row) == 1 else row
    name = list(takewhile(lambda cell: cell.is_text, row))
    if (
        1 < len(name) < len(row)
        and all(cell.is_value for cell in row[len(name) :])
        and len(row) > len(name) + 1
    ):
        texts[: len(name)] = [" ".join(texts[: len(name)])]
    return [entry(text, number, k) for k, text in enumerate(texts, 1)]
