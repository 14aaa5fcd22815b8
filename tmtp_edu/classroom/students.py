"""A student is their name and their IDs."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from ..model.errors import ProblemError

MOST_STUDENTS = 1000
# Among a student's IDs, these head the ones that a course site puts on their uploads.
MOODLE, CANVAS = "Moodle participant", "Canvas user"


class Student(NamedTuple):
    """`title` is printed on their sheet. `ids` holds (heading, value), with the main ID first.

    `seed` decides their problem. It may hold a private remark, and so is never written anywhere.
    """

    title: str
    name: str
    ids: tuple[tuple[str, str], ...] = ()
    seed: str = ""

    @classmethod
    def from_title(cls, title: str) -> "Student":
        """A set of version 1 kept only the title. Its IDs are the words that look like one."""
        ids = [word for word in title.split() if looks_like_id(word)]
        name = [word for word in title.split() if not re.search(r"[\d@]", word)]
        return cls(title, " ".join(name) if ids else title, tuple(("", word) for word in ids))

    @property
    def id(self) -> str:
        return self.ids[0][1] if self.ids else ""

    @property
    def email(self) -> str:
        return next((value for _, value in self.ids if "@" in value), "")

    @property
    def participant(self) -> str:
        """The number by which Moodle knows them in one assignment, if the roster gave it."""
        found = (re.fullmatch(r"\D+ (\d+)", value) for _, value in self.ids)
        return dict(self.ids).get(MOODLE) or next((number[1] for number in found if number), "")

    @property
    def canvas_id(self) -> str:
        """An older set does not name the site, but only Canvas exports SIS columns."""
        ids = dict(self.ids)
        is_canvas = any(heading.startswith("SIS ") for heading in ids)
        return ids.get(CANVAS, ids.get("ID", "") if is_canvas else "")

    @property
    def id_keys(self) -> set[str]:
        """Their IDs as a file's name might hold them."""
        forms = {form for _, value in self.ids for form in id_forms(value)}
        return (forms | {squashed(self.participant)}) - {""}

    @property
    def name_keys(self) -> set[str]:
        """Their name, with the family name first or last."""
        words = plain_words(self.name)
        return {"".join(words[k:] + words[:k]) for k in range(len(words))}

    def is_named_in(self, text: str) -> bool:
        """Whether the text holds all the words of their name. Canvas runs the words together."""
        ours, theirs = plain_words(self.name), plain_words(text)
        is_run_together = len(theirs) == 1 and all(len(x) > 2 and x in theirs[0] for x in ours)
        return len(ours) > 1 and (is_run_together or set(ours) <= set(theirs))


def plain_words(text: str) -> list[str]:
    """Without case, accents or punctuation, which course sites drop from a file's name."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return re.findall(r"[^\W_]+", "".join(x for x in letters if not unicodedata.combining(x)))


def plain_id(typed: str) -> str:
    """Without spaces, letter case or leading zeros.

    >>> plain_id(" 00 123 aB")
    '123ab'
    """
    letters = unicodedata.normalize("NFKC", typed).casefold()
    plain = "".join(x for x in letters if x.isprintable() and not x.isspace())
    return plain.lstrip("0") or plain[:1]


def id_forms(text: str) -> set[str]:
    """An address begins with a username, and a spreadsheet drops a number's leading zeros."""
    forms = {squashed(text), squashed(text.partition("@")[0])} - {""}
    return forms | {form.lstrip("0") for form in forms if form.isdecimal()} - {""}


def may_be_one_id(first: str, second: str) -> bool:
    """Two addresses are one only if their domains are too."""
    if "@" in first and "@" in second:
        return first.casefold() == second.casefold()
    return bool(id_forms(first) & id_forms(second))


def names_agree(first: str, second: str) -> bool:
    """Whether one name is the other, in any order, with words left out or cut to their initials.

    >>> names_agree("Lee, Ann B.", "ann lee"), names_agree("Ann Lee", "Bo Lee")
    (True, False)
    """
    fewer, more = sorted([plain_words(first), plain_words(second)], key=len)
    if len(fewer) == 1 and sorted(fewer[0]) == sorted("".join(more)):  # run together, as by Canvas
        return all(word in fewer[0] for word in more)
    fits = (any(x in (y, y[0]) or x[0] == y for y in more) for x in fewer)
    return all(fits) and bool(set(fewer) & set(more))


def squashed(text: str) -> str:
    return "".join(plain_words(text))


def looks_like_id(text: str) -> bool:
    """Such as 900100, s24 or an e-mail address; and unlike a grade or a date."""
    return bool(re.fullmatch(r"\d{4,}|[^\W\d]+[-/]?\d\w*|\d+[^\W\d]+\d\w*|\S+@\S+", text))


def numbered(count: int) -> list[Student]:
    check_count(count)
    return [Student(f"Student {k}", f"Student {k}") for k in range(1, count + 1)]


def check_count(count: int) -> None:
    if not 1 <= count <= MOST_STUDENTS:
        raise ProblemError(f"Worksheets are for 1 to {MOST_STUDENTS:,} students, not {count:,}.")


def file_stems(students: Sequence[Student]) -> dict[Student, str]:
    """What each student's files are called, such as 02-alpha-one-900100."""
    stems, digits = {}, max(2, len(str(len(students))))
    for k, student in enumerate(students, 1):
        plain = unicodedata.normalize("NFKD", student.title).encode("ascii", "ignore").decode()
        slug = "-".join(re.findall("[a-z0-9]+", plain.lower()))[:40]
        stems[student] = f"{k:0{digits}}-{slug}".rstrip("-")
    return stems


def moodle_folder(student: Student) -> str:
    """Moodle goes by the number between the first two underscores. Empty if we have none."""
    if not student.participant:
        return ""
    name = " ".join(re.findall(r"[^\W_]+", student.name))[:60]
    return f"{name}_{student.participant}_assignsubmission_file"
