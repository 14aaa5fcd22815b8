"""Working out the pivot between two of a student's schedules, and judging it."""

from ...method.record import Tableau
from ...method.tree import Pivot, gaining, losing
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, Number, write_number
from ..practice import check_pivot
from .findings import Finding, Verdict
from .numbers import Worked
from .script import Amounts, Page


class Step:
    """From one tableau, with all that the student made of it, to the schedule of tableau k."""

    def __init__(self, k: int, tableau: Tableau, old: Amounts, worked: Worked, new: Page) -> None:
        self._k = k
        self._tableau = tableau
        self._old = old
        self._worked = worked
        self._new = new
        # What the new amounts should have been, if they are wrong.
        self.mended: Amounts | None = None

    def judged(self, is_sound: bool) -> list[Finding]:
        """It `is_sound` if the old amounts are feasible."""
        tableau, new = self._tableau, self._new.amounts
        if new == self._old:
            return [self._standstill()]
        pivots = _pivots(tableau)
        if not pivots:
            return [self._finding("wrong", "No cell can enter, so no amount can change.")]
        pivot = min(pivots, key=self._distance)
        if moved(self._old, pivot, pivot.theta) == new:
            return [self._entering(pivot, is_sound)]
        theta = new.get(pivot.entering, 0) - self._old.get(pivot.entering, 0)
        if both := self._two_pivots():
            words = f"This is two pivots at once: {position(both[0])} enters, and then"
            words += f" {position(both[1])}. Each is allowed, but write a tableau for each."
            return [self._finding("right" if is_sound else "follows", words)]
        self.mended = moved(self._old, pivot, pivot.theta)
        if moved(self._old, pivot, theta) == new:
            cause = check_pivot.check_theta(tableau, pivot.loop, theta).message
            words = f"{cause} Round the loop of {position(pivot.entering)}, θ should be"
            findings = [self._finding("wrong", f"{words} {write_number(pivot.theta)}.")]
        else:
            findings = [self._wrong_amounts(pivot, self.mended)]
        entering = self._entering(pivot, is_sound)
        is_plain = theta > 0 and self._distance(pivot)[0] <= len(pivot.loop) // 2
        return [entering, *findings] if entering.verdict == "wrong" and is_plain else findings

    def _finding(self, verdict: Verdict, words: str, *cells: Cell) -> Finding:
        return Finding(self._k, "pivot", verdict, words, tuple(indexed("x", x) for x in cells))

    def _standstill(self) -> Finding:
        if 0 in self._tableau.basis.values():
            return self._finding("right", "No amount moves, as θ = 0. Only a basic zero does.")
        return self._finding("wrong", "No amount has moved, and this tableau has no basic zero.")

    def _distance(self, pivot: Pivot) -> tuple[int, bool, Number]:
        """Least for the pivot that the student meant, even if their θ or some amounts are wrong."""
        new, cell = self._new.amounts, pivot.entering
        gain = new.get(cell, 0) - self._old.get(cell, 0)
        tries = [moved(self._old, pivot, theta) for theta in (pivot.theta, gain)]
        apart = min(len(_differing(tries[0], new)), 1 + len(_differing(tries[1], new)))
        return apart + (gain <= 0), gain <= 0, self._worked.believed[cell]

    def _entering(self, pivot: Pivot, is_sound: bool) -> Finding:
        cell, believed = pivot.entering, self._worked.believed
        sign = self._worked.habit.sign
        feedback = check_pivot.check_entering(self._tableau, cell, sign)
        done = f"{position(cell)} enters, with θ = {write_number(pivot.theta)}."
        if feedback and is_sound:
            return self._finding("right", done)
        if feedback:
            return self._finding("follows", f"{done} That is right from your amounts.")
        if believed[cell] < 0 or believed[cell] == 0 == min(believed.values()):
            words = f"{done} That is right from your own numbers, though its true Δ is"
            true = self._tableau.multipliers[0].reduced[cell]
            return self._finding("follows", f"{words} {self._tableau.pricing.write(sign * true)}.")
        best = self._tableau.most_improving
        instead = f"{position(best[0])} should enter." if best else "The tableau before is optimal."
        return self._finding("wrong", f"{feedback.message} {instead}", cell)

    def _two_pivots(self) -> tuple[Cell, Cell] | None:
        tableau, new = self._tableau, self._new.amounts
        for first in _pivots(tableau):
            if first.entering not in tableau.improving:
                continue
            between = moved(self._old, first, first.theta)
            for leaving in first.emptied(tableau.basis):
                basis = tableau.basis_after(first._replace(leaving=leaving))
                middle = Tableau(tableau.pricing, basis)
                for second in _pivots(middle):
                    arrives = moved(between, second, second.theta) == new
                    if arrives and check_pivot.check_entering(middle, second.entering):
                        return first.entering, second.entering
        return None

    def _wrong_amounts(self, pivot: Pivot, mended: Amounts) -> Finding:
        new = self._new.amounts
        cells = _differing(mended, new)
        cells = [cell for cell in cells if cell not in self._new.unwritten] or cells
        given = {indexed("x", cell): new.get(cell, 0) for cell in cells}
        cause = check_pivot.check_amounts(self._tableau, pivot, given, pivot.loop)
        values = (f"{indexed('x', x)} should be {write_number(mended.get(x, 0))}" for x in cells)
        words = f"With {position(pivot.entering)} entering and θ = {write_number(pivot.theta)}, "
        words += f"{listing(values, 8)}."
        if len(cells) > len(pivot.loop):
            words = f"No one pivot leads here, and no two do. {words}"
        elif not cause:
            words += " " + cause.message.removeprefix(f"Look again at {cause.entry}. ")
        return self._finding("wrong", words, *cells)


def _pivots(tableau: Tableau) -> list[Pivot]:
    tree = tableau.tree()
    return [tree.pivot(tree.loop(cell)) for cell in tableau.non_basic]


def moved(amounts: Amounts, pivot: Pivot, theta: Number) -> Amounts:
    """With θ moved round the pivot's loop."""
    changes = dict.fromkeys(gaining(pivot.loop), theta) | dict.fromkeys(losing(pivot.loop), -theta)
    sums = {x: amounts.get(x, 0) + changes.get(x, 0) for x in amounts | changes}
    return {cell: amount for cell, amount in sums.items() if amount}


def _differing(first: Amounts, second: Amounts) -> list[Cell]:
    return sorted(cell for cell in first | second if first.get(cell) != second.get(cell))
