"""The measures of change beside SciPy, rbo and allotax, and the commands that give them beside `table`."""

import csv
import io
import itertools
import math
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import numpy as np
from peers_runner import Bench, Result

TOLERANCE = 1e-9
RBO_DEPTH = 1000  # deeper places weigh under 1e-45 together, so stopping here only saves the peer time

Ranks = dict[str, int]  # by item, in the order of their positions
# Given two lists, does all the preparing, and returns the call that is timed.
Peer = Callable[[Ranks, Ranks], Callable[[], float]]


def lists_of(bench: Bench, data: Path) -> list[Ranks]:
    lists: dict[str, Ranks] = defaultdict(dict)
    for row in csv.DictReader(io.StringIO(bench.run("table", data, "--at", "all"))):
        lists[row["step"]][row["item"]] = int(row["rank"])
    return list(lists.values())


def scipy_kendall(before: Ranks, after: Ranks) -> Callable[[], float]:
    from scipy.stats import kendalltau

    both = [item for item in before if item in after]
    first, second = (np.array([ranks[item] for item in both]) for ranks in (before, after))
    return lambda: float(kendalltau(first, second, method="asymptotic").statistic)


def package_rbo(before: Ranks, after: Ranks) -> Callable[[], float]:
    from rbo import RankingSimilarity

    first, second = (list(itertools.islice(ranks, RBO_DEPTH)) for ranks in (before, after))
    return lambda: float(RankingSimilarity(first, second).rbo(p=0.9, ext=True))


def allotax_system(ranks: Ranks) -> dict[str, object]:
    """It ranks by counts, which must be positive."""
    return {"types": list(ranks), "counts": [len(ranks) + 1.0 - rank for rank in ranks.values()]}


def allotax_divergence(before: Ranks, after: Ranks) -> Callable[[], float]:
    from allotax import rank_turbulence_divergence

    first, second = allotax_system(before), allotax_system(after)
    return lambda: float(rank_turbulence_divergence(first, second, 1 / 3, limit=1)["delta_sum"])


def compare_measure(bench: Bench, data: Path, column: str, peer: Peer) -> Result:
    """Rankscope reads the file and gives all its measures; the peer is handed the lists, and gives one."""
    seconds = bench.seconds("dynamics", data)
    ours = [float(row[column]) for row in list(csv.DictReader(io.StringIO(bench.run("dynamics", data))))[1:]]
    peer_seconds = 0.0
    gaps = []
    for value, (before, after) in zip(ours, itertools.pairwise(lists_of(bench, data)), strict=True):
        call = peer(before, after)
        times = []
        for _ in range(3):
            start = time.perf_counter()
            theirs = call()
            times.append(time.perf_counter() - start)
        peer_seconds += float(np.median(times))
        gaps.append(abs(value - theirs))
    worst = float(np.max(gaps))
    return Result(seconds, peer_seconds, worst <= TOLERANCE, f"{len(ours)} steps within {worst:.0e}")


def compare_shift(bench: Bench, data: Path, first: str, last: str) -> Result:
    """Every item's contribution, at each of the formula's cases."""
    from allotax import rank_turbulence_divergence

    def system_at(step: str) -> dict[str, object]:
        rows = csv.DictReader(io.StringIO(bench.run("table", data, "--at", step)))
        return allotax_system({row["item"]: int(row["rank"]) for row in rows})

    systems = system_at(first), system_at(last)
    words = ("shift", data, "--from", first, "--at", last)
    gaps = []
    peer_times = []
    for alpha in (0, 1 / 12, 1 / 3, 1, 3, math.inf):
        start = time.perf_counter()
        result = rank_turbulence_divergence(*systems, alpha)
        peer_times.append(time.perf_counter() - start)
        theirs = {entry["type"]: abs(entry["divergence"]) for entry in result["wordshift"]}
        for row in csv.DictReader(io.StringIO(bench.run(*words, "--alpha", alpha))):
            gaps.append(abs(float(row["contribution"]) - theirs.get(row["item"], 0)))
    worst = float(np.max(gaps))
    evidence = f"{len(gaps):,} contributions at six values of alpha within {worst:.0e}"
    return Result(bench.seconds(*words), float(np.median(peer_times)), worst <= TOLERANCE, evidence)


def report_commands(bench: Bench) -> None:
    """The commands take turns, so that a busy spell of the machine slows them all alike."""
    commands = ["table --at last", "flow", "dynamics", "dynamics --by position", "shift --from first", "findings"]
    for metrics in (1, 3):
        data = bench.generate(100_000, 38, metrics)
        runs = defaultdict(list)
        for command in commands * 5:
            runs[command].append(bench.seconds_and_mib(*command.split(), data, "--out", bench.folder / "out.txt"))
        medians = {command: np.median(measured, axis=0) for command, measured in runs.items()}
        base_seconds, base_mib = medians[commands[0]]
        print(f"| 100,000 x 38 x {metrics} | Time | Times `table` | Peak memory | More than `table` |")
        print("|---|---|---|---|---|")
        for command, (seconds, mib) in medians.items():
            ratio = seconds / base_seconds
            print(f"| `{command}` | {seconds:.2f} s | {ratio:.1f} | {mib:.0f} MiB | {mib - base_mib:.0f} MiB |")
        print(flush=True)
