import math

import numpy as np
import pandas as pd
import pytest

import rankscope


def by_definition(a, b, window=None):
    radius = len(a) + len(b) if window is None else window
    extra = len(b) - len(a)
    cost = {(-1, -1): 0.0}
    for i in range(len(a)):
        for j in range(len(b)):
            if min(extra, 0) - radius <= j - i <= max(extra, 0) + radius:
                before = min(cost.get(cell, math.inf) for cell in ((i - 1, j), (i, j - 1), (i - 1, j - 1)))
                cost[i, j] = before + (a[i] - b[j]) ** 2
    return math.sqrt(cost[len(a) - 1, len(b) - 1])


def walks(count, longest):
    random = np.random.default_rng(1)
    return [random.normal(size=random.integers(1, longest)).cumsum() for _ in range(count)]


@pytest.mark.parametrize("window", [None, 0, 5])
def test_it_is_the_definition(window):
    series = walks(12, 25)
    series += [series[3], series[3] + 2]
    expected = [[by_definition(a, b, window) for b in series] for a in series]
    np.testing.assert_allclose(rankscope.dtw_matrix(series, window=window), expected, rtol=1e-5)


def test_many_series_keep_their_places():
    series = walks(300, 8) * 2
    matrix = rankscope.dtw_matrix(series)
    for a, b in np.random.default_rng(2).integers(600, size=(300, 2)):
        assert matrix[a, b] == matrix[b, a] == pytest.approx(by_definition(series[a], series[b]), rel=1e-4)


@pytest.mark.parametrize(("offset", "factor"), [(1e9, 1), (-1e9, 1), (0, 1e30), (0, 1e-30)])
def test_values_of_any_size_keep_their_digits(offset, factor):
    series = walks(6, 10)
    moved = rankscope.dtw_matrix([each * factor + offset for each in series])
    np.testing.assert_allclose(moved / factor, rankscope.dtw_matrix(series), rtol=1e-4)


def test_it_takes_any_rows_of_numbers():
    rows = [[0, 0, 3], [0, 4, 4]]
    for series in (rows, np.array(rows), pd.DataFrame(rows), map(pd.Series, rows), np.array(rows, dtype="uint8")):
        np.testing.assert_allclose(rankscope.dtw_matrix(series, window=0) ** 2, [[0, 17], [17, 0]], rtol=1e-6)
    assert rankscope.dtw_matrix([]).shape == (0, 0)


def test_holes_are_passed_over():
    matrix = rankscope.dtw_matrix([[1, np.nan, 2], np.ma.masked_equal([1, 2, 9], 9), [], [np.nan]])
    np.testing.assert_array_equal(matrix[0], [0, 0, np.nan, np.nan])


@pytest.mark.parametrize(
    ("series", "window", "message"),
    [
        ([[1], [np.inf]], None, "series 1 has an infinite value"),
        ([1, 2, 3], None, "series 0 must have one dimension"),
        ([[1], ["a"]], None, "series 1 must hold only numbers"),
        ([[1]], -1, "--window -1: expected a whole number"),
    ],
)
def test_bad_series_are_named(series, window, message):
    with pytest.raises(ValueError, match=message):
        rankscope.dtw_matrix(series, window)
