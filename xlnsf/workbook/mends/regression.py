"""Least squares. The engine's SLOPE, INTERCEPT, FORECAST and RSQ need no mend."""

from typing import Any, NamedTuple

import numpy as np

from xlnsf.catalogue.errors import NA, NUM, REF, CellError
from xlnsf.workbook.mends.registry import Declined, mends
from xlnsf.workbook.mends.signature import flag, matrix, stated, takes

Rows = list[list[float]]
_FAULT = "a skipped `const` is taken for FALSE, which forces the line through the origin"
_WORST_CONDITION = 1e7  # beyond it, fewer than nine digits of the coefficients are sure


class Fit(NamedTuple):
    """y = x·slopes + intercept, with a row of x for each observation and a column for each variable."""

    x: np.ndarray
    y: np.ndarray
    slopes: np.ndarray
    intercept: float
    covariance: np.ndarray  # of the slopes, for a residual variance of 1
    has_intercept: bool

    def at(self, x: np.ndarray) -> np.ndarray:
        return np.asarray(x @ self.slopes + self.intercept)

    def statistics(self) -> list[list[Any]]:
        """LINEST's rows 2 to 5: standard errors; r² and that of y; F and the degrees of freedom; sums of squares."""
        count, variables = self.x.shape
        freedom = count - variables - self.has_intercept
        residual = np.sum((self.y - self.at(self.x)) ** 2)
        total = np.sum((self.y - self.y.mean() * self.has_intercept) ** 2)
        if not freedom or not total:
            raise Declined("the data leave no scatter to give statistics of")
        variance, means = residual / freedom, self.x.mean(axis=0)
        of_slopes = np.sqrt(variance * np.diag(self.covariance))
        of_intercept = np.sqrt(variance * (1 / count + means @ self.covariance @ means))
        explained = total - residual
        if residual < 1e-20 * total:
            raise Declined("the fit is exact, so its F statistic is only rounding error")
        rows = [[explained / total, np.sqrt(variance)], [explained / variables / variance, float(freedom)]]
        return [
            [*of_slopes[::-1], of_intercept if self.has_intercept else CellError(NA)],
            *([*row, *[CellError(NA)] * (variables - 1)] for row in [*rows, [explained, residual]]),
        ]


def _fit(known_y: Rows | None, known_x: Rows | None, const: bool | None, logarithmic: bool) -> Fit | CellError:
    if known_y is None:
        raise Declined("it is given no known values")
    y = np.array(known_y)
    x = np.arange(1.0, y.size + 1) if known_x is None else np.array(known_x)
    if known_x is None or x.shape == y.shape:
        x = x.reshape(-1, 1)
    elif y.shape == (1, x.shape[1]):
        x = x.T
    elif y.shape != (len(x), 1):
        return CellError(REF, "the known x and y are not of the same size")
    if logarithmic and (y <= 0).any():
        return CellError(NUM, "an exponential curve is fitted to a value that is not above 0")
    y, has_intercept = (np.log(y) if logarithmic else y).ravel(), const is not False
    x_mean, y_mean = x.mean(axis=0) * has_intercept, y.mean() * has_intercept
    # Each variable is scaled, so that its unit has no say in the condition number.
    scale = np.linalg.norm(x - x_mean, axis=0)
    varies = np.isfinite(scale).all() and (scale * _WORST_CONDITION > np.abs(x).max(axis=0)).all()
    if not varies or len(x) < x.shape[1] + has_intercept or np.linalg.cond((x - x_mean) / scale) > _WORST_CONDITION:
        raise Declined("the x values are collinear or too few, and Excel would choose which to drop")
    inverse = np.linalg.pinv((x - x_mean) / scale) / scale[:, None]
    slopes = inverse @ (y - y_mean)
    return Fit(x, y, slopes, y_mean - x_mean @ slopes, inverse @ inverse.T, has_intercept)


def _register(coefficients_name: str, values_name: str, logarithmic: bool) -> None:
    restored = np.exp if logarithmic else np.asarray

    @mends(coefficients_name, fault=_FAULT)
    @takes(matrix, matrix, flag, flag)
    @np.errstate(all="ignore")
    def coefficients(y: Rows | None, x: Rows | None = None, const: bool | None = None, stats: bool = False) -> Any:
        fit = _fit(y, x, const, logarithmic)
        if isinstance(fit, CellError):
            return fit
        return [restored([*fit.slopes[::-1], fit.intercept]).tolist(), *(fit.statistics() if stats else [])]

    @mends(values_name, fault=_FAULT)
    @takes(matrix, matrix, stated(matrix), flag)
    @np.errstate(all="ignore")
    def values(y: Rows | None, x: Rows | None = None, new_x: Rows | None = None, const: bool | None = None) -> Any:
        fit = _fit(y, x, const, logarithmic)
        if isinstance(fit, CellError):
            return fit
        shape, variables = np.array(y).shape, len(fit.slopes)
        if new_x is None:
            return restored(fit.at(fit.x)).reshape(shape).tolist()
        new, in_columns = np.array(new_x), shape[1] == 1
        if variables == 1:
            return restored(fit.at(new[..., None])).tolist()
        if new.shape[in_columns] != variables:
            return CellError(REF, "the new x has not as many variables as the known x")
        return restored(fit.at(new)[:, None] if in_columns else fit.at(new.T)[None, :]).tolist()


_register("LINEST", "TREND", logarithmic=False)
_register("LOGEST", "GROWTH", logarithmic=True)
