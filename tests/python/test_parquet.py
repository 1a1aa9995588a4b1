"""A table is the same, however it was cut into Parquet files and folders."""

from pathlib import Path

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.dataset as ds
import pyarrow.parquet as pq
import pytest

import rankscope
from support import ROWS, STANDINGS, long_frame, run_python, standings

pytestmark = pytest.mark.filterwarnings("error")


def write(frame, path):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    frame.to_parquet(path)
    return path


def by_pandas(frame, folder, keys):
    frame.to_parquet(folder, partition_cols=keys)


def by_polars(frame, folder, keys):
    pl.from_pandas(frame).write_parquet(folder, partition_by=keys)


def by_arrow(frame, folder, keys):
    table = pa.Table.from_pandas(frame).replace_schema_metadata()
    ds.write_dataset(table, folder, format="parquet", partitioning=keys, partitioning_flavor="hive")


def as_spark_does(frame, folder, keys):
    by_arrow(frame, folder, keys)
    for part in list(Path(folder).rglob("*.parquet")):
        part.with_name(f".{part.name}.crc").write_bytes(b"crc")
    Path(folder, "_SUCCESS").touch()
    write(frame, f"{folder}/_temporary/0/part-0.parquet")


WRITERS = [by_pandas, by_polars, by_arrow, as_spark_does]


@pytest.mark.parametrize("keys", [["year"], ["name"], ["year", "name"]], ids="+".join)
@pytest.mark.parametrize("folder", ["league.parquet", "league"])
@pytest.mark.parametrize("writer", WRITERS)
def test_a_partitioned_folder_is_its_table(writer, folder, keys):
    writer(long_frame().convert_dtypes(), folder, keys)
    partitions = sorted(Path(folder).glob("*=*"))
    for data in (folder, f"{folder}/", partitions, [file for each in partitions for file in each.rglob("*.parquet")]):
        assert standings(rankscope.load(data)) == STANDINGS


@pytest.mark.parametrize("writer", WRITERS)
def test_a_null_key_is_a_hole(writer):
    frame = long_frame().assign(team=lambda frame: frame["name"].map({"Ada": "red", "Bo": "blue"}))
    writer(frame, "teams.parquet", ["team"])
    rankings = rankscope.load("teams.parquet")
    assert (standings(rankings), rankings.shown(where={"team": "red"})) == (STANDINGS, ["Ada"])

    frame = pd.DataFrame([*ROWS, ("Bo", None, 99)], columns=["name", "year", "points"]).astype({"year": "Int64"})
    writer(frame, "years.parquet", ["year"])
    with pytest.warns(rankscope.RankscopeWarning, match="names no step"):
        assert standings(rankscope.load("years.parquet")) == STANDINGS


@pytest.mark.parametrize("names", [("007", "7", "07"), ("a/b=c", "50% + x", "東京 🙂"), (2**60, 2**60 + 1, 2**60 + 2)])
@pytest.mark.parametrize("writer", WRITERS)
def test_keys_keep_their_spelling(writer, names):
    renamed = dict(zip(["Ada", "Bo", "Cy"], names, strict=True))
    writer(long_frame().assign(_id=lambda frame: frame.pop("name").map(renamed)), "league.parquet", ["_id"])
    expected = [(str(renamed[name]), *rest) for name, *rest in STANDINGS]
    assert standings(rankscope.load("league.parquet", item="_id")) == expected


@pytest.mark.parametrize("writer", WRITERS)
def test_dates_are_keys(writer):
    writer(long_frame().assign(day=lambda frame: pd.to_datetime(frame.pop("year").astype(str))), "a.parquet", ["day"])
    expected = [(name, f"{year}-01-01", points) for name, year, points in ROWS]
    assert standings(rankscope.load("a.parquet")) == expected


@pytest.mark.parametrize("keys", [["year"], ["name"], ["year", "name"]], ids="+".join)
def test_folders_that_are_named_by_their_keys_alone(keys):
    ds.write_dataset(pa.Table.from_pandas(long_frame()), "league.parquet", format="parquet", partitioning=keys)
    assert standings(rankscope.load("league.parquet")) == STANDINGS


