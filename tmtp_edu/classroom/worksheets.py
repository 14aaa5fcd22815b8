"""A set of worksheets: a problem for each student, and all the files that go with them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..answers.solving import simplex
from ..display.document import Block, Heading, PageBreak
from ..display.pages import page
from ..display.render import latex
from ..files.links import Task
from ..files.saving import Name, csv_bytes, data_bytes, write_whole, zipped
from ..method.record import Run
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..model.progress import Progress
from ..teaching.generator import generate
from .assignment import FILE_NAME, Assignment
from .notebook import notebook
from .sheets import key, sheet
from .students import Student, file_stems, moodle_folder

PAGE = "worksheet.html"


def write(folder: Path, assignment: Assignment, earlier: int = 0) -> None:
    """The first `earlier` students have their files. If any other exists, nothing is written."""
    site, batch = assignment.site, f"-from-{earlier + 1}" if earlier else ""
    files, to_send = dict[str, bytes](), dict[str, bytes]()
    booklets: dict[str, list[Block]] = {"worksheets": [], "keys": []}
    runs: dict[Problem, Run] = {}
    links: list[list[Any]] = [["student", "link"]]
    stems = list(file_stems(list(assignment.problems)).items())[earlier:]
    is_shared = assignment.is_shared
    with Progress("Worksheets"):
        for k, (student, stem) in enumerate(stems, 1):
            problem, parts = assignment.problems[student], []
            if problem not in runs:
                runs[problem] = simplex(problem, assignment.objective, assignment.start)
                name = f"everyone{batch}" if is_shared else stem
                title = "everyone" if is_shared else student.title
                parts.append(("keys", name, key(title, runs[problem])))
            own = {"student": student.title, "stem": stem, "rule": assignment.version}
            task = Task(problem, assignment.objective, assignment.start, sheet=own)
            link = site and f"{site}{PAGE}{task.fragment()}"
            links.append([Name(student.title), link])
            parts.append(("worksheets", stem, sheet(student.title, runs[problem], link)))
            for kind, name, blocks in parts:
                files |= _printable(f"{kind}/{name}", blocks)
                booklets[kind] += [PageBreak(), *blocks]
            files[f"worksheets/{stem}.csv"] = data_bytes(problem, ".csv")
            files[f"worksheets/{stem}.ipynb"] = notebook(assignment, student, stem, link)
            for name in [f"{stem}.html"] * bool(link) + [f"{stem}.ipynb"]:
                to_send[f"{moodle_folder(student) or stem}/{name}"] = files[f"worksheets/{name}"]
            Progress.report(f"{k} of {len(stems)}")
    for kind, blocks in booklets.items():
        files |= _printable(f"all-{kind}{batch}", blocks[1:], f"All {kind}")
    if site:
        files[f"links{batch}.csv"] = csv_bytes(links)
    files[f"notebooks{batch}.zip"] = zipped(to_send)
    _write_all(folder, files, assignment.written(), is_new=not earlier)


def _write_all(folder: Path, files: dict[str, bytes], listed: bytes, is_new: bool) -> None:
    """set.json comes last, so that after a failure it is as it was."""
    for name in [*files, FILE_NAME] if is_new else files:
        if (folder / name).exists():
            raise ProblemError(
                f"{folder / name} exists already, so nothing was written. Choose another folder."
            )
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(folder / name, content)
        write_whole(folder / FILE_NAME, listed)
    except BaseException:
        # Half a set would only stand in the way of a second try.
        for path in filter(Path.exists, (folder / name for name in files)):
            path.unlink()
        raise


def own_problems(
    students: Sequence[Student], earlier: dict[Student, Problem], seed: str, **order: Any
) -> dict[Student, Problem]:
    """The earlier ones, and a different one for each student. `order` is as for `generate`."""
    given = {problem: student for student, problem in earlier.items()}
    for student in students:
        own_seed = f"{seed}/{student.seed or student.title}"
        attempts = (generate(seed=own_seed + "/" * k, **order) for k in range(20))
        problem = next((problem for problem in attempts if problem not in given), None)
        if problem is None:
            raise ProblemError(
                "There are too few different problems of that size. Ask for a larger one."
            )
        given[problem] = student
        Progress.report(f"{len(given) - len(earlier)} of {len(students)}")
    return {student: problem for problem, student in given.items()}


def _printable(stem: str, blocks: list[Block], title: str = "") -> dict[str, bytes]:
    title = title or next(block.text for block in blocks if isinstance(block, Heading))
    return {
        f"{stem}.tex": latex.document(blocks).encode(),
        f"{stem}.html": page(title, blocks).encode(),
    }
