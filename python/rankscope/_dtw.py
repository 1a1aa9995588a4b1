"""Dynamic time warping between any series."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rankscope import _native
from rankscope._keywords import spell, takes
from rankscope._tasks import finish

if TYPE_CHECKING:
    from rankscope import _options


def _values_of(series: Any, index: int) -> NDArray[np.float64]:
    try:
        if isinstance(series, np.ma.MaskedArray):
            series = np.ma.filled(series.astype(np.float64), np.nan)
        values = np.asarray(series, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"series {index} must hold only numbers: {error}") from error
    if values.ndim != 1:
        raise ValueError(f"series {index} must have one dimension, but has the shape {values.shape}")
    return values


@takes("dtw_matrix")
def dtw_matrix(
    series: Iterable[ArrayLike], window: int | None = None, **options: Unpack[_options.DtwMatrix]
) -> NDArray[np.float32]:
    """Return the square matrix of DTW distances between series of numbers, in single precision.

    `series` is a list of arrays, which may differ in length, or a 2-D array or a frame with a row for each. They are
    compared as they are. A distance is the root of the least sum of squared differences. NaN is passed over, and
    the distances of a series without any value are NaN.

    `window` is the Sakoe-Chiba radius: how many steps apart two matched values may be, beyond the difference in
    length. With 0, series of equal length get their Euclidean distance.
    """
    given = spell("dtw_matrix", options) + spell("distances", {"window": window})
    rows = series.to_numpy() if hasattr(series, "columns") and hasattr(series, "to_numpy") else series
    arrays = [_values_of(each, index) for index, each in enumerate(rows)]
    ends = np.cumsum([len(each) for each in arrays], dtype=np.int64)
    matrix: NDArray[np.float32] = finish(_native.measure_series(np.concatenate([np.empty(0), *arrays]), ends, given))
    return matrix
