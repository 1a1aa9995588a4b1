"""Parquet files and folders as one frame."""

import os
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from rankscope._arrow import frame_of_table, plain_table
from rankscope._partitions import add_partition_keys
from rankscope._range_index import with_ranges_as_columns

# These keep the files of earlier versions beside the current ones.
_LOGS = {"_delta_log": "Delta Lake", ".hoodie": "Hudi"}

# pyarrow reads periods as plain integers until pandas has registered their type, which this makes it do.
pa.array(pd.array([], dtype="period[D]"))


def _in_natural_order(path: Path) -> list[Any]:
    """So that part-10 follows part-9."""
    return [int(piece) if index % 2 else piece for index, piece in enumerate(re.split(r"(\d+)", path.name))]


def _files_in(path: Path) -> Iterator[Path]:
    """Without what writers keep beside the data, such as _SUCCESS, _metadata and checksums."""
    if not path.is_dir():
        yield path
        return
    for entry in sorted(path.iterdir(), key=_in_natural_order):
        if not entry.name.startswith((".", "_")) or ("=" in entry.name and entry.is_dir()):
            yield from _files_in(entry)


def is_parquet(name: str) -> bool:
    """A file that starts as one, or a folder whose first file does, or that is named as one."""
    path = Path(name)
    try:
        if path.is_dir() and path.suffix.lower() == ".parquet":
            return True
        first = next(_files_in(path), path)
        if not first.is_file():
            return False
        with open(first, "rb") as file:
            return file.read(5) == b"PAR1\x15"
    except (OSError, ValueError):
        return False


def _parts_of(path: Path) -> list[Path]:
    for log, kind in _LOGS.items():
        if (path / log).is_dir():
            raise ValueError(f"{path} is a {kind} table. Read it with a library for those, and give load() the frame")
    try:
        files = list(_files_in(path))
    except OSError as error:
        raise ValueError(f"{path} cannot be read as Parquet: {error}") from error
    if not files:
        raise ValueError(f"{path} holds no Parquet files")
    return files


def _read_table(path: Path) -> Any:
    try:
        # An absolute path is never taken for an address.
        with pq.ParquetFile(os.path.abspath(path)) as file:
            return plain_table(file.read())
    except (pa.ArrowException, OSError) as error:
        raise ValueError(f"{path} cannot be read as Parquet: {error}") from error


def _with_common_coding(tables: list[Any]) -> list[Any]:
    """Arrow does not join categories with plain text."""
    plain = {field.name for table in tables for field in table.schema if not pa.types.is_dictionary(field.type)}

    def decoded(field: Any) -> Any:
        is_odd = pa.types.is_dictionary(field.type) and field.name in plain
        return field.with_type(field.type.value_type) if is_odd else field

    return [table.cast(pa.schema(map(decoded, table.schema), table.schema.metadata)) for table in tables]


def _join(tables: list[Any], are_regrouped: bool, top: str) -> Any:
    parts = _with_common_coding(with_ranges_as_columns(tables, are_regrouped))
    try:
        return pa.concat_tables(parts, promote_options="permissive")
    except pa.ArrowException as error:
        raise ValueError(f"the Parquet files in {top} are not parts of one table: {error}") from error


def read_parquet(paths: list[str]) -> pd.DataFrame:
    """All the files are parts of one table."""
    files = [file for path in paths for file in _parts_of(Path(path))]
    top = os.path.commonpath([os.path.abspath(path if os.path.isdir(path) else Path(path).parent) for path in paths])
    folders = [Path(os.path.abspath(file)).parent.relative_to(top) for file in files]
    with ThreadPoolExecutor() as pool:
        tables = list(pool.map(_read_table, files))
    frame = frame_of_table(_join(tables, len(set(folders)) > 1, top) if tables[1:] else tables[0])
    add_partition_keys(frame, tables, folders)
    return frame
