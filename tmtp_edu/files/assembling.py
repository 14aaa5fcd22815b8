"""From the tables found in a file to one Problem."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain

from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.quantities import write_number
from .entries import Entry, Row
from .lists import Amounts
from .numbers import decimal_mark, halves, number, same_total
from .tables import Table

Times = list[list[Fraction | str | None]]


@dataclass
class Findings:
    tables: list[Table] = field(default_factory=list)
    amounts: dict[str, Amounts] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def assemble(
    found: Findings, table: int | None, separator: str, decimal: str | None, slash: str | None
) -> Problem:
    notes = list(found.notes)
    actual, standard = _choose(found, table, notes)
    assert actual.supply is not None and actual.demand is not None
    points = next((t for t in found.tables if _is_coordinates(t, actual)), None)
    for other in found.tables:
        if other is actual or other is standard:
            notes += other.notes
        elif other is not points and table is None and other.shape != (1, 1):
            notes.append(f"The numbers on {other.where} were not used.")
    second = _matched(standard, actual) if standard else []
    cells = chain(*actual.matrix, *second, actual.supply, actual.demand)
    decimal = decimal or decimal_mark(cells, separator, notes)
    if standard is None and _has_pairs(actual.matrix, slash, notes):
        times, standards = (_times(actual.matrix, decimal, notes, half) for half in (0, 1))
        second = actual.matrix
    else:
        times, standards = _times(actual.matrix, decimal, notes), _times(second, decimal, notes)
    _check_standards(times, standards, second)
    coordinates = None
    if points:
        places = [
            [number(c, decimal, "a coordinate", signed=True) for c in row] for row in points.matrix
        ]
        coordinates = places[: actual.shape[0]], places[actual.shape[0] :]
    return Problem(
        times,
        [_amount(cell, decimal, "a supply") for cell in actual.supply],
        [_amount(cell, decimal, "a demand") for cell in actual.demand],
        standards or None,
        _names(actual.sources),
        _names(actual.destinations),
        coordinates=coordinates,
        notes=dict.fromkeys(notes),
    )


def _choose(found: Findings, wanted: int | None, notes: list[str]) -> tuple[Table, Table | None]:
    """The table of actual times, with its amounts filled in, and the standard times if any."""
    if not found.tables:
        raise ProblemError("No table of numbers was found in the file.")
    largest = max(found.tables, key=lambda table: table.shape[0] * table.shape[1])
    for table in found.tables if found.amounts else ():
        _attach(table, found.amounts, insist=table is largest)
    complete = [table for table in found.tables if table.supply is not None]
    # A small table beside a broken large one is a side note, and not the problem.
    if not complete or (
        largest.supply is None and all(sum(t.shape) + 2 < sum(largest.shape) for t in complete)
    ):
        raise largest.complaint or ProblemError("No supply and demand were found.")
    main = max(complete, key=lambda table: table.shape[0] * table.shape[1])
    # Two columns of numbers with a total under them would pass for a tableau.
    complete = [t for t in complete if t is main or min(t.shape) > 1 or t.shape == main.shape]
    if wanted is not None:
        if wanted not in range(1, len(complete) + 1):
            raise ProblemError(
                f"There is no table {wanted}: the file has {counted(len(complete), 'table')}."
            )
        return complete[wanted - 1], None
    for other in complete:
        _check_same_amounts(main, other, complete)
    for other in found.tables:
        if (
            other.is_about("standard")
            and not other.is_about("actual")
            and other.shape not in (main.shape, (1, 1))
        ) or (other.is_about("standard") and min(other.shape) > 1 and other.shape != main.shape):
            raise (
                other.complaint if other.shape == (main.shape[0] + 1, main.shape[1] + 1) else None
            ) or ProblemError(
                "The standard times on {} are {}×{}, but the other table is {}×{}.".format(
                    other.where, *other.shape, *main.shape
                )
            )
    alike = [
        t
        for t in found.tables
        if t.shape == main.shape
        and (
            t in complete
            or t.is_about("standard")
            or t.is_about("actual")
            or (min(t.shape) > 1 and _same_places(t, main))
        )
    ]
    alike = [
        t for t in alike if not t.is_about("plan") or t.is_about("actual") or t.is_about("standard")
    ] or alike
    if len(alike) > 2:
        raise _several(complete, f"The file has {len(alike)} tables of one size")
    alike.sort(key=lambda table: table.is_about("standard"))
    actual, standard = alike[0], alike[1] if len(alike) == 2 else None
    if standard and actual.is_about("standard") == standard.is_about("standard"):
        notes.append(
            f"The table on {actual.where} was assumed to hold the actual times, and the one on "
            f"{standard.where} the standard times. To read only one, give table=1 or table=2."
        )
    if actual.supply is None:
        actual.matrix = _matched(actual, main)
        actual.sources, actual.destinations = (
            main.sources or actual.sources,
            main.destinations or actual.destinations,
        )
        actual.supply, actual.demand = main.supply, main.demand
    return actual, standard


def _several(tables: list[Table], why: str) -> ProblemError:
    choices = listing((f"table={k} ({t.where})" for k, t in enumerate(tables, 1)), last="or")
    return ProblemError(f"{why}. To read one table alone, give {choices}.")


def _check_same_amounts(main: Table, other: Table, tables: list[Table]) -> None:
    if other.shape != main.shape:
        raise _several(tables, "The file holds problems of different sizes")
    for ours, theirs, names, their_names in (
        (main.supply, other.supply, main.sources, other.sources),
        (main.demand, other.demand, main.destinations, other.destinations),
    ):
        assert ours is not None and theirs is not None
        order = (
            _order(their_names, names, len(ours)) if _same_places(other, main) else range(len(ours))
        )
        for a, b in zip(ours, (theirs[k] for k in order), strict=True):
            if a.text != b.text and b.text and not same_total([a], [b]):
                raise _several(
                    tables,
                    f"{b.place}: the amount is {b.text} here, but {a.text or 'empty'} on line {a.line}",
                )


def _keys(names: Row | None) -> list[str]:
    return [name.text.casefold() for name in names or []]


def _same_places(one: Table, other: Table) -> bool:
    pairs = (one.sources, other.sources), (one.destinations, other.destinations)
    return all(not a or not b or sorted(_keys(a)) == sorted(_keys(b)) for a, b in pairs)


def _order(names: Row | None, wanted: Row | None, count: int) -> list[int]:
    """Where each wanted place stands among `names`. Without names, the order is the same."""
    if not names or not wanted or _keys(names) == _keys(wanted):
        return list(range(count))
    index = {key: k for k, key in enumerate(_keys(names))}
    for ours, theirs in ((names, wanted), (wanted, names)):
        known = set(_keys(theirs))
        for name in ours:
            if name.text.casefold() not in known:
                raise name.refuse(
                    f"{name.text!r} is not among {listing(cell.text for cell in theirs)}."
                )
    return [index[key] for key in _keys(wanted)]


def _matched(table: Table, model: Table) -> list[Row]:
    rows = _order(table.sources, model.sources, model.shape[0])
    columns = _order(table.destinations, model.destinations, model.shape[1])
    return [[table.matrix[i][j] for j in columns] for i in rows]


def _attach(table: Table, amounts: dict[str, Amounts], insist: bool) -> None:
    supply, demand = amounts["supply"], amounts["demand"]
    for role, listed, count, line in (
        ("supply", supply, table.shape[0], "row"),
        ("demand", demand, table.shape[1], "column"),
    ):
        if len(listed.entries) != count:
            if insist:
                raise listed.entries[0].refuse(
                    f"the {role} has {counted(len(listed.entries), 'amount')}, but the matrix on "
                    f"{table.where} has {counted(count, line)}."
                )
            return
    table.supply = [supply.entries[k] for k in _order(supply.names, table.sources, table.shape[0])]
    table.demand = [
        demand.entries[k] for k in _order(demand.names, table.destinations, table.shape[1])
    ]
    table.sources, table.destinations = (
        table.sources or supply.names,
        table.destinations or demand.names,
    )


def _is_coordinates(table: Table, actual: Table) -> bool:
    return _keys(table.destinations) == ["x", "y"] and table.shape[0] == sum(actual.shape)


def _has_pairs(matrix: list[Row], slash: str | None, notes: list[str]) -> bool:
    cells = [cell for row in matrix for cell in row if cell.kind == "number"]
    split = [cell for cell in cells if "/" in cell.text and len(halves(cell)) == 2]
    if slash or not split:
        return slash == "pair"
    if not all(half.strip().isdigit() for cell in split for half in halves(cell)):
        return True
    pairs = 2 * len(split) > len(cells)
    meaning, other = ("actual/standard", "fraction") if pairs else ("a fraction", "pair")
    notes.append(
        f'{split[0].place}: {split[0].text!r} was assumed to be {meaning}. If not, give slash="{other}".'
    )
    return pairs


def _times(matrix: list[Row], decimal: str, notes: list[str], half: int | None = None) -> Times:
    known: dict[tuple[str, bool], Fraction | str] = {}

    def time(cell: Entry) -> Fraction | str | None:
        if cell.kind == "mark":
            return None
        key = cell.text, cell.value is None
        if key not in known or cell.kind != "number":
            text = cell.text
            if half is not None and cell.kind == "number":
                if len(halves(cell)) != 2:
                    raise cell.refuse(
                        f'{text!r} is one number, but other cells are actual/standard. If those are fractions, give slash="fraction".'
                    )
                text = halves(cell)[half]
            value = number(cell, decimal, "a time (or - for a forbidden route)", text)
            known[key] = write_number(value, clock=True) if ":" in text else value
        return known[key]

    with Progress("Reading") as progress:
        times = []
        for row in matrix:
            times.append([time(cell) for cell in row])
            progress.report(f"line {row[0].line:,}")
    plain = [text for (text, _), value in known.items() if not isinstance(value, str) and value]
    if plain and any(isinstance(value, str) for value in known.values()):
        notes.append(f"{plain[0]!r} stands among clock times, so it was assumed to be in hours.")
    return times


def _check_standards(times: Times, standards: Times, cells: list[Row]) -> None:
    for rows in zip(times, standards, cells, strict=False):
        for time, standard, cell in zip(*rows, strict=True):
            if time is not None and standard in (0, "0:00"):
                raise cell.refuse(
                    "a standard time of 0 leaves the ratio undefined. If this table is something else, give table=1."
                )


def _amount(cell: Entry, decimal: str, what: str) -> Fraction:
    if cell.kind == "number" and ":" in cell.text:
        raise cell.refuse(f"{cell.text!r} is a time, but {what} belongs here.")
    return number(cell, decimal, what)


def _names(cells: Row | None) -> list[str] | None:
    seen: dict[str, Entry] = {}
    for cell in cells or []:
        if not cell.text:
            raise cell.refuse("the name of a place is missing.")
        if seen.setdefault(cell.text, cell) is not cell:
            raise cell.refuse(
                f"{cell.text!r} is already the name at {seen[cell.text].place.lower()}."
            )
    return list(seen) or None
