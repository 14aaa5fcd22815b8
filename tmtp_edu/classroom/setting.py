"""Setting work, for the command and for the desk: from the options to the files and the link."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..model.advice import Advice, Option
from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from ..model.problem import Problem
from ..teaching import Practice
from ..teaching.generator import NoSuchProblem
from .assignment import FILE_NAME, Assignment
from .class_link import PAGE, ClassLink, Kind, short_seed
from .late_joiners import agreed, newcomers
from .steps import Steps
from .students import Student, check_count
from .worksheets import files_of_set, own_problems

GENERATING = ("seed", "size", "pivots", "degenerate", "unbalanced")
DEFAULTS: dict[str, Any] = {"objective": "total", "start": "northwest", "site": "", "problem": None}
_HIDDEN_BY_MOODLE = (
    "If you send notebooks.zip as Moodle's feedback files, switch marking workflow off first. With "
    "it on, students see no feedback file until their mark is released."
)


class SetWork(NamedTuple):
    """A set has `files`, by their names, and `students`. A class link has neither."""

    files: dict[str, bytes]
    notes: list[str]
    students: Sequence[Student] = ()
    objective: str = ""
    link: str = ""


def site_address(given: str) -> str:
    """The address of the site's front page, as links begin with it."""
    plain = re.fullmatch(r"https?://[\w.:-]+(/[\w.~%/+-]*)?", given, re.ASCII)
    folder = given.removesuffix("index.html").rstrip("/")
    if not plain or folder.endswith((".html", ".ipynb")):
        raise ProblemError(
            f"{given!r} is not the address of the site's front page, from http to its last /"
        )
    return f"{folder}/"


def set_work(
    given: dict[str, Any], students: list[Student] | None = None, before: Assignment | None = None
) -> Steps[SetWork]:
    """A set for the students, or for those who are new to the set `before`; or else a class link.

    `given` has those of DEFAULTS and GENERATING that the instructor chose.
    """
    notes = []
    if before and students:
        students = newcomers(students, before)
        given = agreed(given, before)
        notes.append(f"New to the set: {listing(x.title for x in students) or 'nobody'}.")
        if not students:
            return SetWork({}, notes)
        check_count(len(before.problems) + len(students))
    order = DEFAULTS | given
    if order["problem"]:
        if flags := listing(f"--{name}" for name in GENERATING if name in given):
            raise ProblemError(f"--problem sets the problem itself, so leave out {flags}.")
        # It refuses what no student could do.
        Practice(order["problem"], order["objective"], order["start"])
    elif "seed" not in order:
        notes.append("Without --seed, the problems are the same every time.")
        order["seed"] = "0"
    try:
        return (yield from _made(order, students, before, notes))
    except NoSuchProblem:
        if "pivots" in order and not before:
            raise
    if before:
        return (yield from _made(order, students, before, notes, tries=5))
    # Two pivots are too few for a large problem. Take about as many as its size needs by itself.
    rows, columns = order.get("size", Kind().size)
    usual = (rows - 1) * (columns - 1) // (4 if order["start"] == "northwest" else 10)
    notes.append(f"Each problem takes {counted(usual, 'pivot')}, to suit its size.")
    return (yield from _made(order | {"pivots": usual}, students, before, notes, tries=5))


def _made(
    order: dict[str, Any],
    students: list[Student] | None,
    before: Assignment | None,
    notes: list[str],
    tries: int = 1,
) -> Steps[SetWork]:
    """Each problem may take so many `tries` of the generator's search."""
    objective, start, site = order["objective"], order["start"], order["site"]
    problem: Problem | None = order["problem"]
    kind = Kind(**{name: order[name] for name in Kind._fields if name in order})
    seed = order.get("seed", "")
    if students is None:
        if not site:
            fact = "A class link needs the address of the course's website."
            raise ProblemError(Advice(fact, "Give it as {}.", Option({"site": "URL"}, "")))
        link = ClassLink(objective, start, kind, short_seed(seed), problem)
        yield from link.tried(tries)
        return SetWork({}, notes, link=site + PAGE + link.fragment())
    before = before or Assignment("", "", {})
    if problem:
        problems = before.problems | dict.fromkeys(students, problem)
    else:
        options = kind._asdict() | {"objective": objective, "start": start}
        problems = yield from own_problems(students, before.problems, seed, tries, **options)
    assignment = Assignment(objective, start, problems, before.version, seed, site, bool(problem))
    files = yield from files_of_set(assignment, len(before.problems))
    if any(student.participant for student in students):
        notes = [*notes, _HIDDEN_BY_MOODLE]
    return SetWork(files | {FILE_NAME: assignment.written()}, notes, students, objective)
