"""The tables of bench/peers that set this build beside an earlier one, and that measure a million items."""

import statistics
import subprocess
from dataclasses import replace
from pathlib import Path

from peers_runner import BY_SHAPE, Bench

MOVING = ("zoom", "morph", "brush")
NAMES = Path(__file__).resolve().parents[1] / "datasets" / "us-baby-names.csv.gz"
LINEAR_AXIS = ("--rank-axis", "linear")


def print_row(work: str, earlier: float, ours: float, note: str = "") -> None:
    print(f"| {work} | {earlier:.2f} s | {ours:.2f} s | {earlier / ours:.1f} | {note} |", flush=True)


def recall_of(bench: Bench, data: Path, layout: Path, match: str = "shape") -> float:
    helper = [str(word) for word in (bench.helper("recall"), data, layout, match)]
    return float(subprocess.run(helper, check=True, stdout=subprocess.PIPE).stdout)


def compare_refining(bench: Bench, earlier: Bench) -> None:
    words = (bench.generate(20_000, 38), "--frames-only", "--size", "3840x2160", *LINEAR_AXIS)
    tours = [(earlier.tour(*words), bench.tour(*words)) for _ in range(5)]
    for gesture in MOVING:
        for key, work in (("median_ms", "A frame of"), ("refining_ms", "Refining after")):
            before, now = (statistics.median(run[side]["frames"][gesture][key] for run in tours) for side in (0, 1))
            ratio = f"{before / now:.1f}" if now >= 1 else "nothing is left"
            print(f"| {work} a {gesture}, 20,000 x 38 at 4K | {before:.0f} ms | {now:.0f} ms | {ratio} | |", flush=True)


def compare_projection(bench: Bench, earlier: Bench, items: int) -> None:
    data = bench.generate(items, 10)
    layout = bench.folder / "layout.csv"
    runs: list[list[tuple[float, float]]] = [[], []]
    recalls = [0.0, 0.0]
    for turn in range(3):
        for index, side in enumerate((earlier, bench)):
            runs[index].append(side.seconds_and_mib("project", data, *BY_SHAPE, "--out", layout))
            if turn == 0:
                recalls[index] = recall_of(bench, data, layout)
    before, now = (sorted(each)[1] for each in runs)
    notes = (f"{mib:,.0f} MiB, recall {recall:.3f}" for (_, mib), recall in zip((before, now), recalls, strict=True))
    print_row(f"File to projection, {items:,} x 10", before[0], now[0], "; ".join(notes))


def report_release(bench: Bench, program: Path, with_million: bool) -> None:
    earlier = replace(bench, program=program.resolve())
    print("| Work | Earlier | Now | Ratio | Earlier and now |\n|---|---|---|---|---|")
    compare_refining(bench, earlier)
    for name, data in (("baby names", NAMES), ("20,000 x 38", bench.generate(20_000, 38, metrics=1))):
        words = ("render", data, "--view", "gap", *LINEAR_AXIS, "--out", bench.folder / "chart.png")
        print_row(f"File to gap chart PNG, {name}", earlier.seconds(*words), bench.seconds(*words))
    for items in (100_000, 1_000_000) if with_million else (100_000,):
        compare_projection(bench, earlier, items)


def report_million(bench: Bench) -> None:
    data = bench.generate(1_000_000, 10)
    layout = bench.folder / "layout.csv"
    print("| Match | File to projection | Peak memory | Recall |\n|---|---|---|---|")
    for match in ("shape", "path"):
        seconds, mib = bench.seconds_and_mib("project", data, "--match", match, "--out", layout)
        print(
            f"| {match} | {seconds:.0f} s | {mib:,.0f} MiB | {recall_of(bench, data, layout, match):.3f} |", flush=True
        )
    print()
    print(bench.run("bench", data, *LINEAR_AXIS))
