"""A boolean array in NumPy's .npy format, as a cubical complex. Nothing is unpickled."""

import io
import warnings
from math import prod

import numpy as np

from .._cells.cubical import CubicalComplex
from .._support.errors import CocyclesError, brief
from .listings import Declined, Reading, require_count
from .source import Source


def read_npy(source: Source) -> Reading:
    """NumPy parses the header. It would allocate what that announces, so the data is taken here."""
    if not source.data.startswith(np.lib.format.MAGIC_PREFIX):
        raise Declined
    stream, format = io.BytesIO(source.data), np.lib.format
    try:
        with warnings.catch_warnings(action="ignore"):
            is_first = format.read_magic(stream) == (1, 0)
            read_header = format.read_array_header_1_0 if is_first else format.read_array_header_2_0
            shape, is_fortran, dtype = read_header(stream)
    except Exception as error:  # the header is a Python literal, and fails in many ways
        raise CocyclesError(f"the header of the NumPy file is damaged: {brief(str(error))}") from None
    if dtype.kind not in "biuf":
        raise CocyclesError(f"the NumPy array holds {brief(str(dtype))}, where true and false were expected")
    if not 0 < len(shape) <= 32 or min(shape) < 1:
        raise CocyclesError(f"the NumPy array has the shape {brief(shape)}, which is that of no image")
    require_count("the header", prod(shape) * dtype.itemsize, len(source.data) - stream.tell(), "bytes")
    mask = np.frombuffer(source.data, dtype, offset=stream.tell())
    if dtype.kind != "b" and ((mask != 0) & (mask != 1)).any():
        raise CocyclesError(
            "the NumPy array holds more than 0 and 1: for an image, save a comparison such as image > 0; "
            'for facets, use numpy.savetxt with fmt="%d"'
        )
    space = CubicalComplex.from_array(mask.reshape(tuple(map(int, shape)), order="F" if is_fortran else "C"))
    note = f"a cube for each true entry of an array of shape {' x '.join(map(str, shape))}"
    return Reading([space], notes=[note], listed=(int(np.count_nonzero(mask)), "cube"))
