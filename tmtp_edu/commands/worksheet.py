"""`tmtp worksheet`."""

import argparse
import re
from pathlib import Path

from ..answers.objectives import OBJECTIVES
from ..classroom import worksheets
from ..classroom.assignment import Assignment
from ..classroom.reports import printable
from ..classroom.roster import roster
from ..classroom.students import Student, numbered
from ..method.start_rules import RULES
from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from ..model.progress import Progress
from ..teaching import Practice
from . import reading
from .messages import note

GENERATING = ("seed", "size", "pivots", "degenerate", "unbalanced")


def arguments(parser: argparse.ArgumentParser) -> None:
    who = parser.add_mutually_exclusive_group(required=True)
    who.add_argument("--students", type=int, metavar="N", help="how many students")
    who.add_argument(
        "--roster", type=Path, help="a text, CSV or workbook file with one student on each line"
    )
    parser.add_argument(
        "--headings", choices=("yes", "no"), help="whether the roster's first line is headings"
    )
    parser.add_argument(
        "--columns",
        metavar="A,B",
        help='the roster\'s columns that identify a student, by heading or number; or "all"',
    )
    parser.add_argument(
        "--problem", type=Path, metavar="FILE", help="set this one problem for everyone"
    )
    parser.add_argument("--seed", help="the same seed gives the same problems")
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="no file there is overwritten"
    )
    parser.add_argument("--objective", choices=OBJECTIVES, default="total", help="default: total")
    parser.add_argument("--size", type=_size, metavar="MxN", help="default: 3x4")
    parser.add_argument("--pivots", type=int, help="default: 2")
    parser.add_argument("--start", choices=RULES, default="northwest")
    parser.add_argument("--degenerate", action="store_true", help="some tableau has a basic zero")
    parser.add_argument("--unbalanced", action="store_true", help="a dummy line is needed")
    reading.arguments(parser)


def _size(given: str) -> tuple[int, int]:
    if not (size := re.fullmatch(r"(\d{1,4})[x×X](\d{1,4})", given)):
        raise argparse.ArgumentTypeError(f"{given!r} is not a size such as 3x4")
    return int(size[1]), int(size[2])


def run(options: argparse.Namespace) -> None:
    students = _students(options)
    given = {name: getattr(options, name) for name in GENERATING}
    given = {
        name: value for name, value in given.items() if value is not None and value is not False
    }
    if options.problem:
        if given:
            flags = listing(f"--{name}" for name in given)
            raise ProblemError(f"--problem sets the problem itself, so leave out {flags}.")
        problem = reading.problem_in(options.problem, options)
        Practice(problem, options.objective, options.start)  # It refuses what no student could do.
        problems = dict.fromkeys(students, problem)
    else:
        if options.seed is None:
            note("Note: Without --seed, the problems are the same every time.")
        order = {"seed": "0", "objective": options.objective, "start": options.start} | given
        with Progress("Problems"):
            problems = worksheets.own_problems(students, **order)
    worksheets.write(options.out, Assignment(options.objective, options.start, problems))
    note(
        f"Wrote worksheets and keys for {counted(len(students), 'student')} to {options.out}, "
        f'with the objective "{options.objective}".'
    )


def _students(options: argparse.Namespace) -> list[Student]:
    if not options.roster:
        if options.columns:
            raise ProblemError("--columns names the columns of a roster, so it needs --roster.")
        return numbered(options.students)
    headings = {"yes": True, "no": False}.get(options.headings)
    named = [] if options.columns is None else options.columns.split(",")
    students, notes = roster(options.roster, headings, options.encoding, named)
    for remark in notes:
        note(f"Note: {printable(remark)}")
    return students