@pytest.mark.parametrize("folders", [("batch1", "batch2"), ("2023", "2024"), ("half=a", "half=b")])
def test_folders_that_only_hold_batches_add_nothing(folders):
    wide = long_frame().pivot(index="name", columns="year", values="points")
    two_levels = long_frame().pivot(index="name", columns="year")
    for name, frame in {"long": long_frame(), "wide": wide, "levels": two_levels, "transposed": wide.T}.items():
        write(frame[:2], f"{name}/{folders[0]}/part.parquet")
        write(frame[2:], f"{name}/{folders[1]}/part.parquet")
        assert standings(rankscope.load(name)) == STANDINGS


def test_parts_may_differ_in_their_types_and_columns():
    first, second, third = (rows for _, rows in long_frame().groupby("year"))
    write(first.drop(columns="year").astype({"name": "category"}), "league.parquet/year=2019/a.parquet")
    write(second.astype({"points": "int8"}).assign(team="red"), "league.parquet/year=2020/a.parquet")
    write(third[:0], "league.parquet/empty.parquet")
    write(third.reset_index(drop=True), "league.parquet/latest.parquet")
    rankings = rankscope.load("league.parquet")
    assert (standings(rankings), rankings.metrics) == (STANDINGS, ["points"])
    assert sorted(rankings.shown(where={"team": "red"})) == ["Ada", "Bo", "Cy"]


def by_year(name, years=range(2001, 2013)):
    return pd.DataFrame({"Ada": [2.5 * year for year in years], "Bo": 1.5}, index=pd.RangeIndex(years, name=name))


@pytest.mark.parametrize("name", ["year", None])
def test_a_range_of_years_in_each_file_gives_the_steps(name):
    frame = by_year(name)
    parts = [frame[:3], frame[3:9:2], frame[4:9:2], frame.iloc[[9, 11, 10]]]
    files = [write(part, f"years.parquet/{index}.parquet") for index, part in enumerate(parts)]
    expected = standings(rankscope.load(frame))
    assert expected[0] == ("Ada", "2001", 5002.5)
    for data in (files, files[::-1], "years.parquet"):
        assert standings(rankscope.load(data)) == expected


def test_a_range_holds_for_a_table_that_was_cut_in_order():
    table = pa.Table.from_pandas(by_year("year"))
    Path("years.parquet").mkdir()
    for row in range(len(table)):
        pq.write_table(table[row : row + 1], f"years.parquet/part-{row}.parquet")
    assert standings(rankscope.load("years.parquet")) == standings(rankscope.load(by_year("year")))


def test_a_range_that_no_longer_fits_the_rows_is_refused():
    by_pandas(by_year("year").assign(half=["odd", "even"] * 6), "years.parquet", ["half"])
    for data in ("years.parquet", pa.Table.from_pandas(by_year("year"))[3:]):
        with pytest.raises(ValueError, match=r'the index "year" was stored only as range\(2001, 2013\).*reset_index'):
            rankscope.load(data)


def test_row_numbers_that_no_longer_fit_are_left_out():
    by_pandas(long_frame().rename_axis("row"), "league.parquet", ["year"])
    with pytest.warns(rankscope.RankscopeWarning, match='the index "row" .* is left out'):
        assert standings(rankscope.load("league.parquet")) == STANDINGS


def test_periods_are_known_in_a_process_that_has_written_none():
    long_frame().assign(year=lambda frame: pd.PeriodIndex(frame["year"].astype(str) + "Q2", freq="Q")).to_parquet("a")
    done = run_python("import rankscope; print(*rankscope.load('a', time='year').steps)")
    assert done.stdout == "2019Q2 2020Q2 2021Q2\n", done.stderr


def test_what_is_not_one_table_is_refused_with_the_cause():
    Path("empty.parquet").mkdir()
    write(long_frame(), "cut.parquet/a.parquet")
    Path("cut.parquet/b.parquet").touch()
    write(long_frame(), "mixed.parquet/a.parquet")
    write(long_frame().astype({"points": str}), "mixed.parquet/b.parquet")
    write(long_frame(), "versions/a.parquet")
    Path("versions/_delta_log").mkdir()
    for folder, message in {
        "empty.parquet": "empty.parquet holds no Parquet files",
        "cut.parquet": "cut.parquet/b.parquet cannot be read as Parquet",
        "mixed.parquet": "not parts of one table.*points",
        "versions": "versions is a Delta Lake table",
    }.items():
        with pytest.raises(ValueError, match=message):
            rankscope.load(folder)
