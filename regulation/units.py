"""Inside, units are kN, m, s and t, so stresses are in kPa. Multiply by these to convert from a file's units."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
Texts = NDArray[np.str_]

MM = 1e-3
MPA = 1e3
GRAVITY = 9.81


def root_mpa(stress: float) -> float:
    """The √f of the codes' empirical formulas, which take and give MPa; here both are in kPa."""
    return math.sqrt(stress / MPA) * MPA
