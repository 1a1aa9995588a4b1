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
LEAST_SHARE_OF_PEER = 0.9  # the rest is the price of names that are true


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
        table["number"] = (table["rank"] - 1) / (length.max() - 1)
        table["number"] -= table.groupby("item")["number"].transform("mean")
    else:
        table["number"] = 1 - np.log(mid_rank) / np.log(length.max() + 1)
    if align == "start":
        places = table.groupby("item")["place"]
        table = table[(places.transform("min") > 0) & (places.transform("max") < len(steps) - 1)].copy()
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

    # Before this process grows, since a child's peak is never below its parent's size.
    words = ("patterns", data, "--pattern-count", COUNT, "--out", bench.folder / "patterns.csv")
    _, mib = bench.seconds_and_mib(*words)
    seconds = bench.seconds(*words)

    from sklearn.cluster import KMeans

    chosen = json.loads(bench.run("patterns", data, "--pattern-count", COUNT, "--json"))
    items, matrix = sequences(bench, data, chosen["match"], chosen["align"])
    single = matrix.astype(np.float32)  # its faster type
    peer_times = []
    peer_share = 0.0
    for seed in range(3):
        start = time.perf_counter()
        peer = KMeans(COUNT, n_init=10, random_state=seed).fit(single)
        peer_times.append(time.perf_counter() - start)
        peer_share = max(peer_share, explained(matrix, peer.labels_))

    # A file would guard names such as "@ MEH".
    text = io.StringIO(bench.run("patterns", data, "--pattern-count", COUNT))
    ours = pd.read_csv(text, dtype={"item": str}, keep_default_na=False, index_col="item")["pattern"]
    share = explained(matrix, ours[items].to_numpy())
    return Result(
        seconds,
        float(np.median(peer_times)),
        share >= LEAST_SHARE_OF_PEER * peer_share,
        f"explains {share:.3f} and {peer_share:.3f}; ≤ {mib:.0f} MiB",
    )
