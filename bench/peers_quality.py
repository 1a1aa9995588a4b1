"""Measures of a t-SNE layout that are the same for every program, whatever each reports of itself."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

PERPLEXITY = 30
RECALLED_NEIGHBOURS = 10
SUMMED_ROWS = 5000


@dataclass(frozen=True)
class Quality:
    divergence: float
    recall: float


def conditional_probabilities(squared: Array) -> Array:
    """Gaussian weights over each row of squared distances, as wide as gives the perplexity."""
    offsets = squared - squared.min(axis=1, keepdims=True)
    low = np.full((len(squared), 1), -40.0)  # bounds on the logarithm of each row's precision
    high = -low
    for _ in range(40):
        middle = (low + high) / 2
        exponents = np.exp(middle) * offsets
        weights = np.exp(-exponents)
        total = weights.sum(axis=1, keepdims=True)
        entropy = np.log(total) + (weights * exponents).sum(axis=1, keepdims=True) / total
        too_wide = entropy > np.log(PERPLEXITY)
        low, high = np.where(too_wide, middle, low), np.where(too_wide, high, middle)
    return np.asarray(weights / total)


def judge_by_neighbours(neighbours: NDArray[np.intp], squared: Array, points: Array) -> Quality:
    """KL(P || Q), and the share of each point's 10 nearest neighbours that stay so in the layout.

    `neighbours` and `squared` have a row for each point, nearest first.
    """
    from scipy.sparse import csr_matrix
    from scipy.spatial import KDTree

    count, width = neighbours.shape
    starts = np.arange(count + 1) * width
    conditional = csr_matrix((conditional_probabilities(squared).ravel(), neighbours.flatten(), starts), (count, count))
    joint = ((conditional + conditional.T) / (2 * count)).tocoo()
    joint.eliminate_zeros()
    similarity = 1 / (1 + ((points[joint.row] - points[joint.col]) ** 2).sum(axis=1))
    # The sum over all pairs, from evenly spaced rows once there are very many.
    rows = points[:: max(1, count // SUMMED_ROWS)]
    x, y = points[:, 0].copy(), points[:, 1].copy()
    total = sum((1 / (1 + (x - row[0]) ** 2 + (y - row[1]) ** 2)).sum() - 1 for row in rows) * count / len(rows)
    divergence = np.sum(joint.data * np.log(joint.data * total / similarity))

    after = KDTree(points).query(points, RECALLED_NEIGHBOURS + 1)[1][:, 1:]
    recall = (neighbours[:, :RECALLED_NEIGHBOURS, None] == after[:, None, :]).any(axis=2).mean()
    return Quality(float(divergence), float(recall))


def nearest_in(distances: Array) -> tuple[NDArray[np.intp], Array]:
    """Each row's usual number of neighbours, nearest first, and their squared distances."""
    squared = distances**2
    np.fill_diagonal(squared, np.inf)
    neighbours = np.argsort(squared, axis=1)[:, : 3 * PERPLEXITY]
    return neighbours.copy(), np.take_along_axis(squared, neighbours, axis=1)


def judge(distances: Array, points: Array) -> Quality:
    """As judge_by_neighbours, from the whole matrix of distances."""
    return judge_by_neighbours(*nearest_in(distances), points)
