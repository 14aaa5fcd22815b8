"""Steps 11–15 of Jain and Saksena (2012), under the paper's names and equation numbers.

Each cell has the prices α and β, which are SymPy expressions such as e₄ and e₈. An objective with
one price has only α. The classical problem is the case in which that price is a plain number.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import sympy
from sympy import Expr

from ..model.matrix import Array
from ..model.phrases import counted
from ..model.progress import Progress
from ..model.quantities import Cell, Number, whole
from .balanced import ROW, Basis, cells_of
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


# Steps 13 and 14: stop, or pivot. To spare writing out every Δ, the cells are compared by scores:
# whole numbers that are negative where Δ is negative, and least where Δ is least.

Scores = Callable[[Basis], Array]
EnteringRule = Callable[[Tree, Scores], Iterator[Loop]]


def least_delta(tree: Tree, scores: Scores) -> Iterator[Loop]:
    """The loop of the cell with the least Δ, if that is negative. Of equals, the lowest cell."""
    score = scores(tree.amounts)
    cell = divmod(int(score.argmin()), score.shape[1])  # (15)
    if score[cell] < 0:
        yield tree.loop(cell)


def bland(tree: Tree, scores: Scores) -> Iterator[Loop]:
    """The loop of the lowest cell with a negative Δ. This is slow, but it never goes in circles."""
    if improving := cells_of(scores(tree.amounts) < 0):
        yield tree.loop(improving[0])


def pivots(tree: Tree, scores: Scores, entering: EnteringRule = least_delta) -> Iterator[Pivot]:
    """Yield each pivot just before making it, until the tree is optimal.

    Only pivots with θ = 0 can lead back to an earlier basis. The paper does not provide for
    that. If it happens, Bland's rule takes over until the schedule moves.
    """
    stalled: set[frozenset[Cell]] = set()
    cycling, count = False, 0
    with Progress("Simplex"):
        while True:
            basis = frozenset(tree.amounts)
            cycling = cycling or basis in stalled
            stalled.add(basis)
            rule = bland if cycling else entering
            before = count
            for loop in rule(tree, scores):  # Step 14
                pivot = tree.pivot(loop)._replace(by_bland=cycling)
                yield pivot
                tree.apply(pivot)
                count += 1
                if pivot.theta > 0:
                    stalled.clear()
                    cycling = False
            if count == before:  # Step 13: no Δ is negative
                return
            Progress.report(counted(count, "pivot"))


# Step 15: the answer is read from the first positive component of the flow vector.


def positive_flows(shipments: Basis, position: Callable[[Cell], int]) -> dict[int, Number]:
    """The flow vector's positive components, in order: the amount shipped at each position."""
    flows: dict[int, Number] = {}
    for route in sorted(shipments, key=position):
        flows[position(route)] = whole(flows.get(position(route), 0) + shipments[route])
    return flows
