"""Writes frames.txt: what pandas writes as JSON for some frames, each with the cells that it writes as CSV.

The tests do not run it. A case is a name, the cells and the JSON, between form feeds.
"""

import csv
import pathlib

import pandas as pd

LONG = pd.DataFrame({"year": [2019, 2019, 2020, 2020], "name": ["Ada", "O'B, (o)"] * 2, "points": [1, 5, None, 2.5]})
WIDE = pd.DataFrame({2019: [1, 5, 3], 2020: [9, None, 4]}, index=pd.Index(["Ada", "Bo", "Cy"], name="name"))
DATES = pd.to_datetime(["1969-12-01", "1971-01-01", "2020-01-01", "2020-02-01"])
DATED = pd.DataFrame({"Ada": [1, 9, 3, 2], "Bo": [5, None, 4, 7]}, index=DATES)
FRAMES = {
    "long": LONG,
    "long with gaps": LONG.set_axis([3, 7, 8, 12]),
    "long of numbers": LONG.assign(name=[1, 2, 1, 2]).set_axis([3, 7, 8, 12]),
    "long with two levels": LONG.set_index(["year", "name"]),
    "long with the name first": LONG.assign(fouls=[1, 2, 3, 4]).set_index(["name", "year"]),
    "long with dates": DATED.stack().to_frame("v"),
    "wide": WIDE,
    "wide with two levels": WIDE.assign(region=["n", "s", "n"]).set_index("region", append=True),
    "pivot": LONG.assign(fouls=[1, 2, 3, 4]).pivot(index="name", columns="year"),
    "transposed": DATED,
    "transposed by the hour": DATED.set_axis(pd.date_range("2020-01-01 23:00", periods=4, freq="h")),
    "transposed with a column of dates": DATED.rename_axis("date").reset_index(),
    "transposed with two levels": pd.concat({"Close": DATED, "Volume": DATED * 2}, axis=1),
}


def csv_cells(frame, orient):
    """Only the orient "table" keeps the index's names, and "records" and "values" drop the index."""
    frame = frame.copy()
    if frame.columns.nlevels > 1:
        frame.columns = [" ".join(map(str, parts)) for parts in frame.columns]
    if orient != "table":
        frame.index.names = [None] * frame.index.nlevels
    text = frame.to_csv(index=orient not in ("records", "values"), header=orient != "values", float_format="%g")
    rows = csv.reader(text.replace(" 00:00:00", "").splitlines())
    return "".join("|".join(row).rstrip("|") + "\n" for row in rows if any(row))


def cases():
    for name, frame in FRAMES.items():
        for orient in ("split", "index", "columns", "table", "records", "values"):
            if orient == "table" and frame.columns.nlevels > 1:
                continue  # pandas refuses
            variants = [{"date_format": "iso"}] if orient == "table" else [{"date_format": "epoch"}]
            if name == "transposed" and orient in ("split", "index", "columns"):
                variants += [{"date_format": "iso"}, {"date_format": "epoch", "date_unit": "ns"}]
            if orient == "records":
                variants += [{"date_format": "iso", "lines": True}]
            for options in variants:
                json = frame.to_json(orient=orient, **options)
                yield f"{name}, {orient}, {options}\f\n{csv_cells(frame, orient)}\f{json}\f\n"


pathlib.Path(__file__).with_name("frames.txt").write_text("".join(cases()))
