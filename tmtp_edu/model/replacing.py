"""A problem's arguments, with some of them or some of their entries changed."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .cells import Lines, cell_among
from .errors import ProblemError
from .labels import Names, aligned, tidy
from .matrix import Matrix, as_matrix
from .phrases import listing, position
from .quantities import Number, quoted

Arguments = dict[str, Any]


def changed_arguments(old: Arguments, changes: Arguments, has_standard: bool) -> Arguments:
    """What `Problem` takes to make the changed copy. `old` has all that the original holds."""
    if unknown := changes.keys() - old.keys():
        raise ProblemError(f"A problem has no {min(unknown)!r}. It has {listing(old)}.")
    new = old | changes
    lines = old["sources"], old["destinations"]
    for name in ("sources", "destinations"):
        if name not in changes and old[name] == tuple(str(k + 1) for k in range(len(old[name]))):
            new[name] = None  # These were never given, and a new shape has others.
    for name, places in zip(("supply", "demand"), lines, strict=True):
        if _is_by_entry(changes.get(name)):
            new[name] = _with_amounts(old[name], changes[name], places)
    for name in ("actual", "standard"):
        if _is_by_entry(changes.get(name)):
            new[name] = _with_entries(old[name], changes[name], lines, name)
    if new["sources"] is old["sources"] and new["destinations"] is old["destinations"]:
        new["actual"] = aligned(new["actual"], "actual", [lines[0]], [lines[1]])
    if not has_standard and "standard" not in changes:
        new["standard"] = None
    if isinstance(new["standard"], Matrix) or isinstance(new["actual"], Matrix):
        _refuse_half_open(old["actual"], new)
    return new


def _is_by_entry(given: object) -> bool:
    """Whether it is a dict of single entries, and not of whole rows."""
    if not isinstance(given, Mapping):
        return False
    return all(isinstance(x, str) or not isinstance(x, Collection) for x in given.values())


def _with_entries(matrix: Matrix, entries: Mapping[Any, Any], lines: Lines, name: str) -> Matrix:
    rows = [list(row) for row in matrix.stored]
    for i, j in np.argwhere(~matrix.allowed):
        rows[i][j] = None
    for cell, entry in entries.items():
        i, j = cell_among(cell, lines)
        rows[i][j] = entry
    changed = as_matrix(rows, name)
    return replace(changed, clock=changed.clock or matrix.clock)


def _with_amounts(amounts: tuple[Number, ...], entries: Mapping[Any, Any], names: Names) -> Any:
    changed = list(amounts)
    for place, amount in entries.items():
        if isinstance(place, str) and tidy(place) in names:
            place = names.index(tidy(place))
        if place not in range(len(names)):
            raise ProblemError(
                f"{quoted(place)} is not one of {listing(map(repr, names), last='or')}, "
                f"or an index from 0 to {len(names) - 1}."
            )
        changed[int(place)] = amount
    return changed


def _refuse_half_open(old: Matrix, new: Arguments) -> None:
    """A forbidden route that gets only one of its times would stay forbidden, with no word."""
    if new["standard"] is None or old.allowed.all():
        return
    actual = as_matrix(new["actual"], "actual")
    standard = as_matrix(new["standard"], "standard")
    if not old.shape == actual.shape == standard.shape:
        return
    for i, j in np.argwhere(~old.allowed & (actual.allowed != standard.allowed)).tolist():
        lacking = "standard" if actual.allowed[i, j] else "actual"
        raise ProblemError(
            f"Route {position((i, j))} was forbidden. To open it, give its {lacking} time too."
        )
