"""Who is in the class: the roster, and for a class link anyone else who handed work in."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from .claims import Claim
from .likeness import fit, is_name_of
from .students import Student


class Register:
    def __init__(self, roster: Sequence[Student], claims: Sequence[Claim], may_grow: bool) -> None:
        """A class link's register `may_grow` beyond its roster. A set's has only its students."""
        self.roster = dict.fromkeys(roster)
        self.students = dict.fromkeys(roster)
        self.may_grow = may_grow
        # Moodle's grading worksheet, for one, may lack the kind of ID that students type.
        self.has_typed_ids = any(claim.id and claim.owners for claim in claims)
        # As the roster or the course site has them, and never as they were typed.
        self._names = {student: student.name for student in roster}
        self._named: dict[str, tuple[Student, ...]] = {}
        self._added: dict[str, list[Student]] = defaultdict(list)
        self._typed: dict[str, dict[Student, None]] = defaultdict(dict)
        uploads = defaultdict(list)
        for claim in claims:
            if claim.uploader.person:
                uploads[claim.uploader.person].append(claim)
        self._stamped = {person: self._uploaders(files) for person, files in uploads.items()}
        for claim in claims:
            if claim.id:
                self._typed[claim.plain_id] |= dict.fromkeys(self.stamped(claim))

    def _uploaders(self, files: list[Claim]) -> tuple[Student, ...]:
        """Those whom the stamp on one person's files may mean."""
        uploader = files[0].uploader
        students = self.mentioned(files[0])
        if not self.may_grow:
            return students
        if uploader.name and not (uploader.has_site_ids or uploader.is_checked):
            # The roster has no such name. It may spell it otherwise, if its ID bears that out.
            owners = (x for claim in files for x in claim.owners)
            spelt = self._in_order(x for x in owners if is_name_of(uploader.name, x.name))
            students = spelt if self.has_typed_ids else students
        is_told = uploader.name or uploader.has_site_ids or not self.roster
        if students or not is_told:
            return students
        newcomer = self._newcomer(
            max(files, key=lambda x: (fit(x.name, uploader.name), x.id != ""))
        )
        self._names[newcomer] = uploader.name
        return (newcomer,)

    def _newcomer(self, claim: Claim) -> Student:
        """A row for someone who is not on the roster. It has the site's name, if that differs."""
        uploader = claim.uploader
        is_as_typed = not uploader.name or fit(claim.name, uploader.name) == 1
        name = claim.name if is_as_typed else uploader.name
        title = f"{name} {claim.id or uploader.person}".strip()
        ids = (("ID", claim.id),) if claim.id else ()
        if Student(title, name, ids) in self.students:
            title += f" ({uploader.person or 'another'})"
        student = Student(title, name, ids)
        self.students[student] = None
        return student

    def added(self, claim: Claim) -> tuple[Student, ...]:
        """The row of a file that fits nobody in the class, if it can have one."""
        if not self.may_grow or not (claim.id or claim.uploader.person):
            return ()
        earlier = self._added[claim.uploader.person or claim.plain_id]
        for student in earlier:
            if claim.uploader.person or is_name_of(claim.name, student.name):
                return (student,)
        earlier.append(self._newcomer(claim))
        return (earlier[-1],)

    def stamped(self, claim: Claim) -> tuple[Student, ...]:
        """Those whom the course site may mean as the uploader. None, if it does not say."""
        return self._stamped.get(claim.uploader.person, ())

    def mentioned(self, claim: Claim) -> tuple[Student, ...]:
        """Those on the roster whom the file's folders or its name mention."""
        return self._in_order(claim.uploader.students)

    def who_typed(self, claim: Claim) -> tuple[Student, ...]:
        """Those who typed this ID in a file that has their stamp."""
        return tuple(self._typed.get(claim.plain_id, ()))

    def names_of(self, student: Student, claim: Claim) -> list[str]:
        """Their name; and for their own upload, the one in its stamp."""
        is_theirs = self.stamped(claim) == (student,)
        return list(filter(None, [self._names.get(student), claim.uploader.name * is_theirs]))

    def named(self, typed: str) -> tuple[Student, ...]:
        """Those whose name was typed, in some spelling. Of several, those whom it fits best."""
        if typed not in self._named:
            fits = {
                x: fit(typed, name) for x, name in self._names.items() if is_name_of(typed, name)
            }
            self._named[typed] = tuple(x for x in fits if fits[x] == max(fits.values()))
        return self._named[typed]

    def _in_order(self, students: Iterable[Student]) -> tuple[Student, ...]:
        return tuple(sorted(set(students), key=lambda student: student.title))
