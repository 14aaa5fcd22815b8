"""Whose work each file is, for a class link and for a set alike.

The course site's stamp on an upload is a fact. What the file says is the student's word: a typed
ID and name, or in a set its problem. Work is held only on evidence that it is another student's.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..model.phrases import listing
from .claims import Claim
from .likeness import fit, is_name_of
from .notes import Note
from .register import Register
from .students import Student

HALF = Fraction(1, 2)


class Ruling(NamedTuple):
    """Without `evidence`, the work is that of its one uploader. With none, it is nobody's."""

    uploaders: tuple[Student, ...]
    evidence: str = ""
    others: tuple[Student, ...] = ()


class Judge:
    def __init__(self, register: Register, claims: Sequence[Claim], has_one_problem: bool) -> None:
        self._register = register
        self._has_one_problem = has_one_problem
        self._alone = {claim: self._taken_alone(claim) for claim in claims}
        self._with_id = defaultdict(list)
        self._on_row = defaultdict(list)
        for claim, ruling in self._alone.items():
            if claim.id and not claim.fault:
                self._with_id[claim.plain_id].append(claim)
            if not (ruling.evidence or claim.fault):
                self._on_row[ruling.uploaders].append(claim)

    def ruling(self, claim: Claim) -> Ruling:
        """Whose the work is, by its own file and then beside the others."""
        ruling = self._alone[claim]
        if ruling.evidence or claim.fault or not ruling.uploaders:
            return ruling
        for rival, evidence in self._rivals(claim):
            if self._standing(claim, rival) <= self._standing(rival, claim):
                others = tuple(x for x in self._alone[rival].uploaders if x not in ruling.uploaders)
                return Ruling(ruling.uploaders, evidence.format(rival.upload.name), others)
        return ruling

    def _taken_alone(self, claim: Claim) -> Ruling:
        match self._register.stamped(claim):
            case ():
                return self._by_its_word(claim)
            case (uploader,):
                return self._beside_its_stamp(claim, uploader)
            case namesakes:
                evidence = f"The course site's stamp fits {_titles(namesakes)}. {claim.word}"
                return Ruling(namesakes, evidence)

    def _beside_its_stamp(self, claim: Claim, uploader: Student) -> Ruling:
        """The uploader's work, unless its name or its ID is another's."""
        register = self._register
        own = self._fit(claim, uploader)
        is_own_name = any(is_name_of(claim.name, x) for x in register.names_of(uploader, claim))
        if own < 1 and not (is_own_name and uploader in claim.owners):
            named = tuple(x for x in register.named(claim.name) if self._fit(claim, x) > own)
            if named:
                evidence = f"{claim.word} That name fits {_titles(named)} better."
                return Ruling((uploader,), evidence, named)
        if not claim.owners or uploader in claim.owners or is_own_name:
            return Ruling((uploader,))
        if all(own > self._fit(claim, owner) for owner in claim.owners):
            return Ruling((uploader,))
        return Ruling((uploader,), _of_owners(claim, claim.owners), claim.owners)

    def _by_its_word(self, claim: Claim) -> Ruling:
        """Where no stamp says who handed it in, its ID decides, unless the name is another's."""
        register = self._register
        owners = claim.owners or register.who_typed(claim)
        named = register.named(claim.name) if claim.id else register.mentioned(claim)
        if claim.uploader.is_strangers and not register.may_grow:
            evidence = "The course site says that someone who is not on the roster handed it in."
            return Ruling(owners, f"{evidence} {_of_owners(claim, owners)}")
        agreed = tuple(x for x in owners if x in named or is_name_of(claim.name, x.name))
        if owners and named and not agreed:
            whose = "That name is" if claim.id else "Its file or folder is named after"
            evidence = f"{_of_owners(claim, owners)} {whose} {_titles(named)}."
            return Ruling(named, evidence, owners)
        students = agreed or owners or named
        if len(students) > 1:
            return Ruling(students, f"It could be the work of {_titles(students)}. {claim.word}")
        if claim.id and named and not owners and self._fit(claim, named[0]) < 1:
            return Ruling(named, f"{claim.word} That ID is nobody's, and the name is only alike.")
        return Ruling(students or register.added(claim))

    def _rivals(self, claim: Claim) -> Iterable[tuple[Claim, str]]:
        """Other people's files that cannot count as well as this one, each with the reason."""
        for other in self._with_id[claim.plain_id]:
            if _is_one_person(claim, other):
                continue
            if not self._has_one_problem and claim.shares_moves_with(other):
                yield other, "It has the same ID as {}, and the same moves as far as both go."
            elif fit(claim.name, other.name) == 1:
                yield other, "It has the same ID and name as {}, which another person handed in."
        for other in self._on_row[self._alone[claim].uploaders]:
            if not _is_one_person(claim, other):
                yield other, "Another person also handed in work as this student, in {}."

    def _standing(self, claim: Claim, rival: Claim) -> tuple[bool, bool, Fraction | bool]:
        """How well the facts bear a file out: by the roster's ID, the stamp, and the name."""
        ruling = self._alone[claim]
        if not ruling.uploaders or ruling.others:
            return False, False, False
        is_stamped = bool(claim.uploader.person) and claim.uploader.is_checked
        has_own_id = any(x in claim.owners for x in ruling.uploaders)
        own = max(self._fit(claim, x) for x in ruling.uploaders)
        if fit(claim.name, rival.name) == 1:
            return has_own_id, is_stamped, own
        # Of two different names, one is no more its student's for being better spelt.
        return has_own_id, is_stamped, own >= HALF

    def _fit(self, claim: Claim, student: Student) -> Fraction:
        names = self._register.names_of(student, claim)
        return max((fit(claim.name, name) for name in names), default=Fraction(0))

    def notes(self, claim: Claim, student: Student) -> list[Note]:
        """What the instructor should know of work that counts."""
        register = self._register
        notes = []
        if register.roster and student not in register.roster:
            notes.append(Note("This student is not on the roster."))
        elif register.roster and not claim.uploader.is_checked:
            kind = "The work counts, though the roster does not confirm the site's stamp"
            notes.append(_note(kind, claim.uploader.stamp))
        names = register.names_of(student, claim)
        is_another_name = claim.id and names and not any(is_name_of(claim.name, x) for x in names)
        is_listed = register.has_typed_ids and student in register.roster
        is_tied = register.stamped(claim) or claim.owners or register.who_typed(claim)
        if not is_tied and student in register.named(claim.name):
            notes.append(_note("The work counts by its name alone", claim.typed))
        elif is_another_name or (is_listed and student not in claim.owners):
            kind = "The work counts, though the student typed another name or ID"
            notes.append(_note(kind, claim.typed))
        for other in self._with_id[claim.plain_id]:
            if not _is_one_person(claim, other):
                notes.append(
                    _note("The work counts, though another file has its ID", other.upload.name)
                )
        return notes


def _is_one_person(first: Claim, second: Claim) -> bool:
    """By the site's stamps if both have one, and otherwise by the names that were typed."""
    if first.uploader.person and second.uploader.person:
        return first.uploader.person == second.uploader.person
    return not (first.name and second.name) or fit(first.name, second.name) > HALF


def _of_owners(claim: Claim, owners: Sequence[Student]) -> str:
    if claim.id:
        return f"{claim.word} That ID belongs to {_titles(owners)}."
    return f"It is work on the sheet of {_titles(owners)}."


def _titles(students: Iterable[Student]) -> str:
    return listing((student.title for student in students), last="or")


def _note(kind: str, detail: str) -> Note:
    return Note(f"{kind}, {detail!r}.", kind, repr(detail))
