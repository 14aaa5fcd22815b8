"""Steps 11–15 of Jain and Saksena (2012), under the paper's names and equation numbers.

Each cell has the prices α and β, which are SymPy expressions such as e₄ and e₈. An objective with
one price has only α. The classical problem is the case in which that price is a plain number.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import sympy
from sympy import Expr

from ..model.quantities import Cell, Number, whole
from .balanced import ROW, Basis
from .tree import Loop, Pivot, Tree, links

# Step 11: the multipliers. For α they are u¹ and v¹, and for β they are u² and v².


def multipliers(
    shape: tuple[int, int], basis: Basis, price: Callable[[Cell], Any], zero: Any = sympy.S.Zero
) -> tuple[list[Any], list[Any]]:
    """Solve price − (uᵢ + vⱼ) = 0 on the basic cells, one unknown at a time, from u₁ = 0."""
    u, v = [zero] * shape[0], [zero] * shape[1]
    for (i, j), known in links(shape, basis):
        if known == ROW:
            v[j] = price((i, j)) - u[i]  # (8) for α, and (9) for β
        else:
            u[i] = price((i, j)) - v[j]
    return u, v


# Step 12: the relative criterion vector Δ of each cell outside the basis.


def reduced_price(price: Expr, u_i: Expr, v_j: Expr) -> Expr:
    """α′ or β′: what one more unit on the cell would add to V₁ or V₂."""
    return price - (u_i + v_j)  # (11) for α′, and (12) for β′


def total(u: Sequence[Expr], a: Sequence[Number], v: Sequence[Expr], b: Sequence[Number]) -> Expr:
    """V₁ or V₂, the numerator or the denominator of the objective."""
    over_rows = sum(u[i] * a[i] for i in range(len(a)))
    over_columns = sum(v[j] * b[j] for j in range(len(b)))
    return over_rows + over_columns  # (13) for V₁, and (14) for V₂


def criterion(alpha_prime: Expr, beta_prime: Expr, V1: Expr, V2: Expr) -> Expr:
    """Δ, which is negative where shipping would lower V₁/V₂. With one price, Δ is just α′."""
    return V2 * alpha_prime - V1 * beta_prime  # (10)


# Steps 13 and 14: stop, or pivot. Two Δ are compared component by component.


def entering_cell(deltas: Mapping[Cell, Any], cycling: bool = False) -> Cell | None:
    """The cell with the least Δ; of equals, the lowest. None if no Δ is negative."""
    improving = sorted(cell for cell in deltas if deltas[cell] < 0)
    if not improving:
        return None  # Step 13
    if cycling:
        return improving[0]  # Bland's rule is slow, but it never goes in circles.
    return min(improving, key=lambda cell: deltas[cell])  # (15)


def pivots(tree: Tree, entering_loop: Callable[[Tree, bool], Loop]) -> Iterator[Pivot]:
    """Yield each pivot just before making it, until there is no entering cell and so no loop.

    Only pivots with θ = 0 can lead back to an earlier basis. The paper does not provide for
    that. If it happens, Bland's rule takes over until the schedule moves.
    """
    stalled: set[frozenset[Cell]] = set()
    cycling = False
    while loop := entering_loop(tree, cycling):
        pivot = tree.pivot(loop)._replace(by_bland=cycling)
        yield pivot
        tree.apply(pivot)  # Step 14
        if pivot.theta > 0:
            stalled, cycling = set(), False
        else:
            basis = frozenset(tree.amounts)
            cycling = cycling or basis in stalled
            stalled.add(basis)


# Step 15: the answer is read from the first positive component of the flow vector.


def positive_flows(shipments: Basis, position: Callable[[Cell], int]) -> dict[int, Number]:
    """The flow vector's positive components, in order: the amount shipped at each position."""
    flows: dict[int, Number] = {}
    for route in sorted(shipments, key=position):
        flows[position(route)] = whole(flows.get(position(route), 0) + shipments[route])
    return flows
