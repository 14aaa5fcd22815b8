"""The names of places, and matching labelled input (data frames, dicts) to them."""

import unicodedata
from collections import Counter
from collections.abc import Mapping
from typing import Any

from .errors import ProblemError
from .matrix import as_list
from .phrases import counted, listing

Names = tuple[str, ...]


def tidy(name: object) -> str:
    return " ".join(str(name).split())


def as_names(given: Any, count: int, argument: str, line: str) -> Names:
    """Distinct names for `count` rows or columns; 1, 2, 3 and so on if none are given."""
    if given is None:
        return tuple(map(str, range(1, count + 1)))
    names = tuple("" if name is None else tidy(name) for name in as_list(given, argument))
    if len(names) != count:
        raise ProblemError(
            f"{argument} has {counted(len(names), 'name')}, "
            f"but the matrix has {counted(count, line)}."
        )
    for number, name in enumerate(names, 1):
        if not name:
            raise ProblemError(f"{argument}, entry {number}: the name is empty.")
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name):
            raise ProblemError(f"{argument}, entry {number}: {name!r} has a control character.")
    name, uses = Counter(names).most_common(1)[0]
    if uses > 1:
        raise ProblemError(f"{argument}: {name!r} names {uses} {line}s; each needs its own name.")
    return names


def labels_of(given: Any, axis: int = 0) -> Names | None:
    """The labels that a dict, a series or a frame carries."""
    if isinstance(given, Mapping) and axis == 0:
        return tuple(map(tidy, given))
    if hasattr(given, "iloc") and axis < given.ndim:
        return tuple(map(tidy, given.axes[axis]))
    return None


def are_positions(labels: Names) -> bool:
    """Whether the labels are just 0, 1, 2 and so on, in any order."""
    return set(labels) == set(map(str, range(len(labels))))


def aligned(given: Any, argument: str, *axes: list[Names]) -> Any:
    """`given` with its lines in order. For each axis, the labels that the places may go by."""
    for axis, known in enumerate(axes):
        labels = labels_of(given, axis)
        if labels is None or len(labels) != len(known[0]):
            continue
        positions = tuple(map(str, range(len(labels))))
        wanted = next((x for x in [*known, positions] if sorted(x) == sorted(labels)), None)
        if wanted is None:
            raise ProblemError(
                f"{argument} is labelled {listing(labels)}, but the places are "
                f"{listing(known[0])}. Use the same labels, or a plain list."
            )
        index = {label: k for k, label in enumerate(labels)}
        order = range(len(labels)) if wanted == labels else [index[name] for name in wanted]
        if isinstance(given, Mapping):
            values = list(given.values())
            return [values[k] for k in order]
        given = given.take(list(order), axis=axis)
    return list(given.values()) if isinstance(given, Mapping) else given
