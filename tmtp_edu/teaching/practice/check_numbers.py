"""Checking the numbers that a student works out: multipliers, totals, Δ and the new amounts.

Each check names the first wrong entry and the likely slip, and does not give the value away.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sympy import Expr

from ...display.describe.vectors import multiplier_name
from ...method.balanced import ROW, lines_of
from ...method.pricing import Pricing
from ...method.record import Multipliers, Tableau
from ...method.tree import Link, Pivot, links, losing
from ...model.errors import ProblemError
from ...model.frozen import FrozenDict
from ...model.phrases import bracketed, indexed, position
from ...model.quantities import Cell, write_number
from ...model.vectors import from_coefficients
from ..feedback import Feedback, right, wrong
from ..typed import Entries, as_text, likely_slip, read_amount, read_vectors, still_blank

# How books tie the multipliers to a basic cell's price, as the signs of u and v. Ours is first.
CONVENTIONS = {"u + v": (1, 1), "v − u": (-1, 1), "u − v": (1, -1), "−u − v": (-1, -1)}
TOTALS = ("V₁", "V₂")


class Checked(NamedTuple):
    """For working that is right: its `values` in our convention, and any `beside` them in another.

    `ruled_out` holds the other conventions that this working shows the student not to use.
    """

    feedback: Feedback
    values: Mapping[str, Expr] = FrozenDict()
    beside: Mapping[str, str] = FrozenDict()
    ruled_out: frozenset[str] = frozenset()


def multiplier_names(pricing: Pricing, levels: Sequence[int] = (0, 1)) -> list[str]:
    return [
        multiplier_name(pricing, line, level)
        for level in levels[: len(pricing.prices)]
        for line in pricing.balanced.lines()
    ]


def multiplier_entries(pricing: Pricing, *lists: Sequence[object]) -> dict[str, str]:
    """The lists u, v (and then u, v for the denominator) by name."""
    texts = []
    for k, values in enumerate(lists):
        letter, line = ("u", "row") if k % 2 == ROW else ("v", "column")
        count = pricing.balanced.shape[k % 2]
        if isinstance(values, str):
            values = _without_outer_brackets(values).split(",")
        if not hasattr(values, "__len__") or len(values) != count:
            raise ProblemError(f"{letter} must be a list of {count}, one for each {line}.")
        texts += [as_text(value, pricing) for value in values]
    return dict(zip(multiplier_names(pricing), texts, strict=False))


def _without_outer_brackets(text: str) -> str:
    text = text.strip()
    return text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text


def check_multipliers(
    tableau: Tableau,
    entries: Entries,
    levels: Sequence[int] = (0, 1),
    ruled_out: frozenset[str] = frozenset(),
) -> Checked:
    """Any solution of equations (8) and (9) is right, whichever multiplier was chosen first."""
    pricing, given = tableau.pricing, read_vectors(entries, tableau.pricing)
    chain = links(pricing.balanced.shape, tableau.basis)
    equations = [(m, link) for m in tableau.multipliers if m.level in levels for link in chain]
    readings = {name: _in_our_signs(given, name) for name in CONVENTIONS}
    broken = {
        name: [(m, link) for m, link in equations if not _holds(values, m, link)]
        for name, values in readings.items()
    }
    for name, values in readings.items():
        if name in ruled_out and _is_one_sign_slip(given, values):
            del broken[name]
    best = min(broken, key=lambda name: len(broken[name]))
    if broken[best]:
        # A wrong answer is read in another convention only if that explains clearly more of it.
        if len(broken["u + v"]) <= len(broken[best]) + 1:
            best = "u + v"
        return Checked(_wrong_multiplier(given, best, *broken[best][0]))
    if (blank := still_blank(multiplier_names(pricing, levels), given)) is not None:
        return Checked(blank)
    unused = frozenset(name for name in CONVENTIONS if name not in broken or broken[name])
    if best == "u + v":
        message = "uᵢ + vⱼ equals the price on every basic cell."
        return Checked(right(message), given, ruled_out=unused)
    ours = readings[best]
    changed = [name for name in given if given[name] != ours[name]]
    converted = ", ".join(f"{name} = {pricing.write(ours[name])}" for name in changed)
    message = (
        f"Yours have {best} = price, which is another book's convention. Here u + v = price, so "
        f"{converted}."
    )
    beside = {name: pricing.write(given[name]) for name in changed}
    return Checked(right(message), ours, beside, unused - {"u + v"})


def _in_our_signs(given: Mapping[str, Expr], convention: str) -> dict[str, Expr]:
    sign = dict(zip("uv", CONVENTIONS[convention], strict=True))
    return {name: sign[name[0]] * value for name, value in given.items()}


def _is_one_sign_slip(given: Mapping[str, Expr], ours: Mapping[str, Expr]) -> bool:
    """From a student who has used our signs so far, one odd sign is a slip and no convention."""
    return sum(given[name] != ours[name] for name in given) == 1


def _holds(values: Mapping[str, Expr], multipliers: Multipliers, link: Link) -> bool:
    """Whether u + v is the price, as far as the two are filled in."""
    u, v = (multiplier_name(multipliers.pricing, x, multipliers.level) for x in lines_of(link.cell))
    if u not in values or v not in values:
        return True
    return bool(values[u] + values[v] == multipliers.prices[link.cell])


def _wrong_multiplier(
    given: Mapping[str, Expr], convention: str, multipliers: Multipliers, link: Link
) -> Feedback:
    pricing, level, ours = multipliers.pricing, multipliers.level, _in_our_signs(given, convention)
    lines = *lines_of(link.cell), link.known_line, link.found_line
    u, v, known, found = (multiplier_name(pricing, line, level) for line in lines)
    price = multipliers.prices[link.cell]
    slips = [
        (price, f"That is the price alone: {known} is still to be taken off."),
        (price + ours[known], f"{known} is taken with the wrong sign."),
    ]
    equation = convention.replace("u", u).replace("v", v)
    return wrong(
        f"{equation} must equal {pricing.write(price, level)}, and yours give "
        f"{pricing.write(ours[u] + ours[v], level)}. Look again at {found}, from "
        f"{position(link.cell)}. {likely_slip(ours[found], price - ours[known], slips)}",
        found,
    )


def check_totals(tableau: Tableau, entries: Entries) -> Checked:
    given = read_vectors(entries, tableau.pricing)
    for name, letter, own in zip(TOTALS, "αβ", tableau.multipliers, strict=True):
        if name in given and given[name] != own.total:
            slips = [
                (tableau.multipliers[1 - own.level].total, "That is the other total."),
                (sum(own.prices[cell] for cell in tableau.basis), "Each price needs its amount."),
            ]
            slip = likely_slip(given[name], own.total, slips)
            rule = f"Add amount × {letter} over the basic cells."
            return Checked(wrong(f"Look again at {name}. {slip} {rule}", name))
    blank = still_blank(TOTALS, given)
    return Checked(right("V₁ and V₂ are right.") if blank is None else blank)


def delta_names(tableau: Tableau, cell: Cell | None) -> list[str]:
    """Every Δ; or with two prices, α′, β′ and Δ's deciding term for one cell."""
    if not tableau.pricing.is_quotient:
        return [indexed("Δ", cell) for cell in tableau.non_basic]
    return [indexed(letter, cell) for letter in ("α′", "β′", "Δ")] if cell else []


