"""Every type of column, with a hole in it, as the names of items and as a metric."""

import ctypes
import datetime
import uuid
from decimal import Decimal
from types import SimpleNamespace

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import rankscope
from support import standings

pytestmark = pytest.mark.filterwarnings("error")

ID = 1234567890123456789
IDS = [ID, None, ID + 1]
WORDS = ["Ada", None, "a name too long for a view to hold itself"]
BYTES = [word and word.encode() for word in WORDS]
UUIDS = [uuid.UUID(int=2**127 + 1), None, uuid.UUID(int=2**127 + 2)]
DAYS = [datetime.date(2019, 1, 2), None, datetime.date(2020, 3, 4)]
MIDNIGHTS = [day and datetime.datetime.combine(day, datetime.time()) for day in DAYS]
CLOCKS = [datetime.time(1, 2, 3), None, datetime.time(4, 5, 6)]
SPANS = [datetime.timedelta(seconds=3), None, datetime.timedelta(seconds=7)]


def decimals(numbers):
    return [None if number is None else Decimal(number) for number in numbers]


def runs(values):
    """A slice that starts and ends within a run."""
    return pa.RunEndEncodedArray.from_arrays([3, 4, 7], values).slice(2, 3)


def coded(values):
    """The hole is among the categories."""
    return pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.uint8()), values)


def objects(values):
    return pd.Series(values, dtype=object)


def polars_column(values, name):
    return pl.Series(values, dtype=getattr(pl, name)) if hasattr(pl, name) else None


# Each column, and what its first and last cells are called.
NAMES = {
    "decimal objects": (objects(decimals(IDS)), IDS),
    "decimal objects with places": (objects([Decimal(f"{ID}.00"), Decimal("NaN"), Decimal(f"{ID + 1}.0")]), IDS),
    "decimals and integers": (objects([Decimal(ID), pd.NA, ID + 1]), IDS),
    "integers and floats": (objects([ID, np.nan, 7.0]), [ID, None, 7]),
    "integers beyond any double": (objects([10**309, None, 7]), [10**309, None, 7]),
    "a list of integers": (IDS, IDS),
    "masked integers": (np.ma.masked_equal([ID, 0, ID + 1], 0), IDS),
    "big-endian dates": (np.array(["2019-01-02", "NaT", "2020-03-04"], dtype=">M8[s]"), DAYS),
    "nullable integers": (pd.array(IDS, dtype="UInt64"), IDS),
    "categories of decimals": (pd.Categorical(decimals(IDS)), IDS),
    "sparse text": (pd.arrays.SparseArray(objects(WORDS)), WORDS),
    "intervals of pandas": (pd.arrays.IntervalArray.from_tuples([(0, 1), None, (1, 2)]), ["(0.0, 1.0]", "(1.0, 2.0]"]),
    "int64": (pa.array(IDS), IDS),
    "decimal128": (pa.array(decimals(IDS), pa.decimal128(38, 0)), IDS),
    "decimal256 with places": (pa.array(decimals(IDS), pa.decimal256(50, 9)), IDS),
    "string view": (pa.array(WORDS, pa.string_view()), WORDS),
    "binary": (pa.array(BYTES), WORDS),
    "binary view": (pa.array(BYTES, pa.binary_view()), WORDS),
    "binary of one size": (pa.array([b"ab", None, b"cd"], pa.binary(2)), ["ab", "cd"]),
    "uuid": (pa.array([each and each.bytes for each in UUIDS], pa.binary(16)).cast(pa.uuid()), UUIDS),
    "bool8": (pa.array([2, None, 0], pa.int8()).cast(pa.bool8()), [True, False]),
    "opaque": (pa.ExtensionArray.from_storage(pa.opaque(pa.int64(), "id", "us"), pa.array(IDS)), IDS),
    "date32": (pa.array(DAYS), DAYS),
    "date64": (pa.array(DAYS, pa.date64()), DAYS),
    "timestamp": (pa.array(MIDNIGHTS, pa.timestamp("s")), DAYS),
    "time32": (pa.array(CLOCKS, pa.time32("s")), CLOCKS),
    "time64": (pa.array(CLOCKS, pa.time64("ns")), CLOCKS),
    "months": (pa.array([(2, 0, 0), None, (2, 1, 0)], pa.month_day_nano_interval()), ["2 months", "2 months 24:00:00"]),
    "runs of text": (runs(pa.array(WORDS)), WORDS),
    "runs of views": (runs(pa.array(WORDS, pa.string_view())), WORDS),
    "runs of ids": (runs(pa.array(IDS)), IDS),
    "runs of categories": (runs(pa.array(WORDS).dictionary_encode()), WORDS),
    "coded views": (coded(pa.array(WORDS, pa.string_view())), WORDS),
    "coded decimals": (coded(pa.array(decimals(IDS))), IDS),
    "coded floats": (coded(pa.array([0.1, np.nan, 2], pa.float32())), ["0.1", "2"]),
    "coded twice over": (coded(pa.array(["Ada", None, "Ada", "Bo"])).take([2, 1, 0]), ["Ada", "Ada"]),
    "coded with a zone": (coded(pa.array(MIDNIGHTS, pa.timestamp("s", "+09:00"))), [f"{day} 09:00:00" for day in DAYS]),
    "polars Decimal": (pl.Series(decimals(IDS), dtype=pl.Decimal(38, 0)), IDS),
    "polars Int128": (polars_column([-(2**127), None, 1 - 2**127], "Int128"), [-(2**127), 1 - 2**127]),
    "polars UInt128": (polars_column([2**128 - 1, None, 2**128 - 2], "UInt128"), [2**128 - 1, 2**128 - 2]),
    "polars Binary": (pl.Series(BYTES), WORDS),
    "polars Categorical": (pl.Series(WORDS, dtype=pl.Categorical), WORDS),
    "polars Object": (pl.Series(UUIDS, dtype=pl.Object), UUIDS),
    "polars Time": (pl.Series(CLOCKS), CLOCKS),
}

