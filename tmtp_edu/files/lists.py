"""Problems kept as lists: one line for each route, or the amounts listed apart from the times."""

from itertools import takewhile
from typing import NamedTuple

from ..model.phrases import counted
from .entries import Entry, Row, at, filled, has_data, mentions
from .numbers import same_total
from .segments import Segment, usual_edge
from .tables import Table


class Amounts(NamedTuple):
    names: Row | None
    entries: Row


def take_amounts(strips: list[list[Row]]) -> dict[str, Amounts]:
    """If both the supply and the demand are labelled lists of their own, cut them out."""
    found: dict[str, Amounts] = {}
    taken: set[int] = set()
    for rows in strips:
        for k, row in enumerate(rows):
            cells = filled(row)
            role, amounts, used = "", None, [row]
            if cells[0].amount_hint and has_data(row):
                role, amounts = cells[0].amount_hint, Amounts(None, _values(row))
                if (
                    k
                    and not has_data(rows[k - 1])
                    and len(filled(rows[k - 1])) == len(amounts.entries) > 1
                    and rows[k - 1][0].kind == "empty"
                ):
                    amounts = Amounts(filled(rows[k - 1]), amounts.entries)
            elif len(cells) <= 2 and cells[-1].amount_hint:
                below = list(takewhile(has_data, rows[k + 1 :]))
                role, (amounts, used) = cells[-1].amount_hint, _listed(below, len(cells) == 2)
                used.append(row)
            if amounts and role not in found:
                found[role] = amounts
                taken.update(map(id, used))
    if len(found) < 2:
        return {}
    strips[:] = [[row for row in rows if id(row) not in taken] for rows in strips]
    return found


def _values(row: Row) -> Row:
    """From the first number to the last entry, so that a gap or a word among them is noticed."""
    first = next(k for k, cell in enumerate(row) if cell.kind == "number")
    return row[first : row.index(filled(row)[-1]) + 1]


def _listed(below: list[Row], named: bool) -> tuple[Amounts | None, list[Row]]:
    if not below:
        return None, []
    cells = filled(below[0])
    if len(cells) == 2 and (named or cells[0].is_text):
        rows = list(takewhile(lambda row: len(filled(row)) <= 2, below))
        kept = [filled(row) for row in rows if filled(row)[0].text.lower() != "total"]
        return Amounts([row[0] for row in kept], [at(row, 1) for row in kept]), rows
    if len(cells) == 1:
        rows = list(takewhile(lambda row: len(filled(row)) == 1, below))
        return Amounts(None, [filled(row)[0] for row in rows]), rows
    return (None, []) if named else (Amounts(None, _values(below[0])), below[:1])


