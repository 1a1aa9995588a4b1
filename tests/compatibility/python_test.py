"""Check that the Python package still does what a release's did, or record what it does. See expectations.py."""

import contextlib
import inspect
import json
import os
import sys
import warnings
from pathlib import Path

import numpy
import pandas
import polars
import pyarrow

import rankscope
from expectations import judge, lines_of, parser_for
from release_test import copy_of, read_output


def written(name, write, **options):
    write(name, **options)
    return read_output(Path(name), ["", ""])


def plain(value):
    if isinstance(value, pandas.DataFrame):
        columns = json.loads(value.to_json(orient="split", index=False, double_precision=15))
        by_place = zip(enumerate(columns["columns"]), zip(*columns["data"]))
        return {f"{place}:{name}": list(cells) for (place, name), cells in by_place} | {"attrs": value.attrs}
    return value.tolist() if isinstance(value, numpy.ndarray) else value


def observe(line, names):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", rankscope.RankscopeWarning)
        try:
            result = json.loads(json.dumps(plain(eval(upgraded(line), names))))
        except (ValueError, TypeError, RuntimeError) as error:
            return {"raises": type(error).__name__}
    return {"result": result, "warns": any(each.category is rankscope.RankscopeWarning for each in caught)}


def upgraded(line):
    """With the changelog's "`--count` is only the length of a list"."""
    return line.replace("patterns(count=", "patterns(pattern_count=")


def parameters():
    """Of each public call, so that none goes unnoticed."""
    for owner in (rankscope, rankscope.Rankings, rankscope.Figure):
        for name, member in inspect.getmembers(owner, inspect.isfunction):
            if not name.startswith("_"):
                yield f"{owner.__name__}.{name}", dict.fromkeys(inspect.signature(member).parameters, True)


def main():
    arguments = parser_for(__doc__).parse_args()
    for display in ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR"):
        os.environ.pop(display, None)
    lines = lines_of(arguments.release / "calls.txt")
    points = [12, 30, 21, 25, 27, 18, 34, 20, 22]
    with copy_of(arguments.release / "inputs") as folder, contextlib.chdir(folder):
        names = {module.__name__: module for module in (numpy, pandas, polars, pyarrow, rankscope)} | {
            "frame": pandas.DataFrame(
                {"name": ["Ada", "Bo", "Cy"] * 3, "year": sorted([2019, 2020, 2021] * 3), "points": points}
            ),
            "songs": rankscope.load("songs.csv", item="song"),
            "countries": rankscope.example("gapminder"),
            "written": written,
        }
        found = dict(parameters()) | {line: observe(line, names) for line in lines}
    return judge(found, "recorded-calls.json", arguments)


if __name__ == "__main__":
    sys.exit(main())
