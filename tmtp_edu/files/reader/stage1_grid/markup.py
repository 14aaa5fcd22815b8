"""Dropping the markup of a text. Nothing is evaluated."""

import re

from ....model.errors import ProblemError
from .sources import SAMPLE_LETTERS

_LANGUAGES = {
    "AMPL": r"^[ \t]*(param\b[^=;]{0,999}|set \w+ *):=",
    "GAMS": r"^[ \t]*(table +\w+ *\( *\w+ *, *\w+ *\)|sets?\s+\w+[^/;,]{0,99}/ *\w+ *[,*])",
    "LINGO": r"^[ \t]*(enddata|endsets)\b",
}
_CSV_HEADER = re.compile(r"^,.*,Supply\r?$", re.MULTILINE)
_LIST_OF_NUMBERS = re.compile(r"(?:^|[=:(\[,]) *\[\s*[\d.]+(?:(?:, *| +)[\w.]+)*,? *[\];,]", re.M)
# One matrix in brackets, with a row on each line or after each semicolon, as in MATLAB.
_LONG_LIST = re.compile(r"(?m)(?:^|=) *\[[-\d.,\s]*\d *[;\n]\s*[-\d][-\d.,;\s]*\]")
# A name, perhaps a call such as np.array, a list or a list of lists, and the rest of that line.
_ASSIGNMENT = re.compile(
    r"^[ \t]*(?:([^\[\]=:\n]*)[=:])? *(?:[\w.]+\(\s*)?(\[(?:[^\[\]]|\[[^\[\]]*\])*+\])(.*)", re.M
)
_COMMENTED_NUMBERS = re.compile(r"^[ \t]*(?:#|//).*\d[ \t,;|]+[\d.:]+[ \t,;|]*$", re.MULTILINE)
_COMMENT_AT_THE_END = re.compile(
    r"(?<=[\d\]};,]) *(?<![,;\t|])//(?!.*[,;\t|] *[\d.]+[,;\t|] *\d).*"
)
# Places called #1 and #2, a heading #, and a spreadsheet's errors such as #N/A or #REF!.
_NO_COMMENT = re.compile(r"\s*#(( ?\d+|N/A|[A-Z/0]+[!?])?[,;\t|]|\d+ )")
_EMPHASIS = re.compile(r"(?<![^\s|])(\*{1,3}|_{1,3}|`)(?=\S)([^|\n]{1,99}?)\1(?![^\s|])")
_LIST_IN_BACKTICKS = re.compile(r"(?:(?<=\w)(\w) +)?`([^`\n\[]*\[[\d\[][^`\n]*\])`")
_MARKDOWN_RULE = re.compile(r"^(?=.*(--|:-|-:|- ?\|))[-:| ]+$", re.MULTILINE)
_UPRIGHT = re.compile("[|│┃║]")
_LATEX_LAYOUT = re.compile(
    r"\\begin\{(tabular|array|longtable)\w?\*?\}.*?\{([^{}]|\{[^{}]*\})*\}(\{([^{}]|\{[^{}]*\})*\})?"
    r"|\\(begin|end|label|c\w*line|cmidrule|\w+color)(\(\w*\))?\{.*?\}(\[.*?\])?|(?<!\\)%.*"
)


def has_csv_header(text: str) -> bool:
    """A line such as ",Ash,Birch,Supply" shows that commas divide the cells."""
    return bool(_CSV_HEADER.search(text[:SAMPLE_LETTERS]))


def language_of(text: str) -> str:
    sample = text[:SAMPLE_LETTERS]
    found = (name for name, sign in _LANGUAGES.items() if re.search(sign, sample, re.I | re.M))
    return "" if has_csv_header(text) else next(found, "")


