"""`intervals` beside a NumPy version, each as a whole command, and beside `table` on a long list."""

import io
import statistics
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from peers_runner import Bench, Result

STEPS = 38


def scores_with_errors(bench: Bench, items: int) -> Path:
    """Scores of about 500 ± 50 that drift, with standard errors from 1 to 5."""
    import pandas as pd

    random = np.random.default_rng(1)
    scores = random.normal(500, 50, (items, 1)) + random.normal(0, 3, (items, STEPS)).cumsum(axis=1)
    path = bench.folder / f"errors-{items}.csv"
    columns = {
        "item": np.repeat([f"item {item}" for item in range(items)], STEPS),
        "step": np.tile(np.arange(1, STEPS + 1), items),
        "score": scores.ravel().round(3),
        "se": random.uniform(1, 5, items * STEPS).round(3),
    }
    pd.DataFrame(columns).to_csv(path, index=False)
    return path


def compare_intervals(bench: Bench, kind: str) -> Result:
    import pandas as pd

    data = scores_with_errors(bench, 5000) if kind == "errors" else bench.generate(5000, 1, 11)
    words = ("intervals", data, "--by", kind, "--at", "all")
    script = [sys.executable, str(Path(__file__).with_name("numpy_intervals.py")), kind, str(data), str(bench.threads)]
    times = []
    for _ in range(3):
        start = time.perf_counter()
        printed = subprocess.run(script, check=True, stdout=subprocess.PIPE, text=True).stdout
        times.append(time.perf_counter() - start)
    ours, theirs = (pd.read_csv(io.StringIO(text), index_col=["step", "item"]) for text in (bench.run(*words), printed))
    apart = (ours - theirs)[["low", "high"]].abs().to_numpy()
    if kind == "errors":
        agrees, evidence = not apart.any(), f"{np.count_nonzero(apart)} of {apart.size:,} bounds differ"
    else:
        # The two draw other random weights.
        share = apart.mean() / (ours.high - ours.low).mean()
        agrees, evidence = share < 0.05, f"bounds differ by {share:.1%} of an interval"
    return Result(bench.seconds(*words), statistics.median(times), bool(agrees), evidence)


def report_long_lists(bench: Bench) -> None:
    print("| Items | `table` | `intervals` | Ratio | Memory of `table` | Of `intervals` |")
    print("|---|---|---|---|---|---|")
    for items in (50_000, 100_000, 200_000):
        # In a process of its own, since a child's peak memory starts from what its parent holds.
        with ProcessPoolExecutor(1) as pool:
            data = pool.submit(scores_with_errors, bench, items).result()
        commands = [(name, data, "--out", bench.folder / "out.csv") for name in ("table", "intervals")]
        table, intervals = (bench.seconds(*words) for words in commands)
        memory = " | ".join(f"{bench.seconds_and_mib(*words)[1]:.0f} MiB" for words in commands)
        print(f"| {items:,} | {table:.2f} s | {intervals:.2f} s | {intervals / table:.2f} | {memory} |", flush=True)
