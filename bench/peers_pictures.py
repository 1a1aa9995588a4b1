"""The rows of bench/peers that compare drawing, at 1920 x 1080."""

import statistics
import subprocess
import time
from pathlib import Path

import numpy as np
from peers_quality import Array
from peers_release import LINEAR_AXIS
from peers_runner import Bench, Result

WIDTH, HEIGHT = 1920, 1080
STEPS = 38
LEAST_CORRELATION = 0.9
DENSITY_CELL_PX = 3  # half the usual smoothing: see DensityGrid in engine/render/density_pass.h


def read_scores(data: Path, metric: str = "m1") -> Array:
    """Items by steps, from generated data."""
    import pandas as pd

    return np.asarray(pd.read_csv(data, usecols=[metric])[metric]).reshape(-1, STEPS)


def positions_of(scores: Array) -> Array:
    """From 0 at the top to 1."""
    return np.asarray((-scores).argsort(axis=0).argsort(axis=0) / (len(scores) - 1))


def coarsened(picture: Array, rows: int = 36, columns: int = 74) -> Array:
    def means(values: Array, count: int) -> Array:
        return np.array([part.mean(axis=0) for part in np.array_split(values, count)]).T

    return means(means(picture, rows), columns)


def correlation(ours: Array, theirs: Array) -> float:
    return float(np.corrcoef(coarsened(ours).ravel(), coarsened(theirs).ravel())[0, 1])


def ink_of(picture: Path) -> Array:
    from PIL import Image

    return 1 - np.asarray(Image.open(picture).convert("L"), dtype=np.float64) / 255


def draw_alone(bench: Bench, data: Path, view: str) -> tuple[float, Array]:
    """Times a view from ranked data in memory to pixels. Returns its ink between the first and the last step."""
    helper = [str(word) for word in (bench.helper("draw_alone"), data, view, bench.folder / "a.png")]
    seconds, *edges = subprocess.run(helper, check=True, stdout=subprocess.PIPE, text=True).stdout.split()
    left, top, right, bottom = (round(float(edge)) for edge in edges)
    return float(seconds), ink_of(bench.folder / "a.png")[top:bottom, left:right]


def compare_gap_chart(bench: Bench) -> Result:
    """Both go from the CSV file to a PNG file. matplotlib gets straight lines and no labels, and uses one core."""
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure

    data = bench.generate(20_000, STEPS, metrics=1)
    ours_seconds = bench.seconds("render", data, "--view", "gap", *LINEAR_AXIS, "--out", bench.folder / "ours.png")
    read_scores(bench.generate(10, STEPS, metrics=1))  # imports pandas

    start = time.perf_counter()
    scores = read_scores(data)
    heights = (positions_of(scores) + (scores.max() - scores) / np.ptp(scores)) / 2
    figure = Figure(figsize=(WIDTH / 100, HEIGHT / 100), dpi=100)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, STEPS - 1), ylim=(1, 0), frameon=False, xticks=[], yticks=[])
    lines = np.stack([np.broadcast_to(np.arange(STEPS), heights.shape), heights], axis=2)
    axes.add_collection(LineCollection(list(lines), linewidths=0.3, colors="black", alpha=0.1))
    figure.savefig(bench.folder / "theirs.png")
    peer_seconds = time.perf_counter() - start

    likeness = correlation(draw_alone(bench, data, "gap")[1], ink_of(bench.folder / "theirs.png"))
    return Result(ours_seconds, peer_seconds, likeness >= LEAST_CORRELATION, f"the ink correlates at {likeness:.3f}")


def compare_density(bench: Bench) -> Result:
    """Both start from mean ranks in memory, with their code compiled, and count into cells of the same size.

    Datashader gets the quicker of one data frame and a Dask partition for each thread. It only counts, while Rankscope
    also smooths, colours and labels the whole picture.
    """
    import dask
    import dask.dataframe
    import datashader
    import pandas as pd

    data = bench.generate(100_000, STEPS)
    ours_seconds, ours = draw_alone(bench, data, "density")
    means = np.mean([positions_of(read_scores(data, metric)) for metric in ("m1", "m2", "m3")], axis=0)
    table = pd.DataFrame((means - means.min()) / np.ptp(means), columns=[str(step) for step in range(STEPS)])
    rows, columns = (round(side / DENSITY_CELL_PX) for side in ours.shape)
    canvas = datashader.Canvas(columns, rows, x_range=(0, STEPS - 1), y_range=(0, 1))
    dask.config.set(scheduler="threads", num_workers=bench.threads)
    seconds = {}
    for name, source in (("pandas", table), ("Dask", dask.dataframe.from_pandas(table, bench.threads).persist())):
        times = []
        for _ in range(4):
            start = time.perf_counter()
            counts = canvas.line(source, x=np.arange(STEPS), y=list(table.columns), axis=1, agg=datashader.count())
            times.append(time.perf_counter() - start)
        seconds[name] = statistics.median(times[1:])
    likeness = correlation(ours, np.asarray(counts, dtype=np.float64))
    ways = " and ".join(f"{each:.2f} s with {name}" for name, each in seconds.items())
    evidence = f"the ink correlates at {likeness:.3f}; {columns} x {rows} cells, {ways}"
    return Result(ours_seconds, min(seconds.values()), likeness >= LEAST_CORRELATION, evidence)
