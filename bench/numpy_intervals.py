"""`rankscope intervals` as a careful NumPy user would write it, from the file to the CSV, for bench/peers to time.

usage: numpy_intervals.py errors|weights FILE THREADS
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

LEVEL = 0.95
DRAWS = 1000
BLOCK = 64  # rows of the matrix of pairs at a time, which then stay in the cache

Array = NDArray[Any]


def rank_sets(scores: Array, errors: Array) -> tuple[Array, Array]:
    """Each pair's statistic is made once. Only those that a later critical value may decide are kept."""
    count = len(scores)
    order = np.argsort(-scores)
    scores, variances = scores[order], errors[order] ** 2
    pairs = count * (count - 1)

    def critical(open_pairs: int) -> float:
        return -NormalDist().inv_cdf((1 - LEVEL) / open_pairs)

    most, least = critical(pairs), critical(pairs // 2)
    wins, losses = np.zeros(count, int), np.zeros(count, int)
    doubtful = []
    for first in range(0, count, BLOCK):
        rows = slice(first, first + BLOCK)
        t = (scores[rows, None] - scores[first:]) / np.sqrt(variances[rows, None] + variances[first:])
        beats = t > most
        wins[rows] += np.count_nonzero(beats, axis=1)
        losses[first:] += np.count_nonzero(beats, axis=0)
        winners, losers = np.divmod(np.flatnonzero((t > least) & ~beats), count - first)
        doubtful.append((winners + first, losers + first, t[winners, losers]))
    winners, losers, t = (np.concatenate(part) for part in zip(*doubtful, strict=True))
    open_pairs, before, decided = pairs, 0, t > most
    while open_pairs != before:
        decided = t > critical(open_pairs)
        before, open_pairs = open_pairs, pairs - int(wins.sum()) - int(np.count_nonzero(decided))
    low, high = np.empty(count, int), np.empty(count, int)
    low[order] = 1 + losses + np.bincount(losers[decided], minlength=count)
    high[order] = count - wins - np.bincount(winners[decided], minlength=count)
    return low, high


def by_errors(table: pd.DataFrame, pool: ThreadPoolExecutor) -> pd.DataFrame:
    def at_step(rows: pd.DataFrame) -> pd.DataFrame:
        low, high = rank_sets(rows.score.to_numpy(), rows.se.to_numpy())
        return rows[["step", "item"]].assign(rank=rows.score.rank(method="min", ascending=False), low=low, high=high)

    return pd.concat(pool.map(at_step, (rows for _, rows in table.groupby("step"))))


def by_weights(table: pd.DataFrame, pool: ThreadPoolExecutor) -> pd.DataFrame:
    mid_ranks = table.filter(regex=r"^m\d").rank(ascending=False).to_numpy()
    weights = 1 + np.random.default_rng(1).uniform(-1, 1, (DRAWS, mid_ranks.shape[1])) / 4
    ranks = np.empty((DRAWS, len(table)), np.int32)
    places = np.arange(1, len(table) + 1, dtype=np.int32)

    def rank_draws(first: int) -> None:
        draws = slice(first, first + BLOCK)
        np.put_along_axis(ranks[draws], np.argsort(weights[draws] @ mid_ranks.T), places[None], axis=1)

    list(pool.map(rank_draws, range(0, DRAWS, BLOCK)))
    by_item = ranks.T.copy()
    by_item.sort()
    tail = int((1 - LEVEL) / 2 * (DRAWS - 1))
    rank = pd.Series(mid_ranks.mean(axis=1)).rank(method="min")
    return table[["step", "item"]].assign(rank=rank, low=by_item[:, tail], high=by_item[:, -1 - tail])


def main(kind: str, path: str, threads: str) -> None:
    with ThreadPoolExecutor(int(threads)) as pool:
        result = (by_errors if kind == "errors" else by_weights)(pd.read_csv(path), pool)
    result.astype({"rank": int}).sort_values(["step", "rank"]).to_csv(sys.stdout, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
