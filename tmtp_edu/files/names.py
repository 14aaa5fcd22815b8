"""The names of places, by which the parts of a problem are matched."""

from typing import TypeVar

from ..model.phrases import listing
from .entries import Entry, Line, Row, keys

Item = TypeVar("Item")


def in_order_of(wanted: Row | None, names: Row | None, items: list[Item]) -> list[Item]:
    """The `items`, which have those `names`. Where either side has no names, the order stays."""
    if not names or not wanted or keys(names) == keys(wanted):
        return items
    for ours, theirs in ((names, wanted), (wanted, names)):
        known = set(keys(theirs))
        for name in ours:
            if name.key not in known:
                raise name.refuse(f"{name.text!r} is not among {listing(x.text for x in theirs)}.")
    by_name = dict(zip(keys(names), items, strict=True))
    return [by_name[key] for key in keys(wanted)]


def checked(names: Row | None) -> list[str] | None:
    seen: dict[str, Entry] = {}
    for name in names or []:
        if not name.text:
            raise name.refuse("the name of a place is missing.")
        if seen.setdefault(name.text, name) is not name:
            earlier = seen[name.text].place.lower()
            raise name.refuse(f"{name.text!r} is already the name at {earlier}.")
    return list(seen) or None


def names_beside(lines: list[Line], words: list[int], before: int) -> Row | None:
    """A column of remarks has gaps or repeats, and a column of names has neither."""
    columns = {k: [line[k] for line in lines] for k in words}
    columns = {k: x for k, x in columns.items() if k == 0 or not all(cell.is_sign for cell in x)}
    full = [k for k, cells in columns.items() if len({x.text for x in cells} - {""}) == len(lines)]
    most = [k for k, cells in columns.items() if 2 * sum(bool(x.text) for x in cells) > len(lines)]
    choices = [k for k in [*reversed(full), *most] if k < before] + full
    return columns[choices[0]] if choices else None
