"""Data and helpers for the tests of the Python package."""

import io
import subprocess
import sys
import textwrap
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).resolve().parents[2]
GAPMINDER = ROOT / "datasets/gapminder.csv"
LIGA = ROOT / "datasets/liga-2013-14.csv"

# Bo leads in 2019, Ada in 2020 and Cy in 2021. Cy has no value in 2019.
ROWS = [("Bo", 2019, 5.5), ("Ada", 2019, 1.234), ("Ada", 2020, 9.0), ("Cy", 2020, 4.0), ("Bo", 2020, 2.0)]
ROWS += [("Cy", 2021, 1 / 3), ("Ada", 2021, 1e-9), ("Bo", 2021, -3.0)]
STANDINGS = [(name, str(year), points) for name, year, points in ROWS]


def long_frame():
    return pd.DataFrame(ROWS, columns=["name", "year", "points"]).sample(frac=1, random_state=1, ignore_index=True)


def standings(rankings, **options):
    """Every item, step and value, in the order of the ranking."""
    return list(rankings.table(at="all", **options)[["item", "step", "value"]].itertuples(index=False, name=None))


def command(*words):
    return subprocess.run(["rankscope", *map(str, words)], capture_output=True, text=True, check=False)


def printed_frame(*words):
    done = command(*words)
    assert done.returncode == 0, done.stderr
    return pd.read_csv(io.StringIO(done.stdout), dtype={"step": str})


def run_python(code, **arguments):
    """For what could end an interpreter."""
    words = [sys.executable, "-X", "faulthandler", "-c", textwrap.dedent(code)]
    return subprocess.run(words, capture_output=True, text=True, timeout=200, check=False, **arguments)
