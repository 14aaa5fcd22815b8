"""A student's notebook: their problem as checked practice."""

import json

from ..display.describe.starts import RULE_NAMES
from ..files.json_format import as_data
from ..model.problem import Problem
from ..teaching.practice.work_file import work_name
from .assignment import Assignment
from .scoring import ALL_THE_WORKING
from .students import Student

_INSTRUCTIONS = """\
# Transportation worksheet

Choose **Run > Run All Cells**. Then solve the problem in the tableau at the end, with the objective
`"{objective}"`, starting by {start}.

Every move is saved at once in `{work}`, beside this notebook. You can stop at any time. When you
come back, run all the cells again and go on. **Hand in that one file**, and not this notebook. To
download it, right-click its name in the file browser.

**How it is marked.** {rule}"""


def notebook(assignment: Assignment, student: Student, stem: str, link: str) -> bytes:
    problem, objective, start = assignment.problems[student], assignment.objective, assignment.start
    work = work_name(stem, problem)
    instructions = _INSTRUCTIONS.format(
        objective=objective, start=RULE_NAMES[start], work=work, rule=assignment.rule.text
    )
    if link:
        instructions += f"\n\n**Without Jupyter,** [do the same worksheet on the website]({link})."
    call = (
        f'practice(problem, "{objective}", "{start}",\n'
        f'         ask={json.dumps(ALL_THE_WORKING)}, keep="{work}")'
    )
    cells = [("markdown", instructions), ("code", _problem_cell(student, problem)), ("code", call)]
    return _written(cells)


def _problem_cell(student: Student, problem: Problem) -> str:
    data = as_data(problem)
    arguments = {name: _literal(data[name]) for name in ("actual", "supply", "demand", "standard")}
    for name in ("sources", "destinations"):
        if data[name] != tuple(str(k + 1) for k in range(len(data[name]))):
            arguments[name] = list(data[name])
    lines = "".join(f"    {name}={value!r},\n" for name, value in arguments.items() if value)
    return (
        "from tmtp_edu import Problem\nfrom tmtp_edu.widgets import practice\n\n"
        f"# The problem of {student.title!r}. Work on any other earns no mark.\n"
        f"problem = Problem(\n{lines})\nproblem"
    )


def _literal(data: object) -> object:
    """Whole numbers need no quotes."""
    if isinstance(data, list):
        return list(map(_literal, data))
    return int(data) if isinstance(data, str) and data.isdecimal() else data


def _written(cells: list[tuple[str, str]]) -> bytes:
    written = []
    for k, (kind, source) in enumerate(cells):
        cell: dict[str, object] = {"cell_type": kind, "id": f"cell-{k}", "metadata": {}}
        if kind == "code":
            cell |= {"execution_count": None, "outputs": []}
        written.append(cell | {"source": source})
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {"cells": written, "metadata": {"kernelspec": kernel}}
    return json.dumps(notebook | {"nbformat": 4, "nbformat_minor": 5}, indent=1).encode()