# Each of these holds 3, a hole and 7.
NUMBERS = [3, None, 7]
METRICS = {
    **{f"pandas {kind}": pd.array(NUMBERS, dtype=kind) for kind in ("Int8", "UInt64", "Float32")},
    **{f"numpy {kind}": np.array([3, np.nan, 7], dtype=kind) for kind in ("float16", "longdouble", ">f8")},
    **{f"numpy {unit}": np.array([3, "NaT", 7], dtype="m8[s]").astype(f"m8[{unit}]") for unit in ("s", "ms", "ns")},
    **{f"arrow {kind}": pa.array(NUMBERS, kind) for kind in ("int8", "uint64", "float32", "duration[s]")},
    **{f"polars {kind}": polars_column(NUMBERS, kind) for kind in ("UInt8", "Int128", "UInt128", "Float16", "Object")},
    "masked": np.ma.masked_equal([3, 9, 7], 9),
    "masked durations": np.ma.masked_array(np.array([3, 9, 7], dtype="m8[s]"), [False, True, False]),
    "sparse": pd.arrays.SparseArray([3, np.nan, 7]),
    "categories": pd.Categorical(NUMBERS),
    "objects with NA": objects([3, pd.NA, 7.0]),
    "objects with NaT": objects([3, pd.NaT, 7]),
    "a list with NA": [3, pd.NA, 7],
    "decimal objects": objects([Decimal("3.0"), Decimal("NaN"), Decimal(7)]),
    "durations": pd.Series(SPANS),
    "duration objects": objects([SPANS[0], pd.NaT, np.timedelta64(7000, "ms")]),
    "arrow float16": pa.array(np.array([3, 0, 7], dtype="float16"), mask=np.array([False, True, False])),
    "arrow decimal": pa.array(decimals(NUMBERS), pa.decimal256(50, 20)),
    "arrow interval": pa.array([(0, 0, 3 * 10**9), None, (0, 1, -86393 * 10**9)], pa.month_day_nano_interval()),
    "arrow runs": runs(pa.array(NUMBERS)),
    "arrow coded": coded(pa.array(NUMBERS)),
    "polars Decimal": pl.Series(decimals(NUMBERS), dtype=pl.Decimal(10, 2)),
    "polars Duration": pl.Series(SPANS),
}

NESTED = {
    "list view": pa.array([[1], None, []], pa.list_view(pa.int8())),
    "large list view": pa.array([["a"], None, []], pa.large_list_view(pa.string_view())),
    "list of one size": pa.array([[1], None, [2]], pa.list_(pa.int8(), 1)),
    "map": pa.array([[("a", 1)], None, []], pa.map_(pa.string(), pa.int8())),
    "union": pa.UnionArray.from_sparse(pa.array([0, 1, 0], pa.int8()), [pa.array(NUMBERS), pa.array(WORDS)]),
    "tensor": pa.FixedShapeTensorArray.from_numpy_ndarray(np.ones((3, 2, 2))),
    "runs of lists": runs(pa.array([[1], None, []])),
    "coded lists": coded(pa.array([[1], None, []])),
    "polars List": pl.Series([[1], None, []], dtype=pl.List(getattr(pl, "Int128", pl.Int64))),
    "polars Array": pl.Series([["a"], None, ["b"]], dtype=pl.Array(pl.String, 1)),
    "dicts": objects([{"a": 1}, None, {}]),
}


