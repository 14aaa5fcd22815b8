"""Students who solve costs or profits as their textbook says, without help from the library."""

from dataclasses import dataclass
from itertools import product
from random import Random

from tmtp_edu import Problem
from tmtp_edu.teaching import Practice

from . import EVERYTHING, oracles

CLOSINGS = ["row", "column", "both"]
SIGNS = [(1, 1), (-1, 1), (1, -1)]


@dataclass
class Student:
    """`moves()` yields each right move, and beside it a move that no book would make, or None."""

    costs: list
    supply: list
    demand: list
    rule: str
    closing: str
    dummy_last: bool
    signs: tuple
    delta_sign: int
    random: Random
    # For profits: "largest" subtracts each from the largest, and "largest, dummy first" does so to
    # the dummy's 0 too. "profit" uses them as they are, and "negated" changes their sign.
    profits: str = ""
    moves_zeros: bool = False
    by_loops: bool = False
    zero: str = "ε"
    names: tuple = ()

    def named(self, cell):
        if not self.names:
            return cell
        pair = tuple([*side, "dummy"][k] for side, k in zip(self.names, cell, strict=True))
        return self.random.choice([pair, "".join(pair)])

    def moves(self):
        self.real = list(product(range(len(self.supply)), range(len(self.demand))))
        gap = sum(self.supply) - sum(self.demand)
        self.left = [self.supply + [-gap] * (gap < 0), self.demand + [gap] * (gap > 0)]
        self.cells = list(product(*(range(len(side)) for side in self.left)))
        self.cost = dict.fromkeys(self.cells, 0) | {(i, j): self.costs[i][j] for i, j in self.real}
        # The student minimises `cost`, and writes down `written` times it.
        self.written = -1 if self.profits == "profit" else 1
        if self.profits:
            top = max(map(max, self.costs)) if "largest" in self.profits else 0
            changed = self.real if self.profits == "largest" else self.cells
            self.cost |= {cell: top - self.cost[cell] for cell in changed}
        self.basis = {}
        yield from self.start()
        while True:
            deltas = yield from self.price()
            if not (improving := [cell for cell in deltas if deltas[cell] < 0]):
                worse = [cell for cell in deltas if deltas[cell] > 0]
                yield ("declare_optimal",), self.any_of("choose", worse)
                return
            entering = self.random.choice(improving)
            yield ("choose", self.named(entering)), ("declare_optimal",)
            yield from self.pivot(entering)

    def any_of(self, move, options):
        return (move, self.random.choice(options)) if options else None

    def candidates(self, cells):
        cost = self.cost

        def least(among, key):
            return [c for c in among if key(c) == min(map(key, among))]

        def line(axis, cell):
            return sorted(cost[c] for c in cells if c[axis] == cell[axis])

        def regret(cell):
            mine = [x for x in (line(0, cell), line(1, cell)) if x[0] == cost[cell]]
            return max((x[1] - x[0] if x[1:] else 0 for x in mine), default=-1)

        return least(
            cells,
            {
                "northwest": lambda c: c,
                "least-cost": cost.get,
                "row-minima": lambda c: (c[0], cost[c]),
                "column-minima": lambda c: (c[1], cost[c]),
                "vogel": lambda c: -regret(c),
                "russell": lambda c: cost[c] - line(0, c)[-1] - line(1, c)[-1],
            }[self.rule],
        )

    def start(self):
        left = self.left
        lines = [set(range(len(side))) for side in left]
        while cells := [c for c in self.cells if c[0] in lines[0] and c[1] in lines[1]]:
            if self.dummy_last:
                cells = [c for c in cells if c in self.real] or cells
            i, j = cell = self.random.choice(self.candidates(cells))
            amount = min(left[0][i], left[1][j])
            yield ("choose", cell), self.any_of("choose", list(self.basis))
            yield ("give", amount or self.zero), ("give", amount + self.random.choice([-1, 1]))
            self.basis[cell] = amount
            left[0][i] -= amount
            left[1][j] -= amount
            done = [axis for axis in (0, 1) if left[axis][cell[axis]] == 0]
            if len(done) == 2 and self.closing != "both":
                axis = CLOSINGS.index(self.closing)
                done = [axis if len(lines[axis]) > 1 else 1 - axis]
            for axis in done:
                lines[axis].remove(cell[axis])
        while free := [c for c in self.cells if c not in self.basis and not self.loop(c)]:
            cell = self.random.choice(free)
            yield ("choose", cell), self.any_of("choose", sorted(set(self.cells) - set(free)))
            yield ("give", "eps"), ("give", 1)
            self.basis[cell] = 0

    def loop(self, entering):
        """Cross out each cell that is alone in its row or column; what remains is the loop."""
        cells = {*self.basis, entering}
        while lone := {c for c in cells for k in (0, 1) if sum(d[k] == c[k] for d in cells) == 1}:
            cells -= lone
        path, axis = [entering] * bool(cells), self.random.randrange(2)
        while len(path) < len(cells):
            path.append(next(c for c in cells if c != path[-1] and c[axis] == path[-1][axis]))
            axis = 1 - axis
        return path

    def price(self):
        u, v = {self.random.randrange(len(self.left[0])): self.random.choice([0, 0, 5])}, {}
        for i, j in list(self.basis) * len(self.basis):
            if i in u:
                v[j] = self.cost[i, j] - u[i]
            elif j in v:
                u[i] = self.cost[i, j] - v[j]
        lists = [
            [self.written * s * side[k] for k in sorted(side)]
            for s, side in zip(self.signs, (u, v), strict=True)
        ]
        slipped = [list(side) for side in lists]
        side = self.random.choice(slipped)
        side[self.random.randrange(len(side))] += 101
        if not self.by_loops:
            yield ("multipliers", *lists), ("multipliers", *slipped)
        deltas = {c: self.cost[c] - u[c[0]] - v[c[1]] for c in self.cells if c not in self.basis}
        if self.by_loops:
            loops = {cell: enumerate(self.loop(cell)) for cell in deltas}
            deltas = {c: sum((-1) ** k * self.cost[x] for k, x in loops[c]) for c in loops}
        written = {
            self.named(cell): self.written * self.delta_sign * delta
            for cell, delta in deltas.items()
        }
        yield ("deltas", written), ("deltas", self.slipped(written))
        return deltas

    def slipped(self, numbers):
        cell = self.random.choice(list(numbers))
        return numbers | {cell: numbers[cell] + self.random.choice([-1, 1])}

    def pivot(self, entering):
        loop = self.loop(entering)
        for corner in loop[1:]:
            yield (
                ("choose", self.named(corner)),
                self.any_of("choose", sorted(set(self.cells) - set(loop))),
            )
        theta = min(self.basis[cell] for cell in loop[1::2])
        yield ("give", theta), ("give", theta + self.random.choice([-1, 1]))
        emptied = [cell for cell in loop[1::2] if self.basis[cell] == theta]
        leaving = self.random.choice(emptied)
        yield ("choose", leaving), self.any_of("choose", [c for c in loop if c not in emptied])
        new = {c: self.basis.get(c, 0) + (-1) ** k * theta for k, c in enumerate(loop)}
        self.basis |= new
        del self.basis[leaving]
        zeros, slip = {}, self.slipped(new)
        if self.moves_zeros and theta and len(emptied) > 1:
            self.basis = {cell: x for cell, x in self.basis.items() if cell not in emptied}
            for _ in emptied[1:]:
                free = [c for c in self.cells if c not in self.basis and not self.loop(c)]
                zeros[cell := self.random.choice(free)] = self.zero
                self.basis[cell] = 0
            if closing := [c for c in self.cells if c not in self.basis and c not in emptied]:
                slip = new | zeros | {self.random.choice(closing): self.zero}
        yield ("amounts", new | zeros), ("amounts", slip)


