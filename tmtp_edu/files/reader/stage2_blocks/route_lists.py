"""A file with one line for each route. It becomes the same blocks as any table."""

from ....model.errors import ProblemError
from ....model.phrases import counted
from ....model.progress import Progress
from ..stage1_grid.cells import MARK, NUMBER, WORD, Cells, Entry, GridLine, keys
from ..stage1_grid.numbers import same_total
from ..words import AMOUNTS, mentions
from .blocks import NumberBlock
from .regions import usual_end

ENDS = {"source": "supply", "destination": "demand"}
ROLES = ("supply", "demand", "standard", "source", "destination", "actual")
MOST_COLUMNS, MOST_ROUTES = 40, 4_000_000
Roles = dict[str, int]


def route_columns(header: GridLine | None, lines: list[GridLine]) -> tuple[Roles, str] | None:
    """What each column holds, and a note on what was assumed. None if this is no route list."""
    rows = _without_totals(lines)
    if not rows or any(word.hint in AMOUNTS for word in rows[-1].words):
        return None
    if any(word.is_sign for word in rows[0].words) or len(rows[0].span) > MOST_COLUMNS:
        return None
    headed = _headed(header, rows)
    if not (roles := _completed(headed, rows, header)):
        return None
    if roles == headed and len(roles) >= usual_end(rows) - min(roles.values()):
        return roles, ""
    columns = ", ".join(f"{role} in column {rows[0][k].column}" for role, k in roles.items())
    return roles, f"Assumed: {columns}, and no other column. If not, head them with those words."


def route_blocks(
    lines: list[GridLine], roles: Roles, note: str, others: list[NumberBlock]
) -> list[NumberBlock]:
    rows = _without_totals(lines)
    if "actual" not in roles:
        return []  # It may be a plan, beside a table of costs.
    sources, destinations = (
        _places(rows, roles[end], [x for x in others if x.hint == ENDS[end]]) for end in ENDS
    )
    if len(sources) * len(destinations) > MOST_ROUTES:
        raise ProblemError(
            f"The list has {len(sources):,} sources and {len(destinations):,} destinations, and so "
            f"more than the limit of {MOST_ROUTES:,} routes, listed or not."
        )
    routes, columns = _routes(rows, roles), list(range(len(destinations)))
    closed = rows[0][0]._replace(text="-", kind=MARK, value=None)
    blocks, ends = [], keys(destinations)
    for role in filter(roles.__contains__, ("actual", "standard")):
        times = {route: row[roles[role]] for route, row in routes.items()}
        matrix: list[GridLine] = []
        for source in keys(sources):
            Progress.report(f"the routes of {len(matrix):,} sources")
            matrix.append(GridLine.of_entries([times.get((source, b), closed) for b in ends]))
        blocks.append(
            NumberBlock(matrix, columns, sources, GridLine.of_entries(destinations), [role])
        )
        blocks[-1].gathered_from = NumberBlock(rows, [roles[role]])
    actual = blocks[0]
    for end, places in zip(ENDS, (sources, destinations), strict=True):
        if ENDS[end] in roles:
            amounts = GridLine.of_entries(_amounts(rows, roles, end, places))
            side = NumberBlock(
                [amounts], list(range(len(places))), None, GridLine.of_entries(places)
            )
            side.hint, side.parent = ENDS[end], actual
            side.gathered_from = NumberBlock(rows, [roles[ENDS[end]]])
            blocks.append(side)
    if missing := actual.size - len(routes):
        a, b = next((a, b) for a in sources for b in destinations if (a.key, b.key) not in routes)
        actual.notes.append(
            f"{counted(missing, 'route is', 'routes are')} not listed, and so taken as "
            f"forbidden. The first is {a.text} → {b.text}."
        )
    actual.notes += filter(None, [note])
    return blocks


def _without_totals(lines: list[GridLine]) -> list[GridLine]:
    return [x for x in lines if x.span and (len(x.words) != 1 or x.words[0].hint != "summary")]


def _places(rows: list[GridLine], column: int, amounts: list[NumberBlock]) -> Cells:
    """A list of amounts gives the order, and may name places that no route reaches."""
    named = [row[column] for row in rows]
    listed = next((x.names for x in amounts if x.names), [])
    places: dict[str, Entry] = {}
    for name in listed + named:
        if not name.text:
            raise name.refuse("the name of a place is missing.")
        places.setdefault(name.key, name)
    return list(places.values())


