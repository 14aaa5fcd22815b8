"""A set of worksheets: a problem for each student, and all the files that go with them."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..answers.solving import simplex
from ..display.document import Block, Heading, PageBreak
from ..display.pages import asset, page
from ..display.render import latex
from ..files.links import Task
from ..files.saving import Name, csv_bytes, data_bytes, zipped
from ..method.record import Run
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..teaching.generator import NoSuchProblem, generate
from .assignment import Assignment
from .class_link import PAGE
from .notebook import notebook
from .sheets import key, sheet
from .steps import Steps
from .students import Student, file_stems, moodle_folder


def files_of_set(assignment: Assignment, earlier: int) -> Steps[dict[str, bytes]]:
    """By their names. The first `earlier` students have their files already."""
    site, batch = assignment.site, f"-from-{earlier + 1}" if earlier else ""
    files, to_send = dict[str, bytes](), dict[str, bytes]()
    booklets: dict[str, list[Block]] = {"worksheets": [], "keys": []}
    runs: dict[Problem, Run] = {}
    links: list[list[Any]] = [["student", "link", "name", "id", "email"]]
    stems = list(file_stems(list(assignment.problems)).items())[earlier:]
    is_shared = assignment.is_shared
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
        merged = (Name(text) if text else "" for text in (student.name, student.id, student.email))
        links.append([Name(student.title), link, *merged])
        parts.append(
            ("worksheets", stem, sheet(student.title, runs[problem], link, assignment.rule))
        )
        for kind, name, blocks in parts:
            files |= _printable(f"{kind}/{name}", blocks)
            booklets[kind] += [PageBreak(), *blocks]
        files[f"worksheets/{stem}.csv"] = data_bytes(problem, ".csv")
        files[f"worksheets/{stem}.ipynb"] = notebook(assignment, student, stem, link)
        for name in [f"{stem}.html"] * bool(link) + [f"{stem}.ipynb"]:
            to_send[f"{moodle_folder(student) or stem}/{name}"] = files[f"worksheets/{name}"]
        yield f"Writing sheet {k} of {len(stems)}"
    for kind, blocks in booklets.items():
        files |= _printable(f"all-{kind}{batch}", blocks[1:], f"All {kind}")
    if site:
        files[f"links{batch}.csv"] = csv_bytes(links)
    files[f"notebooks{batch}.zip"] = zipped(to_send)
    return files


def own_problems(
    students: Sequence[Student],
    earlier: dict[Student, Problem],
    seed: str,
    tries: int,
    **order: Any,
) -> Steps[dict[Student, Problem]]:
    """The earlier ones, and a different one for each student. `order` is as for `generate`.

    A student's search may fail so many `tries` before the whole is refused.
    """
    given = {problem: student for student, problem in earlier.items()}
    for student in students:
        own_seed = f"{seed}/{student.seed or student.title}"
        problem = next((x for x in _attempts(own_seed, tries, order) if x not in given), None)
        if problem is None:
            raise ProblemError(
                "There are too few different problems of that size. Ask for a larger one."
            )
        given[problem] = student
        yield f"Making problem {len(given) - len(earlier)} of {len(students)}"
    return {student: problem for problem, student in given.items()}


def _attempts(seed: str, tries: int, order: dict[str, Any]) -> Iterator[Problem]:
    for k in range(20):
        try:
            yield generate(seed=seed + "/" * k, **order)
        except NoSuchProblem:
            if k + 1 >= tries:
                raise


def _printable(stem: str, blocks: list[Block], title: str = "") -> dict[str, bytes]:
    title = title or next(block.text for block in blocks if isinstance(block, Heading))
    return {
        f"{stem}.tex": latex.document(blocks).encode(),
        f"{stem}.html": page(title, blocks, script=asset("two_sided.js")).encode(),
    }
