"""Measures of a t-SNE layout that are the same for every program, whatever each reports of itself."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

PERPLEXITY = 30
RECALLED_NEIGHBOURS = 10


@dataclass(frozen=True)
class Quality:
    divergence: float
    recall: float


def nearest_others(squared: Array, count: int) -> NDArray[np.intp]:
    """For each row, the columns of the `count` smallest values off the diagonal."""
    others = squared.copy()
    np.fill_diagonal(others, np.inf)
    return np.argpartition(others, count - 1, axis=1)[:, :count]


def joint_probabilities(squared: Array) -> Array:
    """t-SNE's P over each point's 3 x perplexity exact neighbours."""
    neighbours = nearest_others(squared, 3 * PERPLEXITY)
    offsets = np.take_along_axis(squared, neighbours, axis=1)
    offsets -= offsets.min(axis=1, keepdims=True)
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
    conditional = np.zeros_like(squared)
    np.put_along_axis(conditional, neighbours, weights / total, axis=1)
    return (conditional + conditional.T) / (2 * len(squared))


def judge(distances: Array, points: Array) -> Quality:
    """KL(P || Q), and the share of each point's 10 nearest neighbours that stay so in the layout."""
    squared = distances**2
    x, y = points[:, :1], points[:, 1:]
    layout_squared = (x - x.T) ** 2 + (y - y.T) ** 2
    similarity = 1 / (1 + layout_squared)
    np.fill_diagonal(similarity, 0)
    p = joint_probabilities(squared)
    linked = p > 0
    divergence = np.sum(p[linked] * np.log(p[linked] * similarity.sum() / similarity[linked]))

    before = nearest_others(squared, RECALLED_NEIGHBOURS)
    after = nearest_others(layout_squared, RECALLED_NEIGHBOURS)
    recall = (before[:, :, None] == after[:, None, :]).any(axis=2).mean()
    return Quality(float(divergence), float(recall))
