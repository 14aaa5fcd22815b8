"""Working out the pivot between two of a student's schedules, and judging it."""

from ...method.record import Tableau
from ...method.tree import Pivot, gaining, losing
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, Number, write_number
from ..practice import check_pivot
from .findings import Finding, Verdict
from .numbers import Worked
from .script import Amounts, Page

# More pivots than this are equally near only where none is near at all.
MOST_TIES = 6


class Step:
    """From one tableau, with all that the student made of it, to the next schedule."""

    def __init__(self, tableau: Tableau, old: Amounts, worked: Worked, new: Page) -> None:
        self._tableau = tableau
        self._old = old
        self._worked = worked
        self._new = new
        # What the new amounts should have been, if they are wrong.
        self.mended: Amounts | None = None
        self.pivots = 1  # how many it stands for

    def judged(self, is_sound: bool) -> list[Finding]:
        """It `is_sound` if the old amounts are feasible."""
        tableau, new = self._tableau, self._new.amounts
        if new == self._old:
            return [self._standstill()]
        pivots = _pivots(tableau)
        if not pivots:
            return [self._finding("wrong", "No cell can enter, so no amount can change.")]
        distances = {pivot: self._distance(pivot) for pivot in pivots}
        least = min(distances.values())
        nearest = [pivot for pivot in pivots if distances[pivot] == least][:MOST_TIES]
        pivot = min(nearest, key=lambda pivot: tuple(self._worked.believed[pivot.entering]))
        is_reached = moved(self._old, pivot, pivot.theta) == new
        # Where one pivot gives the amounts, only a basic zero in a new place can show another.
        basic = {*new, *self._new.zeros} if is_reached else set(new)
        may_be_two = not is_reached or len(basic - tableau.basis.keys()) == 2
        if may_be_two and (both := self._two_pivots(pivots, basic)):
            self.pivots = 2
            words = f"This is two pivots at once: {position(both[0])} enters, and then"
            words += f" {position(both[1])}. Each is allowed, but write a tableau for each."
            return [self._finding("right" if is_sound else "follows", words)]
        if is_reached:
            return [self._entering(pivot, is_sound)]
        theta = new.get(pivot.entering, 0) - self._old.get(pivot.entering, 0)
        self.mended = moved(self._old, pivot, pivot.theta)
        if moved(self._old, pivot, theta) == new:
            cause = check_pivot.check_theta(tableau, pivot.loop, theta).message
            words = f"{cause} Round the loop of {position(pivot.entering)}, θ should be"
            findings = [self._finding("wrong", f"{words} {write_number(pivot.theta)}.")]
        else:
            findings = [self._wrong_amounts(pivot, self.mended)]
        is_plain = theta > 0 and least[0] <= len(pivot.loop) // 2
        if is_plain and (entering := self._entering(pivot, is_sound)).verdict == "wrong":
            return [entering, *findings]
        return findings

    def _finding(self, verdict: Verdict, words: str, *cells: Cell) -> Finding:
        return Finding(
            self._new.number, "pivot", verdict, words, tuple(indexed("x", x) for x in cells)
        )

    def _standstill(self) -> Finding:
        if 0 in self._tableau.basis.values():
            return self._finding("right", "No amount moves, as θ = 0. Only a basic zero does.")
        self.pivots = 0
        words = "There is none: this is the same schedule again."
        return Finding(self._new.number, "pivot", "right", words, is_counted=False)

    def _distance(self, pivot: Pivot) -> tuple[int, bool]:
        """Least for the pivot that the student meant, even if their θ or some amounts are wrong."""
        new, cell = self._new.amounts, pivot.entering
        gain = new.get(cell, 0) - self._old.get(cell, 0)
        tries = [moved(self._old, pivot, theta) for theta in (pivot.theta, gain)]
        apart = min(len(differing(tries[0], new)), 1 + len(differing(tries[1], new)))
        return apart + (gain <= 0), gain <= 0

    def _entering(self, pivot: Pivot, is_sound: bool) -> Finding:
        cell, believed = pivot.entering, self._worked.believed
        sign = self._worked.habit.sign
        done = f"{position(cell)} enters, with θ = {write_number(pivot.theta)}."
        if _may_enter(self._tableau, cell):
            if is_sound:
                return self._finding("right", done)
            return self._finding("follows", f"{done} That is right from your amounts.")
        if believed[cell] < 0 or (
            believed[cell] == 0 and not any(x < 0 for x in believed.values())
        ):
            words = f"{done} That is right from your own numbers, though its true Δ is"
            true = self._tableau.deltas[cell].expr
            return self._finding("follows", f"{words} {self._tableau.pricing.write(sign * true)}.")
        feedback = check_pivot.check_entering(self._tableau, cell, sign)
        best = self._tableau.most_improving
        instead = f"{position(best[0])} should enter." if best else "The tableau before is optimal."
        return self._finding("wrong", f"{feedback.message} {instead}", cell)

    def _two_pivots(self, pivots: list[Pivot], basic: set[Cell]) -> tuple[Cell, Cell] | None:
        """Each pivot brings in one cell, so there is little to search."""
        tableau, new = self._tableau, self._new.amounts
        arrivals = basic - tableau.basis.keys()
        for first in pivots:
            if len(arrivals - {first.entering}) > 1:
                continue
            between = moved(self._old, first, first.theta)
            for leaving in first.emptied(tableau.basis):
                basis = tableau.basis_after(first._replace(leaving=leaving))
                middle = Tableau(tableau.pricing, basis)
                tree = middle.tree()
                for cell in sorted(basic & set(middle.non_basic)):
                    second = tree.pivot(tree.loop(cell))
                    if (
                        moved(between, second, second.theta) == new
                        and tableau.deltas[first.entering] < 0
                        and _may_enter(middle, cell)
                    ):
                        return first.entering, cell
        return None

    def _wrong_amounts(self, pivot: Pivot, mended: Amounts) -> Finding:
        new = self._new.amounts
        cells = differing(mended, new)
        cells = [cell for cell in cells if cell not in self._new.unwritten] or cells
        given = {indexed("x", cell): new.get(cell, 0) for cell in cells}
        cause = check_pivot.check_amounts(self._tableau, pivot, given, pivot.loop)
        values = (f"{indexed('x', x)} should be {write_number(mended.get(x, 0))}" for x in cells)
        words = f"With {position(pivot.entering)} entering and θ = {write_number(pivot.theta)}, "
        words += listing(values, 8)
        words += f", and not {write_number(new.get(cells[0], 0))}." if len(cells) == 1 else "."
        if len(cells) > len(pivot.loop):
            words = f"No one pivot leads here, and no two do. {words}"
        elif not cause:
            words += " " + cause.message.removeprefix(f"Look again at {cause.entry}. ")
        return self._finding("wrong", words, *cells)


def _may_enter(tableau: Tableau, cell: Cell) -> bool:
    """As `check_entering` says, but without working out every Δ unless this one is 0."""
    return tableau.deltas[cell] < 0 or (tableau.deltas[cell] == 0 and not tableau.improving)


def _pivots(tableau: Tableau) -> list[Pivot]:
    tree = tableau.tree()
    return [tree.pivot(tree.loop(cell)) for cell in tableau.non_basic]


def moved(amounts: Amounts, pivot: Pivot, theta: Number) -> Amounts:
    """With θ moved round the pivot's loop."""
    changes = dict.fromkeys(gaining(pivot.loop), theta) | dict.fromkeys(losing(pivot.loop), -theta)
    sums = {x: amounts.get(x, 0) + changes.get(x, 0) for x in amounts | changes}
    return {cell: amount for cell, amount in sums.items() if amount}


def differing(first: Amounts, second: Amounts) -> list[Cell]:
    return sorted(cell for cell in first | second if first.get(cell) != second.get(cell))
