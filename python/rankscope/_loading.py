"""Opens frames, arrays, files and the bundled datasets."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
import pandas as pd

from rankscope import _arrow, _native, _parquet
from rankscope._columns import columns_of_frame, columns_of_matrix, holds_only_numbers, may_have_lost_digits
from rankscope._frames import frame_of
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


@contextmanager
def _spelled(call: str, options: Mapping[str, Any]) -> Iterator[Given]:
    """The engine reads the tables of `aliases` and `join` from files, so each frame gets one during the call."""
    with ExitStack() as cleanup:

        def path_of(keyword: str, table: Any) -> Any:
            if _paths_in(table):
                return table
            if keyword == "aliases" and isinstance(table, Mapping):
                table = {"from": list(table), "to": list(table.values())}
            frame = _frame_of(table)
            path = Path(cleanup.enter_context(TemporaryDirectory()), f"{keyword}.csv")
            frame.to_csv(path, index=any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index))
            return path

        tables = {
            keyword: [path_of(keyword, table) for table in (value if isinstance(value, list | tuple) else [value])]
            for keyword in ("aliases", "join")
            if (value := options.get(keyword)) is not None
        }
        yield spell(call, {**options, **tables}, like="load")


@takes("load")
def load(data: Any, *, name: str | None = None, **options: Unpack[_options.Load]) -> Rankings:
    """Read items that are ranked over time.

    `data` is a pandas or Polars frame, an Arrow table, a 2-D array with a row for each item, a path, or a list of
    paths to join. A frame may be long or wide. Its layout and the role of each column are detected as a file's
    are, and the keywords overrule that. `name` heads the pictures of data that is not from a file.
    `aliases` and `join` take a path or a frame, and `aliases` a dictionary from old names to new ones too.
    """
    with _spelled("load", options) as given:
        return Rankings(finish(_start_opening(data, name, given)))


@takes("load")
def aliases(sources: Any, **options: Unpack[_options.Load]) -> pd.DataFrame:
    """List the names in different sources that are probably one item: from, to and similarity.

    `sources` is a list of paths or of frames, or one table with a column of sources. Delete the rows that are wrong,
    and give the rest to load() as `aliases`.
    """
    with _spelled("aliases", options) as given:
        paths = _paths_in(sources)
        if paths and not any(map(_parquet.is_parquet, paths)):
            return frame_of(finish(_native.aliases(paths, [], given)), list)
        tables = sources if isinstance(sources, list | tuple) else [sources]
        sessions = [finish(_start_opening(table, None, given)) for table in tables]
        return frame_of(finish(_native.aliases([], sessions, given)), list)


@takes("load")
def example(
    name: Literal["baseball", "gapminder", "liga-2013-14", "us-baby-names", "boys-names"] = "baseball",
    **options: Unpack[_options.Load],
) -> Rankings:
    """Load one of the bundled datasets."""
    paths = {Path(path).name.partition(".")[0]: path for path in map(os.fsdecode, _native.bundled_files())}
    if name not in paths:
        raise ValueError(f'there is no example "{name}". There are: {", ".join(paths)}')
    with _spelled("example", options) as given:
        return Rankings(finish(_native.open_files([paths[name]], given)))


@takes("generate")
def generate(**options: Unpack[_options.Generate]) -> Rankings:
    """Make synthetic data of any size, in which most items are stable and a tenth follow a pattern."""
    return Rankings(finish(_native.generate(spell("generate", options))))
