"""Each piece of work that was handed in, with what it says of itself. None is believed yet."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256

from ..files.json_format import as_data, numbers_of
from ..files.keeping import Data, as_stored
from ..files.reader.from_link import task_in
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..teaching.practice.work_file import LINK, STUDENT, beside_the_moves
from .assignment import Assignment
from .class_link import LONGEST_ID, ClassLink
from .handed_in import HandedIn, Upload
from .notes import printable
from .steps import Steps
from .students import Student, id_forms, may_be_one_id, plain_id
from .uploaders import Directory, Uploader, is_receipt

# Of one person's uploads, so many pieces of work are read, and so many other files are named.
MOST_EACH = 20
MOST_MOVES_EACH = 10_000  # A long solve has a few hundred.
_TOO_MANY = f"is past the limit of {MOST_EACH} files for each student, as are any after it"


@dataclass(frozen=True, eq=False)
class Claim:
    """`owners` are those on the roster who have its ID, or who were set its sheet."""

    upload: Upload
    uploader: Uploader
    data: Data
    owners: tuple[Student, ...] = ()
    id: str = ""  # as it was typed on the page of a class link
    name: str = ""
    problem: Problem | None = None  # in a set
    fault: str = ""  # why it cannot be marked; this goes on from the file's name

    @cached_property
    def plain_id(self) -> str:
        return plain_id(self.id)

    @cached_property
    def key(self) -> Hashable:
        """The same for one piece of work from one person, however often it is given."""
        uploader = self.uploader
        if self.fault:
            file = uploader.person if self.fault == _TOO_MANY else ""
            return file or self.upload.name, self.fault
        content = sha256(ascii(self.data).encode()).digest()
        return uploader.person or uploader.students, uploader.is_late, content

    @property
    def typed(self) -> str:
        return f"{self.name} {self.id}".strip()

    @property
    def word(self) -> str:
        """A sentence on whose it says that it is."""
        if self.id:
            return f"The student typed the name {self.name!r} and the ID {self.id!r}."
        return f"It is work on the sheet of {self.owners[0].title}." if self.owners else ""

    def shares_moves_with(self, other: "Claim") -> bool:
        """Whether the two have the same moves, or one goes on from the other."""
        fewer, more = sorted([self.data["moves"], other.data["moves"]], key=len)
        return bool(fewer) and more[: len(fewer)] == fewer


class Claims:
    """Reads them for one class link or set."""

    def __init__(self, task: Assignment | ClassLink, roster: Sequence[Student]) -> None:
        self._is_set = isinstance(task, Assignment)
        self._problems = task.problems if isinstance(task, Assignment) else {}
        self._roster = roster
        self._files = Counter[tuple[str, bool]]()
        self._moves = Counter[str]()
        self._set_for = defaultdict(list)
        for student, problem in self._problems.items():
            self._set_for[numbers_of(as_stored(as_data(problem)))].append(student)
        self._by_id = defaultdict(list)
        for student in roster:
            for key in student.id_keys:
                self._by_id[key].append(student)

    def read(self, handed_in: HandedIn) -> Steps[list[Claim]]:
        paths = []
        for upload in handed_in.uploads():
            paths.append(upload.name)
            yield f"Finding file {len(paths):,}"
        directory = Directory(self._roster, paths, self._problems)
        claims: dict[Hashable, Claim] = {}
        for number, upload in enumerate(handed_in.uploads(), 1):
            path = handed_in.path_of(upload)
            found = [] if is_receipt(path[-1]) else self._in(upload, directory.uploader(path))
            for claim in found:
                if claim.key not in claims:
                    allowed = self._within_limits(claim)
                    claims.setdefault(allowed.key, allowed)
            yield f"Reading file {number:,} of {len(paths):,}"
        return list(claims.values())

    def _within_limits(self, claim: Claim) -> Claim:
        """The claim; or its refusal, if its uploader has had their share of the time."""
        person = claim.uploader.person or claim.upload.name
        self._files[person, bool(claim.fault)] += 1
        if self._files[person, bool(claim.fault)] > MOST_EACH:
            return replace(claim, data={}, fault=_TOO_MANY)
        moves = claim.data.get("moves")
        count = len(moves) if isinstance(moves, list) else 0
        if self._moves[person] + count > MOST_MOVES_EACH:
            fault = f"passes the limit of {MOST_MOVES_EACH:,} moves for each student"
            return replace(claim, data={}, fault=fault)
        self._moves[person] += count
        return claim

    def _in(self, upload: Upload, uploader: Uploader) -> list[Claim]:
        """A notebook may hold several."""
        light = upload._replace(content=b"")  # A class's files need not all stay in memory.
        try:
            found = upload.work()[: MOST_EACH + 1]
        except ProblemError as error:
            return [Claim(light, uploader, {}, fault=str(error))]
        read = self._of_set if self._is_set else self._of_link
        return [read(Claim(light, uploader, data)) for data in found]

    def _of_link(self, claim: Claim) -> Claim:
        who = beside_the_moves(claim.data).get(STUDENT, {})
        typed = who.get("id", "").strip()
        if not plain_id(typed) or len(typed) > LONGEST_ID:
            return replace(claim, fault="has no student's ID, so is not from a class link")
        name = printable(" ".join(who.get("name", "").split())[:200])
        owners = tuple(dict.fromkeys(self._with_id(plain_id(typed))))
        return replace(claim, owners=owners, id="".join(filter(str.isprintable, typed)), name=name)

    def _with_id(self, typed: str) -> Iterator[Student]:
        near = (x for key in sorted(id_forms(typed)) for x in self._by_id.get(key, ()))
        return (x for x in near if any(may_be_one_id(typed, value) for _, value in x.ids))

    def _of_set(self, claim: Claim) -> Claim:
        try:
            students = self._set_for.get(numbers_of(claim.data.get("problem")))
        except ProblemError as error:
            return replace(claim, fault=str(error))
        if not students:
            return replace(claim, fault="holds work on a problem that is not in this set")
        problem = self._problems[students[0]]
        if len(students) > 1:  # Only the link of its sheet can say whose it is.
            title = None
            with suppress(ProblemError, KeyError):
                title = (task_in(beside_the_moves(claim.data)[LINK]).sheet or {})["student"]
            students = [x for x in students if x.title == title]
        return replace(claim, owners=tuple(students), problem=problem)
