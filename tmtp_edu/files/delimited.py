"""Cutting text into cells."""

import csv
import io
import re
from itertools import takewhile

from ..model.errors import ProblemError
from ..model.progress import Progress
from .entries import Row, entry, filled
from .sources import check_cells

GAPS, SPACES = "  ", " "
_SAMPLE_LETTERS = 200_000
_RULE = re.compile(r"\s*[|+]?[-=:+| ]*[-=]{3}[-=:+| ]*")
_LABEL = re.compile(r"(?m)^([^\W\d]+) *[:=] *(?=\d)")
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
            if (count := sum(cell.kind == "number" for cell in row)) and len(filled(row)) > 1
        ]
        for separator in ("\t", ";", "|", ",", SPACES)
    }
    # Titles have numbers too, so the lines that count are those with several.
    lines = max(sum(count > 1 for count in counts) for counts in numbers.values())
    for separator in "\t;|":
        found = numbers[separator]
        if found and 2 * len(found) > lines and 3 * sum(found) > sum(numbers[SPACES]):
            return [separator]
    return [","] if sum(numbers[","]) >= sum(numbers[SPACES]) else [GAPS, SPACES]


def split(text: str, separator: str, strict: bool = True) -> list[Row]:
    """The rows that hold something."""
    cells_in_all = text.count(separator) if separator.strip(" ") else len(text.split())
    check_cells(max(cells_in_all, text.count("\n")))
    if separator == SPACES:
        text = _numbered_names_quoted(text)
    elif separator != GAPS:
        text = _LABEL.sub(
            lambda m: m[1] + separator if entry(m[1], 0, 0).amount_hint else m[0], text
        )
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
            Progress.report(f"line {reader.line_num:,}")
            if any(map(str.strip, cells)):
                rows.append([entry(cell, reader.line_num, k) for k, cell in enumerate(cells, 1)])
    except csv.Error as error:
        if strict:
            raise ProblemError(f"Line {reader.line_num}: {error}.") from None
    return [row for row in rows if filled(row)]


def _numbered_names_quoted(text: str) -> str:
    """Where "Plant 1" and "Plant 2" both occur, those numbers belong to the names."""
    numbered = re.compile(r"(?<!\S)([^\W\d]+) (\d+)(?!\S)")
    found = set(numbered.findall(text))
    stems = {stem for stem, number in found if number == "1" and (stem, "2") in found}
    return numbered.sub(lambda m: f'"{m[0]}"' if m[1] in stems else m[0], text)


def _uncommented(line: str) -> str:
    if len(line) < 2000 and (_RULE.fullmatch(line.rstrip()) or line.lower().startswith("sep=")):
        return "\n"
    # A comment may be a caption, such as "# supply". It becomes one cell, and never data.
    if _COMMENT.match(line):
        return '"' + re.sub('["\n]', "", line).strip(" ,;\t|") + '"\n'
    return line


def _spaced(line: str, number: int, separator: str) -> Row:
    Progress.report(f"line {number:,}")
    line = re.sub(r"(?<=\d) ?/ ?(?=\d)", "/", line.strip())
    pattern = r'"([^"]*)"|(\S+(?: \S+)*)' if separator == GAPS else r'"([^"]*)"|(\S+)'
    texts = [quoted or bare for quoted, bare in re.findall(pattern, line)]
    row = [entry(text, number, k) for k, text in enumerate(texts, 1)]
    if separator == GAPS:
        crowded = any(cell.is_text and re.match(r"\S*\d \S*\d", cell.text) for cell in row)
        return _spaced(line, number, SPACES) if crowded or len(row) == 1 else row
    name = list(takewhile(lambda cell: cell.is_text, row))
    if (
        1 < len(name) < len(row)
        and all(cell.is_value for cell in row[len(name) :])
        and len(row) > len(name) + 1
    ):
        texts[: len(name)] = [" ".join(texts[: len(name)])]
        return [entry(text, number, k) for k, text in enumerate(texts, 1)]
    return row