def check_deltas(
    tableau: Tableau,
    entries: Entries,
    cell: Cell | None,
    multipliers: Mapping[str, Expr],
    ruled_out: frozenset[str] = frozenset(),
) -> Checked:
    """`multipliers` are the student's own, in our signs. `cell` is theirs, with two prices."""
    pricing, given = tableau.pricing, read_vectors(entries, tableau.pricing)
    expected = _expected_deltas(tableau, cell, multipliers)
    for name in given.keys() - expected.keys():
        if given.pop(name) != 0:
            return Checked(wrong(f"{name} belongs to a basic or forbidden cell, which has none."))
    if cell and (name := indexed("Δ", cell)) in given:
        whole = tableau.deltas[cell].expr  # All of Δ is as good as its deciding term.
        if given[name] in (whole, -whole):
            expected[name] = expected[name]._replace(value=whole)
    errors = {
        sign: [
            name
            for name in expected
            if name in given and sign * given[name] != expected[name].value
        ]
        for sign in (1, -1)
    }
    is_slip = "opposite Δ" in ruled_out and len(errors[1]) == 1
    sign = -1 if len(errors[-1]) < len(errors[1]) and not is_slip else 1
    if errors[sign]:
        name = errors[sign][0]
        value, rule, slips = expected[name]
        slip = likely_slip(sign * given[name], value, slips)
        return Checked(wrong(f"Look again at {name}. {slip} {rule}", name))
    if (blank := still_blank(expected, given)) is not None:
        return Checked(blank)
    if sign == 1:
        message = "The computer has done the other cells." if cell else "Every Δ is right."
        return Checked(right(message), ruled_out=frozenset({"opposite Δ"} if errors[-1] else ()))
    ours = ", ".join(f"{name} = {pricing.write(x.value)}" for name, x in expected.items())
    message = (
        "Yours all have the opposite sign, u + v − price. That is another book's convention, in "
        f"which a positive one enters. Here a negative one does, and {ours}."
    )
    return Checked(right(message), beside={name: pricing.write(given[name]) for name in errors[1]})


