"""Seeded problems as numpy arrays: (actual, supply, demand, standard)."""

import numpy as np
from numpy.typing import NDArray

Arrays = tuple[NDArray, NDArray, NDArray, NDArray | None]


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


def _shuffled_amounts(random: np.random.Generator, size: int) -> tuple[NDArray, NDArray]:
    supply = random.integers(1, 100, size)
    return supply, random.permutation(supply)


def _between(sources: NDArray, destinations: NDArray) -> NDArray:
    return np.hypot(*(np.subtract.outer(sources[:, k], destinations[:, k]) for k in (0, 1)))


def skewed(size: int, seed: int) -> Arrays:
    """Sources all over a square, and destinations that gather towards one of its corners."""
    random = np.random.default_rng(seed)
    lengths = _between(random.random((size, 2)), random.random((size, 2)) ** 2)
    standard = random.integers(180, 220, (size, size))
    return (200 + 3000 * lengths).astype(np.int64), *_shuffled_amounts(random, size), standard


def points(size: int, seed: int) -> Arrays:
    """Float distances within a square, and no standard times."""
    random = np.random.default_rng(seed)
    return _between(*random.random((2, size, 2))), *_shuffled_amounts(random, size), None


def band(size: int, seed: int) -> Arrays:
    """One road, with a source and a destination at every milestone."""
    lengths = 1 + np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
    return lengths, *_shuffled_amounts(np.random.default_rng(seed), size), None


def streets(size: int, seed: int) -> Arrays:
    """Blocks walked in a city of 100 by 100."""
    random = np.random.default_rng(seed)
    sources, destinations = random.integers(0, 100, (2, size, 2))
    return 1 + np.abs(sources[:, None] - destinations).sum(axis=2), *amounts(random, size), None


def corridor(size: int, seed: int) -> Arrays:
    """A strip that is 100 times as long as it is wide."""
    random = np.random.default_rng(seed)
    return _between(*(random.random((2, size, 2)) * [100, 1])), *amounts(random, size), None


def wide(size: int, seed: int) -> Arrays:
    """A tenth as many sources, and ten times as many destinations."""
    random = np.random.default_rng(seed)
    lengths = _between(random.random((size // 10, 2)), random.random((size * 10, 2)))
    demand = random.integers(1, 100, size * 10)
    return lengths, random.multinomial(demand.sum(), [10 / size] * (size // 10)), demand, None


def tall(size: int, seed: int) -> Arrays:
    """As `wide`, with sources and destinations exchanged."""
    lengths, supply, demand, _ = wide(size, seed)
    return lengths.T.copy(), demand, supply, None


def surplus(size: int, seed: int) -> Arrays:
    """As `points`, with about 6% more supply than demand."""
    lengths, supply, demand, _ = points(size, seed)
    return lengths, supply + 3, demand, None


def closed_roads(size: int, seed: int) -> Arrays:
    """As `points`, with 95% of the routes forbidden."""
    lengths, supply, demand, _ = points(size, seed)
    is_open = np.random.default_rng([seed, 1]).random(lengths.shape) < 0.05
    return np.where(is_open, lengths, np.inf), supply, demand, None


def slope(size: int, seed: int) -> Arrays:
    """As `band`, but every trip downhill takes the same short time."""
    climbs = np.maximum(0, np.subtract.outer(np.arange(size), np.arange(size)))
    return 1 + climbs, *amounts(np.random.default_rng(seed), size), None


def ring(size: int, seed: int) -> Arrays:
    """Float distances round a ring road. Countless totals differ only by the floats' rounding."""
    random = np.random.default_rng(seed)
    gaps = np.abs(np.subtract.outer(*random.random((2, size))))
    return np.minimum(gaps, 1 - gaps), *amounts(random, size), None


FAMILIES = (independent, distances, ties, skewed, points, band)
# No constant of the solvers was tuned on these.
OTHER_SHAPES = (streets, corridor, wide, tall, surplus, closed_roads, slope, ring)
