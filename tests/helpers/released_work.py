"""Kept work with every kind of move that a later tutor judges otherwise, and how it was judged.

data/work-version-1.json is the output of `python -m tests.helpers.released_work` at commit ef096ab.
"""

import json
import tempfile
from pathlib import Path
from random import Random

from tmtp_edu import Problem
from tmtp_edu.teaching import Practice


def opened(seed, path):
    draw = Random(seed).random
    actual = [[1 + int(9 * draw()) for _ in range(3)] for _ in range(3)]
    if seed % 4 == 0:
        actual[0][1] = None
    problem = Problem(actual, [5, 5, 10], [5, 10, 5] if seed % 3 else [5, 5, 5])
    return Practice(
        problem, "profit" if seed % 2 else "total", ask=["deltas", "amounts"], keep=path
    )


def standing(work):
    basis = sorted(map(list, work.tableau.basis)) if work.stage != "start" else []
    return [work.stage, basis, dict(work.mistakes), work.hints, work.handed_over]


def meddle(work, random):
    cell = random.randrange(3), random.randrange(3)
    if work.stage == "start":
        work.choose((0, 1)), work.choose(cell), work.give("d"), work.give(random.choice([0, 5]))
    elif work.stage == "multipliers":
        u, v = work.tableau.multipliers[0].u, work.tableau.multipliers[0].v
        top = max(x for row in work.tableau.problem.actual for x in row if x)
        work.choose(cell), work.multipliers([0, 50, 99], [...] * len(v))
        work.multipliers([-x for x in u], [top - x for x in v])
    elif work.stage == "deltas":
        work.deltas({c: random.choice([1, -1]) * x.expr for c, x in work.tableau.deltas.items()})
    elif work.stage == "amounts":
        after = work.tableau.basis_after(work.state.pivot)
        work.amounts({cell: "ε"} | dict(after))
    else:
        work.choose(cell), work.give("δ"), work.hint()


if __name__ == "__main__":
    cases = []
    for seed in range(16):
        with tempfile.TemporaryDirectory() as folder:
            work, random = opened(seed, path := Path(folder, "work.json")), Random(seed)
            for _ in range(6 + seed):
                meddle(work, random)
                work.hand_over()
            cases.append({"file": json.loads(path.read_bytes()), "standing": standing(work)})
    print(json.dumps(cases, separators=(",", ":")))
