"""A data frame as columns that the engine reads in place: numbers, or codes and their labels."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from rankscope import _native
from rankscope._arrow import plain_series
from rankscope._labels import label_of, labels_of
from rankscope._numbers import numbers_of
from rankscope._warnings import warn

_NUMERIC_OBJECTS = {"integer", "floating", "mixed-integer-float", "decimal"}
_LARGEST_EXACT_INTEGER = 2**53
_ROWS_WORTH_THREADS = 200_000


@dataclass
class Column:
    """The engine's MemoryColumn. Without labels the cells are numbers, and with them, indices."""

    name: str
    cells: NDArray[np.float64] | NDArray[np.int32]
    labels: list[str] | None = None
    group: str = ""
    is_widened: bool = False
    is_categorical: bool = False
    is_ordered: bool = False


def _coded(name: str, codes: Any, distinct: Any) -> Column:
    is_text = distinct.dtype.type is str
    labels = distinct.to_numpy(dtype=object).tolist() if is_text else labels_of(distinct.tolist())
    return Column(name, np.ascontiguousarray(codes, dtype=np.int32), labels)


def may_have_lost_digits(cells: NDArray[np.float64]) -> bool:
    """Whether they are whole numbers, of which some are too long for a double."""
    if not len(cells) or not max(np.fmax.reduce(cells), -np.fmin.reduce(cells)) >= _LARGEST_EXACT_INTEGER:
        return False
    return np.array_equal(cells, np.trunc(cells), equal_nan=True)


def _numbers(name: str, values: Any) -> Column | None:
    """Nothing unless they are numbers that a double can hold: it would merge ids of 17 digits."""
    if values.dtype == object:
        # The first value usually settles it, without a look at the others.
        kind = "string" if len(values) and isinstance(values.array[0], str) else types.infer_dtype(values, skipna=True)
        if kind not in _NUMERIC_OBJECTS:
            return None
        are_floats = kind == "floating"
    elif types.is_numeric_dtype(values.dtype) and values.dtype.kind not in "bc":
        are_floats = values.dtype.kind == "f"
    else:
        return None
    try:
        cells = np.ascontiguousarray(values.to_numpy(dtype=np.float64, na_value=np.nan))
    except OverflowError:
        return None
    if not are_floats and may_have_lost_digits(cells):
        return None
    return Column(name, cells, is_widened=str(values.dtype) in ("float32", "Float32", "float[pyarrow]"))


def _column(name: str, values: Any) -> Column | None:
    """Nothing for values that are nested, such as lists."""
    if isinstance(values.dtype, pd.ArrowDtype):
        values = plain_series(values.array.__arrow_array__())
    elif isinstance(values.dtype, np.dtype) and not values.dtype.isnative:
        values = values.astype(values.dtype.newbyteorder("="))
    if isinstance(values.dtype, pd.CategoricalDtype):
        column = _coded(name, values.array.codes, values.dtype.categories)
        column.is_categorical = True
        column.is_ordered = bool(values.dtype.ordered)
        return column
    if numbers := _numbers(name, values):
        return numbers
    try:
        if values.dtype != object:
            return _coded(name, *pd.factorize(values))
        codes = np.empty(len(values), dtype=np.int32)
        return Column(name, codes, labels_of(_native.code_objects(np.ascontiguousarray(values), codes)))
    except (TypeError, NotImplementedError):
        return None
    except OverflowError as error:
        raise ValueError(f'the column "{name}" holds a time that is out of range: {error}') from error


def holds_only_numbers(frame: pd.DataFrame) -> bool:
    """Or only durations, which are their seconds."""
    try:
        return all(map(types.is_numeric_dtype, frame.dtypes)) or all(kind.kind == "m" for kind in frame.dtypes)
    except NotImplementedError:  # one of Arrow's types that pandas holds but does not know
        return False


def _index_levels(frame: pd.DataFrame) -> list[tuple[Any, Any]]:
    index = frame.index
    only_counts_rows = isinstance(index, pd.RangeIndex) and index.name is None and (index.start, index.step) == (0, 1)
    if only_counts_rows and not holds_only_numbers(frame):
        return []
    levels = [(name, index.get_level_values(level)) for level, name in enumerate(index.names)]
    # set_index(drop=False) leaves a copy among the columns.
    return [
        (name, values)
        for name, values in levels
        if name is None or not any(own == name and values.equals(pd.Index(cells)) for own, cells in frame.items())
    ]


def columns_of_frame(frame: pd.DataFrame) -> list[Column]:
    """The levels of the index come first, as to_csv() has them."""
    parts = [("", label_of(name), values) for name, values in _index_levels(frame)]
    for name, values in frame.items():
        *upper, lowest = name if frame.columns.nlevels > 1 else [name]
        parts.append((label_of(tuple(upper)), label_of(lowest), values))
    # NumPy and Arrow release the GIL while they convert.
    with ThreadPoolExecutor() as pool:
        each = pool.map if len(frame) >= _ROWS_WORTH_THREADS else map
        converted = list(each(lambda part: _column(*part[1:]), parts))
    for (group, name, _), column in zip(parts, converted, strict=True):
        if column:
            column.group = group
        else:
            warn(f'the column "{name}" holds lists or other nested values, and is left out')
    return [column for column in converted if column]


def _matrix_of_rows(rows: Sequence[Any]) -> NDArray[np.float64]:
    """Short rows end in holes."""
    matrix = np.full((len(rows), max(map(len, rows), default=0)), np.nan)
    for cells, row in zip(matrix, rows, strict=True):
        cells[: len(row)] = numbers_of(row)
    return matrix


def columns_of_matrix(matrix: NDArray[Any] | Sequence[Any]) -> list[Column]:
    """A row for each item and a column for each step, named by their indices."""
    if isinstance(matrix, np.ndarray) and matrix.ndim != 2:
        raise ValueError(f"an array needs two dimensions, items and steps, but this one has the shape {matrix.shape}")
    try:
        numbers = numbers_of(matrix) if isinstance(matrix, np.ndarray) else _matrix_of_rows(matrix)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"an array must hold only numbers: {error}. For names too, give a data frame") from error
    rows = len(matrix)
    items = Column("item", np.arange(rows, dtype=np.int32), [str(row) for row in range(rows)])
    return [items, *(Column(str(step), cells) for step, cells in enumerate(np.ascontiguousarray(numbers.T)))]
