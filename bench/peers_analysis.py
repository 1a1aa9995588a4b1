"""The rows of bench/peers that compare distances and projections."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from peers_quality import PERPLEXITY, Array, Quality, judge, judge_by_neighbours, nearest_in
from peers_runner import BY_SHAPE, Bench, Result

DISTANCE_TOLERANCE = 1e-5
RECALL_TOLERANCE = 0.01


def dtaidistance_matrix(series: list[Array]) -> Array:
    from dtaidistance import dtw

    return np.asarray(dtw.distance_matrix_fast(series, parallel=True))


def aeon_matrix(series: list[Array]) -> Array:
    """aeon leaves out the square root, and is quickest on one array when the lengths are equal."""
    from aeon.distances import dtw_pairwise_distance

    given = np.array(series) if len({len(each) for each in series}) == 1 else series
    return np.asarray(np.sqrt(dtw_pairwise_distance(given, n_jobs=int(os.environ["NUMBA_NUM_THREADS"]))))


def compare_distances(bench: Bench, data: Path, matrix_of: Callable[[list[Array]], Array]) -> Result:
    out = bench.folder / "distances.npy"
    ours_seconds = bench.seconds("distances", data, *BY_SHAPE, "--out", out)
    series = bench.trajectories(data)
    matrix_of(series[:20])  # imports the peer, and compiles its code
    start = time.perf_counter()
    theirs = matrix_of(series)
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


def compare_h2pack(bench: Bench, items: int, iterations: int) -> Result:
    """The peer is handed each item's true neighbours. Its time is the median of three runs, after one to load it."""
    from scipy.sparse import csr_matrix
    from tsne_h2pack import TSNE

    ours_seconds, layout, distances = project_and_measure(bench, items)
    neighbours, squared = nearest_in(distances)
    starts = np.arange(items + 1) * neighbours.shape[1]
    times = []
    for _ in range(4):
        graph = csr_matrix((np.sqrt(squared).ravel(), neighbours.flatten(), starts), distances.shape)
        tsne = TSNE(
            perplexity=PERPLEXITY, metric="precomputed", max_iter=iterations, n_jobs=bench.threads, random_state=1
        )
        start = time.perf_counter()
        points = tsne.fit_transform(graph)
        times.append(time.perf_counter() - start)
    ours, theirs = (judge_by_neighbours(neighbours, squared, np.asarray(each, float)) for each in (layout, points))
    # A large layout fits a third of the neighbours that the divergence is judged on.
    return weigh_layouts(ours_seconds, statistics.median(times[1:]), ours, theirs, divergence_allowance=0.1)


def project_and_measure(bench: Bench, items: int) -> tuple[float, Array, Array]:
    """The seconds from a file to its projection, that projection, and the matrix of distances."""
    data = bench.generate(items, 38)
    out = bench.folder / "projection.csv"
    ours_seconds = bench.seconds("project", data, *BY_SHAPE, "--out", out)
    bench.run("distances", data, *BY_SHAPE, "--out", bench.folder / "distances.npy")
    distances = np.load(bench.folder / "distances.npy").astype(np.float64)
    return ours_seconds, np.loadtxt(out, delimiter=",", skiprows=1, usecols=(1, 2)), distances


def compare_projections(bench: Bench, embed: Callable[[Array], Array], divergence_allowance: float) -> Result:
    ours_seconds, layout, distances = project_and_measure(bench, 5000)
    ours = judge(distances, layout)
    given = distances.copy()
    start = time.perf_counter()
    points = embed(given)
    peer_seconds = time.perf_counter() - start
    theirs = judge(distances, points)
    return weigh_layouts(ours_seconds, peer_seconds, ours, theirs, divergence_allowance)


def compare_tsne_alone(bench: Bench, items: int) -> Result:
    """Both start from the same neighbours and the same first layout, and go on to affinities and 750 iterations."""
    from openTSNE import TSNE
    from openTSNE.affinity import PerplexityBasedNN
    from openTSNE.nearest_neighbors import PrecomputedNeighbors

    helper = [str(bench.helper("tsne_alone")), str(items), str(bench.folder)]
    ours_seconds = float(subprocess.run(helper, check=True, stdout=subprocess.PIPE).stdout)
    first, points = (np.fromfile(bench.folder / name, np.float32).reshape(-1, 2) for name in ("start", "points"))
    graph = np.fromfile(bench.folder / "neighbours", [("shape", np.uint32), ("squared", np.float32)])
    neighbours = graph["shape"].astype(np.intp).reshape(len(first), -1)
    squared = graph["squared"].astype(np.float64).reshape(len(first), -1)

    start = time.perf_counter()
    known = PrecomputedNeighbors(neighbours, np.sqrt(squared))
    affinities = PerplexityBasedNN(knn_index=known, perplexity=PERPLEXITY, n_jobs=bench.threads)
    tsne = TSNE(negative_gradient_method="fft", n_jobs=bench.threads, random_state=1)
    embedding = tsne.fit(affinities=affinities, initialization=first.astype(np.float64) / 100)
    peer_seconds = time.perf_counter() - start
    ours, theirs = (judge_by_neighbours(neighbours, squared, np.asarray(each, float)) for each in (points, embedding))
    return weigh_layouts(ours_seconds, peer_seconds, ours, theirs, divergence_allowance=0.02)


def weigh_layouts(
    ours_seconds: float, peer_seconds: float, ours: Quality, theirs: Quality, divergence_allowance: float
) -> Result:
    return Result(
        ours_seconds,
        peer_seconds,
        ours.divergence <= theirs.divergence * (1 + divergence_allowance)
        and ours.recall >= theirs.recall - RECALL_TOLERANCE,
        f"KL {ours.divergence:.3f} and {theirs.divergence:.3f}, recall {ours.recall:.3f} and {theirs.recall:.3f}",
    )
