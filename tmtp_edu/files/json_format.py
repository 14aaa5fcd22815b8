"""Problems and solutions as JSON. Numbers are exact strings, such as "7/5" and "4:40"."""

import json
from typing import Any

import sympy

from ..method.record import Run
from ..model.certificates import BlockingSet
from ..model.errors import ProblemError
from ..model.matrix import Matrix
from ..model.problem import Problem
from ..model.quantities import Number, write_fraction
from ..model.schedule import Schedule
from ..model.solution import Solution

FORMAT, VERSION = "tmtp_edu.problem", 1


def _matrix(matrix: Matrix) -> list[list[str | None]]:
    return [[None if x is None else matrix.write(x) for x in row] for row in matrix]


def _text(value: Number | sympy.Expr) -> str:
    return str(value) if isinstance(value, sympy.Expr) else write_fraction(value)


def _exact(numbers: tuple[Number, ...]) -> list[str]:
    return list(map(_text, numbers))


def _places(problem: Problem) -> dict[str, Any]:
    return {
        "sources": problem.sources,
        "destinations": problem.destinations,
        "supply": _exact(problem.supply),
        "demand": _exact(problem.demand),
    }


def _schedule(schedule: Schedule) -> dict[str, Any]:
    return {
        "schedule": list(map(_exact, schedule)),
        **_places(schedule.problem),
        "unshipped": _exact(schedule.unshipped),
        "unmet": _exact(schedule.unmet),
    }


def _solution(solution: Solution) -> dict[str, Any]:
    proof = solution.certificate
    if isinstance(proof, BlockingSet):
        names = getattr(solution.problem, proof.side)
        details: dict[str, Any] = {
            proof.side: [names[k] for k in proof.places],
            "amount": _text(proof.amount),
            "reachable": _text(proof.reachable),
        }
    else:
        details = {"u": _exact(proof.u), "v": _exact(proof.v)}
    data = {
        "objective": solution.objective,
        "value": _text(solution.value),
        "flow": None if solution.flow is None else _text(solution.flow),
        "optimal": solution.optimal,
        "unique": solution.unique,
        **_schedule(solution.schedule),
        "certificate": {"sentence": str(proof), **details},
    }
    if solution.reading:
        data["reading"] = {name: _text(x) for name, x in solution.reading._asdict().items()}
    return {**data, "notes": solution.problem.notes + solution.notes}


def as_data(subject: Problem | Solution | Schedule) -> dict[str, Any]:
    if not isinstance(subject, Problem):
        return _solution(subject) if isinstance(subject, Solution) else _schedule(subject)
    return {
        "format": FORMAT,
        "version": VERSION,
        **_places(subject),
        "actual": _matrix(subject.actual),
        "standard": _matrix(subject.standard) if subject.has_standard else None,
        "coordinates": subject.coordinates,
        "notes": subject.notes,
    }


def numbers_of(problem: Any) -> str:
    """What identifies a problem, from `as_data`. Names and notes may change."""
    if not isinstance(problem, dict):
        raise ProblemError("is damaged: it holds no problem")
    return repr([problem.get(key) for key in ("actual", "standard", "supply", "demand")])


def run_data(run: Run) -> dict[str, Any]:
    """The solution, and each tableau's basis and pivot. Cells count from 0."""
    tableaux = [
        {
            "basis": [[*cell, _text(amount)] for cell, amount in tableau.basis.items()],
            "entering": tableau.entering,
            "loop": tableau.loop,
            "theta": None if tableau.theta is None else _text(tableau.theta),
            "leaving": tableau.leaving,
        }
        for tableau in run.tableaux
    ]
    return {**_solution(run.solution), "tableaux": tableaux}


def to_json(data: dict[str, Any]) -> str:
    """One line for each key, and one for each row of a matrix."""

    def written(value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], list | dict):
            return (
                "[\n    "
                + ",\n    ".join(json.dumps(row, ensure_ascii=False) for row in value)
                + "\n  ]"
            )
        return json.dumps(value, ensure_ascii=False)

    return (
        "{\n" + ",\n".join(f'  "{key}": {written(value)}' for key, value in data.items()) + "\n}\n"
    )
