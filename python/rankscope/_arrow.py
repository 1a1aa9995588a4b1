"""Arrow tables as pandas frames that share their memory."""

from typing import Any

import pandas as pd
import pyarrow as pa

from rankscope import _polars
from rankscope._arrow_types import is_of_pandas, plain_column
from rankscope._range_index import check_range


def _pandas_type(kind: Any) -> Any:
    """Categories, and pandas' own types such as periods, become what they were."""
    return None if pa.types.is_dictionary(kind) or is_of_pandas(kind) else pd.ArrowDtype(kind)


def _in_order(column: Any) -> Any:
    chunks = [pa.DictionaryArray.from_arrays(each.indices, each.dictionary, ordered=True) for each in column.chunks]
    return pa.chunked_array(chunks)


def plain_table(table: Any) -> Any:
    """With the types that pandas can work on, and a column for each field of a struct."""
    columns = []
    for field, column in zip(table.schema, table.columns, strict=True):
        plain = plain_column(column)
        columns.append(_in_order(plain) if pa.types.is_dictionary(plain.type) and _polars.is_enum(field) else plain)
    table = pa.Table.from_arrays(columns, table.column_names, metadata=table.schema.metadata)
    return plain_table(table.flatten()) if any(map(pa.types.is_struct, table.schema.types)) else table


def frame_of_table(table: Any) -> pd.DataFrame:
    check_range(table)
    return plain_table(table).to_pandas(types_mapper=_pandas_type)


def frame_of_stream(data: Any) -> pd.DataFrame:
    """From whatever has Arrow's C stream interface."""
    if _polars.is_polars(data):
        return frame_of_table(pa.table(_polars.frame_for_arrow(data)))
    return frame_of_table(data.to_arrow() if hasattr(data, "to_arrow") else pa.table(data))


def plain_series(values: Any) -> pd.Series:
    """From an Arrow array or a Polars series."""
    if _polars.is_polars(values):
        values = [_polars.series_for_arrow(values).to_arrow()]
    return plain_column(pa.chunked_array(values)).to_pandas(types_mapper=_pandas_type)
