"""Cutting text into cells."""

import csv
import io
import re

from ....model.errors import ProblemError
from ....model.progress import Progress
from ..words import AMOUNTS, hint_of
from .cells import MARK, NUMBER, GridLine
from .sources import SAMPLE_LETTERS, check_cells

GAPS, SPACES = "  ", " "
MOST_LINES = 100_000
MOST_BARE_LINES = 500_000  # with no word among them, and so no list of routes
# A line that only decorates: of dashes, or of Unicode's box-drawing signs, blocks and shapes.
_RULE = re.compile(r"\s*([|+]?[-=:+| ]*[-=]{3}[-=:+| ]*|[\u2500-\u25ff][\u2500-\u25ff|\s]*)")
_LABEL = re.compile(r"(?m)^([^\W\d]+) *[:=] *(?=\d)")
# Words with numbers among them, which only single spaces keep apart.
_CROWDED = re.compile(r"^\S*\d \S*\d|^[\d.]+ .*\d|[:=\d] \d")
_COMMENT = re.compile(r"\s*(#|//)(\s+[^\W\d]|[^,;\t|]*[,;\t|]*$)")
# A route's two names count as one cell, which leaves room for a list of 1000×1000 routes.
_ROUTE = re.compile(r'(?m)^(?: *"?[^\W\d][^,;\t|\n]*[,;\t|]){2}')


def separators_of(text: str, given: str | None) -> list[str]:
    """The separator; or for columns set out with spaces, two ways to try in turn."""
    if declared := re.match(r'"?sep=(.)', text, re.IGNORECASE):
        given = given or declared[1]
    given = {"tab": "\t", "\\t": "\t", "space": SPACES}.get(given or "", given)
    if given and (len(given) != 1 or given in '"\r\n'):
        raise ProblemError(f"separator must be one character, not {given!r}.")
    if given:
        return [GAPS, SPACES] if given == SPACES else [given]
    sample = text[:SAMPLE_LETTERS]
    numbers = {
        separator: [
            count
            for line in split(sample, separator, strict=False)
            if (count := line.kinds.count(NUMBER)) and len(line.kinds.strip()) > 1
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


def split(text: str, separator: str, strict: bool = True) -> list[GridLine]:
    """The lines that hold something."""
    line_count = max(map(text.count, "\r\n"))
    cells_in_all = text.count(separator) + line_count if separator.strip(" ") else len(text.split())
    check_cells(max(cells_in_all - len(_ROUTE.findall(text)), line_count))
    _check_height(text, line_count, cells_in_all)
    if separator == SPACES:
        text = _numbered_names_quoted(text)
    elif separator != GAPS:
        text = _LABEL.sub(lambda m: m[1] + separator if hint_of(m[1]) in AMOUNTS else m[0], text)
    lines = [_uncommented(line) for line in io.StringIO(text, newline=None)]
    if not separator.strip(" "):
        return _lined_up([_spaced(line, number, separator) for number, line in enumerate(lines, 1)])
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for cells in reader:
            Progress.report(f"line {reader.line_num:,}")
            rows.append(GridLine.of_texts(reader.line_num, cells))
    except csv.Error as error:
        if strict:
            raise ProblemError(f"Line {reader.line_num}: {error}.") from None
    return [row for row in rows if row.kinds.strip()]


def _check_height(text: str, lines: int, cells: int) -> None:
    """Only a list of routes, or a matrix that is wrapped under its size, has very many lines."""
    if lines <= MOST_LINES or (lines := len(re.findall(r"(?m)^.*\d", text))) <= MOST_LINES:
        return
    size = re.match(r"\s*(\d{1,4})\s*\n", text)
    is_wrapped = size and 0 <= len(re.findall(r"[\d.]+", text)) - int(size[1]) ** 2 <= 2
    if is_wrapped:
        return
    if cells < 2.5 * lines:
        kind, most = "only a cell or two", MOST_LINES
    elif not re.search(r"(?<![\d.])[^\W\d_]", text[:SAMPLE_LETTERS]):
        kind, most = "numbers with no headings", MOST_BARE_LINES
    else:
        return
    if lines > most:
        raise ProblemError(f"The file has {lines:,} lines of {kind}, and the limit is {most:,}.")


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


def _spaced(text: str, number: int, separator: str) -> GridLine:
    Progress.report(f"line {number:,}")
    if "/" in text:
        text = re.sub(r"(?<=\d) ?/ ?(?=\d)", "/", text)
    pattern = r'"([^"]*)"|(\S+(?: \S+)*)' if separator == GAPS else r'"([^"]*)"|(\S+)'
    texts = [quoted or bare for quoted, bare in re.findall(pattern, text)]
    if separator == GAPS and len(texts) == 1:
        return _spaced(text, number, SPACES)
    line = GridLine.of_texts(number, texts, is_spaced=True)
    if separator == GAPS:
        crowded = any(_CROWDED.search(word.text) for word in line.words)
        return _spaced(text, number, SPACES) if crowded else line
    words = len(line.words)
    if words > 1 and line.span == range(words, len(texts)) and len(line.span) > 1:
        return GridLine.of_texts(number, [" ".join(texts[:words]), *texts[words:]], is_spaced=True)
    return line


def _lined_up(lines: list[GridLine]) -> list[GridLine]:
    """Keep the first column for labels. An X or an M there is a label if most lines have one."""
    firsts = [line.kinds[0] for line in lines if line.has_data]
    values = (NUMBER, MARK) if 2 * firsts.count(NUMBER) >= len(firsts) else (NUMBER,)
    return [
        line.shifted(1 if line.kinds[0] in values else 0) for line in lines if line.kinds.strip()
    ]
