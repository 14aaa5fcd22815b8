"""Finding what was handed in, in a folder, its subfolders and zips. Nothing is written to disk."""

import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePath
from typing import IO, NamedTuple

from ..files.keeping import Data
from ..files.unzipping import UNREADABLE, unzipped
from ..model.errors import ProblemError
from ..teaching.practice.work_file import MEDIA_TYPE, WORK
from .uploaders import person_in

MOST_FILE_BYTES = 16 * 2**20
MOST_ZIP_BYTES = 64 * 2**20  # of a zip inside a zip
MOST_ZIP_DEPTH = 2
MOST_FILES = 20_000  # in all the zips together
# What one student's own zips may unpack to, so that they leave room for the rest.
MOST_FILES_EACH = 2_000
MOST_BYTES_EACH = 256 * 2**20
_MOST_BAD_NAMES_EACH = 10
_TOO_MANY_FILES = f"one student's zips may hold {MOST_FILES_EACH:,} files"
_LISTED = b"PK\1\2"  # It begins each entry in a zip's list of files.
NO_MOVES = "is a notebook that was saved with no moves in it"
_UTF8_FLAG = 0x800
_DOCUMENTS = ".xlsx", ".docx", ".ods", ".odt"  # They are zips too.
_KINDS = {
    **dict.fromkeys([".png", ".jpg", ".jpeg", ".heic", ".gif"], "a picture"),
    **dict.fromkeys([".doc", ".docx", ".odt", ".rtf", ".pages"], "a document"),
    **dict.fromkeys([".xls", ".xlsx", ".ods", ".csv"], "a spreadsheet"),
    **dict.fromkeys([".htm", ".html"], "a web page"),
}


class Upload(NamedTuple):
    """A file's first bytes, enough to tell if it is too large; or why it cannot be read."""

    name: str
    content: bytes = b""
    fault: str = ""
    is_notebook: bool = False
    own_file: str = ""  # the file in which a notebook's code keeps the moves

    @classmethod
    def of(cls, name: str, content: bytes) -> "Upload":
        if b'"nbformat"' not in content:
            return cls(name, content)
        named = re.search(rb'keep=\\"([\w .-]{1,200})\\"', content)
        own_file = named[1].decode() if named else "the .json file beside it"
        return cls(name, content, is_notebook=True, own_file=own_file)

    def work(self) -> list[Data]:
        """The kept work that it holds. A refusal's message goes on from the file's name."""
        if self.fault:
            raise ProblemError(self.fault)
        ending = PurePath(self.name).suffix.lower()
        kind = "a PDF" if self.content.startswith(b"%PDF") else _KINDS.get(ending)
        if kind and not self.content.lstrip().startswith(b"{"):
            raise ProblemError(f"is {kind}, which holds no moves to mark")
        return _work_in_notebook(self.content) if self.is_notebook else [WORK.read(self.content)]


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
        unpacker = _Unpacker()
        if isinstance(self.source, Path):
            yield from _on_disk(self.source, unpacker)
            return
        for name, content in self.source.items():
            try:
                yield from unpacker.opened(name, io.BytesIO(content), depth=0)
            except UNREADABLE as error:
                yield _unreadable(name, error)

    def path_of(self, upload: Upload) -> list[str]:
        """Its folders and its name. The name of the whole class's zip is the instructor's own."""
        path = upload.name.split("/")
        is_one_file = (
            self.source.is_file() if isinstance(self.source, Path) else len(self.source) == 1
        )
        return path[1:] if is_one_file and len(path) > 1 and not person_in(path[0]) else path


def _on_disk(place: Path, unpacker: "_Unpacker") -> Iterator[Upload]:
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
                yield from unpacker.opened(name, file, depth=0)
        except UNREADABLE as error:
            yield _unreadable(name, error)


class _Unpacker:
    """Opens zips, and keeps count of all that they hold."""

    def __init__(self) -> None:
        self._files = Counter[str]()  # by the student whose zip held them; the class's under ""
        self._bytes = Counter[str]()

    def opened(self, name: str, file: IO[bytes], depth: int) -> Iterator[Upload]:
        content = file.read(MOST_FILE_BYTES + 1)
        if not content.startswith(b"PK") or name.lower().endswith(_DOCUMENTS):
            yield Upload.of(name, content)
            return
        if depth >= MOST_ZIP_DEPTH or (depth and file.seek(0, io.SEEK_END) > MOST_ZIP_BYTES):
            raise ValueError("a zip inside a zip is too large or too deep")
        student = person_in(name) or (name if depth else "")
        with _archive(file, is_students=bool(student)) as archive:
            members = [x for x in archive.infolist() if not (x.is_dir() or _is_clutter(x.filename))]
            self._count(members, student)
            for member in members:
                inner = f"{name}/{_name_of(member)}"
                try:
                    content = unzipped(archive, member, MOST_ZIP_BYTES + 1)
                    yield from self.opened(inner, io.BytesIO(content), depth + 1)
                except UNREADABLE as error:
                    yield _unreadable(inner, error)

    def _count(self, members: list[zipfile.ZipInfo], student: str) -> None:
        """Refuse a zip that would pass a limit, before any of it is unpacked."""
        size = sum(min(member.file_size, MOST_ZIP_BYTES) for member in members)
        if student and self._files[student] + len(members) > MOST_FILES_EACH:
            raise ValueError(_TOO_MANY_FILES)
        if student and self._bytes[student] + size > MOST_BYTES_EACH:
            raise ValueError(f"one student's zips may unpack to {MOST_BYTES_EACH // 2**20} MB")
        if self._files.total() + len(members) > MOST_FILES:
            raise ValueError(f"the zips hold more than {MOST_FILES:,} files in all")
        self._files[student] += len(members)
        self._bytes[student] += size


def _archive(file: IO[bytes], is_students: bool) -> zipfile.ZipFile:
    """Open a zip. One name that claims to be UTF-8 and is not would stop it, so that is mended."""
    if is_students:  # Even to list a million names takes long.
        file.seek(0)
        if file.read(MOST_ZIP_BYTES).count(_LISTED) > MOST_FILES:
            raise ValueError(_TOO_MANY_FILES)
    for _ in range(_MOST_BAD_NAMES_EACH if is_students else MOST_FILES):
        try:
            return zipfile.ZipFile(file)
        except UnicodeDecodeError as error:
            file.seek(0)
            content = file.read()
            mended = error.object.decode(errors="surrogateescape").encode(errors="replace")
            if error.object not in content:
                break
            file = io.BytesIO(content.replace(error.object, mended))
    raise ValueError("the names in it are damaged")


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
