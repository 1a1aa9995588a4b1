"""Runs Rankscope and Python libraries on the same data and threads, checks that they agree, and prints a table.

docs/performance.md says what each row times. The exit status is 1 if results disagree.
"""

import argparse
import importlib.metadata
import importlib.util
import os
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from peers_analysis import (
    aeon_matrix,
    compare_distances,
    compare_h2pack,
    compare_projections,
    compare_tsne_alone,
    dtaidistance_matrix,
    open_tsne_embedder,
    scikit_learn_embedder,
)
from peers_change import (
    Peer,
    allotax_divergence,
    compare_measure,
    compare_shift,
    package_rbo,
    report_commands,
    scipy_kendall,
)
from peers_daily import report_daily
from peers_growth import report_growth
from peers_intervals import compare_intervals, report_long_lists
from peers_patterns import compare_patterns
from peers_pictures import compare_density, compare_gap_chart
from peers_quality import Array
from peers_reading import compare_reading
from peers_release import NAMES, report_million, report_release
from peers_runner import Bench, Result
from peers_scaling import report_scaling


@dataclass(frozen=True)
class Row:
    work: str
    package: str
    module: str
    compare: Callable[[Bench], Result]


def patterns_row(data: Path) -> Row:
    return Row(f"8 patterns, {data.name}", "scikit-learn", "sklearn", lambda bench: compare_patterns(bench, data))


DATASETS = Path(__file__).resolve().parents[1] / "datasets"


def measure_rows(column: str, package: str, peer: Peer) -> dict[str, Row]:
    """At full size, and on data with ties and holes."""

    def compare_generated(bench: Bench) -> Result:
        return compare_measure(bench, bench.generate(100_000, 38, 1), column, peer)

    def compare_names(bench: Bench) -> Result:
        return compare_measure(bench, NAMES, column, peer)

    return {
        column: Row(f"{column}, 100,000 x 38", package, package, compare_generated),
        f"{column}-names": Row(f"{column}, baby names", package, package, compare_names),
    }


def dtw_rows(name: str, package: str, matrix_of: Callable[[list[Array]], Array]) -> dict[str, Row]:
    """Of equal lengths, and of unequal ones."""

    def compare_equal(bench: Bench) -> Result:
        return compare_distances(bench, bench.generate(2000, 60), matrix_of)

    def compare_ragged(bench: Bench) -> Result:
        return compare_distances(bench, bench.generate_ragged(4000, 60), matrix_of)

    return {
        name: Row("DTW matrix, 2,000 x 60", package, package, compare_equal),
        f"{name}-ragged": Row("DTW matrix, 4,000 x 5 to 60", package, package, compare_ragged),
    }


def h2pack_row(items: int, iterations: int) -> Row:
    work = f"Projection, {items:,} x 38, against {iterations:,} iterations"
    return Row(work, "tsne-h2pack", "tsne_h2pack", lambda bench: compare_h2pack(bench, items, iterations))


def reading_row(package: str, module: str) -> Row:
    return Row("Reading 169 MB of CSV", package, package, lambda bench: compare_reading(bench, module))