def forms_of(column, **others):
    """Each kind of frame that can have it as its column "x"."""
    if column is None:
        pytest.skip("this version of Polars lacks the type")
    if isinstance(column, pl.Series):
        return [pl.DataFrame({**others, "x": column})]
    if isinstance(column, pa.Array):
        table = pa.table({**others, "x": column})
        backed = pd.DataFrame({**others, "x": pd.arrays.ArrowExtensionArray(column)})
        return [table, pa.concat_tables([table[:1], table[1:]]), backed]
    return [{**others, "x": column}]


@pytest.mark.parametrize("kind", NAMES)
def test_every_type_names_items(kind):
    column, (first, *_, last) = NAMES[kind]
    for data in forms_of(column, year=[2019, 2019, 2020], points=[3, 5, 7]):
        with pytest.warns(rankscope.RankscopeWarning, match="names no item"):
            rankings = rankscope.load(data, item="x", time="year", metrics="points")
        assert standings(rankings) == [(str(first), "2019", 3), (str(last), "2020", 7)]


@pytest.mark.parametrize("kind", METRICS)
def test_every_type_of_number_is_a_metric(kind):
    for data in forms_of(METRICS[kind], name=["Ada", "Bo", "Bo"], year=[2019, 2019, 2020]):
        rankings = rankscope.load(data, item="name", time="year", metrics="x")
        assert standings(rankings) == [("Ada", "2019", 3), ("Bo", "2020", 7)]


@pytest.mark.parametrize("kind", METRICS)
def test_every_type_of_number_is_a_series(kind):
    forms_of(METRICS[kind])
    assert rankscope.dtw_matrix([METRICS[kind], [3, 8]])[0, 1] == 1


@pytest.mark.parametrize("kind", METRICS)
def test_a_frame_of_every_type_has_a_series_in_each_row(kind):
    for data in forms_of(METRICS[kind], first=[3, 3, 3]):
        distances = rankscope.dtw_matrix(pd.DataFrame(data) if isinstance(data, dict) else data)
        assert list(distances[0]) == [0, 0, 4]


@pytest.mark.parametrize("kind", [kind for kind, row in METRICS.items() if isinstance(row, np.ndarray | list)])
def test_every_type_of_array_has_its_holes(kind):
    row = METRICS[kind]
    for matrix in ([row], np.array([row], dtype=object) if isinstance(row, list) else row.reshape(1, 3)):
        assert standings(rankscope.load(matrix)) == [("0", "0", 3), ("0", "2", 7)]


def test_an_array_of_dates_counts_seconds_and_has_holes():
    dates = np.array([["1970-01-02", "NaT"], ["1970-01-03", "1970-01-01"]], dtype="datetime64[D]")
    assert standings(rankscope.load(dates)) == [("1", "0", 172800), ("0", "0", 86400), ("1", "1", 0)]


def test_complex_numbers_are_refused():
    for call in (rankscope.load, rankscope.dtw_matrix):
        with pytest.raises(ValueError, match="only numbers: complex"):
            call(np.array([[1j, 2], [3, 4]]))


@pytest.mark.parametrize("kind", NESTED)
def test_every_nested_type_is_left_out(kind):
    for data in forms_of(NESTED[kind], name=["Ada", "Bo", "Bo"], year=[2019, 2019, 2020], points=[3, 5, 7]):
        with pytest.warns(rankscope.RankscopeWarning, match='"x" holds lists'):
            assert standings(rankscope.load(data)) == [("Bo", "2019", 5), ("Ada", "2019", 3), ("Bo", "2020", 7)]


@pytest.mark.parametrize("column", [pa.nulls(3), pl.Series([None] * 3), pa.nulls(3).dictionary_encode()])
def test_a_column_without_a_type_is_no_metric(column):
    for data in forms_of(column, name=["Ada", "Bo", "Bo"], year=[2019, 2019, 2020], points=[3, 5, 7]):
        assert rankscope.load(data).metrics == ["points"]


@pytest.mark.parametrize(
    "column",
    [
        pa.StructArray.from_arrays([runs(pa.array(NUMBERS))], ["points"]),
        runs(pa.array([{"points": 3}, None, {"points": 7}])),
        pl.DataFrame({"points": pl.Series(NUMBERS, dtype=getattr(pl, "Int128", pl.Int64))}).to_struct(),
    ],
)
def test_the_fields_of_a_struct_are_columns(column):
    data = forms_of(column, name=["Ada", "Bo", "Bo"], year=[2019, 2019, 2020])[0]
    assert standings(rankscope.load(data, metrics="x.points")) == [("Ada", "2019", 3), ("Bo", "2020", 7)]


