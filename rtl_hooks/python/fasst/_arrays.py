"""Users' arrays as the C library takes them. No value is ever changed on the way."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InvalidInput

Coefficients = NDArray[np.int32]


def exact_int32(values: ArrayLike, what: str) -> Coefficients:
    """A C-ordered int32 array: the same one if it already is."""
    if isinstance(values, np.ma.MaskedArray):
        raise TypeError(f"{what} is a masked array; fill it first")
    array = np.asarray(values)
    if array.dtype.kind not in "iu":
        raise TypeError(f"{what} has dtype {array.dtype}, but must hold integers; round and convert it first")
    if array.size and not np.can_cast(array.dtype, np.int32):
        for place, value in ((array.argmin(), array.min()), (array.argmax(), array.max())):
            if not -2**31 <= int(value) < 2**31:
                index = [int(axis) for axis in np.unravel_index(place, array.shape)]
                raise InvalidInput(f"{what}{index or ''} is {value}, outside 32 signed bits")
    return np.require(array, np.int32, ["C", "A", "E"])
