"""Patterns beside scikit-learn's k-means. The sequences are worked out here, from the table alone."""

import io
import json
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from peers_quality import Array
from peers_runner import Bench, Result

COUNT = 8
LEAST_SHARE_OF_PEER = 0.95
LEAST_AGREEMENT = 0.85


def sequences(bench: Bench, data: Path, match: str, align: str) -> tuple[list[str], Array]:
    """The items that k-means can take, since nothing of them is unknown, and a row for each."""
    import pandas as pd

    steps = json.loads(bench.run("info", data, "--json"))["step_labels"]
    text = io.StringIO(bench.run("table", data, "--at", "all"))
    table = pd.read_csv(text, dtype={"step": str, "item": str}, keep_default_na=False)
    table["place"] = table["step"].map({label: index for index, label in enumerate(steps)})
    by_step = table.groupby("place")
    length = np.maximum(by_step["rank"].transform("size"), by_step["rank"].transform("max"))
    mid_rank = table["rank"] + (table.groupby(["place", "rank"])["rank"].transform("size") - 1) / 2

    if match == "change":
        table["number"] = ((table["value"] if "spread" in table else mid_rank) - 1) / (length - 1)
        table["number"] -= table.groupby("item")["number"].transform("mean")
    else:
        table["number"] = 1 - np.log(mid_rank) / np.log(length.max() + 1)
    if align == "start":
        table = table[table.groupby("item")["place"].transform("max") < len(steps) - 1].copy()
        table["place"] -= table.groupby("item")["place"].transform("min")
    matrix = table.pivot(index="item", columns="place", values="number")
    matrix = matrix.dropna() if match == "change" else matrix.fillna(0)
    return list(matrix.index), np.ascontiguousarray(matrix.to_numpy())


def explained(matrix: Array, labels: NDArray[np.intp]) -> float:
    groups = (matrix[labels == label] for label in np.unique(labels))
    within = sum(((group - group.mean(axis=0)) ** 2).sum() for group in groups)
    return float(1 - within / ((matrix - matrix.mean(axis=0)) ** 2).sum())


def compare_patterns(bench: Bench, data: Path) -> Result:
    import pandas as pd

    def labels(seed: int) -> "pd.Series":
        text = io.StringIO(bench.run("patterns", data, "--count", COUNT, "--seed", seed))
        return pd.read_csv(text, dtype={"item": str}, keep_default_na=False, index_col="item")["pattern"]

    # Before this process grows, since a child's peak is never below its parent's size.
    words = ("patterns", data, "--count", COUNT, "--out", bench.folder / "patterns.csv")
    _, mib = bench.seconds_and_mib(*words)
    seconds = bench.seconds(*words)

    from sklearn.cluster import KMeans
    from sklearn.metrics import adjusted_rand_score

    chosen = json.loads(bench.run("patterns", data, "--count", COUNT, "--json"))
    items, matrix = sequences(bench, data, chosen["match"], chosen["align"])
    single = matrix.astype(np.float32)  # its faster type
    peer_times = []
    peer_share = 0.0
    for seed in range(3):
        start = time.perf_counter()
        peer = KMeans(COUNT, n_init=10, random_state=seed).fit(single)
        peer_times.append(time.perf_counter() - start)
        peer_share = max(peer_share, explained(matrix, peer.labels_))

    by_seed = [labels(seed) for seed in range(1, 6)]
    share = explained(matrix, by_seed[0][items].to_numpy())
    agreement = min(adjusted_rand_score(one, other) for one in by_seed for other in by_seed)
    return Result(
        seconds,
        float(np.median(peer_times)),
        share >= LEAST_SHARE_OF_PEER * peer_share and agreement >= LEAST_AGREEMENT,
        f"explains {share:.3f} and {peer_share:.3f}; five seeds agree at {agreement:.2f} or more; ≤ {mib:.0f} MiB",
    )
