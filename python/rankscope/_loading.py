"""Opens frames, arrays, files and the bundled datasets."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
import pandas as pd

from rankscope import _arrow, _native, _parquet
from rankscope._columns import columns_of_frame, columns_of_matrix, holds_only_numbers, may_have_lost_digits
from rankscope._keywords import Given, spell, takes
from rankscope._numbers import numbers_of
from rankscope._rankings import Rankings
from rankscope._tasks import finish

if TYPE_CHECKING:
    from rankscope import _options


def _paths_in(data: Any) -> list[str]:
    candidates = data if isinstance(data, list | tuple) else [data]
    if not all(isinstance(each, str | bytes | os.PathLike) for each in candidates):
        return []
    return [os.path.expanduser(os.fsdecode(each)) for each in candidates]


def _with_nullable_integers(cells: Any) -> Any:
    is_masked = isinstance(cells, np.ma.MaskedArray) and cells.dtype.kind in "iu"
    return pd.arrays.IntegerArray(cells.data, np.ma.getmaskarray(cells)) if is_masked else cells


def _frame_of_values(data: Any) -> pd.DataFrame:
    """pandas turns integers into floats if one is missing, which would merge long ids."""
    if isinstance(data, np.ma.MaskedArray):
        data = {name: data[name] for name in data.dtype.names or ()}
    if isinstance(data, Mapping):
        data = {name: _with_nullable_integers(cells) for name, cells in data.items()}
    frame = pd.DataFrame(data)
    doubles = frame.select_dtypes(np.float64)
    if rounded := [name for name, cells in doubles.items() if may_have_lost_digits(cells.to_numpy())]:
        frame[rounded] = pd.DataFrame(data, dtype=object)[rounded]
    return frame


def _frame_of(data: Any) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, pd.Series):
        return data.to_frame("value" if data.name is None else data.name)
    if hasattr(data, "collect_schema") and hasattr(data, "collect"):  # a lazy frame of Polars
        data = data.collect()
    if hasattr(data, "__arrow_c_stream__"):
        return _arrow.frame_of_stream(data)
    if isinstance(data, Mapping | list | tuple | np.ndarray):
        return _frame_of_values(data)
    raise TypeError(f"load() takes a data frame, an Arrow table, a 2-D array or a path, and not {type(data).__name__}")


def _matrix_of(data: Any) -> Any:
    """Nothing unless the data is rows of values without names."""
    if isinstance(data, np.ndarray):
        return None if data.dtype.names else data
    if isinstance(data, pd.DataFrame) and data.shape[1] > 0:
        has_no_names = all(axis.name is None and axis.equals(pd.RangeIndex(len(axis))) for axis in data.axes)
        if has_no_names and holds_only_numbers(data):
            return np.array([numbers_of(column) for _, column in data.items()]).T
    if isinstance(data, list | tuple) and all(isinstance(row, list | tuple | np.ndarray) for row in data):
        return data
    return None


def _start_opening(data: Any, name: str | None, given: Given) -> _native.Task:
    if paths := _paths_in(data):
        if all(map(_parquet.is_parquet, paths)):
            return _start_opening(_parquet.read_parquet(paths), name or Path(paths[0]).stem, given)
        if any(map(_parquet.is_parquet, paths)):
            raise ValueError("Parquet files cannot be joined with files of other formats")
        if name is not None:
            raise ValueError("name: a file gives its data a name. To head a picture, give plot() a title")
        return _native.open_files(paths, given)
    # Options that name columns say that it is a table, even if the names are only numbers.
    is_table = isinstance(data, pd.DataFrame) and not {"item", "time", "layout"}.isdisjoint(dict(given))
    if not is_table and (matrix := _matrix_of(data)) is not None:
        return _native.open_columns(name or "", columns_of_matrix(matrix), [("layout", "wide"), *given])
    return _native.open_columns(name or "", columns_of_frame(_frame_of(data)), given)


@takes("load")
def load(data: Any, *, name: str | None = None, **options: Unpack[_options.Load]) -> Rankings:
    """Read items that are ranked over time.

    `data` is a pandas or Polars frame, an Arrow table, a 2-D array with a row for each item, a path, or a list of
    paths to join. A frame may be long or wide. Its layout and the role of each column are detected as a file's
    are, and the keywords overrule that. `name` heads the pictures of data that is not from a file.
    """
    return Rankings(finish(_start_opening(data, name, spell("load", options))))


@takes("load")
def example(
    name: Literal["baseball", "gapminder", "liga-2013-14", "us-baby-names"] = "baseball",
    **options: Unpack[_options.Load],
) -> Rankings:
    """Load one of the bundled datasets."""
    paths = {Path(path).name.partition(".")[0]: path for path in map(os.fsdecode, _native.bundled_files())}
    if name not in paths:
        raise ValueError(f'there is no example "{name}". There are: {", ".join(paths)}')
    return Rankings(finish(_native.open_files([paths[name]], spell("example", options, like="load"))))


@takes("generate")
def generate(**options: Unpack[_options.Generate]) -> Rankings:
    """Make synthetic data of any size, in which most items are stable and a tenth follow a pattern."""
    return Rankings(finish(_native.generate(spell("generate", options))))