def route_tables(segment: Segment, listed: dict[str, Amounts]) -> list[Table]:
    """A table of actual times, and one of standard times if given; none if this is no route list."""
    roles, guessed = _roles(segment)
    if not roles:
        return []
    places: tuple[dict[str, Entry], dict[str, Entry]] = ({}, {})
    amounts: tuple[dict[str, Entry], dict[str, Entry]] = ({}, {})
    routes: dict[tuple[str, str], Row] = {}
    for side, role in enumerate(("supply", "demand")):
        for name in (listed[role].names or []) if listed else []:
            places[side][name.text.casefold()] = name
    for row in segment.rows:
        names = at(row, roles["source"]), at(row, roles["destination"])
        for side, (name, role) in enumerate(zip(names, ("supply", "demand"), strict=True)):
            if not name.text:
                raise name.refuse("the name of a place is missing.")
            places[side].setdefault(name.text.casefold(), name)
            if role in roles and (amount := at(row, roles[role])).text:
                _agree(
                    amounts[side].setdefault(name.text.casefold(), amount),
                    amount,
                    f"{name.text} has {role}",
                )
        earlier = routes.setdefault((names[0].text.casefold(), names[1].text.casefold()), row)
        for role in {"actual", "standard"} & roles.keys() if earlier is not row else ():
            _agree(
                at(earlier, roles[role]),
                at(row, roles[role]),
                f"{names[0].text} → {names[1].text} has",
            )
    closed = segment.rows[0][0]._replace(text="-", kind="mark", value=None)
    tables = [
        Table(
            segment.where,
            role,
            [
                [at(routes[a, b], roles[role]) if (a, b) in routes else closed for b in places[1]]
                for a in places[0]
            ],
            list(places[0].values()),
            list(places[1].values()),
        )
        for role in ("actual", "standard")
        if role in roles
    ]
    table = tables[0]
    if {"supply", "demand"} <= roles.keys():
        table.supply, table.demand = (
            [_amount_of(name, amounts[side].get(key), role) for key, name in places[side].items()]
            for side, role in enumerate(("supply", "demand"))
        )
    table.complaint = closed.refuse("this list of routes needs a Supply and a Demand column.")
    if missing := len(places[0]) * len(places[1]) - len(routes):
        table.notes.append(
            f"{counted(missing, 'route is', 'routes are')} not listed, and so taken as forbidden."
        )
    if guessed:
        columns = ", ".join(
            f"{role} in column {at(segment.rows[0], k).column}" for role, k in roles.items()
        )
        table.notes.append(f"Assumed: {columns}. If not, head the columns with those words.")
    return tables


def _agree(earlier: Entry, later: Entry, what: str) -> None:
    if earlier.text != later.text and not same_total([earlier], [later]):
        raise later.refuse(
            f"{what} {later.text} on line {later.line}, but {earlier.text} on line {earlier.line}."
        )


def _amount_of(name: Entry, amount: Entry | None, role: str) -> Entry:
    if amount is None:
        raise name.refuse(f"no line gives the {role} of {name.text}.")
    return amount


def _roles(segment: Segment) -> tuple[dict[str, int], bool]:
    """Which column holds what: by the header where it says, and then by position."""
    rows, roles = segment.rows, {}
    for k, cell in enumerate(segment.above[-1] if segment.above else []):
        for role in ("supply", "demand", "standard", "source", "destination", "actual"):
            if cell.kind == "word" and role not in roles and mentions(cell.text, role):
                roles[role] = k
                break
    columns = [[at(row, k) for row in rows] for k in range(min(12, max(map(len, rows))))]
    named = [
        k
        for k, cells in enumerate(columns)
        if not any(c.kind == "number" for c in cells) and any(c.is_text for c in cells)
    ]
    guessed = not {"source", "destination"} <= roles.keys()
    if guessed:
        repeating = [
            k
            for k in named[:2]
            if len({cell.text for cell in columns[k]} - {""}) < len(rows)
            and all(cell.text for cell in columns[k])
        ]
        if len(repeating) < 2:
            return {}, False
        roles["source"], roles["destination"] = repeating
    elif "actual" not in roles and roles["destination"] not in named:
        return (
            {},
            False,
        )  # A tableau whose corner says "Source" and whose columns are "Destination 1", …
    spare = [
        k
        for k in range(max(roles["source"], roles["destination"]) + 1, usual_edge(rows) + 1)
        if k not in roles.values() and k not in named
    ]
    for role, owner in (("demand", "destination"), ("supply", "source")):
        for k in reversed(
            spare if role not in roles and len(spare) + ("actual" in roles) > 1 else []
        ):
            pairs = {
                (at(row, roles[owner]).text, at(row, k).text) for row in rows if at(row, k).text
            }
            if len(pairs) == len(dict(pairs)):
                roles[role], guessed = spare.pop(spare.index(k)), True
                break
    for role in ("actual", "standard") if "actual" not in roles else ():
        if spare and role not in roles:
            roles[role], guessed = spare.pop(0), True
    guessed = guessed or bool(spare)
    return (
        (dict(sorted(roles.items(), key=lambda item: item[1])), guessed)
        if "actual" in roles
        else ({}, False)
    )
