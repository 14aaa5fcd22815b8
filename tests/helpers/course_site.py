"""A class at work, and the downloads that course sites make of it."""

import csv
import io

from tests.helpers import EVERYTHING
from tmtp_edu import read
from tmtp_edu.classroom.class_link import required_class_link
from tmtp_edu.classroom.scoring import ALL_THE_WORKING
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.moves import best_move
from tmtp_edu.teaching.practice.work_file import WORK


def opened(course, k, name, **changes):
    """Student k's problem, kept in the folder of what was handed in."""
    problem = read(sorted(course.glob("set/worksheets/*.csv"))[k])
    options = {"objective": "total", "ask": EVERYTHING} | changes
    return Practice(problem, keep=course / "in" / name, **options)


def solve(work, moves=999, before=None):
    """`before` may make other moves, the first time that each question comes up."""
    for _ in range(moves):
        if before and work.stage != "done":
            state = work.state
            before(work)
            if work.state is not state:
                continue
        if work.stage != "done":
            assert work.make(best_move(work.state))
    return work


def marks(tmtp, course, handed_in="in", *options):
    code, out, err = tmtp("mark", course / "set", course / handed_in, *options)
    assert code == 0, err
    return list(csv.DictReader(io.StringIO(out))), err


def scores(tmtp, course, handed_in="in"):
    return [int(row["score"]) for row in marks(tmtp, course, handed_in)[0]]


def class_work(link, student_id, name, moves=999, problem_of=None):
    """The file that a class link's page gives. `problem_of` is for one who changes its ID."""
    task = required_class_link(link)
    problem = task.problem_of(problem_of or student_id)
    work = solve(Practice(problem, task.objective, task.start, ask=ALL_THE_WORKING), moves)
    return WORK.written(work.kept() | {"student": {"id": student_id, "name": name}})
