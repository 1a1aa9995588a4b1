"""Arrow's many ways to hold a column, reduced to those that pandas can work on."""

import datetime
import itertools
import struct
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rankscope._labels import label_of, labels_of

_CASTS = {
    pa.string_view(): pa.large_string(),
    pa.binary_view(): pa.large_binary(),
    pa.float16(): pa.float32(),
    pa.time64("ns"): pa.time64("us"),
}


def is_of_pandas(kind: Any) -> bool:
    """Periods and intervals."""
    return isinstance(kind, pa.BaseExtensionType) and kind.extension_name.startswith("pandas.")


def _as_text(array: Any) -> Any:
    if pa.types.is_string(array.type) or pa.types.is_large_string(array.type):
        return array.cast(pa.large_string())
    # A Python float would spell 0.1 of single precision with 17 digits.
    values = (
        array.to_pandas().to_numpy() if is_of_pandas(array.type) or array.type == pa.float32() else array.to_pylist()
    )
    return pa.array([label or None for label in labels_of(list(values))], pa.large_string())


def _categories(chunks: list[Any]) -> Any:
    """Arrow's may be null, repeated, of any type, and other ones in each chunk. Those of pandas may not."""
    values = pa.concat_arrays([_plain_array(chunk.dictionary) for chunk in chunks])
    starts = itertools.accumulate((len(chunk.dictionary) for chunk in chunks[:-1]), initial=0)
    places = pa.concat_arrays(
        [pc.add(chunk.indices.cast(pa.int64()), start) for chunk, start in zip(chunks, starts, strict=True)]
    )
    if pa.types.is_nested(values.type):
        return values.take(places)
    distinct = _as_text(values).dictionary_encode()
    codes = distinct.indices.take(places)
    return pa.DictionaryArray.from_arrays(codes, distinct.dictionary, ordered=chunks[0].type.ordered, safe=False)


def _runs(array: Any) -> Any:
    """Arrow's own run_end_decode() takes neither views nor categories."""
    rows = np.arange(array.offset, array.offset + len(array))
    return _plain_array(array.values).take(np.searchsorted(array.run_ends.to_numpy(), rows, side="right"))


def _spell_interval(months: int, days: int, nanoseconds: int) -> str:
    rest = datetime.timedelta(days, microseconds=nanoseconds / 1000)
    return f"{months} months {label_of(rest)}" if rest else f"{months} months"


def _intervals(cells: list[Any]) -> Any:
    """From months, days and nanoseconds. A month has no fixed length, so with any, they are categories."""
    if any(cell and cell[0] for cell in cells):
        return pa.array([cell and _spell_interval(*cell) for cell in cells], pa.large_string()).dictionary_encode()
    lengths = [cell and cell[1] * 86400 * 10**9 + cell[2] for cell in cells]
    if any(length and length % 1000 for length in lengths):
        return pa.array(lengths, pa.duration("ns"))
    # Nanoseconds reach only 292 years.
    return pa.array([length and length // 1000 for length in lengths], pa.duration("us"))


def _bits_of(column: Any, integers: Any) -> list[int | None]:
    """Of a column whose type pyarrow has no arrays for, which it lets be seen only as the field of a struct."""
    structs = [batch.to_struct_array() for batch in pa.table([column], ["bits"]).to_batches()]
    return [bits for each in structs for bits in each.view(pa.struct({"bits": integers})).field(0).to_pylist()]


def _interval_cells(column: Any) -> list[Any]:
    if str(column.type) == "month_interval":
        return [None if months is None else (months, 0, 0) for months in _bits_of(column, pa.int32())]
    if str(column.type) == "day_time_interval":
        halves = [
            None if bits is None else struct.unpack("=ii", struct.pack("=q", bits))
            for bits in _bits_of(column, pa.int64())
        ]
        return [pair and (0, pair[0], pair[1] * 10**6) for pair in halves]
    return list(column.to_pylist())


def _plain_array(array: Any) -> Any:
    kind = array.type
    if pa.types.is_dictionary(kind):
        return _categories([array])
    if pa.types.is_run_end_encoded(kind):
        return _runs(array)
    if kind == pa.month_day_nano_interval():
        return _intervals(array.to_pylist())
    if kind == pa.uuid():
        return _as_text(array)
    if kind == pa.bool8():
        return pc.not_equal(array.storage, 0)
    if isinstance(kind, pa.BaseExtensionType):
        return array if is_of_pandas(kind) else _plain_array(array.storage)
    if pa.types.is_nested(kind) and not pa.types.is_struct(kind):
        # It will be left out, so it need only be of a nested type that pandas knows.
        return pa.nulls(len(array), pa.list_(pa.null()))
    return array.cast(_CASTS[kind], safe=False) if kind in _CASTS else array


def plain_column(column: Any) -> Any:
    """From a chunked array, and to one."""
    if str(column.type) in ("month_interval", "day_time_interval", "month_day_nano_interval"):
        return pa.chunked_array([_intervals(_interval_cells(column))])
    chunks = column.chunks or [pa.nulls(0, column.type)]
    if pa.types.is_dictionary(column.type):
        return pa.chunked_array([_categories(chunks)])
    return pa.chunked_array([_plain_array(chunk) for chunk in chunks])
