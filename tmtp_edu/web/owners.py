"""Whose worksheet a file is. Students may share a problem, and a computer."""

import re
from contextlib import suppress
from typing import NamedTuple
from zlib import crc32

from ..classroom.students import plain_id, plain_words
from ..files.keeping import Data
from ..model.errors import ProblemError
from ..teaching.practice.work_file import LINK, STUDENT, beside_the_moves


class Owner(NamedTuple):
    """`stem` begins the names of their files. An old file's own name tells only that."""

    stem: str
    name: str = ""
    id: str = ""  # as typed on the page of a class link

    @classmethod
    def signed_in(cls, who: dict[str, str]) -> "Owner":
        """Two IDs never share a stem."""
        plain = plain_id(who["id"])
        is_safe = re.fullmatch("[a-z0-9]{1,30}", plain)
        stem = plain if is_safe else f"x-{crc32(plain.encode(errors='replace')):010}"
        return cls(f"id-{stem}", who["name"], who["id"])

    @classmethod
    def of_sheet(cls, sheet: Data | None) -> "Owner | None":
        """From what a set's link says of its student."""
        match sheet:
            case {"student": str(student), "stem": str(stem)}:
                if re.fullmatch(r"\d{2,4}(-[a-z0-9-]{1,40})?", stem):
                    return cls(stem, student[:200])
        return None

    @property
    def title(self) -> str:
        return f"{self.name}, ID {self.id}" if self.id else self.name or self.stem

    def is_one_with(self, other: "Owner | None") -> bool:
        if other is None or self.stem != other.stem:
            return False
        names = [sorted(plain_words(x.name)) for x in (self, other) if x.name]
        return len(names) < 2 or names[0] == names[1]


def owner_in(data: Data) -> Owner | None:
    """As a solve's own `student` or `link` says."""
    notes = beside_the_moves(data)
    if notes.get(STUDENT, {}).keys() == {"id", "name"}:
        return Owner.signed_in(notes[STUDENT])
    if LINK in notes:
        from ..files.reader.from_link import task_in  # A lesson has no link, and need not load it.

        with suppress(ProblemError):
            return Owner.of_sheet(task_in(notes[LINK]).sheet)
    return None
