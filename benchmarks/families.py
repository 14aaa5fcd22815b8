"""Seeded problems as numpy arrays: (actual, supply, demand, standard)."""

import numpy as np
from numpy.typing import NDArray

Arrays = tuple[NDArray, NDArray, NDArray, NDArray]


def amounts(random: np.random.Generator, size: int) -> tuple[NDArray, NDArray]:
    """From 1 to 99 on both sides, balanced by single steps."""
    supply, demand = random.integers(1, 100, (2, size))
    while gap := int(supply.sum() - demand.sum()):
        smaller = demand if gap > 0 else supply
        smaller[random.permutation(np.flatnonzero(smaller < 99))[: abs(gap)]] += 1
    return supply, demand


def independent(size: int, seed: int) -> Arrays:
    """Times in seconds, each drawn on its own."""
    random = np.random.default_rng(seed)
    actual, standard = random.integers(1, 100_000, (2, size, size))
    return actual, *amounts(random, size), standard


def distances(size: int, seed: int) -> Arrays:
    """Sources in 5 clusters and destinations in 8 others; the standard is about an hour."""
    random = np.random.default_rng(seed)

    def points(clusters: int) -> NDArray:
        centres = random.uniform(0, 10_000, (clusters, 2))
        return centres[random.integers(clusters, size=size)] + random.normal(0, 600, (size, 2))

    offsets = points(5)[:, None] - points(8)
    actual = 1 + np.hypot(offsets[..., 0], offsets[..., 1]).astype(np.int64)
    return actual, *amounts(random, size), random.integers(3300, 3900, (size, size))


def ties(size: int, seed: int) -> Arrays:
    """Minutes in the range of Table 1, in steps of five."""
    random = np.random.default_rng(seed)
    actual = 5 * random.integers(48, 61, (size, size))
    return actual, *amounts(random, size), 5 * random.integers(36, 47, (size, size))


FAMILIES = (independent, distances, ties)
