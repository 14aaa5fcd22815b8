"""Every number that the paper's example prints, set beside the computed one."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from importlib.resources import files
from itertools import pairwise
from typing import Any, NamedTuple

from ..method.record import Run, Tableau, record
from ..model.drawable import Drawable
from ..model.notation import as_vector
from ..model.phrases import counted, indexed, listing, position, subscript
from ..model.quantities import Cell, Number, exact, write_number
from ..model.vectors import write_unit, write_vector
from .example import reproduce
from .objective import Objective, PaperPricing
from .preparation import Preparation


class Comparison(NamedTuple):
    group: str
    item: str
    printed: str
    computed: str

    @property
    def agrees(self) -> bool:
        return self.printed == self.computed


class Difference(NamedTuple):
    subject: str
    printed: str
    computed: str
    consequence: str


@dataclass(frozen=True, repr=False)
class Audit(Drawable):
    """The paper's printed numbers, beside those that are computed.

    Attributes:
        comparisons: Each has an `item`, as `printed` and as `computed`, and whether it `agrees`.
        differences: The errata, with what follows from each.
    """

    comparisons: tuple[Comparison, ...]
    differences: tuple[Difference, ...]


def audit() -> Audit:
    """Compare section 6 of the paper with `reproduce()`, and explain where the two differ.

    Returns:
        An audit, shown as tables. Each of its `comparisons` has an `item`, as `printed` and as
        `computed`, and says whether it `agrees`. Its `differences` say what follows from each.

    >>> len(audit().differences) > 0
    True
    """
    printed = json.loads(files(__package__).joinpath("printed.json").read_text(encoding="utf-8"))
    run = reproduce()
    pricing = run.pricing
    assert isinstance(pricing, PaperPricing)
    tables = {t.title: (t, printed[key]) for t in run.tableaux if (key := _key(t)) in printed}
    comparisons = list(_before_the_tables(printed, pricing))
    for tableau, table in tables.values():
        comparisons += _one_table(table, tableau, pricing)
    differences = [
        *_lower_bound(printed, run, pricing.preparation),
        *_unprinted_pivots(run, list(tables)),
        *_optimum(printed["table_4"], run, pricing),
        *_rounding(list(tables.values()), pricing),
        *_misprints(comparisons),
    ]
    return Audit(tuple(comparisons), tuple(differences))


def _key(tableau: Tableau) -> str:
    return tableau.title.lower().replace(" ", "_")


def _cell(text: str) -> Cell:
    i, j = text.split(",")
    return int(i) - 1, int(j) - 1


def _vector(components: Any) -> str:
    return "[" + ", ".join(map(write_number, components)) + "]"


def _price(c: int, d: int) -> str:
    return f"{write_unit(c)}/{write_unit(d)}"


def _decimal(number: Number) -> str:
    return f"{float(round(Fraction(number), 3)):.3f}"


def _before_the_tables(printed: Any, pricing: PaperPricing) -> Iterator[Comparison]:
    problem, steps, table = pricing.problem, pricing.preparation, printed["table_1"]
    write = problem.actual.write
    for name in ("actual", "standard"):
        for i, (theirs, ours) in enumerate(
            zip(table[name], getattr(problem, name), strict=True), 1
        ):
            item = f"{name} times, row {i}"
            yield Comparison("Table 1", item, ", ".join(theirs), ", ".join(map(write, ours)))
    for name in ("supply", "demand"):
        yield Comparison("Table 1", name, _vector(table[name]), _vector(getattr(problem, name)))
    group = "Steps 1–10"
    for lines in ("rows", "columns"):
        theirs, ours = (
            printed["thresholds"][f"actual_{lines}"],
            getattr(steps.thresholds.actual, lines),
        )
        yield Comparison(
            group, f"thresholds of the {lines}", ", ".join(theirs), ", ".join(map(write, ours))
        )
    for key, theirs in printed["bounds"].items():
        name, end = key.split("_")
        ours = getattr(getattr(steps.bounds, name), f"computed_{end}")
        yield Comparison(group, f"{name} {end} bound", theirs, write(ours))
    yield Comparison(group, "g", str(printed["g"]), str(steps.classes.actual[-1].index))
    yield Comparison(group, "h", str(printed["h"]), str(steps.classes.standard[-1].index))
    for i, (alpha, beta) in enumerate(zip(steps.matrix.alpha, steps.matrix.beta, strict=True)):
        row = map(_price, printed["alpha_index"][i], printed["beta_index"][i])
        yield Comparison(
            group, f"T, row {i + 1}", ", ".join(row), ", ".join(map(_price, alpha, beta))
        )


def _one_table(table: Any, tableau: Tableau, pricing: PaperPricing) -> list[Comparison]:
    def basis(amounts: Any) -> str:
        return ", ".join(f"{indexed('x', cell)} = {x}" for cell, x in sorted(amounts.items()))

    their_basis = {_cell(key): amount for key, amount in table["basis"].items()}
    rows = [("basis", basis(their_basis), basis(tableau.basis))]
    for key, pair in table.get("prices_unlike_t", {}).items():
        ours = "/".join(map(write_vector, pricing.price(_cell(key))))
        rows.append((f"cell {position(_cell(key))}", _price(*pair), ours))
    for level, mark in enumerate("¹²"):
        for letter in "uv":
            printed = table[f"{letter}{level + 1}"]
            for k, computed in enumerate(getattr(tableau.multipliers[level], letter)):
                name = f"{letter}{subscript(k + 1)}{mark}"
                rows.append((name, write_vector(as_vector(printed[k])), write_vector(computed)))
    for key, theirs in table["deltas"].items():
        cell = _cell(key)
        rows.append((indexed("Δ", cell), _vector(theirs), _vector(tableau.deltas[cell])))
    if "entering" in table and tableau.entering:
        rows.append(
            ("entering cell", position(_cell(table["entering"])), position(tableau.entering))
        )
    reading = pricing.reading(tableau.schedule)
    rows += [
        ("flow vector", _vector(table["flow_vector"]), _vector(tableau.flow_vector)),
        ("time read off", table["bottleneck_time"], _decimal(reading.time)),
        ("flow read off", str(table["bottleneck_flow"]), write_number(reading.flow)),
    ]
    return [Comparison(tableau.title, *row) for row in rows]


def _lower_bound(printed: Any, run: Run, steps: Preparation) -> Iterator[Difference]:
    problem, theirs = run.problem, printed["bounds"]["standard_lower"]
    ours = steps.bounds.standard.computed_lower
    if exact(theirs) == ours:
        return
    j = steps.thresholds.standard.columns.index(ours)
    within = [
        a for i, a in enumerate(problem.supply) if problem.standard.number((i, j)) <= exact(theirs)
    ]
    pricing = PaperPricing(problem, Objective())
    other = record(pricing, "northwest")
    same = [t.schedule for t in other.tableaux] == [t.schedule for t in run.tableaux]
    reading = pricing.reading(other.solution.schedule)
    yield Difference(
        "Lower bound on the standard times",
        theirs,
        problem.standard.write(ours),
        f"Column {j + 1} needs {problem.demand[j]}, and routes of at most {theirs} bring "
        f"{' + '.join(map(str, within))}. {theirs} is valid but weaker, and the tables are built "
        f"on it. With {problem.standard.write(ours)} there are "
        f"{len(pricing.preparation.classes.standard)} standard classes and {pricing.flow_length} "
        f"components; the schedules {'are the same' if same else 'differ'}, and the last reads as "
        f"{reading.time} with flow {reading.flow}.",
    )


def _unprinted_pivots(run: Run, titles: list[str]) -> Iterator[Difference]:
    places = [k for k, tableau in enumerate(run.tableaux) if tableau.title in titles]
    for a, b in pairwise(places):
        if b - a > 1:
            moves = [t.pivot for t in run.tableaux[a:b] if t.pivot]
            yield Difference(
                f"From {run.tableaux[a].title} to {run.tableaux[b].title}",
                "1 pivot",
                counted(len(moves), "pivot"),
                "; then ".join(
                    (
                        f"{position(p.entering)} enters with θ = {p.theta} and "
                        f"{position(p.leaving)} leaves"
                    )
                    for p in moves
                )
                + (
                    f". The run has {len(run.tableaux)} tableaux, of which {len(titles)} are "
                    "printed."
                ),
            )


def _optimum(table: Any, run: Run, pricing: PaperPricing) -> Iterator[Difference]:
    solution, problem, write = run.solution, run.problem, run.problem.actual.write
    if (_decimal(solution.value), solution.flow) == (
        table["bottleneck_time"],
        table["bottleneck_flow"],
    ):
        return
    route = solution.schedule.bottleneck_routes[0]
    c, d = pricing.flow_pairs[min(run.tableaux[-1].flows)]
    yield Difference(
        "Optimal time and flow",
        f"{table['bottleneck_time']}, flow {table['bottleneck_flow']}",
        f"{solution.value}, flow {solution.flow}",
        f"Table 4 ships {solution.schedule[route]} on route {position(route)}, at "
        f"{write(problem.actual.number(route))}/{write(problem.standard.number(route))}. "
        f"{table['bottleneck_time']} is {write(pricing.times[c])}/{write(pricing.times[d])}, the "
        f"ratio of the times that classes {write_unit(c)} and {write_unit(d)} stand for. "
        f"Table 4's schedule is {'' if solution.optimal else 'not '}optimal for objective (1): "
        f"{solution.certificate}",
    )


def _rounding(tables: list[tuple[Tableau, Any]], pricing: PaperPricing) -> Iterator[Difference]:
    times = {table["bottleneck_time"]: pricing.reading(t.schedule).time for t, table in tables}
    off = {theirs: ours for theirs, ours in times.items() if theirs != _decimal(ours)}
    if off:
        exactly = listing(f"{ours} = {_decimal(ours)}" for ours in off.values())
        yield Difference("Times read off", listing(off), exactly, "Rounding in the last digit.")


def _misprints(comparisons: list[Comparison]) -> Iterator[Difference]:
    for row in comparisons:
        if row.item.startswith("cell") and not row.agrees:
            why = "A misprint, perhaps only in some copies: the paper's matrix T has it right."
            yield Difference(f"{row.group}, {row.item}", row.printed, row.computed, why)
        if row.item == "h" and not row.agrees:
            why = (
                f"There are {row.printed} standard classes, but the last is numbered "
                f"{row.computed}."
            )
            yield Difference("The last index, h", row.printed, row.computed, why)
