"""Files that a release wrote, in public names only, so that any release can run this.

data/pickles-ef096ab.pickle.gz and data/prices-version-1.json are the output of
`python -m tests.helpers.released_files` at commit ef096ab.
"""

import gzip
import pickle
from pathlib import Path

import sympy

from tmtp_edu import Prices, Problem, check, examples, paper, simplex, solve, speed_ups, trade_off
from tmtp_edu.teaching import Practice

M, N = sympy.symbols("M N")
PRICED = Problem([[0, 0, 0], [0, 0, None]], ["9/2", 6], [4, 3, 2])
PRICES = Prices([[16, M, N / 3 - M], [-14, 2 * M - 3, None]], order=[M, N])


def things():
    army = examples.army()
    made = {"army": army, "prices": PRICES, "reproduce": paper.reproduce()}
    made |= {"check": check(army, solve(army, "total").schedule), "speed_ups": speed_ups(army)}
    made |= {"trade_off": trade_off(army), "prepare": paper.Objective().prepare(army)}
    for name, problem, objective in [
        ("bottleneck", examples.forbidden(), "bottleneck"),
        ("paper", army, "paper"),
        ("total", examples.unbalanced(), "total"),
        ("total-ratio", army, "total-ratio"),
        ("profit", examples.unbalanced(), "profit"),
        ("own prices", PRICED, PRICES),
    ]:
        run = simplex(problem, objective, "vogel")
        made |= {f"{name} run": run, f"{name} solution": solve(problem, objective)}
        made |= {f"{name} tableau": run.tableaux[0], f"{name} start": run.start}
    return made


def work_with_prices(path):
    return Practice(PRICED, PRICES, computer=["start"], ask=["deltas"], keep=path)


if __name__ == "__main__":
    data, drawn = Path(__file__).parents[1] / "data", things()
    for thing in drawn.values():
        str(thing)  # Drawing fills caches, which are pickled too.
    pickled = pickle.dumps({"fresh": things(), "drawn": drawn})
    (data / "pickles-ef096ab.pickle.gz").write_bytes(gzip.compress(pickled, mtime=0))
    work = work_with_prices(data / "prices-version-1.json")
    work.multipliers([0, "M"], [16, "M", 0, 0])
    work.hand_over()
    work.hint()
