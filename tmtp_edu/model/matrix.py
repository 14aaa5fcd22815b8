"""An immutable matrix of exact numbers, kept in a numpy array so that large ones stay cheap."""

from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import inf, lcm
from operator import mul
from typing import Any, overload

import numpy as np
import sympy
from numpy.typing import NDArray

from . import limits
from .cells import Lines, cell_among, is_named
from .errors import ProblemError
from .phrases import counted, position
from .quantities import (
    A_TIME,
    Cell,
    Number,
    exact,
    is_clock,
    non_negative,
    number_at,
    quoted,
    write_number,
)

Array = NDArray[Any]
Mask = NDArray[np.bool_]
Row = tuple[Fraction | None, ...]

# Past this size, a common denominator costs more than fractions do.
_COMMON_DENOMINATOR_BITS = 4096


@dataclass(frozen=True, eq=False, repr=False)
class Matrix:
    """`matrix[i][j]` or `matrix[i, j]` is a Fraction, or None on a forbidden route.

    `stored` holds integers, Fractions, or floats that stand for their shortest decimal.
    What it holds on a forbidden route has no meaning.
    """

    stored: Array
    allowed: Mask
    clock: bool = False
    lines: Lines | None = None  # In a problem, so that a cell can go by its names.

    def __post_init__(self) -> None:
        self.stored.flags.writeable = self.allowed.flags.writeable = False

    @property
    def shape(self) -> tuple[int, int]:
        return self.stored.shape[0], self.stored.shape[1]

    def __len__(self) -> int:
        return self.shape[0]

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: Cell) -> Fraction | None: ...
    def __getitem__(self, index: Any) -> Any:
        if self.lines and is_named(index):
            index = cell_among(index, self.lines)
        stored, allowed = self.stored[index], self.allowed[index]
        if not allowed.ndim:
            return exact(stored) if allowed else None
        part = Matrix(stored, allowed)
        return tuple(part[k] for k in range(len(stored)))

    def __iter__(self) -> Iterator[Row]:
        return (self[i] for i in range(len(self)))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Matrix) and self.stored.dtype == other.stored.dtype:
            return np.array_equal(self.allowed, other.allowed) and np.array_equal(
                self.stored[self.allowed], other.stored[other.allowed]
            )
        return same_rows(self, other)

    def __repr__(self) -> str:
        if self.stored.size > 400:
            return "<{}×{} matrix>".format(*self.shape)
        rows = (", ".join("None" if x is None else self.write(x) for x in row) for row in self)
        return "[" + ",\n ".join(f"[{row}]" for row in rows) + "]"

    def number(self, cell: Cell) -> Fraction:
        """The entry of a route that is known to be allowed."""
        if self.stored.dtype.kind in "iu":
            return Fraction(self.stored.item(cell))
        if self.stored.dtype == np.float64:
            return Fraction(Decimal(repr(self.stored.item(cell))))
        return exact(self.stored[cell])

    def in_units(self, routes: Iterable[Cell]) -> tuple[list[Number], int]:
        """The entries of these routes times a scale, and the scale. Whole numbers add quickly."""
        where = tuple(np.fromiter(chain(*routes), np.intp).reshape(-1, 2).T[:, None])
        units, scale = Matrix(self.stored[where], self.allowed[where]).scaled
        return units[0].tolist(), scale

    def total(self, shipments: Mapping[Cell, Number]) -> Fraction:
        """Σ entry·amount."""
        units, scale = self.in_units(shipments)
        return Fraction(sum(map(mul, units, shipments.values())), scale)

    def write(self, number: Fraction | int) -> str:
        return write_number(number, self.clock)

    @cached_property
    def first_negative(self) -> Cell | None:
        """The first allowed cell whose entry is below 0."""
        if self.stored.dtype.kind == "u" or self.stored.min() >= 0:
            return None
        cells = np.argwhere((self.stored < 0) & self.allowed).tolist()
        return (cells[0][0], cells[0][1]) if cells else None

    def approximation(self) -> tuple[Array, float] | None:
        """Machine numbers and a bound on their relative error, or None if floats cannot serve."""
        machine, precision = self.stored, np.finfo(np.float64)
        if machine.dtype.kind == "O":
            try:
                machine = machine.astype(np.float64)
            except OverflowError:
                return None
        if machine.dtype.kind == "f":
            precision = np.finfo(machine.dtype)
            smallest = precision.smallest_normal
            if machine.min() < smallest and self.stored[np.abs(machine) < smallest].any():
                return None
        return machine, float(precision.eps)

    def coarse(self, bits: int) -> "Matrix":
        """Positive integers of a few bits in about the same proportions, to steer a search.

        Where some entry is negative, all are raised alike, which changes no least total's schedule.
        """
        floats = self.approximation()
        is_whole = self.stored.dtype.kind in "iu"
        is_coarse_already = (
            is_whole and 0 <= int(self.stored.min()) <= int(self.stored.max()) <= 2**bits
        )
        if floats is None or is_coarse_already:
            return self
        least = min(0, float(floats[0].min()))
        spread = float(floats[0].max()) / 2 - least / 2 or 1  # Halves cannot overflow.
        rounded = np.empty(self.shape, np.int64)
        for rows in bands(rounded):
            rounded[rows] = (floats[0][rows].astype(np.float64) / 2 - least / 2) / spread * 2**bits
        rounded += 1
        return Matrix(rounded, self.allowed)

    @cached_property
    def scaled(self) -> tuple[Array, int]:
        """The entries times a scale that makes them whole, if there is a modest one."""
        if self.stored.dtype.kind in "iu":
            return self.stored, 1
        if self.stored.dtype.kind == "f":
            distinct, where = np.unique(self.stored, return_inverse=True)
            # Python's own floats print faster than numpy's, but only 64-bit ones print the same.
            floats = distinct.tolist() if distinct.dtype == np.float64 else distinct
            pairs = list(map(Decimal.as_integer_ratio, map(Decimal, map(str, floats))))
        else:
            where = np.arange(self.stored.size)
            pairs = [entry.as_integer_ratio() for entry in self.stored.flat]
        scale = 1
        for denominator in {denominator for _, denominator in pairs}:
            scale = lcm(scale, denominator)
            if scale.bit_length() > _COMMON_DENOMINATOR_BITS:
                return self.stored, 1
        entries = np.array([top * (scale // bottom) for top, bottom in pairs], dtype=object)
        return entries[where].reshape(self.shape), scale


def same_rows(rows: Iterable[Iterable[object]], other: Any) -> bool:
    try:
        return [list(row) for row in rows] == [list(row) for row in _unframed(other)]
    except TypeError:
        return False


def as_list(given: Any, what: str) -> list[Any]:
    """The items of an ordered collection. Text, sets and mappings are refused."""
    if hasattr(given, "to_numpy"):
        given = given.to_numpy()
    if not isinstance(given, str | bytes | Mapping | Set):
        try:
            return list(given)
        except TypeError:
            pass
    raise ProblemError(f"{what} must be a list, not {quoted(given)}.")


def as_matrix(given: Any, name: str) -> Matrix:
    """Check and copy nested lists, an array or a data frame. `name` is for messages."""
    if isinstance(given, Matrix):
        return given
    given = _unframed(given)
    if isinstance(given, np.ma.MaskedArray) and given.ndim == 2:
        hidden = np.ma.getmaskarray(given)
        return Matrix(as_matrix(given.filled(1), name).stored, ~hidden)
    if isinstance(given, np.ndarray):
        given = np.asarray(given)
        if given.ndim == 2 and given.size:
            limits.PROBLEM.enforce((given.shape[0], given.shape[1]))
            if given.dtype.kind in "iuf" and given.itemsize <= 8:
                return _from_machine(given, np.ones(given.shape, bool), name)
    return _from_rows(as_rows(given, name), name)


def _unframed(frame: Any) -> Any:
    """A data frame or a SymPy matrix as plain rows. Anything else stays as it is."""
    if isinstance(frame, sympy.MatrixBase):
        return frame.tolist()
    if not (hasattr(frame, "columns") and hasattr(frame, "iloc")):
        return frame
    if len(set(frame.dtypes)) == 1 and isinstance(frame.dtypes.iloc[0], np.dtype):
        return frame.to_numpy()
    # One common type would round large integers and lengthen float32 decimals.
    columns = [frame.iloc[:, j].to_numpy() for j in range(frame.shape[1])]
    return list(zip(*columns, strict=True))


def as_rows(given: Any, name: str) -> list[list[Any]]:
    listed = as_list(_unframed(given), name)
    first = as_list(listed[0], f"{name}, row 1") if listed else []
    if not first:
        raise ProblemError(f"{name} is empty: it needs at least one row and one column.")
    limits.PROBLEM.enforce((len(listed), len(first)))
    rows = [first, *(as_list(row, f"{name}, row {i}") for i, row in enumerate(listed[1:], 2))]
    for i, row in enumerate(rows, 1):
        if len(row) != len(first):
            raise ProblemError(
                f"{name} is ragged: row {i} has {counted(len(row), 'entry', 'entries')}, "
                f"but row 1 has {len(first)}."
            )
    return rows


def forbids(entry: object) -> bool:
    """Whether an entry marks a forbidden route: None, or infinity in any of its forms."""
    if isinstance(entry, str):
        return entry.strip().lower() in ("inf", "infinity", "∞")
    if isinstance(entry, float | np.floating | Decimal):
        return bool(entry == inf)
    return entry is None or entry is sympy.oo


def _is_usable(numbers: Any, name: str) -> Any:
    """NaN is not. Only a standard time must not be negative, as a price may be a loss."""
    return numbers >= 0 if name == "standard" else numbers > -inf


def _from_machine(given: Array, allowed: Mask, name: str) -> Matrix:
    least, most = given.min(), given.max()
    if not _is_usable(least, name):
        i, j = np.argwhere(~_is_usable(given, name))[0]
        _entry(given[i, j], name, (i, j))
    if most == inf:
        finite = np.isfinite(given)
        given, allowed = np.where(finite, given, given.dtype.type(1)), allowed & finite
    kind = given.dtype
    if kind.kind != "f":
        kind = np.min_scalar_type(most) if least >= 0 else np.dtype(np.int64)
    return Matrix(np.array(given, dtype=kind, order="C"), allowed)


def _from_rows(rows: list[list[Any]], name: str) -> Matrix:
    allowed = np.array([[entry is not None for entry in row] for row in rows])
    if not allowed.all():
        rows = [[1 if entry is None else entry for entry in row] for row in rows]
    if set(map(type, chain(*rows))) <= {int, float, np.int64, np.float64}:
        machine = np.array(rows)
        if machine.dtype.kind == "i":
            return _from_machine(machine, allowed, name)
        # Beside a float, a larger whole number would have been rounded.
        if (
            machine.dtype.kind == "f"
            and np.abs(machine).max(where=machine < inf, initial=0) < 2**53
        ):
            return _from_machine(machine, allowed, name)
    stored = np.empty(allowed.shape, dtype=object)
    parsed: dict[str, Fraction | None] = {}
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            if not isinstance(entry, str):
                number = _entry(entry, name, (i, j))
            elif entry in parsed:
                number = parsed[entry]
            else:
                number = parsed[entry] = _entry(entry, name, (i, j))
            if number is None:
                number, allowed[i, j] = Fraction(1), False
            stored[i, j] = number
    return Matrix(stored, allowed, clock=any(map(is_clock, chain(*rows))))


def _entry(entry: object, name: str, cell: Cell) -> Fraction | None:
    """None if it forbids the route."""
    read = non_negative if name == "standard" else number_at
    try:
        return read(entry, f"{name}, cell {position(cell)}", A_TIME)
    except ProblemError as error:
        if forbids(entry):
            return None
        if isinstance(entry, float | np.floating) and np.isnan(entry):
            raise ProblemError(f"{error} To forbid a route, write None or inf.") from None
        raise


def bands(matrix: Array) -> Iterator[slice]:
    """A few rows at a time, so that work on a large matrix stays in the processor's cache."""
    rows = max(1, 2**15 // matrix.shape[1])
    return (slice(start, start + rows) for start in range(0, len(matrix), rows))


def sorted_union(first: Array, second: Array) -> Array:
    """As `np.union1d`, which is many times slower in some versions of numpy."""
    ordered = np.sort(np.concatenate([first, second]))
    is_new = np.ones(len(ordered), bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    return np.asarray(ordered[is_new])
