"""A problem kept as a list, with one line for each route."""

from ..model.phrases import counted
from .amounts import Amounts
from .entries import Entry, Row, at, filled, mentions
from .headers import header_of
from .numbers import same_total
from .segments import Segment, row_hint, usual_edge
from .tables import Table

ENDS = {"source": "supply", "destination": "demand"}
ROLES = ("supply", "demand", "standard", "source", "destination", "actual")
Roles = dict[str, int]


def route_tables(segment: Segment, listed: dict[str, Amounts]) -> list[Table]:
    """A table of actual times, and one of standard times if given; none if this is no such list."""
    header = header_of(segment, amounts=False)[0]
    rows = [row for row in segment.rows if not filled(row)[0].is_summary]
    headed = _headed(header, rows)
    roles = _completed(headed, rows) if rows and not row_hint(rows[-1]) else {}
    if not roles:
        return []
    if "actual" not in roles:
        raise rows[0][0].refuse("this list of routes needs a column of times or costs.")
    sources, destinations = (_places(rows, roles[end], listed.get(ENDS[end])) for end in ENDS)
    routes = _routes(rows, roles)
    closed = rows[0][0]._replace(text="-", kind="mark", value=None)
    tables = []
    for role in filter(roles.__contains__, ("actual", "standard")):
        times = {ends: at(row, roles[role]) for ends, row in routes.items()}
        matrix = [[times.get((a.key, b.key), closed) for b in destinations] for a in sources]
        tables.append(Table(segment.where, [role], matrix, sources, destinations))
    table = tables[0]
    table.complaint = closed.refuse("this list of routes needs a Supply and a Demand column.")
    if {"supply", "demand"} <= roles.keys():
        table.supply = _amounts(rows, roles, "source", sources)
        table.demand = _amounts(rows, roles, "destination", destinations)
    if missing := [(a, b) for a in sources for b in destinations if (a.key, b.key) not in routes]:
        table.notes.append(
            f"{counted(len(missing), 'route is', 'routes are')} not listed, and so taken as "
            f"forbidden. The first is {missing[0][0].text} → {missing[0][1].text}."
        )
    if roles != headed or len(roles) <= usual_edge(rows):
        columns = ", ".join(
            f"{role} in column {at(rows[0], k).column}" for role, k in roles.items()
        )
        table.notes.append(
            f"Assumed: {columns}, and no other column. If not, head the columns with those words."
        )
    return tables


def _places(rows: list[Row], column: int, listed: Amounts | None) -> Row:
    places: dict[str, Entry] = {}
    for name in [*((listed and listed.names) or []), *(at(row, column) for row in rows)]:
        if not name.text:
            raise name.refuse("the name of a place is missing.")
        places.setdefault(name.key, name)
    return list(places.values())


def _routes(rows: list[Row], roles: Roles) -> dict[tuple[str, str], Row]:
    routes: dict[tuple[str, str], Row] = {}
    for row in rows:
        a, b = (at(row, roles[end]) for end in ENDS)
        earlier = routes.setdefault((a.key, b.key), row)
        for k in (roles[role] for role in ("actual", "standard") if role in roles):
            _agree(at(earlier, k), at(row, k), f"{a.text} → {b.text} has")
    return routes


def _amounts(rows: list[Row], roles: Roles, end: str, places: Row) -> Row:
    """A place's amount may be on each of its lines, or on just one."""
    role, found = ENDS[end], dict[str, Entry]()
    for row in rows:
        name, amount = at(row, roles[end]), at(row, roles[role])
        if amount.text:
            _agree(found.setdefault(name.key, amount), amount, f"{name.text} has {role}")
    for name in places:
        if name.key not in found:
            raise name.refuse(f"no line gives the {role} of {name.text}.")
    return [found[name.key] for name in places]


def _agree(earlier: Entry, later: Entry, what: str) -> None:
    if earlier.text != later.text and not same_total([earlier], [later]):
        raise later.refuse(
            f"{what} {later.text} on line {later.line}, but {earlier.text} on line {earlier.line}."
        )


def _headed(header: Row, rows: list[Row]) -> Roles:
    """A heading that is the role's own name beats one that only hints at it."""
    roles: Roles = {}
    words = [(k, cell) for k, cell in enumerate(header) if cell.kind == "word"]
    for k, cell in sorted(words, key=lambda word: word[1].key not in (*ROLES, "time")):
        role = next((role for role in ROLES if mentions(cell.text, role)), "")
        if role in ENDS.values() and all(at(row, k).is_text for row in rows):
            role = next(end for end in ENDS if ENDS[end] == role)  # Such as "Supply point".
        if role:
            roles.setdefault(role, k)
    return roles


def _completed(headed: Roles, rows: list[Row]) -> Roles:
    """What the header leaves unsaid, by structure: places repeat, and their amounts with them."""
    roles = dict(headed)
    columns = [[at(row, k) for row in rows] for k in range(min(12, max(map(len, rows))))]
    named = [k for k, cells in enumerate(columns) if 2 * sum(c.is_text for c in cells) > len(rows)]
    if not ENDS.keys() <= roles.keys():
        repeating = [k for k in named if len({cell.key for cell in columns[k]}) < len(rows)]
        if len(repeating) < 2 or repeating[1] > usual_edge(rows):
            return {}
        a, b = repeating[:2]
        follows_second = (
            "supply" in roles
            and not _is_steady(rows, a, roles["supply"])
            and _is_steady(rows, b, roles["supply"])
        )
        roles["source"], roles["destination"] = (b, a) if follows_second else (a, b)
    elif "actual" not in roles and roles["destination"] not in named:
        return {}  # A tableau with "Source" in the corner, and columns such as "Destination 1".
    after = max(roles[end] for end in ENDS) + 1
    spare = [k for k in range(after, usual_edge(rows) + 1) if k not in [*roles.values(), *named]]
    for end, role in reversed(ENDS.items()):
        steady = [k for k in spare if _is_steady(rows, roles[end], k)]
        if role not in roles and steady and len(spare) + ("actual" in roles) > 1:
            roles[role] = spare.pop(spare.index(steady[-1]))
    if "actual" not in roles:
        roles |= zip(
            [role for role in ("actual", "standard") if role not in roles], spare, strict=False
        )
    return dict(sorted(roles.items(), key=lambda item: item[1]))


def _is_steady(rows: list[Row], place: int, column: int) -> bool:
    pairs = {(at(row, place).key, at(row, column).text) for row in rows if at(row, column).text}
    return len(pairs) == len(dict(pairs))
