"""Named problems, each chosen for what it teaches."""

from math import isqrt

from .model.chance import seeded
from .model.problem import Problem

__all__ = [
    "army",
    "assignment",
    "counterexample",
    "degenerate",
    "first",
    "forbidden",
    "regional",
    "unbalanced",
]
__dir__ = __all__.copy  # Tab completion offers only these.


def army() -> Problem:
    """Table 1 of Jain and Saksena (2012): four regiments, four locations, times in hours."""
    return Problem(
        actual=[
            ["4:40", "4:50", "4:20", "4:45"],
            ["4:55", "4:35", "4:45", "4:00"],
            ["5:00", "4:45", "4:30", "4:50"],
            ["4:40", "4:50", "4:20", "4:45"],
        ],
        standard=[
            ["3:20", "3:30", "3:40", "3:50"],
            ["3:30", "3:35", "3:50", "3:00"],
            ["3:30", "3:40", "3:20", "3:40"],
            ["3:45", "3:20", "3:10", "3:35"],
        ],
        supply=[7, 1, 8, 4],
        demand=[5, 6, 3, 6],
        sources=[f"Regiment {k}" for k in range(1, 5)],
        destinations=["Kargil", "NEFA", "Baramula", "Uri"],
    )


def first() -> Problem:
    """Small enough to solve by hand. The cheapest schedule is not the fastest."""
    return Problem(
        [[7, 1, 8], [3, 4, 6], [10, 5, 9]],
        supply=[7, 9, 6],
        demand=[5, 8, 9],
        sources=["North", "Mill", "Harbour"],
        destinations=["Ash", "Birch", "Cedar"],
    )


def degenerate() -> Problem:
    """A row and a column run out together, so the start has a basic zero and a pivot has θ = 0."""
    return Problem(
        [[1, 6, 9], [3, 5, 8], [4, 10, 2]],
        supply=[4, 6, 5],
        demand=[4, 8, 3],
        sources=["North", "Mill", "Harbour"],
        destinations=["Ash", "Birch", "Cedar"],
    )


def unbalanced() -> Problem:
    """Supply exceeds demand by 15, so the tableau gains a dummy column."""
    return Problem(
        [[8, 5, 6], [4, 9, 7], [10, 6, 3]],
        supply=[30, 25, 20],
        demand=[20, 25, 15],
        sources=["North", "Mill", "Harbour"],
        destinations=["Ash", "Birch", "Cedar"],
    )


def forbidden() -> Problem:
    """Two roads are closed, and the north-west corner rule has to find a way round them."""
    return Problem(
        [[8, 3, None], [4, 7, 2], [5, None, 9]],
        supply=[10, 15, 15],
        demand=[12, 18, 10],
        sources=["North", "Mill", "Harbour"],
        destinations=["Ash", "Birch", "Cedar"],
    )


def assignment() -> Problem:
    """One job for each crew, in hours. Every amount is 1, so every basis is degenerate."""
    return Problem(
        [[7, 3, 9, 5], [4, 8, 6, 9], [8, 5, 7, 1], [1, 6, 8, 7]],
        supply=[1] * 4,
        demand=[1] * 4,
        sources=[f"Crew {letter}" for letter in "ABCD"],
        destinations=["Bridge", "Dam", "Road", "Tunnel"],
    )


def counterexample() -> Problem:
    """The start is optimal for objective (1), and the paper's method pivots away from it."""
    return Problem([[1, 2], [2, 1]], [1, 1], [1, 1], standard=[[1, 1], [2, 1]])


def regional() -> Problem:
    """Eight depots and sixty towns on a map, in minutes. The data is generated, not observed."""
    between = seeded(8)
    depots = [
        (x + between(-20, 20), y + between(-20, 20)) for x in (30, 90, 150, 210) for y in (35, 115)
    ]
    towns = [(between(0, 240), between(0, 150)) for _ in range(60)]
    kilometres = [[isqrt((x - a) ** 2 + (y - b) ** 2) for a, b in towns] for x, y in depots]
    demand = [between(5, 40) for _ in towns]
    return Problem(
        actual=[[20 + km * between(100, 140) // 100 for km in row] for row in kilometres],
        standard=[[100 if need >= 30 else 120 for need in demand] for _ in depots],
        supply=[sum(demand) * between(75, 130) // 800 for _ in depots],
        demand=demand,
        sources=[f"Depot {letter}" for letter in "ABCDEFGH"],
        destinations=[f"Town {k}" for k in range(1, 61)],
        coordinates=(depots, towns),
        notes=["Generated data: these places and times are made up."],
    )
