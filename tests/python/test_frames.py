"""Frames, arrays and Parquet files are read as what they hold."""

import datetime
import decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import rankscope
from support import GAPMINDER, LIGA, ROWS, STANDINGS, command, long_frame, standings

pytestmark = pytest.mark.filterwarnings("error")


def wide(frame):
    return frame.pivot(index="name", columns="year", values="points")


def in_chunks(frame):
    return pa.concat_tables([pa.table(part.to_dict("list")) for part in (frame[:3], frame[3:])])


FORMS = {
    "long": lambda frame: frame,
    "objects": lambda frame: frame.astype(object),
    "nullable": lambda frame: frame.convert_dtypes(),
    "backed by arrow": lambda frame: frame.convert_dtypes(dtype_backend="pyarrow"),
    "categories": lambda frame: frame.astype({"name": "category", "year": "category"}),
    "years as floats": lambda frame: frame.astype({"year": "float32"}),
    "years as text": lambda frame: frame.astype({"year": str}),
    "shuffled index": lambda frame: frame.sort_values("points"),
    "name as index": lambda frame: frame.set_index("name"),
    "index with a copy": lambda frame: frame.set_index("name", drop=False),
    "two-level index": lambda frame: frame.set_index(["year", "name"]),
    "series": lambda frame: frame.groupby(["name", "year"])["points"].sum(),
    "wide": wide,
    "wide with a name column": lambda frame: wide(frame).reset_index(),
    "wide with an unnamed index": lambda frame: wide(frame).rename_axis(index=None, columns=None),
    "wide with two header levels": lambda frame: frame.pivot(index="name", columns="year"),
    "wide and nullable": lambda frame: wide(frame).convert_dtypes(),
    "transposed": lambda frame: wide(frame).T,
    "transposed with an unnamed index": lambda frame: wide(frame).T.rename_axis(index=None, columns=None),
    "dict": lambda frame: frame.to_dict("list"),
    "records": lambda frame: frame.to_dict("records"),
    "structured array": lambda frame: frame.to_records(index=False),
    "polars": pl.from_pandas,
    "polars, lazy": lambda frame: pl.from_pandas(frame).lazy(),
    "polars, categories": lambda frame: pl.from_pandas(frame).cast({"name": pl.Categorical}),
    "polars, wide": lambda frame: pl.from_pandas(frame).pivot("year", index="name", values="points"),
    "arrow": pa.Table.from_pandas,
    "arrow, with an index": lambda frame: pa.Table.from_pandas(wide(frame)),
    "arrow, in chunks": in_chunks,
    "arrow, as a stream": lambda frame: in_chunks(frame).to_reader(),
    "arrow, with string views": lambda frame: pa.table(pl.from_pandas(frame).cast({"name": pl.Categorical})),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_one_table_gives_its_exact_values(form):
    assert standings(rankscope.load(FORMS[form](long_frame()))) == STANDINGS


@pytest.mark.parametrize("names", [object, str, "category"])
def test_a_frame_that_is_large_enough_for_threads_is_read_as_its_file_is(names):
    rankscope.generate(items=6000, steps=40).export("large.csv")
    frame = pd.read_csv("large.csv").astype({"item": names, "pattern": names})
    assert rankscope.load(frame).table(at="all").equals(rankscope.load("large.csv").table(at="all"))


def test_the_frame_is_left_as_it_was_and_may_then_change():
    frame = long_frame()
    rankings = rankscope.load(frame, item="name", time="year", metrics=["points"])
    pd.testing.assert_frame_equal(frame, long_frame())
    frame.loc[:, "points"] = 0.0
    assert standings(rankings) == STANDINGS


@pytest.mark.parametrize("path", [GAPMINDER, LIGA])
@pytest.mark.parametrize("read", [pd.read_csv, lambda path: pl.read_csv(path, infer_schema_length=None)])
def test_real_data_is_read_as_its_file_is(path, read, tmp_path):
    copy = tmp_path / "copy.csv"
    copy.write_bytes(path.read_bytes())
    of_file, of_frame = rankscope.load(copy), rankscope.load(read(copy))
    pd.testing.assert_frame_equal(of_frame.table(at="all"), of_file.table(at="all"))
    for key in ("columns", "cells", "summary"):
        assert of_frame.info()[key] == of_file.info()[key]


DAYS = ["2019-01-01", "2020-01-01", "2021-01-01"]
TIMES = {
    "timestamps": (lambda years: pd.to_datetime(years.astype(str), format="%Y"), DAYS),
    "seconds": (lambda years: pd.to_datetime(years.astype(str), format="%Y").astype("datetime64[s]"), DAYS),
    "a zone": (lambda years: pd.to_datetime(years.astype(str), format="%Y").dt.tz_localize("Asia/Tokyo"), DAYS),
    "dates": (lambda years: years.map(lambda year: datetime.date(year, 1, 1)), DAYS),
    "quarters": (lambda years: years.map(lambda year: pd.Period(f"{year}Q2")), ["2019Q2", "2020Q2", "2021Q2"]),
    "weeks": (
        lambda years: years.map(lambda year: pd.Period("2020-01-06", "W") + (year - 2019)),
        ["2020-01-06", "2020-01-13", "2020-01-20"],
    ),
}


@pytest.mark.parametrize("through", [lambda frame: frame, pa.Table.from_pandas, wide, lambda frame: wide(frame).T])
@pytest.mark.parametrize("kind", TIMES)
def test_dates_are_steps(kind, through):
    convert, labels = TIMES[kind]
    frame = long_frame()
    frame["year"] = convert(frame["year"])
    rankings = rankscope.load(through(frame))
    assert standings(rankings) == [(name, labels[year - 2019], points) for name, year, points in ROWS]


def test_a_date_names_a_step():
    frame = long_frame().assign(year=lambda frame: pd.to_datetime(frame["year"].astype(str), format="%Y"))
    for day in (pd.Timestamp("2020-01-01"), datetime.date(2020, 1, 1), np.datetime64("2020-01-01")):
        assert rankscope.load(frame).table(at=day)["item"][0] == "Ada"


def test_the_hour_that_happens_twice_is_two_steps():
    hours = pd.date_range("2021-10-31 01:00", periods=4, freq="h", tz="Europe/Berlin")
    rankings = rankscope.load(pd.DataFrame({"Ada": [1, 2, 3, 4], "Bo": [4, 3, 2, 1]}, index=hours))
    assert list(rankings.table(at="all", top=1)["item"]) == ["Bo", "Bo", "Ada", "Ada"]


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_ordered_categories_give_the_order_of_the_steps(library):
    order = ["before", "during", "after"]
    frame = long_frame().sort_values("year", ascending=False)
    frame["year"] = pd.Categorical(frame["year"].map(lambda year: order[year - 2019]), [*order, "unused"], ordered=True)
    data = frame if library == "pandas" else pl.from_pandas(frame).cast({"year": pl.Enum(order)})
    assert rankscope.load(data, time="year").steps == order


def test_categories_that_look_like_numbers_are_not_ranked():
    frame = long_frame().assign(group=lambda frame: pd.Categorical(np.where(frame["name"] == "Bo", 7, 2)))
    frame = frame.assign(round=pd.Categorical(frame.pop("year") - 2018))
    rankings = rankscope.load(frame)
    assert (rankings.metrics, rankings.steps) == (["points"], ["1", "2", "3"])
    assert rankings.shown(where={"group": 7}) == ["Bo"]


def test_several_metrics_under_two_header_levels():
    frame = long_frame().assign(fouls=lambda frame: -frame["points"])
    for pivot in (
        frame.pivot(index="name", columns="year"),
        frame.pivot(index="name", columns="year").swaplevel(axis=1),
    ):
        rankings = rankscope.load(pivot)
        assert rankings.metrics == ["points", "fouls"]
        assert standings(rankings, metrics="points") == STANDINGS


def test_missing_values_of_every_kind_are_holes():
    frame = pd.DataFrame(
        {
            "name": ["Ada", "Bo", "Cy"],
            2019: pd.array([1, None, 3], dtype="Int64"),
            2020: [None, decimal.Decimal("2.5"), pd.NA],
            2021: pd.array([np.nan, None, 7], dtype="double[pyarrow]"),
        }
    )
    assert standings(rankscope.load(frame)) == [
        ("Cy", "2019", 3),
        ("Ada", "2019", 1),
        ("Bo", "2020", 2.5),
        ("Cy", "2021", 7),
    ]


def test_numbers_do_not_depend_on_a_notation():
    assert standings(rankscope.load(long_frame(), decimal=",")) == STANDINGS


def test_ids_too_long_for_a_double_stay_apart():
    ids = {"Ada": 2**60 + 1, "Bo": 2**60 + 2, "Cy": 2**60 + 3}
    frame = long_frame().assign(name=lambda frame: frame["name"].map(ids))
    assert standings(rankscope.load(frame, item="name")) == [(str(ids[name]), *rest) for name, *rest in STANDINGS]


def test_single_precision_steps_keep_their_digits():
    frame = long_frame().assign(year=lambda frame: ((frame["year"] - 2018) / 10).astype("float32"))
    assert rankscope.load(frame, time="year").steps == ["0.1", "0.2", "0.3"]


def test_durations_are_seconds():
    frame = pd.DataFrame({"rider": ["Ada", "Bo", "Cy"], "stage": 1, "time": pd.to_timedelta([90061.5, 59, 3600], "s")})
    rankings = rankscope.load(frame, time="stage", metrics="time", lower_is_better="time")
    assert standings(rankings) == [("Bo", "1", 59), ("Cy", "1", 3600), ("Ada", "1", 90061.5)]


def test_names_stay_text():
    names = {"Ada": '=1+1, "x"', "Bo": "007", "Cy": "東京 🙂"}
    frame = long_frame().replace({"name": names}).rename(columns={"points": "points, total"})
    rankings = rankscope.load(frame, metrics=["points, total"])
    assert standings(rankings) == [(names[name], *rest) for name, *rest in STANDINGS]
    assert rankings.shown(only=[names["Ada"]]) == [names["Ada"]]


def test_truth_values_are_attributes():
    rankings = rankscope.load(long_frame().assign(is_pro=lambda frame: frame["name"] == "Cy"))
    assert (rankings.metrics, rankings.shown(where={"is_pro": True})) == (["points"], ["Cy"])


@pytest.mark.parametrize("through", [lambda frame: frame, pa.Table.from_pandas])
def test_a_column_of_lists_is_left_out_with_a_warning(through):
    with pytest.warns(rankscope.RankscopeWarning, match='"tags" holds lists'):
        assert standings(rankscope.load(through(long_frame().assign(tags=[["a"]] * len(ROWS))))) == STANDINGS


def test_an_infinite_value_is_a_hole_with_a_warning():
    with pytest.warns(rankscope.RankscopeWarning, match='row 2, column "2020": "inf" is not a number'):
        rankings = rankscope.load(pd.DataFrame({"name": ["Ada", "Bo"], 2019: [1, 2], 2020: [1, np.inf]}))
    assert list(rankings.table()["item"]) == ["Ada"]


MATRIX = [[2001.0, 2002.0, 2003.0], [3.0, np.nan, 4000.0]]


@pytest.mark.parametrize(
    "matrix",
    [
        np.array(MATRIX),
        np.asfortranarray(MATRIX, dtype=np.float32),
        np.repeat(MATRIX, 2, axis=1)[:, ::2],
        np.ma.masked_equal(np.nan_to_num(MATRIX, nan=9).astype(int), 9),
        MATRIX,
        pd.DataFrame(MATRIX),
    ],
    ids=["array", "by columns", "strided", "masked", "lists", "frame without names"],
)
def test_an_array_has_a_row_for_each_item(matrix):
    expected = [("0", "0", 2001), ("1", "0", 3), ("0", "1", 2002), ("1", "2", 4000), ("0", "2", 2003)]
    assert standings(rankscope.load(matrix)) == expected


def test_a_wide_frame_of_numbers_alone_is_named_by_its_index():
    frame = pd.DataFrame({2019: [1, 2, 3], 2020: [6, 5, 4]})
    assert rankscope.load(frame).items == ["0", "1", "2"]
    assert rankscope.load(frame.set_axis([10, 20, 40])).items == ["10", "20", "40"]


def test_a_long_frame_of_numbers_alone_ignores_its_index():
    frame = long_frame().assign(id=lambda frame: frame.pop("name").map({"Ada": 11, "Bo": 12, "Cy": 13}))
    assert sorted(rankscope.load(frame).items) == ["11", "12", "13"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pd.DataFrame(), "no columns|no rows"),
        (long_frame()[:0], "no rows of data"),
        (long_frame()[["name"]], "number|metric"),
        (np.zeros(3), r"two dimensions.*\(3,\)"),
        (np.zeros((0, 3)), "no rows of data"),
        (np.array([["a", "b"]]), "only numbers"),
        ([], "no rows of data"),
    ],
)
def test_what_holds_no_ranking_is_refused(data, message):
    with pytest.raises(ValueError, match=message):
        rankscope.load(data)


