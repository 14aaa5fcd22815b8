"""From a path, an upload or pasted text to bytes, and from bytes to text."""

import codecs
import re
from collections.abc import Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from ....model.advice import Advice, Option
from ....model.errors import ProblemError
from ...paths import at_home

MAX_BYTES = 64 * 2**20
MAX_CELLS = 2_500_000
# Enough of a text to tell its form by.
SAMPLE_LETTERS = 200_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_IN_ARRAYS = "For a problem that large, pass numpy arrays to Problem(...)."
_CODE_PAGES = {
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
}
# How files begin that hold a table only for the eye.
_DOCUMENTS = {
    "a PDF": rb"%PDF-",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP|\0\0\0.ftyp",
    "a Word file": rb"\{\\rtf",
}


def not_a_table(kind: str) -> ProblemError:
    return ProblemError(f"This is {kind}, which cannot be read. Type or paste its table as text.")


def check_size(size: int, what: str = "The file is") -> None:
    if size > MAX_BYTES:
        fact = f"{what} larger than the limit of {MAX_BYTES // 2**20} MB."
        raise ProblemError(Advice(fact, _IN_ARRAYS))


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        fact = f"The file has more than the limit of {MAX_CELLS:,} cells."
        raise ProblemError(Advice(fact, _IN_ARRAYS))


def content_of(source: Any) -> bytes | str:
    """A str is pasted text if it has several lines or is JSON, and otherwise a path."""
    source = getattr(source, "value", source)  # a FileUpload or a Textarea
    if isinstance(source, Mapping) and "content" not in source:  # as ipywidgets 7 holds uploads
        source = list(source.values())
    if isinstance(source, tuple | list) and all(isinstance(file, Mapping) for file in source):
        if len(source) != 1:
            raise ProblemError(f"Upload one file; there are {len(source)}.")
        source = source[0]
    if isinstance(source, Mapping) and "content" in source:
        source = source["content"]
    if isinstance(source, PathLike) or (isinstance(source, str) and _is_path(source)):
        source = _from_disk(at_home(source))
    elif hasattr(source, "read"):
        source = source.read(MAX_BYTES + 1)
    if not isinstance(source, str | bytes | bytearray | memoryview):
        raise ProblemError(
            f"read takes a path, an open or uploaded file, or text, not a {type(source).__name__}."
        )
    check_size(len(source))
    return source if isinstance(source, str) else bytes(source)


def _is_path(text: str) -> bool:
    return bool(text.strip()) and not (
        {"\n", "\r"} & set(text) or text.lstrip().startswith(("{", "[["))
    )


def _from_disk(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise ProblemError(f"There is no file {str(path)!r}.") from None
    except OSError as error:
        raise ProblemError(f"Cannot read {str(path)[:200]!r}: {error.strerror}.") from None


def decoded(content: bytes | str, encoding: str | None, notes: list[str]) -> str:
    if isinstance(content, bytes):
        for kind, beginning in _DOCUMENTS.items():
            if re.match(beginning, content, re.DOTALL):
                raise not_a_table(kind)
        content = _decode(content, encoding or encoding_of(content, notes))
    if "\0" in content.rstrip("\0"):
        raise ProblemError("This is not a text file, a workbook, or JSON.")
    return content.replace("\ufeff", "").rstrip("\0\x1a")


def _decode(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise ProblemError(f"There is no encoding {encoding!r}.") from None
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        remedy = "If the file is text, name its encoding, such as {}."
        fact = f"Line {line} is not {encoding} text."
        raise ProblemError(Advice(fact, remedy, *_code_pages(content), most_named=1)) from None


def _code_pages(content: bytes) -> list[Option]:
    """Those that can read it, each by what it makes of the first word that is not plain ASCII."""
    word = re.search(rb"[A-Za-z]{0,9}[\x80-\xff][A-Za-z\x80-\xff]{0,9}", content)
    options = []
    for encoding, script in _CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            content.decode(encoding)
            sample = f": {word[0].decode(encoding)}" if word else ""
            options.append(Option({"encoding": encoding}, f"Read it as {script}{sample}"))
    return options


def encoding_of(content: bytes, notes: list[str]) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 4 > start[1 - offset :: 2].count(0) * 4:
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        fact = "The file is not UTF-8, so Windows-1252 was assumed."
        remedy = "If the names look wrong, give the encoding, such as {}."
        notes.append(Advice(fact, remedy, *_code_pages(content), most_named=1))
        return "cp1252"
    return "utf-8"
