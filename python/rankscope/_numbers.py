"""Arrays and series of any type as doubles, in which NaN is a hole and a duration is its seconds."""

import datetime
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rankscope._arrow import plain_series

_SECOND = np.timedelta64(1, "s")


def _seconds(times: NDArray[Any]) -> NDArray[np.float64]:
    """Dates count from 1970."""
    if np.datetime_data(times.dtype)[0] in ("Y", "M"):
        times = times.astype(f"{times.dtype.kind}8[s]")
    seconds: NDArray[np.float64] = (times - np.datetime64(0, "s") if times.dtype.kind == "M" else times) / _SECOND
    return seconds


def _number_of(value: Any) -> float:
    if value is None or value is pd.NA or value is pd.NaT or value is np.ma.masked:
        return np.nan
    if isinstance(value, pd.Timedelta | pd.Timestamp):
        value = value.to_numpy()
    if isinstance(value, np.timedelta64 | np.datetime64):
        return float(_seconds(np.asarray(value)))
    return value.total_seconds() if isinstance(value, datetime.timedelta) else float(value)


def _array_of(values: Any) -> NDArray[Any]:
    if isinstance(values, list | tuple):
        # NumPy would turn a masked value into a number, and a number beside a duration into a duration.
        are_plain = set(map(type, values)) <= {int, float, np.float64}
        return np.array(values, dtype=np.float64 if are_plain else object)
    if isinstance(getattr(values, "dtype", None), pd.ArrowDtype):
        values = plain_series(pd.array(values).__arrow_array__())
    elif not isinstance(values, pd.Series) and hasattr(values, "__arrow_c_stream__"):
        values = plain_series(values)
    elif hasattr(values, "__arrow_c_array__"):
        values = plain_series([values])
    return np.asarray(values)


def numbers_of(values: Any) -> NDArray[np.float64]:
    """Raises TypeError, ValueError or OverflowError for what is no number."""
    if isinstance(values, np.ma.MaskedArray):
        numbers = np.full(values.shape, np.nan)
        is_there = ~np.ma.getmaskarray(values)
        numbers[is_there] = numbers_of(np.asarray(values)[is_there])
        return numbers
    array = _array_of(values)
    if array.dtype.kind == "c":
        raise TypeError("complex numbers have no order")
    if array.dtype.kind in "mM":
        return _seconds(array)
    if array.dtype == object:
        return np.fromiter(map(_number_of, array.flat), np.float64, array.size).reshape(array.shape)
    return array.astype(np.float64, copy=False)