def test_parquet_opens_here_and_the_program_says_so(tmp_path):
    wide(long_frame()).to_parquet("league.parquet")
    assert standings(rankscope.load(tmp_path / "league.parquet")) == STANDINGS
    assert "of league:" in repr(rankscope.load("league.parquet"))
    refusal = command("info", "league.parquet")
    assert refusal.returncode == 1
    assert "Python package" in refusal.stderr

    pq.write_to_dataset(pa.Table.from_pandas(long_frame()), "parts.parquet", partition_cols=["year"])
    assert standings(rankscope.load("parts.parquet")) == STANDINGS
    long_frame()[:3].to_parquet("a")
    long_frame()[3:].to_parquet("b")
    assert standings(rankscope.load(["a", "b"])) == STANDINGS

    (tmp_path / "cut.parquet").write_bytes((tmp_path / "a").read_bytes()[:-20])
    with pytest.raises(ValueError, match="cut.parquet cannot be read as Parquet"):
        rankscope.load("cut.parquet")


def test_data_without_a_name_is_headed_by_its_extent(tmp_path):
    frame = long_frame().rename(columns={"name": "player"})
    for name, heading in ((None, "3 players over 3 years"), ("Our club", "Our club")):
        rankscope.load(frame, name=name).render("chart.svg")
        assert f">{heading}<" in (tmp_path / "chart.svg").read_text()
