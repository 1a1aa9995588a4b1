"""Dynamic time warping between any series."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from rankscope import _native
from rankscope._arrow import frame_of_stream
from rankscope._keywords import spell, takes
from rankscope._numbers import numbers_of
from rankscope._tasks import finish

if TYPE_CHECKING:
    from rankscope import _options


def _values_of(series: Any, name: str) -> NDArray[np.float64]:
    try:
        values = numbers_of(series)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold only numbers: {error}") from error
    if values.ndim != 1:
        raise ValueError(f"{name} must have one dimension, but has the shape {values.shape}")
    return values


def _rows_of(series: Any) -> Iterable[Any]:
    if isinstance(series, pa.Array | pa.ChunkedArray):
        return list(series.to_pylist())
    if hasattr(series, "columns") and hasattr(series, "__arrow_c_stream__") and not isinstance(series, pd.DataFrame):
        series = frame_of_stream(series)
    if not isinstance(series, pd.DataFrame):
        return list(series.to_numpy() if hasattr(series, "columns") and hasattr(series, "to_numpy") else series)
    rows = np.empty(series.shape)
    for step, (name, column) in enumerate(series.items()):
        rows[:, step] = _values_of(column, f'the column "{name}"')
    return rows


@takes("dtw_matrix")
def dtw_matrix(
    series: Iterable[ArrayLike], window: int | None = None, **options: Unpack[_options.DtwMatrix]
) -> NDArray[np.float32]:
    """Return the square matrix of DTW distances between series of numbers, in single precision.

    `series` is a list of arrays, which may differ in length, or a 2-D array or a frame with a row for each. They are
    compared as they are. A distance is the root of the least sum of squared differences. A hole, such as NaN
    or None, is passed over, and the distances of a series without any value are NaN.

    `window` is the Sakoe-Chiba radius: how many steps apart two matched values may be, beyond the difference in
    length. With 0, series of equal length get their Euclidean distance.
    """
    given = spell("dtw_matrix", options) + spell("distances", {"window": window})
    arrays = [_values_of(each, f"series {index}") for index, each in enumerate(_rows_of(series))]
    ends = np.cumsum([len(each) for each in arrays], dtype=np.int64)
    matrix: NDArray[np.float32] = finish(_native.measure_series(np.concatenate([np.empty(0), *arrays]), ends, given))
    return matrix
