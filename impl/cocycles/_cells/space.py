"""What all kinds of space have in common: numbered cells and tables of faces."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from .._algebra.arrays import Array, runs
from .._support.errors import CocyclesError, whole_number
from .._support.notebook import MOST_SHOWN, latex_joined, latex_text


class Cells(ABC):
    """The cubes or the non-degenerate simplices of a space, numbered within each dimension.

    A cochain names a cell by a *row* of numbers below `base`: its vertices in a simplicial complex, which
    needs no table, and otherwise its number. A negative face number marks a degenerate face.
    """

    dimension: int
    base: int
    has_repeated_faces: bool
    is_cubical = False
    slab = 0  # if not 0, `gather` needs no tables, and its slices must be the runs of so many cells

    @abstractmethod
    def f_vector(self) -> tuple[int, ...]: ...

    @abstractmethod
    def no_rows(self, d: int) -> Array:
        """An empty array of rows for dimension d."""

    @abstractmethod
    def rows(self, d: int) -> Array:
        """All d-simplices, in the order of their numbers."""

    @abstractmethod
    def numbers(self, d: int, rows: Array) -> Array: ...

    @abstractmethod
    def faces(self, d: int) -> Array:
        """The table whose entry [x, i] is the number of ∂_i x, for 1 ≤ d ≤ dimension.

        For a cube, ∂_{2k} is the near face across its k-th free axis, and ∂_{2k+1} the far one.
        """

    def signs(self, d: int) -> Array:
        """The sign in the boundary of each column of `faces(d)`."""
        pattern, width = ([-1, 1, 1, -1], 2 * d) if self.is_cubical else ([1, -1], d + 1)
        return np.array((pattern * (d + 1))[:width], dtype=np.int8)

    def face_numbers(self, d: int, numbers: Array, positions: Array) -> Array:
        """∂_position of each d-cell, degenerate or not. The two arrays broadcast."""
        table = self.faces(d)
        return table.take(numbers * np.int64(table.shape[1]) + positions)

    def count(self, d: int) -> int:
        return len(self.rows(d))

    def follow(self, d: int, block: slice | Array, operators: Array) -> Array:
        """The face for each row of operators (axis 0), which act in turn, and each d-cell (axis 1)."""
        if isinstance(block, slice):
            numbers, done = self.faces(d)[block].T[operators[:, 0]], 1
        else:
            numbers, done = block[None], 0
        for step, positions in enumerate(operators.T[done:], done):
            numbers = self.face_numbers(d - step, numbers, positions[:, None])
        return numbers

    def gather(self, values: Array, d: int, block: slice | Array, operators: Array) -> Array:
        """The values on the faces of `follow`, perhaps as a view. They end with a zero for the degenerate."""
        if not operators.shape[1]:
            return np.broadcast_to(own := values[block], (len(operators), *own.shape))
        numbers = self.follow(d, block, operators)
        return values.take(np.maximum(numbers, -1) if self.has_repeated_faces else numbers, axis=0)

    def sum_over_boundaries(self, d: int, values: Array) -> Array:
        """δ on every d-cell, from values as `gather` takes them. The caller sees to overflow."""
        signs, totals = self.signs(d).tolist(), values[-1:].repeat(self.count(d))
        for block in runs(len(totals), self.slab or 2**14):
            part = totals[block]
            for sign, found in zip(signs, self.gather(values, d, block, np.arange(len(signs))[:, None])):
                (np.add if sign > 0 else np.subtract)(part, found, out=part)
        return totals


class NumberedCells(Cells):
    """Cells whose row is their number."""

    @abstractmethod
    def count(self, d: int) -> int: ...

    def f_vector(self) -> tuple[int, ...]:
        return tuple(map(self.count, range(self.dimension + 1)))

    def no_rows(self, d: int) -> Array:
        return np.empty((0, 1), dtype=np.int64)

    def rows(self, d: int) -> Array:
        return np.arange(self.count(d))[:, None]

    def numbers(self, d: int, rows: Array) -> Array:
        return rows[:, 0]


class Space(ABC):
    """A `SimplicialComplex`, a `SimplicialSet` or a `CubicalComplex`."""

    _cells: Cells

    @property
    def dimension(self) -> int:
        """The largest dimension of a non-degenerate simplex; −1 for the empty space."""
        return self._cells.dimension

    @property
    def f_vector(self) -> tuple[int, ...]:
        """The number of non-degenerate simplices in each dimension."""
        return self._cells.f_vector()

    def simplices(self, dimension: int) -> list[Any]:
        """The non-degenerate simplices, or the cubes, of one dimension, in order."""
        d = whole_number(dimension, "the dimension")
        return self._names(d, self._cells.rows(d)) if d <= self.dimension else []

    def _repr_latex_(self) -> str:
        """The cells of the top dimension, which every kind of space knows without listing the others."""
        if (d := self.dimension) < 0:
            return r"$\varnothing$"
        rows = self._cells.rows(d)
        cells = latex_joined(map(latex_text, self._names(d, rows[:MOST_SHOWN])), len(rows), r",\ ")
        return rf"$\text{{{type(self).__name__} of dimension {d}:}}\quad X_{{{d}}} = \{{{cells}\}}$"

    @property
    def _noun(self) -> str:
        return "cube" if self._cells.is_cubical else "simplex"

    @abstractmethod
    def _names(self, d: int, rows: Array) -> list[Hashable]:
        """Rows as users write them."""

    @abstractmethod
    def _dimension_of(self, simplex: Any) -> int: ...

    @abstractmethod
    def _parse(self, d: int, simplices: Sequence[Any]) -> tuple[Array, Array]:
        """The rows of d-simplices as users write them, and a mask of those written with odd order."""


def require_space(space: object) -> None:
    if not isinstance(space, Space):
        raise CocyclesError(
            f"expected a SimplicialComplex, SimplicialSet or CubicalComplex, not {type(space).__name__}"
        )
