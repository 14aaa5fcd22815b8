"""A small JSON file that holds unfinished work, and is rewritten after each change."""

import json
from collections.abc import Callable
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from ..model.errors import ProblemError
from ..model.quantities import quoted
from .json_format import to_json
from .paths import at_home
from .saving import write_whole

MAX_BYTES = 2**20
Data = dict[str, Any]


class Format(NamedTuple):
    name: str
    version: int

    def read(self, content: bytes) -> Data:
        """A refusal's message goes on from the file's name."""
        if len(content) > MAX_BYTES:
            raise ProblemError(f"is larger than the limit of {MAX_BYTES // 2**20} MB")
        try:
            data = json.loads(content)
        except (ValueError, RecursionError):
            raise ProblemError("is damaged, or is not JSON") from None
        if not isinstance(data, dict) or data.get("format") != self.name:
            raise ProblemError(f'is not a file of the kind "{self.name}"')
        if data.get("version") not in range(1, self.version + 1):
            raise ProblemError(
                f"has format version {quoted(data.get('version'))}, and this release of tmtp_edu "
                f"reads up to version {self.version}"
            )
        return data

    def written(self, data: Data) -> bytes:
        return to_json(self.labelled(data)).encode(errors="backslashreplace")

    def labelled(self, data: Data) -> Data:
        return {"format": self.name, "version": self.version, **data}


def as_stored(data: Any) -> Any:
    """As it comes back from a file, with lists for tuples, so that the two can be compared."""
    return json.loads(json.dumps(data))


class KeptFile:
    """It overwrites only what it has itself read or written. `warning` says what went wrong.

    `about` is the part of the data that says what the work is on, such as the problem.
    """

    # The website, where a name is only a label, first brings the best such work to the path.
    find_work: ClassVar[Callable[["KeptFile"], None] | None] = None

    def __init__(self, path: str | PathLike[str], kind: Format, about: Data | None = None) -> None:
        if not isinstance(path, str | PathLike) or not Path(path).name:
            raise ProblemError(f'keep takes a file name, such as "week2.json", not {quoted(path)}.')
        self.path = at_home(path).absolute()
        self.kind = kind
        self.about = about or {}
        self.check: Callable[[Data], object] = lambda data: None
        self._known: bytes | None = None
        self._seen: bytes | None = None
        self._moved = self.warning = ""

    def resume(self, check: Callable[[Data], object]) -> Data | None:
        """Load work to go on with. `check` raises ProblemError for data that is other work."""
        self.check = check
        if KeptFile.find_work:
            KeptFile.find_work(self)
        return self.load()

    def load(self) -> Data | None:
        """The file's data, or None if there is no file yet."""
        try:
            self._known = self._content()
            if self._known is None:
                return None
            data = self.kind.read(self._known)
            self.check(data)
            return data
        except ProblemError as error:
            raise self.refusal(str(error)) from None

    def refusal(self, cause: str) -> ProblemError:
        return ProblemError(
            f"{self.path.name} {cause}. It has been left as it is. To start afresh, take a copy "
            "if you want one, and delete it."
        )

    def written_elsewhere(self) -> Data | None:
        """What another tab has put in the file since we last saw it, if that can be read."""
        try:
            self._seen = self._content()
            if self._seen is None or self._seen == self._known:
                return None
            return self.kind.read(self._seen)
        except ProblemError:
            return None

    def accept(self) -> None:
        """What was `written_elsewhere` is now part of our work, and may be overwritten."""
        self._known = self._seen

    def save(self, data: Data) -> None:
        """This never raises an error, so that the work can go on."""
        try:
            if self._content() not in (None, self._known):
                self._move_aside()
            content = self.kind.written(data)
            if len(content) > MAX_BYTES:
                raise ProblemError("it is full")
            self.path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(self.path, content)
            self._known, self.warning = content, self._moved
        except (ProblemError, OSError) as error:
            cause = getattr(error.__cause__ or error, "strerror", None) or error
            self.warning = (
                f"Cannot save {self.path.name} ({cause}). You can go on, but what you do now is "
                "not kept."
            )

    def _move_aside(self) -> None:
        original = self.path
        names = (original.with_stem(f"{original.stem}-{k}") for k in count(2))
        self.path = next(name for name in names if not name.exists())
        self._moved = (
            f"{original.name} was changed elsewhere, perhaps in another tab, and has been left as "
            f"it is. The work in this tab is now kept in {self.path.name}."
        )

    def _content(self) -> bytes | None:
        try:
            with self.path.open("rb") as file:
                return file.read(MAX_BYTES + 1)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (OSError, ValueError) as error:
            raise ProblemError(f"cannot be read ({getattr(error, 'strerror', error)})") from error
