"""pandas does not store a RangeIndex with the rows of an Arrow table. It notes the range in the table's metadata."""

import json
from typing import Any

import numpy as np
import pyarrow as pa

from rankscope._warnings import warn

_UNNAMED_INDEX = "__index_level_0__"


def _noted_range(table: Any) -> tuple[Any, range] | None:
    match (table.schema.pandas_metadata or {}).get("index_columns"):
        case [{"kind": "range", "name": name, "start": start, "stop": stop, "step": step}]:
            return name, range(start, stop, step)
    return None


def _with_notes(table: Any, **changes: Any) -> Any:
    notes = json.dumps(table.schema.pandas_metadata | changes)
    return table.replace_schema_metadata(table.schema.metadata | {b"pandas": notes})


def _with_index_column(table: Any, name: Any, numbers: range) -> Any:
    """As pandas would have stored any other index."""
    field = _UNNAMED_INDEX if name is None or str(name) in table.column_names else str(name)
    column = {"name": name, "field_name": field, "pandas_type": "int64", "numpy_type": "int64", "metadata": None}
    table = table.append_column(field, pa.array(np.arange(numbers.start, numbers.stop, numbers.step)))
    return _with_notes(table, index_columns=[field], columns=[*table.schema.pandas_metadata["columns"], column])


def _report_loss(name: Any, numbers: range) -> None:
    index = "the index" if name is None else f'the index "{name}"'
    loss = f"{index} was stored only as {numbers}, which no longer fits rows that were split, joined or filtered"
    remedy = "Call reset_index() before you write or convert the frame"
    counts_rows = numbers.step == 1 and numbers.start in (0, 1)
    if name is not None and not counts_rows:
        raise ValueError(f"{loss}. {remedy}")
    if name is not None or not counts_rows:
        warn(f"{loss}, so it is left out. {remedy}")


def check_range(table: Any) -> None:
    """pyarrow would number the rows from 0 without a word."""
    if (noted := _noted_range(table)) and len(noted[1]) != len(table):
        _report_loss(*noted)


def _without_unnamed_index(table: Any) -> Any:
    noted = _noted_range(table)
    is_column = (table.schema.pandas_metadata or {}).get("index_columns") == [_UNNAMED_INDEX]
    if is_column and _UNNAMED_INDEX in table.column_names and pa.types.is_integer(table[_UNNAMED_INDEX].type):
        return _with_notes(table.drop_columns(_UNNAMED_INDEX), index_columns=[])
    return _with_notes(table, index_columns=[]) if noted and noted[0] is None else table


def with_ranges_as_columns(parts: list[Any], are_regrouped: bool) -> list[Any]:
    """So that the parts of a table can be joined, which keeps only the first one's metadata."""
    if any(_noted_range(part) == (None, range(len(part))) and len(part) for part in parts):
        # One part only numbers its rows, so the others' numbers mean no more.
        parts = [_without_unnamed_index(part) for part in parts]
    ranges = [_noted_range(part) for part in parts]
    misfits = [noted for noted, part in zip(ranges, parts, strict=True) if noted and len(noted[1]) != len(part)]
    if not misfits:
        return [_with_index_column(part, *noted) if noted else part for noted, part in zip(ranges, parts, strict=True)]
    # A table that was cut into files has the range of the whole in each, which holds if the rows kept their order.
    if not are_regrouped and all(noted == misfits[0] for noted in ranges):
        return parts
    _report_loss(*misfits[0])
    return [_with_notes(part, index_columns=[]) if noted else part for noted, part in zip(ranges, parts, strict=True)]
