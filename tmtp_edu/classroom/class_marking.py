"""Marking the work that a class link set. Each file says whose it is, and that is checked.

The facts to check it against are the course site's stamp on the upload, and the roster if there is
one. The problem is made again from the ID, and never taken from the file.
"""

from collections import defaultdict
from typing import NamedTuple

from ..files.keeping import Data
from ..model.errors import ProblemError
from ..teaching.practice.work_file import STUDENT, beside_the_moves
from .assignment import Assignment
from .class_link import LONGEST_ID, RULE, ClassLink, plain_id
from .handed_in import HandedIn, Upload
from .marking import Mark, Marker, Marks
from .notes import Note
from .steps import Steps
from .students import Student, id_forms, may_be_one_id, names_agree, plain_words
from .uploaders import Directory, Uploader, is_receipt


class Claim(NamedTuple):
    """One file. `id` and `name` are as its student typed them; or else it has a `fault`."""

    upload: Upload
    uploader: Uploader
    data: Data
    id: str = ""
    name: str = ""
    fault: str = ""

    @property
    def typed(self) -> str:
        return f"{self.name} {self.id}".strip()

    @property
    def person(self) -> str:
        """The same for all the files of one uploader, as far as that can be told."""
        return self.uploader.person or " ".join(sorted(plain_words(self.name)))


def mark_class(link: ClassLink, handed_in: HandedIn, roster: list[Student]) -> Steps[Marks]:
    directory = Directory(roster, [upload.name for upload in handed_in.uploads()], {})
    claims = []
    for upload in handed_in.uploads():
        path = handed_in.path_of(upload)
        if not is_receipt(path[-1]):
            claims.append(_claim(upload, directory.uploader(path)))
        yield f"Reading file {len(claims):,}"
    marker = ClassMarker(link, directory, roster, claims)
    # A file that says whose it is makes their row, and a damaged one can then be put on it.
    for count, claim in enumerate(sorted(claims, key=lambda x: bool(x.fault)), 1):
        marker.mark(claim)
        yield f"Marking file {count:,} of {len(claims):,}"
    marker.part_namesakes()
    return marker.marks


def _claim(upload: Upload, uploader: Uploader) -> Claim:
    light = upload._replace(content=b"")  # A class's files need not all stay in memory.
    try:
        data = upload.work()[0]
    except ProblemError as error:
        return Claim(light, uploader, {}, fault=str(error))
    who = beside_the_moves(data).get(STUDENT, {})
    if not plain_id(who.get("id", "")) or len(who["id"]) > LONGEST_ID:
        return Claim(light, uploader, {}, fault="has no student's ID, so is not from a class link")
    return Claim(light, uploader, data, who["id"].strip(), who.get("name", "").strip()[:200])


