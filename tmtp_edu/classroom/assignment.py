"""Besides the printed pages: each student's notebook, and the list to mark by."""

import json
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ..answers.objectives import objective_name
from ..display.describe.starts import RULE_NAMES
from ..files.json_format import as_data
from ..files.reader.from_json import problem_from_json
from ..method.start_rules import RULES
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..teaching.practice.work_file import numbers_of

FILE_NAME, FORMAT, VERSION = "set.json", "tmtp_edu.worksheets", 1
ALL_THE_WORKING = ["deltas", "amounts"]
_INSTRUCTIONS = """\
# Transportation worksheet

Choose **Run > Run All Cells**. Then solve the problem in the tableau at the end, with the objective
`"{objective}"`, starting by {rule}.

Every move is saved at once in `{work}`, beside this notebook. You can stop at any time. When you
come back, run all the cells again and go on. **Hand in that one file.**

A move earns a full mark if it is right at the first try, and half after a mistake or a hint. It
earns nothing if the computer makes it, or if a hint gives it away, as the third does."""


class Assignment(NamedTuple):
    objective: str
    start: str
    problems: dict[str, Problem]

    def written(self) -> bytes:
        students = [{"student": name, "problem": as_data(x)} for name, x in self.problems.items()]
        head = {"format": FORMAT, "version": VERSION, "objective": self.objective}
        return json.dumps(head | {"start": self.start, "students": students}).encode()

    def notebook(self, student: str, stem: str) -> bytes:
        problem = self.problems[student]
        # Two weeks' work may lie in one folder, so the file's name depends on the problem.
        work = f"{stem}-{sha256(numbers_of(as_data(problem)).encode()).hexdigest()[:4]}.json"
        rule = RULE_NAMES[self.start]
        cells = [
            ("markdown", _INSTRUCTIONS.format(objective=self.objective, rule=rule, work=work)),
            ("code", _problem_cell(student, problem)),
            (
                "code",
                f'practice(problem, "{self.objective}", "{self.start}",\n'
                f'         ask={json.dumps(ALL_THE_WORKING)}, keep="{work}")',
            ),
        ]
        return _notebook(cells)


def _problem_cell(student: str, problem: Problem) -> str:
    arguments = {
        "actual": [[int(time or 0) for time in row] for row in problem.actual],
        "supply": list(problem.supply),
        "demand": list(problem.demand),
    }
    if problem.has_standard:
        arguments["standard"] = [[int(time or 0) for time in row] for row in problem.standard]
    lines = "".join(f"    {name}={value},\n" for name, value in arguments.items())
    return (
        "from tmtp_edu import Problem\nfrom tmtp_edu.widgets import practice\n\n"
        f"# The problem of {student!r}. Do not change it: it shows whose work this is.\n"
        f"problem = Problem(\n{lines})\nproblem"
    )


def _notebook(cells: list[tuple[str, str]]) -> bytes:
    written = []
    for k, (kind, source) in enumerate(cells):
        cell: dict[str, object] = {"cell_type": kind, "id": f"cell-{k}", "metadata": {}}
        if kind == "code":
            cell |= {"execution_count": None, "outputs": []}
        written.append(cell | {"source": source})
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {"cells": written, "metadata": {"kernelspec": kernel}}
    return json.dumps(notebook | {"nbformat": 4, "nbformat_minor": 5}, indent=1).encode()


def read_assignment(folder: Path) -> Assignment:
    path = folder / FILE_NAME
    if not path.is_file():
        raise ProblemError(
            f"{folder} has no {FILE_NAME}. Give the folder that tmtp worksheet wrote. If that file "
            "is missing there, run the same command into a new folder. It gives the same "
            "problems."
        )
    try:
        data = json.loads(path.read_bytes())
        if (data["format"], data["version"]) != (FORMAT, VERSION):
            raise ProblemError(f"this release of tmtp_edu reads version {VERSION} of {FORMAT}")
        if data["start"] not in RULES:
            raise ProblemError("its start is unknown")
        problems = {
            str(entry["student"]): problem_from_json(json.dumps(entry["problem"]), [])
            for entry in data["students"]
        }
        return Assignment(objective_name(data["objective"]), data["start"], problems)
    except (ValueError, KeyError, TypeError) as error:
        raise ProblemError(f"{path} cannot be used: {error}.") from None