def student(seed, rule, closing, dummy_last):
    random = Random(f"{seed} {rule} {closing}")
    m, n = random.randint(2, 4), random.randint(2, 4)
    costs = [[random.randint(1, 12) for _ in range(n)] for _ in range(m)]
    supply, demand = ([5 * random.randint(1, 4) for _ in range(k)] for k in (m, n))
    if seed % 2 and not dummy_last:
        min(supply, demand, key=sum)[-1] += abs(sum(supply) - sum(demand))
    conventions = closing, dummy_last, SIGNS[seed % 3], random.choice([1, -1])
    return Student(costs, supply, demand, rule, *conventions, random)


def follow(solver, heard=None):
    """Make each of the student's mistakes and then their move. `heard` collects the replies."""
    problem = Problem(solver.costs, solver.supply, solver.demand, None, *map(list, solver.names))
    objective = "profit" if solver.profits else "total"
    method = "stepping-stone" if solver.by_loops else "multipliers"
    work, replies = Practice(problem, objective, solver.rule, ask=EVERYTHING, method=method), []
    for (name, *arguments), mistake in solver.moves():
        if mistake:
            replies.append(getattr(work, mistake[0])(*mistake[1:]))
            assert replies[-1].verdict == "wrong", mistake
        replies.append(getattr(work, name)(*arguments))
        assert replies[-1].correct, (name, arguments, replies[-1].message)
    assert (work.stage, work.mistakes.total()) == ("done", sum(not reply for reply in replies))
    oracles.assert_proven(work.run.solution)
    if heard is not None:
        heard += replies
    return work
