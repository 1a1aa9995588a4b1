"""The table of bench/peers that shows how far each stage could gain from more cores."""

import os
import statistics
import subprocess
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from peers_daily import daily_files
from peers_runner import Bench

THREAD_COUNTS = (1, 2, 3, 16)


def serial_shares(bench: Bench, data: Path, work: str) -> dict[str, float]:
    """On two threads, the time for which one of them was idle, as a share of the time that both worked."""
    settings = os.environ | {"OMP_NUM_THREADS": "2", "OMP_WAIT_POLICY": "passive"}
    shares = defaultdict(list)
    for _ in range(5):
        done = subprocess.run(
            [bench.helper("stages"), data, work], check=True, capture_output=True, text=True, env=settings
        )
        for stage, wall, busy in (line.split("\t") for line in done.stdout.splitlines()):
            shares[stage].append((2 * float(wall) - float(busy)) / float(busy))
    return {stage: statistics.median(each) for stage, each in shares.items()}


def report_scaling(bench: Bench) -> int:
    """Returns the exit status."""
    chart, prices = daily_files(bench)
    print(f"| Command | Data | Serial share of each stage | Same bytes on {THREAD_COUNTS} threads |\n|---|---|---|---|")
    all_same = True
    for work, data in (
        ("distances", bench.generate(2000, 60)),
        ("project", bench.generate(5000, 38)),
        ("project", bench.generate(100_000, 38)),
        ("project", chart),
        ("outliers", chart),
        ("outliers", prices),
    ):
        shares = ", ".join(f"{stage} {share:.0%}" for stage, share in serial_shares(bench, data, work).items())
        outputs = {replace(bench, threads=count).run(work, data, "--out", "-") for count in THREAD_COUNTS}
        all_same &= len(outputs) == 1
        print(f"| {work} | {data.name} | {shares} | {'yes' if len(outputs) == 1 else 'NO'} |", flush=True)
    return 0 if all_same else 1
