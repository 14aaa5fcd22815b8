"""All the work that a browser holds. Nothing on it is overwritten, and deleting can be undone."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from itertools import chain, count
from pathlib import Path, PurePosixPath
from shutil import rmtree
from typing import NamedTuple

from ..files.keeping import Data, KeptFile
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..teaching.exercises import exercise
from ..teaching.exercises.answer_file import ANSWERS, QuizState, attempts_of
from ..teaching.exercises.catalogue import IN_PYTHON, NAMES
from ..teaching.practice.work_file import LINK, STUDENT, WORK, work_name
from ..widgets.formats import BOOKMARK, CODE, solved_in
from . import code_edits
from .course import Course
from .owners import Owner
from .pieces import Piece, piece_in

ANSWER_FILE = "answers.json"
DELETED = "deleted/"
# As in 07-ann-3fa2.json. Its last four figures come from the problem.
_WORKSHEET = re.compile(r"(\d{2,4}(?:-[a-z0-9-]{1,40})?)-([0-9a-f]{4})(?:[0-9a-f]{4})?\b")


class Loaded(NamedTuple):
    """What was done with a file, and for a solve the name that it now has here."""

    note: str
    name: str = ""


class Shelf:
    def __init__(self, folder: Path, course: Course) -> None:
        self.folder = folder
        self.course = course
        # What the page has found out about the browser's storage.
        self.is_stored = True
        self.is_persistent = False
        # The student has asked for this very file, even if another copy is better.
        self.chosen = ""
        self._sheets: dict[str, Owner] = {}  # by the names of their files, those opened here

    def names(self) -> list[str]:
        """Of every file, with those that are deleted."""
        return sorted(map(self.name_of, self.folder.rglob("*.json")))

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()

    def content(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def pieces(self) -> dict[str, Piece]:
        """The work that can be read and is not deleted, by its names."""
        found = {}
        for name in self.names():
            with suppress(ProblemError):
                if not name.startswith(DELETED):
                    found[name] = piece_in(self.content(name))
        return found

    def owner_of(self, name: str, piece: Piece) -> Owner | None:
        """Whose worksheet it is. Its name counts only for an old file that does not say."""
        named = _WORKSHEET.match(PurePosixPath(name).name)
        if piece.owner or piece.kind != WORK or not named:
            return piece.owner
        with suppress(ProblemError):
            if work_name(named[1], piece.problem) == f"{named[1]}-{named[2]}.json":
                return Owner(named[1])
        return None

    def sheet_of(self, owner: Owner, problem: Problem) -> Path:
        """Where a student's worksheet is kept: under its usual name, unless another's has that."""
        pieces = self.pieces()
        names = _numbered(work_name(owner.stem, problem))
        home = next(
            x for x in names if x not in pieces or owner.is_one_with(self.owner_of(x, pieces[x]))
        )
        self._sheets[home] = owner
        return self.folder / home

    def _may_join(self, owner: Owner | None, stem: str, name: str, piece: Piece) -> bool:
        """Whether a piece is this student's; or without one, this widget's or no one's."""
        if theirs := self.owner_of(name, piece):
            return theirs.is_one_with(owner)
        return not owner and self.course.stem_of(name) in ("", stem)

    def copies_for(self, file: KeptFile) -> dict[str, Piece]:
        """Every piece that the widget of this file could go on with."""
        home = self.name_of(file.path)
        pieces = self.pieces()
        owner = self._sheets.get(home)
        if not owner and home in pieces:
            owner = self.owner_of(home, pieces[home])
        copies = {}
        for name, piece in pieces.items():
            is_ours = self._may_join(owner, self.course.stem_of(home), name, piece)
            with suppress(ProblemError):
                if piece.kind == file.kind and is_ours:
                    file.check(piece.data)
                    copies[name] = piece
        return copies

    def find_work(self, file: KeptFile) -> None:
        """Bring the best copy to the file's own name. Whatever was there is set aside."""
        home = self.name_of(file.path)
        if home == self.chosen:
            return
        copies = self.copies_for(file)
        best = best_of(copies, home)
        if best == home:
            return
        if best and home in copies and copies[best].holds(copies[home]):
            file.path.unlink()
        elif file.path.exists():
            self._move(home, self.free_name(home))
        if best:
            self._move(best, home)

    def copies_of(self, name: str, piece: Piece) -> dict[str, Piece]:
        """The pieces of the same work, with this one if it is on the shelf."""
        owner = self.owner_of(name, piece)
        stem = self.course.stem_of(name)
        return {
            other: found
            for other, found in self.pieces().items()
            if found.key == piece.key
            and self._may_join(owner, stem or self.course.stem_of(other), other, found)
        }

    def take_in(self, name: str, content: bytes, sheet: Piece | None = None) -> Loaded:
        """Add a file's work to the shelf. Work on this `sheet` that is no one's becomes its own."""
        piece = piece_in(content)
        piece.check()
        name = self._tidied(name, piece)
        if piece.kind == ANSWERS:
            return Loaded(self._merge_answers(attempts_of(piece.data)))
        if piece.kind == BOOKMARK:
            ours = self.pieces().get(name, piece).data
            solved = sorted(solved_in(ours) | solved_in(piece.data))
            self._write(name, ours | {"solved": solved} if solved else ours)
            return Loaded("")
        if piece.kind == CODE:
            return Loaded(self._merge_code(piece))
        if sheet and sheet.key == piece.key and not self.owner_of(name, piece):
            piece = Piece(WORK, piece.data | _whose(sheet), piece.key)
        if piece.owner:
            name = work_name(piece.owner.stem, piece.problem)
        copies = self.copies_of(name, piece)
        if holder := next((x for x in copies if copies[x].holds(piece)), ""):
            return Loaded(f"{holder} is here already, at least as far on.", holder)
        if piece.kind == WORK and copies:
            return self._add_copy(piece, copies)
        name = self.free_name(name)
        self._write(name, piece.data)
        return Loaded(f"Loaded {name}.", name)

    def _add_copy(self, piece: Piece, copies: dict[str, Piece]) -> Loaded:
        """Keep a solve beside its other copies. The better has the name that a page opens."""
        best = best_of(copies)
        data = piece.data | _whose(copies[best])
        if piece.holds(copies[best]):
            self._write(best, data)
            return Loaded(f"Loaded {best}, which is further on than it was here.", best)
        other = self.free_name(best)
        if piece.worth > copies[best].worth:
            self._move(best, other)
            self._write(best, data)
            note = f"Loaded {best}. It is better than the copy that was here, now {other}."
            return Loaded(note, best)
        self._write(other, data)
        note = f"Loaded as {other}. It differs from {best}, which is no worse, and still opens."
        return Loaded(note, best)

    def rename(self, owner: Owner, who: dict[str, str]) -> None:
        """Put another name on all the worksheets of a student who signed in."""
        for name, piece in self.pieces().items():
            if owner.is_one_with(piece.owner):
                self._write(name, piece.data | {STUDENT: who})

    def _merge_code(self, piece: Piece) -> str:
        name = code_edits.file_of(piece.data)
        try:
            data = code_edits.merged(CODE.read(self.content(name)), piece.data)
        except FileNotFoundError:
            data = piece.data
        except ProblemError:
            self._move(name, self.free_name(name))
            data = piece.data
        self._write(name, data)
        return f"Loaded your edits to {data['notebook']}. None of that code has been run."

    def _merge_answers(self, loaded: dict[str, QuizState]) -> str:
        """Where an exercise has two answers, the one that gives way goes to a file of its own."""
        kept = self.answers()
        others = {}
        for label, theirs in loaded.items():
            ours = kept.get(label, QuizState())
            kept[label], other = sorted([ours, theirs], key=_worth, reverse=True)
            if not {x for x in other.typed.items() if x[1]} <= kept[label].typed.items():
                others[label] = other
        self._write(ANSWER_FILE, _answers_data(kept))
        if not others:
            return "Loaded your answers."
        data = _answers_data(others)
        name = next((x for x, piece in self.pieces().items() if piece.data == data), "")
        name = name or self.free_name(ANSWER_FILE)
        self._write(name, data)
        return f"Loaded your answers. Where two differed, the better shows. {name} has the others."

    def count_as_right(self, label: str) -> bool:
        """Keep the answer to an exercise that was answered in Python. True if that is news."""
        if label not in NAMES or self.answers().get(label, QuizState()).verdict == "right":
            return False
        typed = {} if NAMES[label] in IN_PYTHON else exercise(label).filled_boxes()
        self._merge_answers({label: QuizState(typed, "right")})
        return True

    def answers(self) -> dict[str, QuizState]:
        """The answers that the lessons show. A file of them that is damaged is set aside."""
        if not (self.folder / ANSWER_FILE).exists():
            return {}
        try:
            return attempts_of(ANSWERS.read(self.content(ANSWER_FILE)))
        except ProblemError:
            self._move(ANSWER_FILE, self.free_name(ANSWER_FILE))
            return {}

    def delete(self, name: str) -> None:
        self._move(name, self.free_name(DELETED + name))

    def restore(self, name: str) -> str:
        """Bring back a deleted file, beside whatever has been done since."""
        original = name.removeprefix(DELETED)
        if not (self.folder / original).exists():
            self._move(name, original)
            return ""
        try:
            note = self.take_in(original, self.content(name)).note
            (self.folder / name).unlink()
            return note
        except ProblemError:
            self._move(name, self.free_name(original))
            return ""

    def erase_deleted(self) -> None:
        rmtree(self.folder / DELETED, ignore_errors=True)

    def free_name(self, name: str) -> str:
        """This name, or if it is taken, the same with a number."""
        return next(x for x in _numbered(name) if not (self.folder / x).exists())

    def _tidied(self, name: str, piece: Piece) -> str:
        """A safe name, without what browsers add to a download's, in the folder of its widget."""
        base = PurePosixPath(name.replace("\\", "/")).name
        stem = re.sub(r"(\.json|\.txt| ?\(\d+\))+$", "", base)
        stem = re.sub(r"[^\w ()-]", "-", stem)[:100].strip(" -") or "work"
        place = self.course.place_of(stem)
        is_anothers = place and stem == place.stem and piece.key != place.key
        if is_anothers or f"{stem}.json" == ANSWER_FILE:
            return f"other {stem}.json"
        return str(PurePosixPath(place.file if place else "work").with_name(f"{stem}.json"))

    def _write(self, name: str, data: Data) -> None:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(data), encoding="ascii")

    def _move(self, name: str, to: str) -> None:
        (self.folder / to).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).rename(self.folder / to)


def best_of(copies: dict[str, Piece], home: str = "") -> str:
    """The name of the best copy, or "" if there is none. A tie goes to `home`, or the shortest."""
    names = sorted(copies, key=lambda name: (name != home, len(name)))
    if len(names) < 2:
        return "".join(names)
    return max(names, key=lambda name: copies[name].worth)


def _numbered(name: str) -> Iterator[str]:
    stem = re.sub(r" \(\d+\)$", "", name.removesuffix(".json"))
    return chain([name], (f"{stem} ({k}).json" for k in count(2)))


def _whose(piece: Piece) -> Data:
    return {key: piece.data[key] for key in (LINK, STUDENT) if key in piece.data}


def _worth(attempt: QuizState) -> tuple[bool, bool, int]:
    is_typed = any(attempt.typed.values())
    return attempt.verdict == "right", is_typed, 0 if is_typed else attempt.hints


def _answers_data(attempts: dict[str, QuizState]) -> Data:
    return ANSWERS.labelled({"answers": {x: asdict(attempt) for x, attempt in attempts.items()}})
