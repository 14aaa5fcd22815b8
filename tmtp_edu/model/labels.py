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
    """The labels that a dict, a series or a frame carries. The default 0, 1, 2 are no labels."""
    if isinstance(given, Mapping):
        labels = list(given) if axis == 0 else []
    elif hasattr(given, "iloc") and axis < given.ndim:
        labels = list(given.axes[axis])
    else:
        return None
    return None if labels == list(range(len(labels))) else tuple(map(tidy, labels))


def aligned(given: Any, argument: str, *wanted: Names | None) -> Any:
    """`given` with its labelled lines in the order wanted, one list of names for each axis."""
    for axis, names in enumerate(wanted):
        labels = labels_of(given, axis)
        if labels is None or names is None or labels == names or len(labels) != len(names):
            continue
        if sorted(labels) != sorted(names):
            raise ProblemError(
                f"{argument} is labelled {listing(labels)}, but the places are {listing(names)}. "
                "Use the same labels, or a plain list."
            )
        index = {label: k for k, label in enumerate(labels)}
        order = [index[name] for name in names]
        if isinstance(given, Mapping):
            values = list(given.values())
            return [values[k] for k in order]
        given = given.take(order, axis=axis)
    return list(given.values()) if isinstance(given, Mapping) else given
