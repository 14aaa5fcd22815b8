"""Which of a file's tables hold the problem, and how their places match up."""

from dataclasses import dataclass, field

from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from .amounts import Amounts
from .entries import Row
from .numbers import same_total
from .tables import Table


@dataclass
class Findings:
    tables: list[Table] = field(default_factory=list)
    amounts: dict[str, Amounts] = field(default_factory=dict)
    coordinates: Table | None = None
    notes: list[str] = field(default_factory=list)


def choose(found: Findings, wanted: int | None, notes: list[str]) -> tuple[Table, Table | None]:
    """The table of actual times, with its amounts filled in, and the standard times if any."""
    complete = _complete(found)
    if wanted is not None:
        if wanted not in range(1, len(complete) + 1):
            tables = counted(len(complete), "table")
            raise ProblemError(f"There is no table {wanted}: the file has {tables}.")
        return complete[wanted - 1], None
    main = max(complete, key=_size)
    for other in complete:
        _check_same_amounts(main, other, complete)
    alike = [table for table in found.tables if _holds_times(table, main, complete)]
    alike = [table for table in alike if not table.is_plan] or alike
    if len(alike) > 2:
        raise _several(complete, f"The file has {len(alike)} tables of one size")
    actual, *standard = sorted(alike, key=lambda table: table.is_called("standard"))
    if standard and not _is_settled(actual, standard[0], in_order=actual is alike[0]):
        notes.append(
            f"The table on {actual.where} was assumed to hold the actual times, and the one on "
            f"{standard[0].where} the standard times. To read only one, give table=1 or table=2."
        )
    if actual.supply is None:
        actual.matrix = matched(actual, main)
        actual.sources = main.sources or actual.sources
        actual.destinations = main.destinations or actual.destinations
        actual.supply, actual.demand = main.supply, main.demand
    return actual, next(iter(standard), None)


def _is_settled(actual: Table, standard: Table, in_order: bool) -> bool:
    """Whether the captions leave no doubt which is which."""
    agrees = standard.is_about("standard") and not actual.is_called("standard")
    return agrees and (in_order or actual.is_about("actual"))


def _size(table: Table) -> int:
    return table.shape[0] * table.shape[1]


def _complete(found: Findings) -> list[Table]:
    """The tables that are problems in themselves. A small one beside a large one is a side note."""
    if not found.tables:
        raise ProblemError("No table of numbers was found in the file.")
    largest = max(found.tables, key=_size)
    found.tables[:] = [
        table.alone if table.alone and table.alone.shape == largest.shape else table
        for table in found.tables
    ]
    for table in found.tables if found.amounts else ():
        _attach(table, found.amounts, insist=table is largest)
    complete = [table for table in found.tables if table.supply is not None]
    if all(sum(table.shape) + 2 < sum(largest.shape) for table in complete):
        raise largest.complaint or ProblemError("No supply and demand were found.")
    main = max(complete, key=_size)
    return [table for table in complete if table.shape == main.shape or min(table.shape) > 1]


def _holds_times(table: Table, main: Table, complete: list[Table]) -> bool:
    rows, columns = main.shape
    captioned = table.is_about("standard") or table.is_about("actual")
    if table.shape == main.shape:
        return (
            captioned or table in complete or (min(rows, columns) > 1 and _same_places(table, main))
        )
    if table.complaint and table.shape == (rows + 1, columns + 1):
        raise table.complaint
    if table.is_about("standard") and min(table.shape) > 1:
        raise ProblemError(
            f"The standard times on {table.where} are {table.shape[0]}×{table.shape[1]}, "
            f"but the other table is {rows}×{columns}."
        )
    return False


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
                    f"{b.place}: the amount is {b.text} here, but {a.text or 'empty'} on line "
                    f"{a.line}",
                )


def _keys(names: Row | None) -> list[str]:
    return [name.key for name in names or []]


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
            if name.key not in known:
                raise name.refuse(
                    f"{name.text!r} is not among {listing(cell.text for cell in theirs)}."
                )
    return [index[key] for key in _keys(wanted)]


def matched(table: Table, model: Table) -> list[Row]:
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
