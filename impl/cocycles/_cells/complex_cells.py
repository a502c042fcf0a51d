"""The tables of a simplicial complex, each built when first asked for."""

from functools import cached_property
from itertools import combinations
from math import comb

import numpy as np

from .._algebra.arrays import Array, RowSearch, distinct_rows
from .._support.limits import limit, require_within
from .._support.progress import track
from .face_tables import list_faces
from .facet_index import FacetIndex
from .space import Cells

# A table is sorted out of candidates with repeats. So many entries of them count as one simplex
# against the limit; a 6-manifold needs about 10 for each of its simplices.
ENTRIES_PER_SIMPLEX = 32


class ComplexCells(Cells):
    has_repeated_faces = False

    def __init__(self, facets: list[Array], vertex_count: int) -> None:
        """`facets` has one array for each size, of increasing rows; they need not be maximal."""
        self.base = max(vertex_count, 1)
        self.vertex_type = np.min_scalar_type(self.base) if self.base < 2**16 else np.dtype(np.int32)
        self.given = {
            group.shape[1] - 1: distinct_rows(group.astype(self.vertex_type, copy=False), self.base)[0]
            for group in facets
        }
        self.dimension = max(self.given, default=-1)
        self._rows = {self.dimension: self.given[self.dimension]} if self.given else {}
        self._faces: dict[int, Array] = {}
        self._searches: dict[int, RowSearch] = {}
        self._is_complete = False

    @cached_property
    def index(self) -> FacetIndex:
        return FacetIndex(self.given.values(), self.base)

    @cached_property
    def maximal(self) -> list[Array]:
        groups = [
            rows if d == self.dimension else rows[self.index.largest_facet_around(rows) == d + 1]
            for d, rows in sorted(self.given.items())
        ]
        return [rows for rows in groups if len(rows)]

    def f_vector(self) -> tuple[int, ...]:
        if not self._is_complete:
            require_within("simplices", self._least_total(), "the complex has at least {amount} simplices")
            for d in track(range(self.dimension, 0, -1), "Listing simplices", self.dimension):
                self.faces(d)
            self._is_complete = True
        return tuple(self.count(d) for d in range(self.dimension + 1))

    def _least_total(self) -> int:
        """A lower bound: facets that differ in their first j vertices share no simplex that starts so."""
        least = 0
        for d, rows in self.given.items():
            is_new = np.zeros(len(rows) - 1, dtype=bool)
            least = max(least, 2 ** (d + 1) - 1)
            for j, column in enumerate(rows.T[:64]):
                is_new |= column[1:] != column[:-1]
                least = max(least, (1 + int(is_new.sum())) << (d - j))
        return least

    def no_rows(self, d: int) -> Array:
        return np.empty((0, d + 1 if 0 <= d <= self.dimension else 1), dtype=self.vertex_type)

    def rows(self, d: int) -> Array:
        if not 0 <= d <= self.dimension:
            return self.no_rows(d)
        if d not in self._rows:
            least = comb(self.dimension + 1, d + 1)
            require_within("simplices", least, f"the complex has at least {{amount}} {d}-simplices")
            if d + 1 in self._rows or self._subset_count(d) > limit("simplices") // 2:
                self.faces(d + 1)
            else:
                self._require_room(d, self._subset_count(d))
                subsets = [
                    rows[:, list(combinations(range(size + 1), d + 1))].reshape(-1, d + 1)
                    for size, rows in self.given.items()
                    if size >= d
                ]
                self._store(d, distinct_rows(np.concatenate(subsets), self.base)[0])
        return self._rows[d]

    def faces(self, d: int) -> Array:
        if d not in self._faces:
            rows, extra = self.rows(d), self.given.get(d - 1, self.no_rows(d - 1))
            self._require_room(d - 1, rows.size + len(extra))
            lower, table = list_faces(rows, extra, self.base)
            self._store(d - 1, lower)
            self._faces[d] = table
        return self._faces[d]

    def _subset_count(self, d: int) -> int:
        return sum(len(rows) * comb(size + 1, d + 1) for size, rows in self.given.items())

    def _require_room(self, d: int, candidates: int) -> None:
        amount = candidates * max(d + 1, 8) // ENTRIES_PER_SIMPLEX
        require_within(
            "simplices", amount, f"listing the {d}-simplices takes the room of {{amount}} simplices"
        )

    def _store(self, d: int, rows: Array) -> None:
        total = len(rows) + sum(len(other) for e, other in self._rows.items() if e != d)
        require_within("simplices", total, "the complex has at least {amount} simplices")
        self._rows[d] = rows

    def expected_count(self, d: int) -> int:
        """The number of d-simplices if they are listed, otherwise an upper bound."""
        return len(self._rows[d]) if d in self._rows else min(self._subset_count(d), comb(self.base, d + 1))

    def cost_of_tables(self, low: int, high: int) -> float:
        """Candidates still to sort before faces can be followed from dimension high down to low."""
        if comb(self.dimension + 1, min(max(low, self.dimension // 2), high) + 1) > limit("simplices"):
            return float("inf")
        cost = 0 if high in self._rows else self._subset_count(high) * (1 + high // 8)
        missing = [d for d in range(low + 1, high + 1) if d not in self._faces]
        return cost + sum(self.expected_count(d) * (d + 1) * (1 + d // 8) for d in missing)

    def numbers(self, d: int, rows: Array) -> Array:
        if d not in self._searches:
            self._searches[d] = RowSearch(self.rows(d), self.base)
        return self._searches[d].places(rows)

    def face_numbers(self, d: int, numbers: Array, positions: Array) -> Array:
        return self.faces(d).take(numbers * np.int64(d + 1) + positions)

    def contains(self, rows: Array) -> Array:
        """A mask of the increasing rows that are simplices."""
        d = rows.shape[1] - 1
        if d > self.dimension or not len(rows):
            return np.zeros(len(rows), dtype=bool)
        if d in self._rows or self.cost_of_tables(d, d) < self.index.cost(rows):
            return self.numbers(d, rows) >= 0
        return self.index.largest_facet_around(rows) > 0
