"""Excel's functions that the engine gets wrong or lacks. Each says which fault it covers, so that it can go with it."""

from xlnsf.workbook.mends import lookups, matrices, number_formats, regression, rounding, sums, texts, units  # noqa: F401  # noqa: F401
from xlnsf.workbook.mends.registry import MENDS, Declined

__all__ = ["MENDS", "Declined"]