class _Expected(NamedTuple):
    value: Expr
    rule: str
    slips: list[tuple[Expr, str]]


def _expected_deltas(
    tableau: Tableau, cell: Cell | None, own: Mapping[str, Expr]
) -> dict[str, _Expected]:
    if cell is None:
        (prices,) = tableau.multipliers
        return {indexed("Δ", c): _reduced(prices, c, own) for c in tableau.non_basic}
    alpha, beta = tableau.multipliers
    a, b, delta = alpha.reduced[cell], beta.reduced[cell], tableau.deltas[cell]
    slips = [
        (alpha.total * a - beta.total * b, "V₁ and V₂ have changed places."),
        (beta.total * a + alpha.total * b, "The second product is subtracted, and not added."),
    ]
    rule = "It is V₂·α′ − V₁·β′."
    if not delta.order.is_scalar:
        rule = "Multiply out V₂·α′ − V₁·β′, and give the first term that is not 0, such as -3e2e5."
        slips += [
            (from_coefficients({term: x}), "That term is in Δ, but another comes before it.")
            for term, x in delta.terms[1:]
        ]
    deciding = _Expected(delta.deciding_term, rule, slips)
    working = _reduced(alpha, cell, own), _reduced(beta, cell, own), deciding
    return dict(zip(delta_names(tableau, cell), working, strict=True))


def _reduced(multipliers: Multipliers, cell: Cell, own: Mapping[str, Expr]) -> _Expected:
    pricing, level, price = multipliers.pricing, multipliers.level, multipliers.prices[cell]
    u_name, v_name = (multiplier_name(pricing, line, level) for line in lines_of(cell))
    u = own.get(u_name, multipliers.u[cell[0]])
    v = own.get(v_name, multipliers.v[cell[1]])
    slips = [
        (price - u, f"{v_name} has been left out."),
        (price - v, f"{u_name} has been left out."),
        (price - u + v, f"{v_name} is taken with the wrong sign: the minus applies to both."),
        (price + u - v, f"{u_name} is taken with the wrong sign: the minus applies to both."),
        (price + u + v, "The multipliers have been added to the price, and not subtracted."),
        (u + v, "That is the sum of the multipliers, which is still to be taken from the price."),
    ]
    written = [pricing.write(x, level) for x in (price, u, v)]
    numbers = f"{written[0]} − ({bracketed(written[1])} + {bracketed(written[2])})"
    return _Expected(
        multipliers.reduced[cell], f"It is price − ({u_name} + {v_name}) = {numbers}.", slips
    )


def check_amounts(tableau: Tableau, pivot: Pivot, entries: Entries) -> Checked:
    """The amounts after the pivot. The leaving cell's 0 may be left blank."""
    after = tableau.basis_after(pivot)
    given = {name: read_amount(text, name) for name, text in entries.items() if text}
    theta = write_number(pivot.theta)
    rows, columns = tableau.pricing.balanced.shape
    for cell in [*pivot.loop, *((i, j) for i in range(rows) for j in range(columns))]:
        name, old, new = indexed("x", cell), tableau.basis.get(cell, 0), after.get(cell, 0)
        if given.get(name, new) == new:
            continue
        if cell not in pivot.loop:
            return Checked(wrong(f"{position(cell)} is not on the loop, so it stays as it was."))
        slips = {old: "That is the old amount.", 2 * old - new: "θ has gone the wrong way."}
        change = "loses" if cell in losing(pivot.loop) else "gains"
        rule = f"{position(cell)} held {write_number(old)}, and it {change} θ = {theta}."
        slip = slips.get(given[name], "Check the arithmetic.")
        return Checked(wrong(f"Look again at {name}. {slip} {rule}", name))
    blank = still_blank((indexed("x", c) for c in pivot.loop if c != pivot.leaving), given)
    return Checked(right("Every row and column keeps its total.") if blank is None else blank)
