"""The rows of bench/peers that read a long CSV file."""

import importlib
import json
import statistics
import time

from peers_runner import Bench, Result

ROUNDS = 9


def compare_reading(bench: Bench, module: str) -> Result:
    """The peer only makes a frame, in a process that has done so before. `info` also starts, detects and sorts."""
    data = bench.generate(100_000, 38)
    read_csv = importlib.import_module(module).read_csv
    read_csv(data)
    ours, theirs = [], []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        facts = json.loads(bench.run("info", data, "--json"))
        middle = time.perf_counter()
        frame = read_csv(data)
        theirs.append(time.perf_counter() - middle)
        ours.append(middle - start)
        rows = len(frame)
        del frame
    agrees = rows * len(facts["metrics"]) == facts["cells"]["values"]
    return Result(statistics.median(ours), statistics.median(theirs), agrees, f"{rows:,} rows")
