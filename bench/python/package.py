"""Time the Python package against the native program: loading a frame, and dtw_matrix.

Run it with build/python-venv/bin/python, after scripts/test.
"""

import importlib
import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import rankscope

BUILD = Path(__file__).resolve().parents[2] / "build"
ROUNDS = 9
# By name, so that type checking needs none of them.
pandas, polars, arrow_csv = map(importlib.import_module, ("pandas", "polars", "pyarrow.csv"))


def seconds_for(work: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def medians(timers: dict[str, Callable[[], float]]) -> dict[str, float]:
    """Taking turns exposes all of them to the same background load."""
    rounds = [{name: timer() for name, timer in timers.items()} for _ in range(ROUNDS)]
    return {name: statistics.median(each[name] for each in rounds) for name in timers}


def compare_loading(path: Path) -> None:
    rankscope.generate(items=100_000, steps=38).export(path)
    frame = pandas.read_csv(path)
    sources = {
        "The CSV file": path,
        "pandas": frame,
        "pandas, with names as Python objects": frame.astype({"item": object, "pattern": object}),
        "pandas, with names as categories": frame.astype({"item": "category", "pattern": "category"}),
        "Polars": polars.read_csv(path),
        "Arrow": arrow_csv.read_csv(path),
    }
    times = medians({name: partial(seconds_for, partial(rankscope.load, data)) for name, data in sources.items()})
    print(f"| {len(frame):,} rows from | Time | Relative to the file |\n|---|---|---|")
    for name, seconds in times.items():
        print(f"| {name} | {seconds:.2f} s | {seconds / times['The CSV file']:.2f} |")


def native_seconds(case: str) -> float:
    command = [str(BUILD / "bench/analysis_bench"), f"--benchmark_filter=^dtw_in_memory/{case}/"]
    report = json.loads(subprocess.check_output([*command, "--benchmark_format=json"], stderr=subprocess.DEVNULL))
    return float(report["benchmarks"][0]["real_time"]) / 1000


def compare_dtw() -> None:
    print("\n| Series | Native | dtw_matrix | Relative |\n|---|---|---|---|")
    for case, steps, window, repeats in (
        ("2000x38", 38, None, 6),
        ("2000x150", 150, None, 1),
        ("2000x150_window15", 150, 15, 2),
    ):
        table = rankscope.generate(items=2000, steps=steps).table(at="all")
        series = list(table.pivot(index="item", columns="step", values="value").to_numpy().copy())
        ours = partial(seconds_for, partial(rankscope.dtw_matrix, series, window), repeats)
        native, python = medians({"native": partial(native_seconds, case), "python": ours}).values()
        print(f"| {case} | {native:.3f} s | {python:.3f} s | {python / native:.2f} |", flush=True)


if __name__ == "__main__":
    rankscope.set_progress(False)
    with tempfile.TemporaryDirectory() as folder:
        compare_loading(Path(folder) / "long.csv")
    compare_dtw()
