"""What a release computes, in public names only, so that any release can run it.

data/released.json is the output of `python -m tests.helpers.released` at commit 0562236.
"""

import hashlib
import json
from random import Random

from tmtp_edu import Problem, ProblemError, simplex, solve
from tmtp_edu.teaching import generate

OBJECTIVES = ["bottleneck", "paper", "total", "total-ratio"]
STARTS = ["northwest", "least-cost", "vogel"]


def seeds(objective, start):
    for seed in range(6):
        unbalanced = seed % 3 == 1 and objective != "paper"
        options = {"degenerate": seed % 3 == 2, "unbalanced": unbalanced, "start": start}
        problem = generate((3, 4), objective, 1 + seed % 2, seed=f"7/Student {seed}", **options)
        yield list(problem.actual), list(problem.standard), problem.supply, problem.demand


def runs(objective, start, count=25):
    for seed in range(count):
        draw = Random(seed).random
        m, n = 1 + int(5 * draw()), 1 + int(5 * draw())
        actual, standard = (
            [[1 + int(7 * draw()) for _ in range(n)] for _ in range(m)] for _ in range(2)
        )
        supply, demand = ([1 + int(5 * draw()) for _ in range(k)] for k in (m, n))
        if seed % 3:
            smaller = min(supply, demand, key=sum)
            smaller[0] += abs(sum(supply) - sum(demand))
        if seed % 4 == 0:
            actual[-1][-1] = None
        problem = Problem(actual, supply, demand, standard)
        try:
            run = simplex(problem, objective, start)
        except ProblemError:
            continue
        yield [(a.cell, a.amount, tuple(a.closes)) for a in run.start.allocations]
        for t in run.tableaux:
            yield dict(t.basis), t.loop, t.leaving, t.improving, t.flow_vector
            yield [(m.u, m.v, m.total) for m in t.multipliers], list(map(list, t.deltas.values()))
        best = solve(problem, objective)
        yield best.value, best.flow
        if best.flow is None:
            yield best.schedule.tolist(), best.certificate.u, best.certificate.v


def digest(work, objective, start):
    return hashlib.sha256(repr(list(work(objective, start))).encode()).hexdigest()[:16]


CASES = {
    f"{work.__name__} {objective} {start}": (work, objective, start)
    for work in (seeds, runs)
    for objective in OBJECTIVES
    for start in STARTS
}

if __name__ == "__main__":
    print(json.dumps({name: digest(*case) for name, case in CASES.items()}, indent=1))
