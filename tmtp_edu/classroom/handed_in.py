"""Finding what was handed in, in a folder, its subfolders and zips. Nothing is written to disk."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import IO, NamedTuple

from ..files.keeping import MAX_BYTES
from ..model.errors import ProblemError

MOST_ZIP_BYTES, MOST_ZIP_MEMBERS, MOST_ZIP_DEPTH = 64 * 2**20, 20_000, 2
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


def uploads(place: Path) -> Iterator[Upload]:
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
    content = file.read(MAX_BYTES + 1)
    if not content.startswith(b"PK") or name.lower().endswith((".xlsx", ".docx", ".ods", ".odt")):
        yield Upload(name, content)
        return
    if depth > 0:
        content += file.read(MOST_ZIP_BYTES)
        if depth >= MOST_ZIP_DEPTH or len(content) > MOST_ZIP_BYTES:
            raise ValueError("a zip inside a zip is too large or too deep")
        file = io.BytesIO(content)
    with zipfile.ZipFile(file) as archive:
        members = [x for x in archive.infolist() if not x.is_dir() and not _is_clutter(x.filename)]
        if len(members) > MOST_ZIP_MEMBERS:
            raise ValueError(f"it holds more than {MOST_ZIP_MEMBERS:,} files")
        for member in members:
            inner = f"{name}/{member.filename}"
            try:
                with archive.open(member) as opened:
                    yield from _opened(inner, opened, depth + 1)
            except _UNREADABLE as error:
                yield _unreadable(inner, error)


def _is_clutter(name: str) -> bool:
    """What operating systems and Jupyter leave behind."""
    return any(
        part.startswith("._") or part in (".DS_Store", ".ipynb_checkpoints", "__MACOSX")
        for part in PurePath(name).parts
    )


def _unreadable(name: str, error: Exception) -> Upload:
    return Upload(name, fault=f"cannot be read ({getattr(error, 'strerror', None) or error})")
