"""Runs Rankscope and Python libraries on the same data and threads, checks that they agree, and prints a table.

Rankscope's time is its whole process, from the CSV file to the result file: the median of three runs. A peer's time is
one call on data in memory, and the t-SNE peers are given the distances. The exit status is 1 if results disagree.
"""

import argparse
import csv
import importlib.metadata
import importlib.util
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from peers_quality import PERPLEXITY, Array, judge

DISTANCE_TOLERANCE = 1e-5
RECALL_TOLERANCE = 0.01


@dataclass(frozen=True)
class Result:
    ours_seconds: float
    peer_seconds: float
    agrees: bool
    evidence: str


@dataclass(frozen=True)
class Bench:
    program: Path
    threads: int
    folder: Path

    def run(self, *words: object) -> str:
        command = [str(word) for word in (self.program, *words, "--threads", self.threads)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    def seconds(self, *words: object) -> float:
        times = []
        for _ in range(3):
            start = time.perf_counter()
            self.run(*words)
            times.append(time.perf_counter() - start)
        return statistics.median(times)

    def generate(self, items: int, steps: int) -> Path:
        path = self.folder / f"{items}x{steps}.csv"
        self.run("generate", "--items", items, "--steps", steps, "--out", path)
        return path

    def generate_ragged(self, items: int, steps: int) -> Path:
        """Each item is present for one stretch, of 5 steps up to all of them."""
        header, *rows = self.generate(items, steps).read_text().splitlines()
        random = np.random.default_rng(1)
        kept = [header]
        for item in range(items):
            length = int(random.integers(5, steps + 1))
            first = item * steps + int(random.integers(0, steps - length + 1))
            kept += rows[first : first + length]
        path = self.folder / "ragged.csv"
        path.write_text("\n".join(kept) + "\n")
        return path

    def trajectories(self, data: Path) -> list[Array]:
        """From the mean ranks. Generated names sort in item order."""
        rows = list(csv.DictReader(io.StringIO(self.run("table", data, "--at", "all"))))
        present = Counter(row["step"] for row in rows)
        levels = defaultdict(list)
        for row in rows:
            levels[row["item"]].append((float(row["value"]) - 1) / max(1, present[row["step"]] - 1))
        return [np.array(levels[item]) - min(levels[item]) for item in sorted(levels)]


def compare_distances(bench: Bench, data: Path) -> Result:
    from dtaidistance import dtw

    out = bench.folder / "distances.npy"
    ours_seconds = bench.seconds("distances", data, "--out", out)
    series = bench.trajectories(data)
    start = time.perf_counter()
    theirs = dtw.distance_matrix_fast(series, parallel=True)
    peer_seconds = time.perf_counter() - start
    error = float(np.abs(np.load(out) - theirs).max())
    return Result(ours_seconds, peer_seconds, error <= DISTANCE_TOLERANCE, f"largest difference {error:.1e}")


def scikit_learn_embedder(threads: int) -> Callable[[Array], Array]:
    from sklearn.manifold import TSNE

    tsne = TSNE(
        perplexity=PERPLEXITY, metric="precomputed", init="random", max_iter=750, n_jobs=threads, random_state=1
    )
    return lambda distances: np.asarray(tsne.fit_transform(distances), dtype=np.float64)


def open_tsne_embedder(threads: int) -> Callable[[Array], Array]:
    from openTSNE import TSNE

    tsne = TSNE(perplexity=PERPLEXITY, metric="precomputed", initialization="spectral", n_jobs=threads, random_state=1)
    return lambda distances: np.asarray(tsne.fit(distances), dtype=np.float64)


def compare_projections(bench: Bench, embed: Callable[[Array], Array], divergence_allowance: float) -> Result:
    data = bench.generate(5000, 38)
    out = bench.folder / "projection.csv"
    ours_seconds = bench.seconds("project", data, "--out", out)
    bench.run("distances", data, "--out", bench.folder / "distances.npy")
    distances = np.load(bench.folder / "distances.npy").astype(np.float64)
    ours = judge(distances, np.loadtxt(out, delimiter=",", skiprows=1, usecols=(1, 2)))

    given = distances.copy()
    start = time.perf_counter()
    points = embed(given)
    peer_seconds = time.perf_counter() - start
    theirs = judge(distances, points)
    return Result(
        ours_seconds,
        peer_seconds,
        ours.divergence <= theirs.divergence * (1 + divergence_allowance)
        and ours.recall >= theirs.recall - RECALL_TOLERANCE,
        f"KL {ours.divergence:.3f} and {theirs.divergence:.3f}, recall {ours.recall:.3f} and {theirs.recall:.3f}",
    )


@dataclass(frozen=True)
class Row:
    work: str
    package: str
    module: str
    compare: Callable[[Bench], Result]


ROWS = {
    "dtw": Row(
        "DTW matrix, 2,000 x 60",
        "dtaidistance",
        "dtaidistance",
        lambda bench: compare_distances(bench, bench.generate(2000, 60)),
    ),
    "dtw-ragged": Row(
        "DTW matrix, 4,000 x 5 to 60",
        "dtaidistance",
        "dtaidistance",
        lambda bench: compare_distances(bench, bench.generate_ragged(4000, 60)),
    ),
    "scikit-learn": Row(
        "Projection, 5,000 x 38",
        "scikit-learn",
        "sklearn",
        lambda bench: compare_projections(bench, scikit_learn_embedder(bench.threads), divergence_allowance=0),
    ),
    "opentsne": Row(
        "Projection, 5,000 x 38",
        "openTSNE",
        "openTSNE",
        lambda bench: compare_projections(bench, open_tsne_embedder(bench.threads), divergence_allowance=0.02),
    ),
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/peers", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; all by default")
    parser.add_argument("--program", type=Path, default=Path(__file__).resolve().parents[1] / "build" / "rankscope")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)))
    arguments = parser.parse_args()
    if unknown := [row for row in arguments.rows if row not in ROWS]:
        parser.error(f"no row {unknown[0]}. There are: {', '.join(ROWS)}")
    if not arguments.program.is_file():
        parser.error(f"{arguments.program} does not exist: build it with scripts/run, or give --program")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    # OpenMP reads this when it is loaded, which is why the peers are imported late.
    os.environ["OMP_NUM_THREADS"] = str(arguments.threads)
    print(f"Threads: {arguments.threads}\n")
    print("| Work | Peer | Rankscope | Peer's time | Ratio | Agreement (Rankscope first) |")
    print("|---|---|---|---|---|---|", flush=True)
    all_agree = True
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.program.resolve(), arguments.threads, Path(folder))
        for row in (ROWS[name] for name in arguments.rows or ROWS):
            if importlib.util.find_spec(row.module) is None:
                print(f"| {row.work} | {row.package} | | | | skipped: not installed |")
                continue
            result = row.compare(bench)
            all_agree &= result.agrees
            print(
                f"| {row.work} | {row.package} {importlib.metadata.version(row.package)} "
                f"| {result.ours_seconds:.2f} s | {result.peer_seconds:.2f} s "
                f"| {result.peer_seconds / result.ours_seconds:.1f} "
                f"| {'yes' if result.agrees else 'NO'}: {result.evidence} |",
                flush=True,
            )
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
