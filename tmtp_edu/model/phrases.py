"""Small pieces of the sentences that people read. Everything here counts from 1."""

from collections.abc import Iterable

_SUBSCRIPTS = str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ")


def subscript(index: int | str) -> str:
    return str(index).translate(_SUBSCRIPTS)


def position(cell: tuple[int, int]) -> str:
    return f"({cell[0] + 1},{cell[1] + 1})"


def indexed(letter: str, cell: tuple[int, int]) -> str:
    """x₁₂ for the cell (0, 1). Past 9, where that would be ambiguous, x(1,12)."""
    if max(cell) >= 9:
        return letter + position(cell)
    return letter + subscript(cell[0] + 1) + subscript(cell[1] + 1)


def listing(items: Iterable[str], most: int = 8, last: str = "and") -> str:
    """Such as "A, B and C". A long list ends with a count of the rest."""
    words = list(items)
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1:,} others"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {last} {words[-1]}"


def bracketed(written: str) -> str:
    """A sum or a negative number needs brackets before it is subtracted or multiplied."""
    return f"({written})" if " " in written or written.startswith("−") else written


def difference(first: str, *others: str) -> str:
    """Such as 7 − (−2) − 4."""
    return " − ".join([first, *map(bracketed, others)])


def counted(count: int, noun: str, plural: str = "") -> str:
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {plural or noun + 's'}"
