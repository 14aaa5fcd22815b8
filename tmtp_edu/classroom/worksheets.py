"""A set of worksheets: a problem for each student, and all the files that go with them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..answers.solving import simplex
from ..display.document import Block, Heading, PageBreak
from ..display.pages import page
from ..display.render import latex
from ..files.saving import data_bytes, write_whole, zipped
from ..method.record import Run
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..model.progress import Progress
from ..teaching.generator import generate
from .assignment import FILE_NAME, Assignment
from .notebook import notebook
from .sheets import key, sheet
from .students import Student, file_stems, moodle_folder

TO_SEND = "notebooks.zip"


def write(folder: Path, assignment: Assignment) -> None:
    """If any of the files exists already, nothing is written."""
    files, to_send = dict[str, bytes](), dict[str, bytes]()
    booklets: dict[str, list[Block]] = {"worksheets": [], "keys": []}
    runs: dict[Problem, Run] = {}
    is_shared = len(set(assignment.problems.values())) < len(assignment.problems)
    with Progress("Worksheets"):
        for k, (student, stem) in enumerate(file_stems(list(assignment.problems)).items(), 1):
            problem, parts = assignment.problems[student], []
            if problem not in runs:
                runs[problem] = simplex(problem, assignment.objective, assignment.start)
                name, title = ("everyone", "everyone") if is_shared else (stem, student.title)
                parts.append(("keys", name, key(title, runs[problem])))
            parts.append(("worksheets", stem, sheet(student.title, runs[problem])))
            for kind, name, blocks in parts:
                files |= _printable(f"{kind}/{name}", blocks)
                booklets[kind] += [PageBreak(), *blocks]
            files[f"worksheets/{stem}.csv"] = data_bytes(problem, ".csv")
            files[f"worksheets/{stem}.ipynb"] = own = notebook(assignment, student, stem)
            to_send[f"{moodle_folder(student) or stem}/{stem}.ipynb"] = own
            Progress.report(f"{k} of {len(assignment.problems)}")
    for kind, blocks in booklets.items():
        files |= _printable(f"all-{kind}", blocks[1:], f"All {kind}")
    _write_all(folder, files | {TO_SEND: zipped(to_send), FILE_NAME: assignment.written()})


def _write_all(folder: Path, files: dict[str, bytes]) -> None:
    for name in files:
        if (folder / name).exists():
            raise ProblemError(
                f"{folder / name} exists already, so nothing was written. Choose another folder."
            )
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(folder / name, content)
    except BaseException:
        # Half a set would only stand in the way of a second try.
        for path in filter(Path.exists, (folder / name for name in files)):
            path.unlink()
        raise


def own_problems(students: Sequence[Student], seed: str, **order: Any) -> dict[Student, Problem]:
    """A different one for each. `order` is as for `generate`."""
    given: dict[Problem, Student] = {}
    for student in students:
        own_seed = f"{seed}/{student.seed or student.title}"
        attempts = (generate(seed=own_seed + "/" * k, **order) for k in range(20))
        problem = next((problem for problem in attempts if problem not in given), None)
        if problem is None:
            raise ProblemError(
                "There are too few different problems of that size. Ask for a larger one."
            )
        given[problem] = student
        Progress.report(f"{len(given)} of {len(students)}")
    return {student: problem for problem, student in given.items()}


def _printable(stem: str, blocks: list[Block], title: str = "") -> dict[str, bytes]:
    title = title or next(block.text for block in blocks if isinstance(block, Heading))
    return {
        f"{stem}.tex": latex.document(blocks).encode(),
        f"{stem}.html": page(title, blocks).encode(),
    }
