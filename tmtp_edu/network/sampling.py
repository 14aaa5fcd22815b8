"""Choosing a few routes for each place, out of millions. Routes are given as flat indices.

These choices decide how soon a maximum flow is found, and never what it is.
"""

import numpy as np

from ..model.matrix import Array, Mask

ROUTES_PER_LINE = 6
SLOWEST_PER_LINE = 10
SAMPLE_SIZE = 10_000


def some_routes(opened: Mask) -> Array:
    """A few open routes in each row and column, and none only if none is open."""
    height, width = opened.shape
    if np.count_nonzero(opened) <= 3 * ROUTES_PER_LINE * (height + width):
        return np.flatnonzero(opened)
    # Random routes spread the load. Each row's lots are a window on one short strip of them.
    random = np.random.default_rng(0)
    strip = random.integers(2**16, size=2 * (height + width), dtype=np.uint16)
    windows = np.lib.stride_tricks.sliding_window_view(strip, width)
    lots = windows[random.permutation(len(windows))[:height]]
    drawn = np.zeros_like(opened)
    for axis in (0, 1):
        routes = opened.view(np.uint8).sum(axis, dtype=np.uint32, keepdims=True)
        chance = ROUTES_PER_LINE / np.maximum(routes, ROUTES_PER_LINE)
        drawn |= lots <= (chance * (2**16 - 1)).astype(np.uint16)
    drawn &= opened
    drawn.flat[opened.argmax()] = True
    return np.flatnonzero(drawn)


def slowest_routes(keys: Array, level: float) -> Array:
    """Some of the routes at the level or just below it. As a rule they carry goods the furthest."""
    sample = keys.take(np.random.default_rng(0).integers(keys.size, size=SAMPLE_SIZE))
    wanted = SAMPLE_SIZE * SLOWEST_PER_LINE * sum(keys.shape) // keys.size + 1
    slowest = np.sort(sample[sample <= level])[-wanted:]
    if len(slowest) < wanted:
        return some_routes(keys <= level)
    # Very many routes may tie at the floor, and they must not crowd out the slower ones.
    floor = slowest[0]
    above = some_routes((keys > floor) & (keys <= level))
    if np.count_nonzero(slowest == floor) == 1:
        return above
    return np.concatenate([above, some_routes(keys == floor)])