def retyped(column, code):
    """As another library would hand it over. pyarrow cannot make these types itself."""
    schema, _ = column.__arrow_c_array__()
    pointer_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    address = pointer_of(("PyCapsule_GetPointer", ctypes.pythonapi))(schema, b"arrow_schema")
    ctypes.c_char_p.from_address(address).value = code  # the first member of an ArrowSchema
    kind = pa.field(SimpleNamespace(__arrow_c_schema__=lambda: schema)).type
    struct = pa.StructArray.from_arrays([column], ["x"]).view(pa.struct({"x": kind}))
    return (
        pa.Table.from_struct_array(struct)
        .append_column("name", [["Ada", "Bo", "Bo"]])
        .append_column("year", [[2019, 2019, 2020]])
    )


def test_the_intervals_that_pyarrow_has_no_arrays_for():
    days_and_milliseconds = np.array([0, 3000, 0, 0, 1, -500], dtype="int32").view("int64")
    spans = retyped(pa.array(days_and_milliseconds, mask=np.array([False, True, False])), b"tiD")
    assert standings(rankscope.load(spans, metrics="x")) == [("Ada", "2019", 3), ("Bo", "2020", 86399.5)]
    months = retyped(pa.array(NUMBERS, pa.int32()), b"tiM").append_column("points", [[1, 2, 3]])
    rankings = rankscope.load(months)
    assert (rankings.metrics, rankings.shown(where={"x": "3 months"})) == (["points"], ["Ada"])


def test_a_date_out_of_range_is_refused_with_its_column():
    with pytest.raises(ValueError, match='the column "until" holds a time that is out of range'):
        rankscope.load(pa.table({"name": ["Ada"], "points": [1], "until": pa.array([2**31 - 1], pa.date32())}))


def test_records_have_holes_and_keep_long_ids():
    rows = [(ID, 2019, 3), (ID + 1, 2019, 0), (ID + 1, 2020, 7), (0, 2020, 1)]
    records = np.array(rows, dtype=[("id", int), ("year", int), ("points", int)])
    masked = np.ma.masked_array(records, [tuple(cell == 0 for cell in row) for row in rows])
    dicts = [{name: cell for name, cell in zip(records.dtype.names, row, strict=True) if cell} for row in rows]
    for data in (masked, dicts):
        with pytest.warns(rankscope.RankscopeWarning, match="names no item"):
            assert standings(rankscope.load(data, item="id")) == [(str(ID), "2019", 3), (str(ID + 1), "2020", 7)]


def test_a_frame_of_durations_without_names_is_an_array():
    frame = pd.DataFrame(np.array([[1, "NaT"], [3, 4]], dtype="m8[s]"))
    assert standings(rankscope.load(frame)) == [("1", "0", 3), ("0", "0", 1), ("1", "1", 4)]


def test_a_column_of_lists_has_a_series_in_each_row():
    for library in (pa.array, pl.Series, pd.Series):
        assert rankscope.dtw_matrix(library([NUMBERS, [3, 8]]))[0, 1] == 1


def test_large_decimals_are_still_a_metric():
    for points in (decimals([10**20, 3]), decimals([10**20, "2.5"])):
        rankings = rankscope.load({"name": ["Ada", "Bo"], "year": 2019, "points": points}, time="year", decimal=",")
        assert standings(rankings) == [("Ada", "2019", 1e20), ("Bo", "2019", points[1])]


def test_durations_keep_their_nanoseconds():
    frame = pd.DataFrame({"name": ["Ada", "Bo"], "run": 1, "time": pd.to_timedelta([120, -340], "ns")})
    rankings = rankscope.load(frame, time="run", metrics="time")
    assert dict(rankings.table()[["item", "value"]].to_numpy()) == pytest.approx({"Ada": 120e-9, "Bo": -340e-9})


PHASES = ["before", "during", "after"]
PHASE_ROWS = {"name": ["Ada"] * 3 + ["Bo"] * 3, "phase": PHASES[::-1] * 2, "points": [1, 2, 3, 6, 5, 4]}


def test_an_enum_gives_the_order_of_the_steps_in_every_form():
    frame = pl.DataFrame(PHASE_ROWS).cast({"phase": pl.Enum(PHASES)})
    frame.write_parquet("file.parquet")
    frame.write_parquet("folder.parquet", partition_by="phase")
    for data in (frame, frame.lazy(), pa.table(frame), "file.parquet", "folder.parquet"):
        assert rankscope.load(data, time="phase").steps == PHASES


@pytest.mark.parametrize("note", [{"POLARS.CATEGORICAL_TYPE": "ENUM"}, {"_PL_ENUM_VALUES": "6;before6;during5;after"}])
def test_an_enum_of_an_older_polars_is_known_by_its_note(note):
    phases = pa.DictionaryArray.from_arrays(pa.array([2, 1, 0] * 2, pa.uint32()), PHASES)
    table = pa.table(PHASE_ROWS).set_column(1, pa.field("phase", phases.type, metadata=note), phases)
    pq.write_table(table, "file.parquet")
    for data in (table, "file.parquet"):
        assert rankscope.load(data, time="phase").steps == PHASES
