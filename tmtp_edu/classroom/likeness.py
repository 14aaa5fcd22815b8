"""How well a name that a student typed fits one that the class has. It is evidence, never proof."""

import re
from fractions import Fraction
from functools import lru_cache

from .students import plain_words

# What a word counts for, beside one that is the same, or nearly so, or its initial.
_SAME, _NEAR, _INITIAL = 6, 5, 2
# A longer text is no name, and would take long to compare.
_MOST_WORDS = 12


def fit(first: str, second: str) -> Fraction:
    """From 0 for nothing in common, to 1 for the same words in any order.

    >>> [str(fit("Hans Müller", x)) for x in ("mullerhans", "H. Mueller", "Hans Lee", "王伟")]
    ['1', '7/12', '1/2', '0']
    """
    return _compared(first, second)[0]


def is_name_of(typed: str, name: str) -> bool:
    """Whether it is that name in some spelling. One word in common is not enough.

    >>> is_name_of("Alex Mueller", "Müller, Alexander"), is_name_of("Alex", "Alex Lee")
    (True, False)
    """
    share, alike = _compared(typed, name)
    return share == 1 or (share > Fraction(1, 2) and alike > 1)


def _compared(first: str, second: str) -> tuple[Fraction, int]:
    """The fit, and how many words have a partner in the other name."""
    ours = _parted(_words(first), _words(second))
    theirs = _parted(_words(second), ours)
    if not ours or not theirs:
        return Fraction(0), 0
    free = list(theirs)
    points = []
    for word in sorted(ours, key=len, reverse=True):
        best, partner = max(((_likeness(word, x), x) for x in free), default=(0, ""))
        if best:
            points.append(best)
            free.remove(partner)
    return Fraction(2 * sum(points), _SAME * (len(ours) + len(theirs))), len(points)


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    return tuple(word[:40] for word in plain_words(name)[:_MOST_WORDS])


def _parted(words: tuple[str, ...], others: tuple[str, ...]) -> tuple[str, ...]:
    """Canvas runs a name's words together, and some scripts have no spaces. Part them again."""
    if len(words) != 1 or len(others) < 2:
        return words
    if sorted(words[0]) == sorted("".join(others)) and all(x in words[0] for x in others):
        return others
    found = sorted((x for x in others if len(x) > 2 and x in words[0]), key=len, reverse=True)
    return tuple(filter(None, re.split(f"({'|'.join(found)})", words[0]))) if found else words


def _likeness(first: str, second: str) -> int:
    if first == second:
        return _SAME
    if first.startswith(second) or second.startswith(first):
        return _NEAR if min(len(first), len(second)) > 2 else _INITIAL
    return 0 if _with_a_slip(first).isdisjoint(_with_a_slip(second)) else _NEAR


@lru_cache(maxsize=4096)
def _with_a_slip(word: str) -> frozenset[str]:
    """Two words share one of these if a letter was added, changed or moved."""
    shorter = (word[:k] + word[k + 1 :] for k in range(len(word)) if len(word) > 3)
    return frozenset([word, *shorter])