def _routes(rows: list[GridLine], roles: Roles) -> dict[tuple[str, str], GridLine]:
    routes: dict[tuple[str, str], GridLine] = {}
    for row in rows:
        a, b = (row[roles[end]] for end in ENDS)
        earlier = routes.setdefault((a.key, b.key), row)
        for k in (roles[role] for role in ("actual", "standard") if role in roles):
            _agree(earlier[k], row[k], f"{a.text} → {b.text} has")
    return routes


def _amounts(rows: list[GridLine], roles: Roles, end: str, places: Cells) -> Cells:
    """A place's amount may be on each of its lines, or on just one."""
    role, found = ENDS[end], dict[str, Entry]()
    for row in rows:
        name, amount = row[roles[end]], row[roles[role]]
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


def _headed(header: GridLine | None, rows: list[GridLine]) -> Roles:
    """A heading that is the role's own name beats one that only hints at it."""
    roles: Roles = {}
    words = (
        [(k, header[k]) for k, kind in enumerate(header.kinds) if kind == WORD] if header else []
    )
    for k, cell in sorted(words, key=lambda word: word[1].key not in (*ROLES, "time")):
        role = next((role for role in ROLES if mentions(cell.text, role)), "")
        if role in ENDS.values() and all(row[k].is_text for row in rows):
            role = next(end for end in ENDS if ENDS[end] == role)  # Such as "Supply point".
        if role:
            roles.setdefault(role, k)
    return roles


def _completed(headed: Roles, rows: list[GridLine], header: GridLine | None) -> Roles:
    """What the header leaves unsaid, by structure: places repeat, and their amounts with them.

    Mill  Ash  4  30  20
    Mill  Elm  6  30  35
    Quay  Ash  5  25  20
    """
    columns = range(rows[0].start + 12)
    worded = [row for row in rows if row.kinds.strip(NUMBER)]
    named = [k for k in columns if 2 * sum(row[k].is_text for row in worded) > len(rows)]
    roles = _with_places(headed, rows, named)
    if not roles:
        return {}
    spare = _spare_columns(roles, rows, header, named)
    for end, role in reversed(ENDS.items()):
        steady = [k for k in spare if _is_steady(rows, roles[end], k)]
        leaves_the_times = "actual" in roles or len(spare) > 1
        if role not in roles and steady and leaves_the_times:
            roles[role] = spare.pop(spare.index(steady[-1]))
    if "actual" not in roles:
        roles |= zip([x for x in ("actual", "standard") if x not in roles], spare, strict=False)
    return dict(sorted(roles.items(), key=lambda item: item[1]))


def _with_places(headed: Roles, rows: list[GridLine], named: list[int]) -> Roles:
    """Unless headed, they are the first two columns of words that repeat. Empty if none do."""
    if ENDS.keys() <= headed.keys():
        # A tableau may have "Source" in the corner, and columns such as "Destination 1".
        return dict(headed) if "actual" in headed or headed["destination"] in named else {}
    repeating = [k for k in named if len({row[k].key for row in rows}) < len(rows)]
    if len(repeating) < 2 or repeating[1] >= usual_end(rows):
        return {}
    source, destination = repeating[:2]
    if "supply" in headed:  # A supply stays the same for its source.
        first, second = (_is_steady(rows, k, headed["supply"]) for k in repeating[:2])
        if second and not first:
            source, destination = destination, source
    return {**headed, "source": source, "destination": destination}


def _spare_columns(
    roles: Roles, rows: list[GridLine], header: GridLine | None, named: list[int]
) -> list[int]:
    """The columns of numbers, after the places, that have no role yet."""
    after = max(roles[end] for end in ENDS) + 1
    spare = [k for k in range(after, usual_end(rows)) if k not in [*roles.values(), *named]]
    if "actual" not in roles:
        return spare
    # A plan's column may be steady too, if it is empty or all 0.
    spare = [k for k in spare if any(row[k].text.strip("0") for row in rows)]
    return [k for k in spare if not (header and mentions(header[k].text, "summary"))]


def _is_steady(rows: list[GridLine], place: int, column: int) -> bool:
    pairs = {(row[place].key, row[column].text) for row in rows if row[column].text}
    return len(pairs) == len(dict(pairs))
