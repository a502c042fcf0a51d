"""δ as a sparse matrix, and its transpose, in little more room than they take."""

import numpy as np

from .._algebra.arrays import CACHED, Array, index_type, run_starts, runs
from .._algebra.rings import magnitude
from .._algebra.sparse import Sparse
from .._cells.space import Cells


def coboundary_matrix(cells: Cells, d: int, is_free: Array) -> Sparse:
    """δ on the free d-cells."""
    signs = cells.signs(d + 1)
    width = len(signs)
    faces = cells.faces(d + 1) if d < cells.dimension else np.empty((0, width), dtype=np.int32)
    is_kept, step = np.append(is_free, False), CACHED // width + 1
    pattern, count = np.tile(signs, min(step, len(faces))), 0
    # Pages that are never written cost nothing, while joined blocks would leave their room in the heap.
    columns = np.empty(faces.size, dtype=index_type(len(is_free)))
    values = np.empty(faces.size, dtype=np.min_scalar_type(-1 - width))
    lengths = np.empty(len(faces), dtype=np.int32)
    for part in runs(len(faces), step):
        block = np.maximum(faces[part], -1)
        if cells.has_repeated_faces:
            block, pattern = _merged(block.astype(index_type(2 * len(is_kept))), signs)
        kept = np.flatnonzero(is_kept.take(block))
        lengths[part] = np.bincount(kept // width, minlength=len(block))
        filled = slice(count, count + len(kept))
        columns[filled], values[filled] = block.take(kept), pattern.take(kept)
        count = filled.stop
    columns.resize(count, refcheck=False)
    values.resize(count, refcheck=False)
    return Sparse.of_lengths(lengths, columns, values, len(is_free))


def _merged(faces: Array, signs: Array) -> tuple[Array, Array]:
    """The table with each face once in its row, or −1 where its signs cancel, and the coefficients."""
    codes = np.sort(2 * faces + (signs > 0), axis=1).ravel()
    merged, values = codes >> 1, (2 * (codes & 1) - 1).astype(np.min_scalar_type(-1 - len(signs)))
    is_first = run_starts(merged)
    is_first[:: len(signs)] = True
    firsts = np.flatnonzero(is_first)
    values[firsts] = np.add.reduceat(values, firsts, dtype=values.dtype)
    return np.where(is_first & (values != 0), merged, -1).reshape(faces.shape), values


def transposed(delta: Sparse) -> Sparse:
    """Of a `coboundary_matrix`. An entry's column, row and value are packed into one integer, and sorted."""
    height, largest = len(delta.lengths), magnitude(delta.values)
    bits = (2 * largest).bit_length()
    if max(height << bits, delta.width) >= 2**31 or bits > 7:
        return delta.transposed()
    count = len(delta.columns)
    halves = np.empty(2 * count, dtype="<i4")
    for block in runs(height, CACHED):
        rows = (np.arange(block.start, block.stop, dtype=np.int32) << bits).repeat(delta.lengths[block])
        first = int(delta.starts[block.start])
        halves[2 * first : 2 * (first + len(rows)) : 2] = (
            rows + delta.values[first : first + len(rows)] + largest
        )
    halves[1::2] = delta.columns
    halves.view("<i8").sort()
    lengths, values = np.zeros(delta.width, dtype=np.int32), np.empty(count, dtype=np.int8)
    for block in runs(count, CACHED):  # the rows move up into the first half, so that no copy is needed
        rows, columns = halves[2 * block.start : 2 * block.stop].reshape(-1, 2).T.copy()
        lengths[columns[0] : columns[-1] + 1] += np.bincount(columns - columns[0])
        halves[block], values[block] = rows >> bits, (rows & (2**bits - 1)) - largest
    halves.resize(count, refcheck=False)
    return Sparse.of_lengths(lengths, halves, values, height)
