"""Solving the triangular system of a matching, one round of pairs at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._algebra.arrays import Array, ranges
from .._algebra.elimination import require_room
from .._algebra.rings import Ring, magnitude
from .._algebra.sparse import Entries, Sparse, collected, difference, rows_times, times
from .._support.limits import require_within
from .._support.progress import track

SAMPLE = 12  # columns solved sparsely, to see how full all would be
SPARSE_COST = 100  # of an entry of a sparse solution, in entries of a dense one
DENSE_BLOCK = 2**25  # entries of a dense solution held at a time


class Round(NamedTuple):
    unknowns: Array
    equations: Array
    signs: Array


class System(NamedTuple):
    """Each round's equations, which are rows of the matrix, fix its unknowns from those before."""

    matrix: Sparse
    transposed: Sparse
    rounds: list[Round]

    def dual(self) -> "System":
        backwards = [Round(equations, unknowns, signs) for unknowns, equations, signs in self.rounds[::-1]]
        return System(self.transposed, self.matrix, backwards)


def solve(system: System, given: Entries, width: int, ring: Ring, targets: Sparse | None = None) -> Sparse:
    """Columns x, given on critical cells, with matrix · x = targets (or 0) on the matched equations."""
    matrix, transposed, rounds = system
    solution = Sparse.of_sorted(collected(given, matrix.width, width, ring), matrix.width, width)
    used = len(solution.columns)
    # Solutions have small supports, so only the equations that they reach are looked at.
    is_reached = np.zeros(len(matrix.lengths), dtype=bool) if targets is None else targets.lengths > 0
    is_reached[transposed.columns_of(np.flatnonzero(solution.lengths))] = True
    if ring.modulus == 2 and 0 < width <= 64 and targets is None:
        return _solve_in_bits(system, solution, is_reached)
    for unknowns, equations, signs in _reached(rounds if width else [], is_reached):
        rows, columns, values = times(matrix.entries(equations), len(equations), solution, ring)
        if targets is not None:
            wanted = targets.entries(equations)
            rows, columns, values = difference((rows, columns, values), wanted, len(equations), width, ring)
        if not len(rows):
            continue
        end = used + len(rows)
        if end > len(solution.columns):
            require_within("simplices", end // 4, "the elimination fills the room of {amount} simplices")
            solution.columns, solution.values = (
                np.concatenate([array, np.zeros(end, array.dtype)])
                for array in (solution.columns, solution.values)
            )
        if values.dtype == object:
            solution.values = solution.values.astype(object, copy=False)
        lengths = np.bincount(rows, minlength=len(unknowns))
        solution.starts[unknowns] = used + np.cumsum(lengths) - lengths
        solution.lengths[unknowns] = lengths
        solution.columns[used:end] = columns
        solution.values[used:end] = ring.reduce(np.where(signs[rows] > 0, -values, values))
        is_reached[transposed.columns_of(unknowns[lengths > 0])] = True
        used = end
    return solution


def _reached(rounds: list[Round], is_reached: Array) -> Iterator[Round]:
    """The marked equations of each round. The caller marks more as it goes."""
    for pairs in rounds:
        if len(reached := is_reached.take(pairs.equations).nonzero()[0]):
            yield Round(*(part.take(reached) for part in pairs))


def _solve_in_bits(system: System, given: Sparse, is_reached: Array) -> Sparse:
    """Mod 2, a row of a few columns is one machine word, and adding rows needs no sorting."""
    matrix, transposed, rounds = system
    kind = np.min_scalar_type(2**given.width - 1)
    bits = np.array([1 << column for column in range(given.width)], dtype=kind)
    x = np.zeros(matrix.width, dtype=kind)
    rows, columns, _ = given.entries()
    np.bitwise_or.at(x, rows, bits[columns])
    for unknowns, equations, _ in _reached(rounds, is_reached):
        lengths = matrix.lengths.take(equations)
        places = ranges(matrix.starts.take(equations), lengths)
        terms = x.take(matrix.columns.take(places)) * (matrix.values.take(places) & 1).astype(kind)
        x[unknowns] = totals = np.bitwise_xor.reduceat(terms, lengths.cumsum() - lengths)
        is_reached[transposed.columns_of(unknowns[totals > 0])] = True
    live = np.flatnonzero(x)
    rows, columns = np.divmod(np.flatnonzero(x[live, None] & bits), given.width)
    return Sparse.of_sorted((live[rows], columns, np.ones_like(rows)), matrix.width, given.width)


def images(system: System, sources: Array, read: Array, ring: Ring) -> Entries:
    """The rows `read` of matrix · x, for the solution x that is 1 on one of the sources, for each."""
    matrix, _, rounds = system

    def sparsely(cells: Array) -> tuple[Entries, int]:
        ones = cells, np.arange(len(cells)), np.ones(len(cells), dtype=np.int64)
        solution = solve(system, ones, len(cells), ring)
        return rows_times(matrix, read, solution, ring), int(solution.lengths.sum())

    if len(sources) > 4 * SAMPLE:
        (rows, columns, _), fill = sparsely(sources[np.linspace(0, len(sources) - 1, SAMPLE).astype(int)])
        if fill * SPARSE_COST > SAMPLE * matrix.width:
            height, used = (int(np.count_nonzero(np.bincount(keys))) for keys in (rows, columns))
            if 8 * len(rows) > height * used > 0 and height > 8 * SAMPLE:
                require_room(height, len(sources) * used // SAMPLE, ring.modulus)
            starts = range(0, len(sources), max(4 * SAMPLE, DENSE_BLOCK // max(matrix.width, len(read))))
            parts, total = [], 0
            for start in track(starts, "Following the matching", len(starts)):
                block = _densely(matrix, rounds, sources[start : start + starts.step], read, ring.modulus)
                rows, columns = block.nonzero()
                require_within("matrix", total := total + len(rows), "elimination meets {amount} entries")
                parts.append((rows, start + columns, block[rows, columns]))
            rows, columns, values = map(np.concatenate, zip(*parts))
            return rows, columns, values.astype(np.result_type(values, np.int64))
    return sparsely(sources)[0]


def _densely(matrix: Sparse, rounds: list[Round], sources: Array, read: Array, modulus: int) -> Array:
    """`images` as an array, in the narrowest integers that cannot overflow."""
    x = np.zeros((matrix.width, len(sources)), dtype=np.int16)
    x[sources, np.arange(len(sources))] = 1
    is_live = np.zeros(matrix.width, dtype=bool)
    is_live[sources] = True
    largest, weight = 1, magnitude(matrix.values)
    for unknowns, equations, signs in [*rounds, Round(read[:0], read, -np.ones_like(read))]:
        rows, columns, values = matrix.entries(equations)
        live = np.flatnonzero(is_live[columns])
        rows, columns, values = rows[live], columns[live], (values[live] * -signs[rows[live]])[:, None]
        lengths = np.bincount(rows, minlength=len(equations))
        bound = largest * weight * int(lengths.max(initial=1))
        kind = next((kind for kind in (np.int16, np.int32, np.int64) if bound <= np.iinfo(kind).max), object)
        x = x.astype(np.result_type(x, kind), copy=False)
        # With the longest equations first, those that have a k-th term are a leading slice.
        order = np.argsort(-lengths)[: np.count_nonzero(lengths)]
        starts, values = (np.cumsum(lengths) - lengths)[order], values.astype(x.dtype)
        totals = np.zeros((len(order), len(sources)), dtype=x.dtype)
        for k, count in enumerate(len(lengths) - np.cumsum(np.bincount(lengths))[:-1]):
            terms = x.take(columns[starts[:count] + k], axis=0)
            terms *= values[starts[:count] + k]
            totals[:count] += terms
        size = magnitude(totals)
        if modulus and size > 16 * modulus:
            totals, size = totals % modulus, modulus
        if len(unknowns):
            x[unknowns[order]], is_live[unknowns[order]], largest = totals, True, max(largest, size)
    result = np.zeros((len(read), len(sources)), dtype=np.result_type(x, np.int32) if modulus else x.dtype)
    result[order] = totals
    return result % modulus if modulus else result
