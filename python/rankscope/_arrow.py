"""Arrow tables, Polars frames and Parquet files, as pandas frames that share their memory."""

import os
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq


def _plain_type(kind: Any) -> Any:
    """pandas cannot work on Arrow's views of strings, which Polars uses."""
    if pa.types.is_dictionary(kind):
        return pa.dictionary(pa.int32(), _plain_type(kind.value_type), kind.ordered)
    return {pa.string_view(): pa.large_string(), pa.binary_view(): pa.large_binary()}.get(kind, kind)


def _pandas_type(kind: Any) -> Any:
    """Categories, and pandas' own types such as periods, become what they were."""
    return None if pa.types.is_dictionary(kind) or isinstance(kind, pa.BaseExtensionType) else pd.ArrowDtype(kind)


def frame_of_table(table: Any) -> pd.DataFrame:
    while any(pa.types.is_struct(field.type) for field in table.schema):
        table = table.flatten()
    fields = [field.with_type(_plain_type(field.type)) for field in table.schema]
    return table.cast(pa.schema(fields, table.schema.metadata)).to_pandas(types_mapper=_pandas_type)


def frame_of_stream(data: Any) -> pd.DataFrame:
    """From whatever has Arrow's C stream interface."""
    return frame_of_table(data.to_arrow() if hasattr(data, "to_arrow") else pa.table(data))


def is_parquet(path: str) -> bool:
    """A file that starts as one, or the folder of a partitioned one."""
    if os.path.isdir(path):
        return os.path.normpath(path).lower().endswith(".parquet")
    try:
        if not os.path.isfile(path):
            return False
        with open(path, "rb") as file:
            return file.read(5) == b"PAR1\x15"
    except OSError:
        return False


def _read_table(path: str) -> Any:
    try:
        # An absolute path is never taken for an address.
        return pq.read_table(os.path.abspath(path))
    except (pa.ArrowException, OSError) as error:
        raise ValueError(f"{path} cannot be read as Parquet: {error}") from error


def read_parquet(paths: list[str]) -> pd.DataFrame:
    """Several files are parts of one table."""
    tables = [_read_table(path) for path in paths]
    return frame_of_table(pa.concat_tables(tables, promote_options="permissive") if tables[1:] else tables[0])
