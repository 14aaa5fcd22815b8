"""Finding what was handed in, in a folder, its subfolders and zips. Nothing is written to disk."""

import io
import json
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePath
from typing import IO, NamedTuple

from ..files.keeping import Data
from ..model.errors import ProblemError
from ..teaching.practice.work_file import MEDIA_TYPE, WORK

MOST_ZIP_BYTES, MOST_ZIP_MEMBERS, MOST_ZIP_DEPTH = 64 * 2**20, 20_000, 2
MOST_FILE_BYTES = 16 * 2**20
NO_MOVES = "is a notebook that was saved with no moves in it"
_UTF8_FLAG = 0x800
_KINDS = {
    **dict.fromkeys([".png", ".jpg", ".jpeg", ".heic", ".gif"], "a picture"),
    **dict.fromkeys([".doc", ".docx", ".odt", ".rtf", ".pages"], "a document"),
    **dict.fromkeys([".xls", ".xlsx", ".ods", ".csv"], "a spreadsheet"),
    **dict.fromkeys([".htm", ".html"], "a web page"),
}
_UNREADABLE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)


class Upload(NamedTuple):
    """A file's first bytes, enough to tell if it is too large; or why it cannot be read."""

    name: str
    content: bytes = b""
    fault: str = ""

    def work(self) -> list[Data]:
        """The kept work that it holds. A refusal's message goes on from the file's name."""
        if self.fault:
            raise ProblemError(self.fault)
        ending = PurePath(self.name).suffix.lower()
        kind = "a PDF" if self.content.startswith(b"%PDF") else _KINDS.get(ending)
        if kind and not self.content.lstrip().startswith(b"{"):
            raise ProblemError(f"is {kind}, which holds no moves to mark")
        return _work_in_notebook(self.content) if self.is_notebook else [WORK.read(self.content)]

    @property
    def is_notebook(self) -> bool:
        return b'"nbformat"' in self.content

    @property
    def own_file(self) -> str:
        """The file in which a notebook's code keeps the moves."""
        named = re.search(rb'keep=\\"([\w .-]{1,200})\\"', self.content)
        return named[1].decode() if named else "the .json file beside it"


def _work_in_notebook(content: bytes) -> list[Data]:
    """The practice widget leaves its moves in its output. No code is run."""
    if len(content) > MOST_FILE_BYTES:
        raise ProblemError(f"is larger than the limit of {MOST_FILE_BYTES // 2**20} MB")
    try:
        outputs = [x for cell in json.loads(content)["cells"] for x in cell.get("outputs", [])]
        found = [x["data"][MEDIA_TYPE] for x in outputs if MEDIA_TYPE in x.get("data", {})]
        kept = [json.dumps(data, ensure_ascii=False).encode(errors="replace") for data in found]
    except (ValueError, RecursionError, KeyError, TypeError, AttributeError):
        raise ProblemError("is a notebook that is damaged") from None
    if not kept:
        raise ProblemError(NO_MOVES)
    return list(map(WORK.read, kept))


class HandedIn(NamedTuple):
    """What a course site gave: a folder or a file on disk, or some files by their names."""

    source: Path | dict[str, bytes]

    def uploads(self) -> Iterator[Upload]:
        if isinstance(self.source, Path):
            yield from _on_disk(self.source)
            return
        for name, content in self.source.items():
            try:
                yield from _opened(name, io.BytesIO(content), depth=0)
            except _UNREADABLE as error:
                yield _unreadable(name, error)

    def path_of(self, upload: Upload) -> list[str]:
        """Its folders and its name. The name of the whole class's zip is the instructor's own."""
        path = upload.name.split("/")
        is_one_file = (
            self.source.is_file() if isinstance(self.source, Path) else len(self.source) == 1
        )
        return path[1:] if is_one_file and len(path) > 1 else path


def _on_disk(place: Path) -> Iterator[Upload]:
    if not place.exists():
        raise ProblemError(f"There is no folder or file {str(place)!r}.")
    paths = sorted(place.rglob("*")) if place.is_dir() else [place]
    for path in paths:
        name = path.relative_to(place).as_posix() if place.is_dir() else path.name
        if path.is_dir() or (path != place and _is_clutter(name)):
            continue
        try:
            if not path.is_file():
                raise OSError("not an ordinary file")
            with path.open("rb") as file:
                yield from _opened(name, file, depth=0)
        except _UNREADABLE as error:
            yield _unreadable(name, error)


def _opened(name: str, file: IO[bytes], depth: int) -> Iterator[Upload]:
    content = file.read(MOST_FILE_BYTES + 1)
    if not content.startswith(b"PK") or name.lower().endswith((".xlsx", ".docx", ".ods", ".odt")):
        yield Upload(name, content)
        return
    if depth > 0:
        content += file.read(MOST_ZIP_BYTES)
        if depth >= MOST_ZIP_DEPTH or len(content) > MOST_ZIP_BYTES:
            raise ValueError("a zip inside a zip is too large or too deep")
        file = io.BytesIO(content)
    with _archive(file) as archive:
        members = [x for x in archive.infolist() if not x.is_dir() and not _is_clutter(x.filename)]
        if len(members) > MOST_ZIP_MEMBERS:
            raise ValueError(f"it holds more than {MOST_ZIP_MEMBERS:,} files")
        for member in members:
            inner = f"{name}/{_name_of(member)}"
            try:
                with archive.open(member) as opened:
                    yield from _opened(inner, opened, depth + 1)
            except _UNREADABLE as error:
                yield _unreadable(inner, error)


def _archive(file: IO[bytes]) -> zipfile.ZipFile:
    """One name that claims to be UTF-8 and is not would stop them all, so it is mended first."""
    while True:
        try:
            return zipfile.ZipFile(file)
        except UnicodeDecodeError as error:
            file.seek(0)
            content, name = file.read(), error.object
            mended = name.decode(errors="surrogateescape").encode(errors="replace")
            if name not in content:
                raise
            file = io.BytesIO(content.replace(name, mended))


def _name_of(member: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 without saying so."""
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


def _is_clutter(name: str) -> bool:
    """What operating systems and Jupyter leave behind."""
    return any(
        part.startswith("._") or part in (".DS_Store", ".ipynb_checkpoints", "__MACOSX")
        for part in PurePath(name).parts
    )


def _unreadable(name: str, error: Exception) -> Upload:
    return Upload(name, fault=f"cannot be read ({getattr(error, 'strerror', None) or error})")
