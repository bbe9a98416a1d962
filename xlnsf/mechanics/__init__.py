"""The equations of a pile in layered ground, as plain functions on typed records.

Depths are in m below final ground level, forces in kN and stresses in kPa. Each argument may be an array, with one
element for each pile or each depth. A value that is not known is NaN, and so is all that follows from it.
"""

from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray | Any  # or a plain number, which stands for every element
