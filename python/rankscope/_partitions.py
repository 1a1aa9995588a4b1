"""The columns that a partitioned table keeps in the names of its folders."""

from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pandas as pd

from rankscope._labels import labels_of

_NULL_KEY = "__HIVE_DEFAULT_PARTITION__"


def _keys_of(folder: Path, with_bare_names: bool) -> dict[str, str]:
    """Each level is named by its key and value, as year=2019 is, or by the value alone."""
    keys = {}
    for depth, name in enumerate(folder.parts, 1):
        if "=" in name:
            key, value = name.split("=", 1)
            keys[unquote(key)] = "" if value == _NULL_KEY else unquote(value)
        elif with_bare_names:
            keys["folder" if depth == 1 else f"folder {depth}"] = unquote(name)
    return keys


def _names_each_row(frame: pd.DataFrame) -> bool:
    """As a wide or a transposed table does, in its index or its first column."""
    if any(frame.index.names) or frame.index.dtype.kind != "i":
        return bool(frame.index.is_unique)
    return frame.shape[1] > 1 and frame.dtypes.iloc[0].kind in "OUMiu" and bool(frame.iloc[:, 0].is_unique)


def _key_column(key: str, values: list[str], tables: list[Any]) -> pd.Categorical:
    """Categories, since a key is no metric. A file that has the column itself is believed before its folder."""
    labels: list[str] = []
    repeats: list[int] = []
    for value, table in zip(values, tables, strict=True):
        has_column = key in table.column_names
        labels += labels_of(table[key].to_pylist()) if has_column else [value]
        repeats += [1] * len(table) if has_column else [len(table)]
    return pd.Categorical(labels).repeat(repeats)


def add_partition_keys(frame: pd.DataFrame, tables: list[Any], folders: list[Path]) -> None:
    """The frame has the rows of the tables, each of which was found in its folder."""
    bare_names = {name for folder in folders for name in folder.parts if "=" not in name}
    # Where the rows are told apart without them, such folders only hold batches, and a date among them is no step.
    with_bare_names = len(bare_names) > 1 and not _names_each_row(frame)
    keys = [_keys_of(folder, with_bare_names) for folder in folders]
    for key in dict.fromkeys(key for each in keys for key in each):
        if not all(key in table.column_names for table in tables):
            name = (key, *[""] * (frame.columns.nlevels - 1)) if frame.columns.nlevels > 1 else key
            frame[name] = _key_column(key, [each.get(key, "") for each in keys], tables)