class ClassMarker(Marker):
    def __init__(
        self, link: ClassLink, directory: Directory, roster: list[Student], claims: list[Claim]
    ) -> None:
        super().__init__(Assignment(link.objective, link.start, {}, RULE), directory)
        self._link = link
        self._roster = set(roster)
        self.marks.students.update({student: Mark() for student in roster})
        self._rows: dict[str, Student] = {}  # of those who are not on the roster
        self._by_id = defaultdict(set)
        for student in roster:
            for key in student.id_keys:
                self._by_id[key].add(student)
        self._with_id = defaultdict(list)
        for claim in claims:
            self._with_id[plain_id(claim.id)].append(claim)
        # Moodle's grading worksheet, for one, may lack the kind of ID that students type.
        self._has_their_ids = any(map(self._owners, claims))

    def _owners(self, claim: Claim) -> set[Student]:
        """Those to whom the roster gives the typed ID."""
        typed = plain_id(claim.id)
        near = (x for key in id_forms(typed) for x in self._by_id.get(key, ()))
        return {x for x in near if any(may_be_one_id(typed, value) for _, value in x.ids)}

    def mark(self, claim: Claim) -> None:
        student = self._row_of(claim)
        students = frozenset([student] if student else [])
        uploader = claim.uploader._replace(students=students, is_checked=True)
        if claim.fault:
            self.refuse(claim.upload, uploader, claim.fault)
            return
        if doubt := self._doubt(claim, student):
            self.refuse(claim.upload, uploader, *doubt)
            return
        assert student is not None
        mark, problem = self.marks.students[student], self._link.problem_of(claim.id)
        best = mark.best if mark.works else None
        self.credit(claim.upload, uploader, claim.data, problem)
        if mark.works and mark.best is not best:
            self.marks.assignment.problems[student] = problem
        mark.notes += [note for note in self._notes(claim, student) if note not in mark.notes]

    def _row_of(self, claim: Claim) -> Student | None:
        """The uploader's row. Where the site does not say who that is, the file's own word."""
        uploader = claim.uploader
        on_roster = set(uploader.students)
        if len(on_roster) != 1 and not uploader.has_site_ids:
            owners = self._owners(claim)
            on_roster = owners & on_roster if on_roster else owners
            if uploader.name:
                on_roster = {x for x in on_roster if names_agree(x.name, uploader.name)}
        if len(on_roster) == 1:
            return on_roster.pop()
        key = uploader.person or f"{plain_id(claim.id)} {claim.person}"
        if key not in self._rows and (uploader.person or not claim.fault):
            name = claim.name if self._is_stamped_so(claim) else uploader.name
            ids = (("ID", claim.id),) if claim.id and self._is_stamped_so(claim) else ()
            title = f"{name} {claim.id if ids else uploader.person}".strip()
            if Student(title, name, ids) in self.marks.students:
                title += f" ({uploader.person or 'another'})"
            self._rows[key] = Student(title, name, ids)
            self.marks.students[self._rows[key]] = Mark()
        return self._rows.get(key)

    def _is_stamped_so(self, claim: Claim) -> bool:
        """Whether the name that was typed could be the one in the site's stamp, if it has one."""
        stamped = claim.uploader.name
        return not stamped or names_agree(claim.name, stamped)

    def _is_confirmed(self, claim: Claim) -> bool:
        """Whether a fact, and not just the file, gives the typed ID or name to its uploader."""
        if owners := self._owners(claim):
            if claim.uploader.person:
                return bool(owners & claim.uploader.students)
            return any(names_agree(claim.name, x.name) for x in owners)
        return bool(claim.uploader.name) and self._is_stamped_so(claim)

    def _doubt(self, claim: Claim, student: Student | None) -> tuple[str, str] | None:
        """Why the work earns no mark, with and without names. Each goes on from "A file"."""
        assert student is not None
        owners = self._owners(claim)
        is_named_so = not student.name or names_agree(claim.name, student.name)
        is_proved = student in owners and bool(claim.uploader.person)
        is_anothers = (owners and student not in owners) or not (is_named_so or is_proved)
        if is_anothers:
            cause = "was done as {}, and earns nobody a mark"
            return cause.format(repr(claim.typed)), cause.format("another student")
        rivals = self._rivals(claim)
        if rivals and (not self._is_confirmed(claim) or any(map(self._is_confirmed, rivals))):
            cause = "has the same ID as {}, and so is not marked"
            return cause.format(rivals[0].upload.name), cause.format("another person's")
        return None

    def _rivals(self, claim: Claim) -> list[Claim]:
        """Other people's files with the same ID."""
        others = [x for x in self._with_id[plain_id(claim.id)] if x.person != claim.person]
        is_stamped = claim.uploader.person
        return [
            x
            for x in others
            if (is_stamped and x.uploader.person) or not names_agree(x.name, claim.name)
        ]

    def _notes(self, claim: Claim, student: Student) -> list[Note]:
        notes = []
        if rivals := self._rivals(claim):
            kind = "Another handed in work with this student's ID"
            notes.append(Note(f"{kind}, in {rivals[0].upload.name}.", kind, rivals[0].upload.name))
        is_listed = student in self._roster
        if self._roster and not is_listed:
            notes.append(Note("This student is not on the roster."))
        is_another_id = self._has_their_ids and student not in self._owners(claim)
        if is_listed and (is_another_id or not names_agree(claim.name, student.name)):
            kind = "The work counts, though the roster does not have what the student typed"
            notes.append(Note(f"{kind}, {claim.typed!r}.", kind, repr(claim.typed)))
        return notes
