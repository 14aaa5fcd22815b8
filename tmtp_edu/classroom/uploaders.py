"""Who handed a file in, as far as its folders and its name say."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..model.problem import Problem
from ..teaching.practice.work_file import work_name
from .students import Student, file_stems, plain_words, squashed

# What course sites put in front of a file's name, or call its folder. A student cannot change it.
_MOODLE = re.compile(r"(?P<name>[^_]*)_(?P<id>\d+)_assign(submission|feedback)_[a-z]+(_$)?")
_CANVAS = re.compile(r"((?P<name>[^\W\d_][^_ ]*)_)(?P<late>(?i:late)_)?(?P<id>\d+)_\d+_")
_BLACKBOARD = re.compile(r"(?P<title_and_id>[^_]*_.+?)_attempt_\d{4}(-\d\d){5}")
# Canvas's stamp has no fixed word, so a student's own name for a file can look like one. Such a
# name has a small number or a date in the place of the ID.
_NO_ID = re.compile(r"\d{1,3}|20\d\d(\d{4})?")
# The longest name or ID is taken to have this many words.
MOST_WORDS = 8


class Uploader(NamedTuple):
    """`students` is empty if nobody is named, and has several if the name could be any of them.

    `stamp` is the part of the path that a course site wrote. `feedback` is where a page must
    lie to go back to the same person. `has_site_ids` is true if the roster has the kind of ID that
    is in the stamp, which then decides alone. `is_checked` is true if all the stamp fits them.
    """

    students: frozenset[Student] = frozenset()
    stamp: str = ""
    feedback: str = ""
    has_site_ids: bool = False
    is_checked: bool = True
    person: str = ""  # the site's own ID in the stamp, the same on all of one person's files
    name: str = ""  # in the stamp, unless marking is blind
    is_late: bool = False

    @property
    def is_strangers(self) -> bool:
        """Whether the site's own ID shows that nobody on the roster handed it in."""
        return self.has_site_ids and not self.students


