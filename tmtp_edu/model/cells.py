"""A cell as a user names it: by its indices, or by its two places."""

from contextlib import suppress
from itertools import product
from typing import Any

from .errors import ProblemError
from .phrases import listing, position
from .problem import Problem
from .quantities import Cell, quoted


def line_names(problem: Problem, axis: int) -> list[str]:
    """With the dummy line's, if there is one."""
    return [*problem.names(axis), "dummy"][: problem.balanced_shape[axis]]


def as_cell(given: Any, problem: Problem) -> Cell:
    """(1, 0) counts from 0. ("Mill", "Ash") goes by names, as does "EA" if only one cell fits."""
    rows, columns = problem.balanced_shape
    with suppress(TypeError, ValueError):
        i, j = given
        if i in range(rows) and j in range(columns):
            return int(i), int(j)
    found = _named(given, problem)
    if len(found) > 1:
        raise ProblemError(
            f"{quoted(given)} could be {listing(map(position, found), last='or')}. "
            "Give the source and then the destination, as a pair."
        )
    if not found:
        example = problem.sources[0], problem.destinations[0]
        raise ProblemError(
            f"{quoted(given)} is not a cell: in Python they run from (0, 0) to "
            f"({rows - 1}, {columns - 1}), or go by their places, as {example!r} does."
        )
    return found[0]


def _named(given: Any, problem: Problem) -> list[Cell]:
    """The source comes first, unless only the other order fits."""
    is_pair = isinstance(given, tuple | list) and all(isinstance(name, str) for name in given)
    if not (is_pair or isinstance(given, str)):
        return []
    sources, destinations = (enumerate(line_names(problem, axis)) for axis in (0, 1))
    places = {(i, j): (a, b) for (i, a), (j, b) in product(sources, destinations)}
    if exactly := [cell for cell in places if is_pair and places[cell] == tuple(given)]:
        return exactly

    def fits(names: tuple[str, ...]) -> bool:
        if is_pair:
            return list(map(_letters, names)) == list(map(_letters, given))
        return _letters("".join(names)) == _letters(given)

    forwards = [cell for cell in places if fits(places[cell])]
    return forwards or [cell for cell in places if fits(places[cell][::-1])]


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