def plain(text: str, notes: list[str]) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "#" in text or "//" in text:
        text = _without_commented_rows(text, notes)
    sample = text[:SAMPLE_LETTERS]
    if has_csv_header(text):  # Whatever its names look like, it has no markup.
        return text
    if language_of(text):
        return re.sub(r";|(?<!\S)/(?!\S)", " ", text)
    if "，" in sample and not re.search("[,;\t|]", sample):
        text = text.replace("，", ",")
    if ("`" in sample or "**" in sample) and not _UPRIGHT.search(sample):
        text = _EMPHASIS.sub(r"\2", text)
    if re.search(r"= *\{[-\s{]*\d", sample):  # C and Java write a list in braces.
        text = re.sub(r"\[\w*\](?=[^=\n]*= *\{)", "", text).translate(str.maketrans("{}", "[]"))
    if "`" in sample:
        text = _LIST_IN_BACKTICKS.sub(lambda x: f"{x[1] or ''}{': ' * bool(x[1])}{x[2]}", text)
    sample = text[:SAMPLE_LETTERS]
    is_latex = re.search(r"&.*\\\\", sample)
    if is_latex:
        text = _from_latex(text)
    if len(_LIST_OF_NUMBERS.findall(sample)) > 1 or _LONG_LIST.search(sample):
        text = _ASSIGNMENT.sub(_from_lists, re.sub("(#|//).*", "", text))
        if not _MARKDOWN_RULE.search(sample):
            return text
        # A table among the lists needs their separator.
        return re.sub(r"(?m)^ *\| *", "", _without_rules(text)).replace("|", "\t")
    return _without_rules(text) if _UPRIGHT.search(sample) and not is_latex else text


def is_one_matrix(text: str) -> bool:
    """Whether all its numbers stand in one pair of brackets, as a matrix does in MATLAB."""
    outside, count = _ASSIGNMENT.subn("", re.sub("(#|//|%).*", "", text[:SAMPLE_LETTERS]))
    return count == 1 and not re.search(r"\d", outside)


def _without_rules(text: str) -> str:
    return _EMPHASIS.sub(r"\2", _MARKDOWN_RULE.sub("", _UPRIGHT.sub("|", text)))


def _without_commented_rows(text: str, notes: list[str]) -> str:
    lines = text.split("\n")
    for k, line in enumerate(lines):
        if _COMMENTED_NUMBERS.match(line) and not _NO_COMMENT.match(line):
            notes.append(f"Line {k + 1} is commented out, so its numbers were not used.")
            lines[k] = ""
        elif "//" in line:
            lines[k] = _COMMENT_AT_THE_END.sub("", line)
    return "\n".join(lines)


def _from_latex(text: str) -> str:
    def spanning(found: re.Match[str]) -> str:
        return found[2] + "&" * (int(found[1]) - 1)

    text = _LATEX_LAYOUT.sub("", text)
    text = re.sub(r"\\multicolumn\{(\d\d?)\}\{.*?\}\{((?:[^{}]|\{[^{}]*\})*)\}", spanning, text)
    text = re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"(\1/\2)", text)
    text = re.sub(r"\\multirow\{.*?\}\{.*?\}|\\,", "", text.replace(r"\infty", "inf"))
    text = re.sub(r"(?<!\\)&", "\t", re.sub(r"[ \t]+", " ", re.sub(r"&\s*\n|\n\s*&", "&", text)))
    text = re.sub(r"\\\\(\[.*?\])? *\n?", "\n", text)
    return re.sub(r"\\([&%$_#])|\\[a-zA-Z]+|[{}$]", lambda found: found[1] or "", text)


def _from_lists(found: re.Match[str]) -> str:
    """The name on a line of its own, and then a line for each list."""
    name, lists, rest = found.groups()
    if re.search("[\"']", lists) and not re.search(
        r"\d['\"]?\s*[,\]]", re.sub(r"\w\d+", "", lists)
    ):
        return ""  # A list of names.
    if not re.fullmatch(r"[\s),;]*(dtype *= *[\w.]+\))?\s*", rest):
        raise ProblemError(f"{rest.strip()[:40]!r} after a list is code, and code is never run.")
    # A list with commas may be wrapped. One whose lines do not end in commas has a row on each.
    is_wrapped = "," in lists and not re.search(r"\d *\n\s*-?\d", lists)
    rows = re.split(r"\]\s*,?\s*\[|;" if is_wrapped else r"\]\s*\[|;|\n", lists)
    cells = [re.findall(r"[^\s,\[\]\"']+", row) for row in rows]
    return "\n".join([name or "-", *("\t".join(row) for row in cells if row)])
