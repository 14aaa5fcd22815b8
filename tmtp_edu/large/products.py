"""Scores for the paper's Δ, which are products of vectors, without multiplying each one out."""

import numpy as np
from sympy import Symbol

from ..method import steps
from ..method.balanced import Basis
from ..method.pricing import Pricing
from ..model.matrix import Array
from ..model.quantities import in_common_units
from ..model.vectors import name_and_index
from .scores import Scores


class Products(Scores):
    """Here a vector is an array with an entry for each class. Cells are numbered row by row."""

    def __init__(self, pricing: Pricing) -> None:
        self._shape = pricing.problem.shape
        pairs = [(_index(c), _index(d)) for c, d in pricing.order.terms]
        self._c, self._d = np.transpose(pairs)
        size = self._d.max() + 1
        unit_vectors = np.eye(size, dtype=np.int8)
        self._alpha, self._beta = (
            unit_vectors[np.reshape(list(map(_index, prices.values())), self._shape)]
            for prices in pricing.prices
        )
        self._position = np.full((size, size), len(pairs))
        self._position[self._c, self._d] = range(len(pairs))

    def scores(self, basis: Basis) -> Array:
        """−2 where Δ is negative and least, −1 where it is just negative, and otherwise 0."""
        alpha_prime, V1 = self._priced(self._alpha, basis)
        beta_prime, V2 = self._priced(self._beta, basis)

        def component(cells: Array, k: Array | int) -> Array:
            """Equation (10), for the term e_c·e_d at position k."""
            c, d = self._c[k], self._d[k]
            # Python's own integers cannot overflow.
            alpha, beta = alpha_prime[cells, c].astype(object), beta_prime[cells, d].astype(object)
            return np.asarray(V2[d] * alpha - V1[c] * beta)

        def least(cells: Array) -> Array:
            """Drop the cells that are larger in the first component, then in the next, etc."""
            in_alpha, in_beta = alpha_prime[cells].any(axis=0), beta_prime[cells].any(axis=0)
            in_use = [
                self._position[np.ix_(in_alpha, V2 != 0)].ravel(),
                self._position[np.ix_(V1 != 0, in_beta)].ravel(),
            ]
            for k in np.unique(np.concatenate(in_use)):
                if len(cells) == 1:
                    break
                values = component(cells, k)
                cells = cells[values == values.min()]
            return cells

        # A product leads with the product of its factors' leading terms.
        cells = np.flatnonzero(alpha_prime.any(axis=1) | beta_prime.any(axis=1))
        leading = np.minimum(
            self._position[_first(alpha_prime[cells]), _first(V2)],
            self._position[_first(V1), _first(beta_prime[cells])],
        )
        values = component(cells, leading)
        negative = values < 0
        # Where the two products cancel there, compare the whole Δ with a basic cell's, which is 0.
        basic = np.ravel_multi_index(next(iter(basis)), self._shape)
        for k in np.flatnonzero(values == 0):
            negative[k] = basic not in least(np.array([cells[k], basic]))
        scores = np.zeros(self._shape, np.int8)
        if negative.any():
            scores.flat[cells[negative]] = -1
            scores.flat[least(cells[negative])] = -2
        return scores

    def _priced(self, prices: Array, basis: Basis) -> tuple[Array, Array]:
        """The reduced price of each cell, and the total in whole units."""
        u, v = steps.multipliers(self._shape, basis, prices.__getitem__, 0 * prices[0, 0])
        reduced = prices - (np.array(u)[:, None] + np.array(v))
        total = np.zeros(prices.shape[-1], dtype=object)
        for cell, amount in zip(basis, in_common_units(basis.values())[0], strict=True):
            total[prices[cell].argmax()] += amount
        return reduced.reshape(-1, len(total)), total


def _index(unit: Symbol) -> int:
    return name_and_index(unit)[1]


def _first(vectors: Array) -> Array:
    """The slowest class in each vector. For the zero vector it is 0, which is no class."""
    return np.asarray((vectors != 0).argmax(axis=-1))
