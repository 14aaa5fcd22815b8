"""A different problem of equal difficulty for each student, with blank tableaux and a key."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ..answers.solving import simplex
from ..display.describe import describe
from ..display.describe.runs import worked
from ..display.describe.starts import RULE_NAMES
from ..display.describe.tableaux import framed, margin_titles, price_lines
from ..display.document import FILE, Block, Box, Heading, PageBreak, Span, head, say
from ..display.pages import page
from ..display.render import latex
from ..files.saving import data_bytes, write_whole
from ..method.record import Run
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.quantities import Cell
from ..teaching.generator import generate
from .assignment import FILE_NAME, Assignment


def write(folder: Path, students: Sequence[str], seed: int | str, **order: Any) -> None:
    """`order` is as for `generate`. If any of the files exists already, nothing is written."""
    files: dict[str, bytes] = {}
    booklets: dict[str, list[Block]] = {"worksheets": [], "keys": []}
    with Progress("Worksheets"):
        problems = dict(_problems(students, seed, order))
        assignment = Assignment(order["objective"], order["start"], problems)
        for k, (student, problem) in enumerate(problems.items(), 1):
            run = simplex(problem, order["objective"], order["start"])
            stem = f"{k:0{max(2, len(str(len(students))))}}-{_slug(student)}".rstrip("-")
            files[f"worksheets/{stem}.csv"] = data_bytes(problem, ".csv")
            files[f"worksheets/{stem}.ipynb"] = assignment.notebook(student, stem)
            for kind, blocks in (
                ("worksheets", _worksheet(student, run)),
                ("keys", _key(student, run)),
            ):
                files |= _printable(f"{kind}/{stem}", student, blocks)
                booklets[kind] += [PageBreak(), *blocks]
            Progress.report(f"{k} of {len(students)}")
    for kind, blocks in booklets.items():
        files |= _printable(f"all-{kind}", f"All {kind}", blocks[1:])
    _write_all(folder, files | {FILE_NAME: assignment.written()})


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


def _problems(
    students: Sequence[str], seed: int | str, order: dict[str, Any]
) -> Iterator[tuple[str, Problem]]:
    given: set[Problem] = set()
    for student in students:
        attempts = (generate(seed=f"{seed}/{student}" + "/" * k, **order) for k in range(20))
        problem = next((problem for problem in attempts if problem not in given), None)
        if problem is None:
            raise ProblemError(
                "There are too few different problems of that size. Ask for a larger one."
            )
        given.add(problem)
        yield student, problem


def _slug(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", plain.lower()))[:40]


def _printable(stem: str, title: str, blocks: list[Block]) -> dict[str, bytes]:
    return {
        f"{stem}.tex": latex.document(blocks).encode(),
        f"{stem}.html": page(title, blocks).encode(),
    }


def _task(run: Run) -> list[Block]:
    dummy = " Add a dummy line at no cost." if run.problem.surplus else ""
    return [
        say(
            f"{run.pricing.task}{dummy} Start by {RULE_NAMES[run.start.rule]}, and take "
            "u₁ = 0. "
            "The least Δ enters. On any tie, take the top-most and then the left-most cell."
        ),
        *describe(run.problem, FILE),
    ]


def _worksheet(student: str, run: Run) -> list[Block]:
    pricing = run.pricing

    def content(cell: Cell) -> Box:
        return Box(price_lines(pricing, cell) if pricing.prices_are_given else [])

    blank = framed(pricing, content, lambda line: head(), margin_titles(pricing), head(), wide=True)
    gap = Span(" ………… ", "muted")
    blocks = [
        Heading(f"Transportation worksheet: {student}"),
        *_task(run),
        say("You may not need every tableau.", kind="legend"),
    ]
    for k in range(1, len(run.tableaux) + 2):
        blocks += [Heading(f"Tableau {k}"), blank, say("Enters:", gap, "θ =", gap, "Leaves:", gap)]
    return [
        *blocks,
        Heading("Result"),
        say("The optimal value is", gap, "because", gap, gap, gap, gap),
    ]


def _key(student: str, run: Run) -> list[Block]:
    blocks = [Heading(f"Key: {student}"), *_task(run)]
    if run.pricing.preparation:
        blocks += describe(run.pricing.preparation, FILE)
    for part in worked(run):
        blocks += [Heading(part.summary), *part.blocks]
    return [*blocks, Heading("Result"), *describe(run.solution, FILE)]
