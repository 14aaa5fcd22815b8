"""Adding to a set: who is new, and the options that the set was written with."""

from collections import Counter
from typing import Any

from ..answers.solving import simplex
from ..model.errors import ProblemError
from .assignment import Assignment
from .matching import disagreements, rows_by_id, rows_by_name
from .students import Student, names_agree


def newcomers(students: list[Student], assignment: Assignment) -> list[Student]:
    """Those who share no ID, name or title with anyone in the set."""
    earlier = list(assignment.problems)
    headings = ["Name", *dict.fromkeys(heading for x in students for heading, _ in x.ids)]
    rows = [[x.name, *(dict(x.ids).get(heading, "") for heading in headings[1:])] for x in students]
    places, kinds = rows_by_id(earlier, headings, rows)
    for student, name in disagreements(places, headings, rows).items():
        # A student who has only been renamed is on no other line.
        if any(names_agree(student.name, x.name) for x in students):
            raise ProblemError(
                f"The set has {student.title}, but this roster gives that ID to {name}. Nothing "
                "was added. If it was renumbered, give each student their old ID again."
            )
    found = {*places.values(), *rows_by_name(earlier, rows, places, kinds).values()}
    titles = {student.title for student in earlier}
    new = [x for k, x in enumerate(students) if k not in found and x.title not in titles]
    listed = {student.title for student in students}
    unplaced = {x.name for x in earlier if x not in places and x.title not in listed}
    for name, count in Counter(x.name for x in new).items():
        if name and count > 1 and name in unplaced:
            raise ProblemError(
                f"The set has {name}, and this roster has {count} of that name with no ID to say "
                "which. Nothing was added. Give the newcomer's name an initial or a number."
            )
    return new


def agreed(given: dict[str, Any], assignment: Assignment) -> dict[str, Any]:
    """The options that were given, with those of the set."""
    of_the_set = _options_of(assignment)
    for name, value in of_the_set.items():
        if given.get(name, value) != value:
            raise ProblemError(
                f"The set was written with another --{name}, so nothing was added. Leave it out."
            )
    return given | of_the_set


def _options_of(assignment: Assignment) -> dict[str, Any]:
    """Most of them show in any one of its problems."""
    problem = next(iter(assignment.problems.values()))
    options: dict[str, Any] = {"objective": assignment.objective, "start": assignment.start}
    options |= {x: value for x in ("seed", "site") if (value := getattr(assignment, x))}
    if assignment.is_shared:
        return options | {"problem": problem}
    tableaux = simplex(problem, assignment.objective, assignment.start).tableaux
    options |= {"size": problem.shape, "pivots": len(tableaux) - 1, "problem": None}
    is_degenerate = any(0 in tableau.basis.values() for tableau in tableaux)
    return options | {"degenerate": is_degenerate, "unbalanced": bool(problem.surplus)}
