"""How Rankscope's times grow with the number of items, as a table and a plot."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from peers_runner import BY_SHAPE, Bench

SIZES = (1_000, 3_000, 10_000, 30_000, 100_000)
STEPS = 10
BUNDLED = {"Gapminder": "gapminder.csv", "baseball": "baseball.csv.gz", "baby names": "us-baby-names.csv.gz"}
GESTURES = ("copy", "hover", "lasso", "brush", "zoom", "morph")


@dataclass(frozen=True)
class Measured:
    name: str
    items: int
    projection_seconds: float
    projection_mib: float
    picture_seconds: float
    frame_ms: dict[str, float]


def measure(bench: Bench, name: str, data: Path) -> Measured:
    # Long runs vary little, and are made once.
    runs = [bench.seconds_and_mib("project", data, *BY_SHAPE, "--out", bench.folder / "projection.csv")]
    while len(runs) < 3 and runs[0][0] < 10:
        runs.append(bench.seconds_and_mib("project", data, *BY_SHAPE, "--out", bench.folder / "projection.csv"))
    seconds, mib = sorted(runs)[len(runs) // 2]
    picture_seconds = bench.seconds(
        "render", data, "--view", "gap", "--rank-axis", "linear", "--out", bench.folder / "chart.png"
    )
    tour = bench.tour(data, "--rank-axis", "linear")
    frames = {gesture: tour["frames"][gesture]["median_ms"] for gesture in GESTURES}
    cells = [f"{seconds:.2f} s", f"{mib:.0f} MiB", f"{picture_seconds:.2f} s", *(f"{ms:.1f}" for ms in frames.values())]
    print(f"| {name}, {tour['items']:,} x {tour['steps']} | {' | '.join(cells)} |", flush=True)
    return Measured(name, tour["items"], seconds, mib, picture_seconds, frames)


def plot(generated: list[Measured], bundled: list[Measured], path: Path) -> None:
    from matplotlib.figure import Figure
    from matplotlib.ticker import FuncFormatter

    panels: dict[str, Callable[[Measured], float]] = {
        "File to projection, s": lambda each: each.projection_seconds,
        "File to gap chart PNG, s": lambda each: each.picture_seconds,
        "A frame while brushing, ms": lambda each: each.frame_ms["brush"],
        "A frame while hovering, ms": lambda each: each.frame_ms["hover"],
    }
    figure = Figure(figsize=(13, 3.7), dpi=100, layout="constrained")
    for index, (axes, (title, value)) in enumerate(zip(figure.subplots(1, len(panels)), panels.items(), strict=True)):
        axes.plot([each.items for each in generated], [value(each) for each in generated], "o-", label="generated")
        for each, marker in zip(bundled, "s^D", strict=True):
            axes.plot(each.items, value(each), marker, label=each.name)
        axes.set(xscale="log", yscale="log" if index == 0 else "linear", xlabel="items")
        axes.set_ylim(bottom=None if index == 0 else 0, top=1.3 * max(value(each) for each in generated + bundled))
        axes.set_title(title, loc="left", fontweight="bold", fontsize=11)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda tick, _: f"{tick:,g}"))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#eceef2")
    figure.legend(handles=figure.axes[0].lines, loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(path)


def report_growth(bench: Bench, path: Path) -> None:
    print(f"| Data | Projection | Its memory | Gap chart PNG | {' | '.join(GESTURES)} |")
    print("|---" * (4 + len(GESTURES)) + "|")
    folder = Path(__file__).resolve().parents[1] / "datasets"
    bundled = [measure(bench, name, folder / file) for name, file in BUNDLED.items()]
    plot([measure(bench, "generated", bench.generate(items, STEPS)) for items in SIZES], bundled, path)
