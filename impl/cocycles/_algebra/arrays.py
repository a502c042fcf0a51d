"""Sorting, grouping and searching for simplices held as rows of numbers below a `base`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
INT64_RANGE = 2**63
CACHED = 2**16  # array entries that stay in the processor's cache
CHUNK = 2**20  # array entries handled at a time, where work is streamed


def index_type(count: int) -> type[np.signedinteger[Any]]:
    return np.int32 if count < 2**31 else np.int64


def ranges(starts: Array, lengths: Array) -> Array:
    """range(start, start + length) for each pair, end to end."""
    result: Array = (starts - lengths.cumsum() + lengths).repeat(lengths)
    result += np.arange(len(result))
    return result


def owners(lengths: Array) -> Array:
    """For each entry of `ranges`, the number of its range."""
    return np.arange(len(lengths)).repeat(lengths)


def runs(count: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def batches(sizes: Array, budget: int) -> Iterator[slice]:
    """Consecutive slices whose sizes sum to at most the budget, or that hold one item."""
    ends = np.cumsum(sizes)
    start = 0
    while start < len(sizes):
        stop = max(start + 1, int(np.searchsorted(ends, ends[start] - sizes[start] + budget, "right")))
        yield slice(start, stop)
        start = stop


def run_starts(ordered: Array) -> Array:
    """A mask of the entries that differ from the one before."""
    first = np.ones(len(ordered), dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return first


def sort_with_order(keys: Array, bound: int) -> tuple[Array, Array]:
    """Non-negative keys below the bound, sorted, and the permutation that sorts them."""
    bits = len(keys).bit_length()
    if bound << bits > INT64_RANGE:
        order = np.argsort(keys, kind="stable")
        return keys[order], order
    # Sorting is quicker than argsort, so the positions ride in the low bits.
    packed = np.left_shift(keys, bits, dtype=np.int64)
    packed |= np.arange(len(keys))
    packed.sort()
    order = packed & ((1 << bits) - 1)
    packed >>= bits
    return packed, order


def distinct_keys(keys: Array) -> tuple[Array, Array]:
    """The distinct keys, which are small and not negative, and the place of each key among them."""
    is_used = np.bincount(keys) > 0
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[keys]


def dense_ranks(keys: Array, bound: int) -> tuple[Array, Array]:
    """One position for each distinct key, in increasing order, and each key's rank. Uses up the keys."""
    parts = runs(len(keys), CACHED)
    if bound <= 4 * len(keys):  # a table of all keys needs no sorting
        table = np.full(bound, -1, dtype=index_type(len(keys)))
        for part in parts:
            table[keys[part]] = np.arange(part.start, part.stop, dtype=table.dtype)
        used = np.flatnonzero(table >= 0)
        chosen, ranks = table[used], keys if keys.dtype == table.dtype else np.empty(len(keys), table.dtype)
        table[used] = np.arange(len(used))
        for part in parts:
            ranks[part] = table.take(keys[part])
        return chosen, ranks
    ordered, order = sort_with_order(keys, bound)
    first, last = run_starts(ordered), -1
    del ordered
    ranks = np.empty(len(keys), dtype=index_type(len(keys)))
    for part in parts:
        ranks[order[part]] = numbers = last + np.cumsum(first[part], dtype=ranks.dtype)
        last = numbers[-1]
    return order[first], ranks


def distinct_rows(rows: Array, base: int) -> tuple[Array, Array]:
    """The distinct rows in lexicographic order, and the number of each given row among them."""
    if rows.shape[1] > max(len(rows), 64):  # a few long rows, which are not worth a step for each column
        _, chosen, ranks = np.unique(search_keys(rows, max(base, 2)), return_index=True, return_inverse=True)
        return rows[chosen], ranks.astype(np.int32)
    keys, bound = np.zeros(len(rows), dtype=np.int64), 1
    for column in rows.T:
        if bound * base >= INT64_RANGE:
            chosen, ranks = dense_ranks(keys, bound)
            keys, bound = ranks.astype(np.int64), len(chosen)
        keys *= base
        keys += column
        bound *= base
    chosen, ranks = dense_ranks(keys, bound)
    return rows[chosen], ranks


def search_keys(rows: Array, base: int) -> Array:
    """One value a row, ordered as the rows are: an integer if that fits, else bytes."""
    width = rows.shape[1]
    if base ** min(width, 64) >= INT64_RANGE:
        digits = np.ascontiguousarray(rows, dtype=np.min_scalar_type(base).newbyteorder(">"))
        return digits.view(f"S{width * digits.itemsize}").ravel()
    return _extended(np.zeros(len(rows), dtype=np.int64), rows, base)


def _extended(keys: Array, digits: Array, base: int) -> Array:
    for column in digits.T:
        keys *= base
        keys += column
    return keys


def find(ordered: Array, wanted: Array) -> Array:
    """The position of each wanted key, or −1."""
    if not len(ordered):
        return np.full(len(wanted), -1)
    places = np.minimum(np.searchsorted(ordered, wanted), len(ordered) - 1)
    return np.where(ordered[places] == wanted, places, -1)


class RowSearch:
    """Finds rows among distinct sorted ones. Long rows are found a few columns at a time."""

    def __init__(self, rows: Array, base: int) -> None:
        self.base = base
        self.stages: list[tuple[slice, Array]] = []  # columns, and the keys of the prefixes that end there
        ranks, bound, start = np.zeros(len(rows), dtype=np.int64), 1, 0
        while start < rows.shape[1]:
            stop = start + 1
            while stop < rows.shape[1] and bound * base ** (stop + 1 - start) < INT64_RANGE:
                stop += 1
            keys = _extended(ranks, rows[:, start:stop], base)
            first = run_starts(keys)
            self.stages.append((slice(start, stop), keys[first]))
            ranks, bound, start = np.cumsum(first) - 1, len(keys) + 1, stop

    def places(self, rows: Array) -> Array:
        """The place of each row, or −1: a missing prefix makes every later key negative."""
        places = np.zeros(len(rows), dtype=np.int64)
        for columns, keys in self.stages:
            places = find(keys, _extended(places, rows[:, columns], self.base))
        return places


def odd_permutations(rows: Array) -> Array:
    """A mask of the rows that an odd permutation sorts."""
    inversions = np.zeros(len(rows), dtype=np.int64)
    for j in range(1, rows.shape[1]):
        inversions += (rows[:, :j] > rows[:, j, None]).sum(axis=1)
    odd: Array = inversions % 2 == 1
    return odd
