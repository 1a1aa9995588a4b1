"""What Polars holds that pyarrow does not know. Polars is imported only by those who use it."""

import sys
from typing import Any

from rankscope._labels import labels_of


def is_polars(data: Any) -> bool:
    polars = sys.modules.get("polars")
    return polars is not None and isinstance(data, polars.DataFrame | polars.Series)


def is_enum(field: Any) -> bool:
    """Older versions of Polars do not mark an Enum as ordered, in memory or in the Parquet files that they write."""
    notes = field.metadata or {}
    return notes.get(b"POLARS.CATEGORICAL_TYPE") == b"ENUM" or b"_PL_ENUM_VALUES" in notes


def series_for_arrow(series: Any) -> Any:
    polars = sys.modules["polars"]
    if series.dtype == polars.Struct and series.struct.fields:
        return polars.DataFrame([series_for_arrow(field) for field in series.struct.unnest()]).to_struct(series.name)
    if series.dtype.is_nested():
        # It will be left out, and may hold what Arrow has no type for.
        return polars.Series(series.name, dtype=polars.List(polars.Int8)).extend_constant(None, len(series))
    if series.dtype == polars.Object:
        return polars.Series(series.name, [label or None for label in labels_of(series.to_list())], polars.String)
    if str(series.dtype) in ("Int128", "UInt128"):
        narrow = series.cast(polars.Int64, strict=False)
        return narrow if narrow.null_count() == series.null_count() else series.cast(polars.String)
    return series


def frame_for_arrow(data: Any) -> Any:
    """From a frame or a series."""
    polars = sys.modules["polars"]
    return polars.DataFrame([series_for_arrow(series) for series in polars.DataFrame(data)])