ROWS = {
    "polars": reading_row("polars", "polars"),
    "pyarrow": reading_row("pyarrow", "pyarrow.csv"),
    "pandas": reading_row("pandas", "pandas"),
    "patterns": Row(
        "File to 8 patterns, 100,000 x 38",
        "scikit-learn",
        "sklearn",
        lambda bench: compare_patterns(bench, bench.generate(100_000, 38)),
    ),
    "patterns-baseball": patterns_row(DATASETS / "baseball.csv.gz"),
    "patterns-names": patterns_row(NAMES),
    **measure_rows("kendall", "scipy", scipy_kendall),
    **measure_rows("rbo", "rbo", package_rbo),
    **measure_rows("divergence", "allotax", allotax_divergence),
    "shift": Row(
        "Shift, 100,000 x 38",
        "allotax",
        "allotax",
        lambda bench: compare_shift(bench, bench.generate(100_000, 38, 1), "first", "last"),
    ),
    "shift-names": Row(
        "Shift, baby names", "allotax", "allotax", lambda bench: compare_shift(bench, NAMES, "1968", "2018")
    ),
    "errors": Row(
        "Intervals by errors, 5,000 x 38", "numpy", "numpy", lambda bench: compare_intervals(bench, "errors")
    ),
    "weights": Row(
        "Intervals by weights, 5,000 x 11 metrics", "numpy", "numpy", lambda bench: compare_intervals(bench, "weights")
    ),
    **dtw_rows("dtw", "dtaidistance", dtaidistance_matrix),
    **dtw_rows("aeon", "aeon", aeon_matrix),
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
    "h2pack-5k": h2pack_row(5000, 750),
    "h2pack": h2pack_row(12_000, 1000),
    "h2pack-750": h2pack_row(12_000, 750),
    "tsne-20k": Row("t-SNE alone, 20,000", "openTSNE", "openTSNE", lambda bench: compare_tsne_alone(bench, 20_000)),
    "tsne-100k": Row("t-SNE alone, 100,000", "openTSNE", "openTSNE", lambda bench: compare_tsne_alone(bench, 100_000)),
    "matplotlib": Row("File to gap chart PNG, 20,000 x 38", "matplotlib", "matplotlib", compare_gap_chart),
    "datashader": Row("Density, 100,000 x 38", "datashader", "datashader", compare_density),
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/peers", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; all by default")
    parser.add_argument("--program", type=Path, default=Path(__file__).resolve().parents[1] / "build" / "rankscope")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument(
        "--growth", type=Path, metavar="PNG", help="instead, time Rankscope alone at each size, and plot it"
    )
    parser.add_argument("--patterns-of", type=Path, metavar="FILE", help="instead, compare the patterns of this file")
    parser.add_argument(
        "--change", action="store_true", help="instead, time flow, dynamics, shift and findings beside table"
    )
    parser.add_argument("--intervals", action="store_true", help="instead, time intervals of long lists beside table")
    parser.add_argument(
        "--daily", type=Path, nargs="*", metavar="FILE", help="instead, time long histories, by default generated ones"
    )
    parser.add_argument("--scaling", action="store_true", help="instead, measure each stage's serial share")
    parser.add_argument("--earlier", type=Path, metavar="PROGRAM", help="instead, compare with this build of Rankscope")
    parser.add_argument(
        "--million", action="store_true", help="instead, measure a million items; with --earlier, in both builds"
    )
    arguments = parser.parse_args()
    if unknown := [row for row in arguments.rows if row not in ROWS]:
        parser.error(f"no row {unknown[0]}. There are: {', '.join(ROWS)}")
    if not arguments.program.is_file():
        parser.error(f"{arguments.program} does not exist: build it with scripts/run, or give --program")
    return arguments


def report_rows(bench: Bench, rows: list[Row]) -> int:
    """Returns the exit status."""
    print("| Work | Peer | Rankscope | Peer's time | Ratio | Agreement (Rankscope first) |")
    print("|---|---|---|---|---|---|", flush=True)
    all_agree = True
    for row in rows:
        if importlib.util.find_spec(row.module) is None:
            print(f"| {row.work} | {row.package} | | | | skipped: not installed |")
            continue
        result = row.compare(bench)
        all_agree &= result.agrees
        print(
            f"| {row.work} | {row.package} {importlib.metadata.version(row.package)} "
            f"| {result.ours_seconds:.3f} s | {result.peer_seconds:.3f} s "
            f"| {result.peer_seconds / result.ours_seconds:.2f} "
            f"| {'yes' if result.agrees else 'NO'}: {result.evidence} |",
            flush=True,
        )
    return 0 if all_agree else 1


def main() -> int:
    arguments = parse_arguments()
    # OpenMP reads this when it is loaded, which is why the peers are imported late.
    os.environ["OMP_NUM_THREADS"] = str(arguments.threads)
    os.environ["RAYON_NUM_THREADS"] = str(arguments.threads)
    os.environ["POLARS_MAX_THREADS"] = str(arguments.threads)
    os.environ["NUMBA_NUM_THREADS"] = str(arguments.threads)
    print(f"Threads: {arguments.threads}\n")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.program.resolve(), arguments.threads, Path(folder))
        if arguments.change:
            report_commands(bench)
        elif arguments.intervals:
            report_long_lists(bench)
        elif arguments.growth:
            report_growth(bench, arguments.growth)
        elif arguments.daily is not None:
            report_daily(bench, arguments.daily, arguments.earlier)
        elif arguments.scaling:
            return report_scaling(bench)
        elif arguments.earlier:
            report_release(bench, arguments.earlier, arguments.million)
        elif arguments.million:
            report_million(bench)
        elif arguments.patterns_of:
            return report_rows(bench, [patterns_row(arguments.patterns_of)])
        else:
            return report_rows(bench, [ROWS[name] for name in arguments.rows or ROWS])
    return 0


if __name__ == "__main__":
    sys.exit(main())