class Directory:
    """The students, by every name and ID that they go by."""

    def __init__(
        self, students: Sequence[Student], paths: Iterable[str], problems: dict[Student, Problem]
    ) -> None:
        """`paths` are those of all the uploads, which show what the stamps' parts mean."""
        self._students = students
        self._by_id, self._by_name = defaultdict(set), defaultdict(set)
        for student in students:
            for key in student.id_keys:
                self._by_id[key].add(student)
            for key in student.name_keys:
                self._by_name[key].add(student)
        stems = file_stems(students)
        # A file's number and what follows it. The number has more zeros in a larger class.
        self._by_stem = {stem.lstrip("0"): x for x, stem in stems.items() if "-" in stem}
        for student, problem in problems.items():
            for name in work_name(stems[student], problem), f"{stems[student]}.ipynb":
                if "-" not in stems[student]:  # The name has no Latin letter.
                    self._by_stem[name.removesuffix(".json").lstrip("0")] = student
        parts = dict.fromkeys(part for path in paths for part in path.split("/"))
        self._titles = Counter(title for part in parts for title in self._blackboard_readings(part))
        self._has_usernames = bool(students) and all("Username" in dict(x.ids) for x in students)
        self._site_ids = {
            _MOODLE: {x.participant: {x} for x in students if x.participant},
            _CANVAS: {x.canvas_id: {x} for x in students if x.canvas_id},
        }
        # With blind marking, Moodle has one word, in the site's language, in place of every name.
        names = {x["name"] for x in map(_MOODLE.match, parts) if x}
        self._is_blind = len(names) == 1 and all(
            " " not in name and not self._named(name) for name in names
        )
        # A typed list has Canvas's IDs too, if some stamp agrees with it in both name and ID.
        stamps = filter(None, map(_CANVAS.match, parts))
        if not self._site_ids[_CANVAS] and any(
            self._named(x["name"]) & self._by_id.get(x["id"], set()) for x in stamps
        ):
            self._site_ids[_CANVAS] = self._by_id

    def uploader(self, path: Sequence[str]) -> Uploader:
        """A site's stamp decides. Without one, the outermost folder or name that names anyone."""
        for part in path:
            if found := self._stamped(part):
                return found
        for part in path:
            # The name that we gave a file says whose problem it is, and so counts for least.
            stem, rest = self._without_stem(part.lower())
            if students := self._mentioned(rest):
                folder = f"{part}/feedback.html" if part is not path[-1] else ""
                return Uploader(students, feedback=folder)
            if stem:
                return Uploader(frozenset([self._by_stem[stem]]))
        return Uploader()

    def _without_stem(self, name: str) -> tuple[str, str]:
        """The longest stem of our files that a name holds, if any, and the rest of the name."""
        ends = [found.end() for found in re.finditer("[a-z0-9]+", name)]
        for number in re.finditer(r"(?<![a-z0-9])(?=\d\d)0*", name):
            for end in reversed(ends):
                if (stem := name[number.end() : end]) in self._by_stem:
                    return stem, f"{name[: number.start()]} {name[end:]}"
        return "", name

    def _stamped(self, part: str) -> Uploader | None:
        if stamp := _MOODLE.match(part):
            # Its numbers are its own, and may equal another kind of ID.
            found = self._by_stamp(stamp, set(), f"{stamp[0]}/feedback.html")
            return found._replace(name="", is_checked=True) if self._is_blind else found
        if stamp := _BLACKBOARD.match(part):
            readings = self._blackboard_readings(part)
            titles = [x for x, _ in self._titles.most_common() if part.startswith(f"{x}_")]
            students = readings.get(titles[0], set()) if titles else set()
            feedback = f"{stamp[0]}_feedback.html"
            known = frozenset(students), stamp[0], feedback, self._has_usernames, bool(students)
            return Uploader(*known, person=stamp["title_and_id"])
        if stamp := _CANVAS.match(part):
            by_id = self._by_id.get(stamp["id"], set())
            found = self._by_stamp(stamp, by_id, f"{stamp[0]}feedback.html")
            found = found._replace(is_late=bool(stamp["late"]))
            return found if found.students or not _NO_ID.fullmatch(stamp["id"]) else None
        return None

    def _by_stamp(self, stamp: re.Match[str], by_any_id: set[Student], feedback: str) -> Uploader:
        site_ids, by_name = self._site_ids[stamp.re], self._named(stamp["name"])
        name = stamp["name"]
        if site_ids:
            students = site_ids.get(stamp["id"], set())
            is_checked = any(x in by_name or x.is_named_in(name) for x in students)
        else:
            students = (by_any_id & by_name) or (by_any_id | by_name)
            students = students or {x for x in self._students if x.is_named_in(name)}
            is_checked = bool(students & by_name)
        known = frozenset(students), stamp[0], feedback, bool(site_ids), is_checked
        return Uploader(*known, person=stamp["id"], name=name)

    def _blackboard_readings(self, part: str) -> dict[str, set[Student]]:
        """The title and the username may both hold underscores. Each title that leaves an ID."""
        stamp = _BLACKBOARD.match(part)
        pieces = stamp["title_and_id"].split("_") if stamp else []
        cuts = {"_".join(pieces[:k]): squashed("".join(pieces[k:])) for k in range(1, len(pieces))}
        return {title: self._by_id[key] for title, key in cuts.items() if key in self._by_id}

    def _named(self, name: str) -> set[Student]:
        return self._by_name.get(squashed(name), set())

    def _mentioned(self, text: str) -> frozenset[Student]:
        words = plain_words(text)
        runs = {
            "".join(words[start : start + count])
            for start in range(len(words))
            for count in range(1, MOST_WORDS + 1)
        }
        # A short number in a file's name is seldom an ID.
        ids = [x for x in runs & self._by_id.keys() if len(x) > 3 or not x.isdecimal()]
        found = [self._by_id[x] for x in _longest(ids)]
        found = found or [self._by_name[x] for x in _longest(runs & self._by_name.keys())]
        return frozenset().union(*found)


def person_in(path: str) -> str:
    """What is the same in the stamps on all of one person's uploads, or "" if it has no stamp."""
    for part in path.split("/"):
        if stamp := _BLACKBOARD.match(part):
            return stamp["title_and_id"]
        stamp = _MOODLE.match(part) or _CANVAS.match(part)
        if stamp and not (stamp.re is _CANVAS and _NO_ID.fullmatch(stamp["id"])):
            return stamp["id"]
    return ""


def is_receipt(name: str) -> bool:
    """Blackboard adds a text file about each upload."""
    stamp = _BLACKBOARD.match(name)
    return stamp is not None and name == f"{stamp[0]}.txt"


def _longest(keys: Iterable[str]) -> list[str]:
    """Ann Lee Smith is not also Ann Lee."""
    keys = list(keys)
    return [key for key in keys if not any(key in other for other in keys if other != key)]
