#!/usr/bin/env python3
"""Time Rankscope's importer and pandas' read_csv on long CSV files of growing size.

Rankscope's time is that of the whole `info` process: starting, detecting the layout and sorting are included.
pandas' time is that of read_csv alone. A steady rate across the sizes shows that loading is linear.
"""

import argparse
import importlib
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

STEPS = 50
BYTES_PER_ROW = 38


def write_long_file(path: Path, megabytes: int) -> None:
    items = megabytes * 1_000_000 // (BYTES_PER_ROW * STEPS)
    generator = random.Random(1)
    with path.open("w", encoding="utf-8") as file:
        file.write("year,name,region,points,share\n")
        for year in range(1970, 1970 + STEPS):
            file.writelines(
                f"{year},Item {item},Region {item % 12},{generator.randrange(100_000)},{generator.random():.4f}\n"
                for item in range(items)
            )


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/rankscope")
    parser.add_argument("--megabytes", type=int, nargs="+", default=[25, 50, 100, 200])
    parser.add_argument("--repeats", type=int, default=5, help="the best time of each counts")
    arguments = parser.parse_args()
    # By name, so that type checking needs neither pandas nor its stubs.
    pandas = importlib.import_module("pandas")

    print(f"| MB | Rankscope s | MB/s | pandas {pandas.__version__} s | Speed-up |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "long.csv"
        load = partial(subprocess.run, [arguments.program, "info", path], check=True, stdout=subprocess.DEVNULL)
        for megabytes in arguments.megabytes:
            write_long_file(path, megabytes)
            # Taking turns exposes both to the same background load.
            pairs = [(seconds_for(load), seconds_for(partial(pandas.read_csv, path))) for _ in range(arguments.repeats)]
            ours, theirs = (min(times) for times in zip(*pairs, strict=True))
            size = path.stat().st_size / 1e6
            print(f"| {size:.0f} | {ours:.2f} | {size / ours:.0f} | {theirs:.2f} | {theirs / ours:.1f} |", flush=True)


if __name__ == "__main__":
    main()
