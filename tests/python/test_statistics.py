"""Intervals, composite scores, tests, groups and spells, against SciPy and plain references."""

import itertools
import json

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import rankscope
from support import GAPMINDER, ROOT, command, printed_frame

BOYS = ROOT / "datasets/boys-names.csv.gz"


def plain_sets(scores, errors, level=0.95):
    count = len(scores)
    t = np.subtract.outer(scores, scores) / np.hypot.outer(errors, errors)
    pairs, before = count * (count - 1), 0
    while pairs != before:
        beats = t > stats.norm.isf((1 - level) / pairs)
        before, pairs = pairs, count * (count - 1) - beats.sum()
    return 1 + beats.sum(axis=0), count - beats.sum(axis=1)


def long_table(values, **columns):
    """By item and then by step, and by metric if there is a third axis."""
    items, steps = values.shape[:2]
    metrics = values.reshape(items * steps, -1)
    frame = pd.DataFrame(metrics, columns=[f"v{metric}" for metric in range(metrics.shape[1])])
    names = np.repeat([f"item {item}" for item in range(items)], steps)
    return frame.assign(name=names, year=np.tile(np.arange(2001, 2001 + steps), items), **columns)


@pytest.mark.parametrize("level", [0.5, 0.95, 0.999])
def test_sets_from_errors_are_the_definitions_at_every_step(level):
    source = pd.read_csv(BOYS, keep_default_na=False, dtype={"year": str}).set_index(["year", "name"])
    found = rankscope.load(BOYS).intervals(at="all", level=level)
    assert len(found) == len(source)
    for step, rows in found.groupby("step"):
        own = source.loc[step].loc[rows["item"]]
        low, high = plain_sets(own.births.to_numpy(), own.se.to_numpy(), level)
        assert (list(rows.low), list(rows.high)) == (list(low), list(high))


def test_counts_take_their_roots_and_no_filter_changes_a_set():
    names = rankscope.load(ROOT / "datasets/us-baby-names.csv.gz")
    births = names.table(at=1900).value.to_numpy()
    found = names.intervals(at=1900, errors="counts")
    assert list(found.high) == list(plain_sets(births, np.sqrt(births))[1])
    two = names.intervals(at=1900, errors="counts", only=["Helen F", "Frank M"])
    assert two.values.tolist() == found[found["item"].isin(["Helen F", "Frank M"])].values.tolist()


def test_sets_cover_the_true_ranks_over_many_trials():
    random = np.random.default_rng(1)
    trials, items = 1000, 30
    errors = random.uniform(0.5, 1.5, (items, 1)).repeat(trials, axis=1)
    scores = errors * random.normal(size=errors.shape) - 0.5 * np.arange(items)[:, None]
    frame = long_table(scores, se=errors.ravel()).assign(year=np.tile(np.arange(trials), items))
    found = rankscope.load(frame, item="name", time="year").intervals(at="all", level=0.9)
    true_rank = found["item"].str[5:].astype(int) + 1
    holds = ((found.low <= true_rank) & (true_rank <= found.high)).groupby(found.step).all()
    assert holds.mean() >= 0.9
    assert (found.high - found.low).mean() < 0.75 * items


def plain_terms(values, rule, lower):
    """By item and metric, with the highest best."""
    signed = pd.DataFrame(values) * np.where(lower, -1, 1)
    return {
        "rank": -signed.rank(ascending=False),
        "value": signed,
        "z": (signed - signed.mean()) / signed.std(ddof=0),
        "reciprocal": 1 / signed.rank(ascending=False, method="min"),
    }[rule].to_numpy()


def plain_scores(terms, weights, rule):
    sums = np.nan_to_num(terms) @ weights
    return sums if rule == "reciprocal" else sums / (~np.isnan(terms) @ weights)


WEIGHTS = np.array([0.295, 0.29, 0.3, 0.115])


def weighed(values, rule):
    weight = {f"v{metric}": each for metric, each in enumerate(WEIGHTS)}
    data = rankscope.load(long_table(values[:, None]), item="name", time="year", metrics="all", lower_is_better="v3")
    return data.with_options(combine=rule, weight=weight)


@pytest.mark.parametrize("rule", ["value", "z", "reciprocal"])
def test_composite_scores_follow_their_formulas(rule):
    values = np.random.default_rng(2).normal(50, 10, (80, 4)).round()
    values[::7, 1] = np.nan
    expected = plain_scores(plain_terms(values, rule, [0, 0, 0, 1]), WEIGHTS, rule)
    table = weighed(values, rule).table()
    own = expected[table["item"].str[5:].astype(int)]
    np.testing.assert_allclose(table.value, own, rtol=1e-11, atol=1e-11)
    assert list(table["rank"]) == list(stats.rankdata(-own.round(9), method="min"))


def test_scores_that_are_equal_on_paper_tie():
    frame = pd.DataFrame({"name": ["A", "B", "C"], "x": [0.1, 0.3, 0.0], "y": [0.2, 0.0, 0.1], "year": 2020})
    table = rankscope.load(frame, metrics="x,y").table(combine="value")
    assert list(zip(table["rank"], table.value)) == [(1, 0.15), (1, 0.15), (3, 0.05)]


@pytest.mark.parametrize(
    ("rule", "by"), list(itertools.product(["rank", "value", "z", "reciprocal"], ["weights", "metrics"]))
)
def test_drawn_intervals_agree_with_numpys_own_draws(rule, by):
    random = np.random.default_rng(3)
    values = random.normal(0, 1, (60, 1)) + random.normal(0, 0.7, (60, 4))
    draws = 20_000
    factors = 1 + random.uniform(-1, 1, (draws, 4)) / 4 if by == "weights" else random.multinomial(4, [0.25] * 4, draws)
    scores = plain_scores(plain_terms(values, rule, [0, 0, 0, 1]), (WEIGHTS * factors).T, rule).round(12)
    found = weighed(values, rule).intervals(by=by, draws=draws, level=0.9)
    items = found["item"].str[5:].astype(int)
    # Each bound lies between the quantiles a per cent to either side of its own.
    for bound, method, share in [(found.low, "min", 0.05), (found.high, "max", 0.95)]:
        ranks = stats.rankdata(-scores, method=method, axis=0)[items]
        least, most = np.quantile(ranks, [share - 0.01, share + 0.01], axis=1)
        assert (((least <= bound) & (bound <= most)) | (bound == found["rank"])).all()


def test_a_seed_gives_the_same_draws_and_one_draw_serves_all_steps():
    values = np.random.default_rng(4).normal(size=(200, 1, 3)).repeat(2, axis=1)
    data = rankscope.load(long_table(values), item="name", time="year", metrics="all")
    first, second = (
        rows[["item", "low", "high"]].sort_values("item").values.tolist()
        for _, rows in data.intervals(at="all").groupby("step")
    )
    assert first == second
    assert data.intervals(seed=5, threads=1).equals(data.intervals(seed=5, threads=3))
    assert not data.intervals(seed=5).equals(data.intervals(seed=6))


def test_a_composite_takes_the_weighted_mean_of_its_errors():
    frame = pd.DataFrame(
        {"name": list("ABC"), "x": [9, 5, 1], "x_se": [1, 1, 0.1], "y": [9, 5, 1], "y_se": [0.2, 2, 0.1]}
    )
    found = rankscope.load(frame.assign(year=2020), metrics="all").intervals(combine="value", weight={"x": 3})
    low, high = plain_sets(np.array([9, 5, 1]), np.array([0.8, 1.25, 0.1]))
    assert (list(found.low), list(found.high), found.attrs["settings"]["by"]) == (list(low), list(high), "errors")


@pytest.mark.parametrize("conditions", [2, 6, 13, 14, 30, 50, 51, 120])
@pytest.mark.parametrize("digits", [0, 9])
def test_the_tests_are_scipys(conditions, digits):
    values = (np.random.default_rng(conditions).normal(0, 3, (4, conditions)) + np.arange(4)[:, None]).round(digits)
    data = rankscope.load(long_table(values), item="name", time="year", steps_are="conditions", zeros="value")
    found = data.significance()
    of = {f"item {item}": row for item, row in enumerate(values)}
    expected = np.array([stats.wilcoxon(of[a], of[b]).pvalue for a, b in zip(found.a, found.b)])
    np.testing.assert_allclose(found.p, expected, rtol=1e-9)
    order = np.argsort(expected)
    holm = np.minimum(1, np.maximum.accumulate(expected[order] * np.arange(len(order), 0, -1)))
    np.testing.assert_allclose(found.p_adjusted.to_numpy()[order], holm, rtol=1e-9)
    friedman = stats.friedmanchisquare(*values)
    assert found.attrs["friedman"] == pytest.approx({"statistic": friedman.statistic, "p": friedman.pvalue})
    assert found.attrs["mean_ranks"] == pytest.approx(dict(zip(of, stats.rankdata(-values, axis=0).mean(axis=1))))


def test_only_whole_items_are_tested_and_times_get_a_warning():
    values = np.random.default_rng(5).normal(size=(4, 8))
    values[2, 3] = np.nan
    long_table(values).to_csv("runs.csv", index=False)
    done = command("significance", "runs.csv", "--json", "--lower-is-better", "all")
    assert "lacking a value at some of the 8 years: 1 item" in done.stderr
    assert "independent" in done.stderr
    ranks = stats.rankdata(np.delete(values, 2, axis=0), axis=0).mean(axis=1)
    assert json.loads(done.stdout)["mean_ranks"] == dict(zip(["item 0", "item 1", "item 3"], ranks))


def test_groups_are_those_of_pandas():
    data = rankscope.load(GAPMINDER)
    continents = pd.read_csv(GAPMINDER).groupby("country").continent.first()
    table = data.table(at="all")
    table = table.assign(group=table["item"].map(continents), is_top=table["rank"] <= 25)
    expected = table.groupby(["step", "group"]).agg(
        items=("rank", "size"), median=("rank", "median"), top=("is_top", "sum")
    )
    found = data.groups(by="continent", within=25).set_index(["step", "group"]).loc[expected.index]
    assert found[["items", "median_rank"]].values.tolist() == expected[["items", "median"]].values.tolist()
    np.testing.assert_allclose(found.share_of_top, expected.top / expected.top.groupby("step").transform("sum"))
    asia = data.groups(by="continent", within=25, where={"continent": "Asia"})
    assert list(asia.share_of_top) == list(found.xs("Asia", level="group").share_of_top)


@pytest.mark.parametrize("rule", ["median", "mean", "sum", "count"])
def test_the_groups_themselves_are_ranked(rule):
    expected = (
        pd.read_csv(GAPMINDER).query("year == 2011").groupby("continent").gdp.agg(rule).sort_values(ascending=False)
    )
    table = printed_frame("table", GAPMINDER, "--group-by", "continent", "--group-rule", rule)
    assert list(table["item"]) == list(expected.index)
    np.testing.assert_allclose(table.value, expected)


def test_groups_are_not_saved_over_the_workspace_of_their_members():
    assert command("save", GAPMINDER, "--out", "members.rankscope").returncode == 0
    assert command("save", "members.rankscope", "--group-by", "continent", "--out", "members.rankscope").returncode != 0
    assert len(rankscope.load("members.rankscope").items) == 185
    assert len(rankscope.load("members.rankscope", group_by="continent").items) == 5


def test_spells_go_by_time_and_know_where_the_data_cuts_them_off():
    days = ["2024-01-01", "2024-01-08", "2024-01-29", "2024-02-05"]
    held = {"Whole": [0, 1, 2, 3], "Early": [0, 1], "Twice": [1, 3], "Late": [2, 3]}
    rows = [(name, days[step], 10 + len(name)) for name, steps in held.items() for step in steps]
    found = rankscope.load(pd.DataFrame(rows, columns=["song", "date", "sales"])).spells()
    assert sorted(found.fillna("").values.tolist()) == [
        ["Early", days[0], days[1], 2, 28, "start"],
        ["Late", days[2], days[3], 2, 7, "end"],
        ["Twice", days[1], days[1], 1, 21, ""],
        ["Twice", days[3], days[3], 1, 0, "end"],
        ["Whole", days[0], days[3], 4, 35, "both"],
    ]
    assert (found.attrs["unit"], found.attrs["median"]) == ("day", 21)


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
def test_the_survival_curve_is_scipys():
    found = rankscope.load(BOYS).spells(within=25)
    known = found[~found.cut_off.isin(["start", "both"])]
    expected = stats.ecdf(stats.CensoredData.right_censored(known.duration, known.cut_off == "end")).sf
    curve = pd.DataFrame(found.attrs["curve"]).astype(float)
    np.testing.assert_allclose(curve.survival, expected.evaluate(curve.duration))
    band = expected.confidence_interval(method="log-log")
    known_band = curve.dropna()
    np.testing.assert_allclose(known_band.low, band.low.evaluate(known_band.duration))
    np.testing.assert_allclose(known_band.high, band.high.evaluate(known_band.duration))
    assert found.attrs["median"] == expected.quantiles[expected.probabilities <= 0.5][0]


def test_three_sources_give_a_matrix_of_their_shifts():
    data = rankscope.load(GAPMINDER)
    metrics = ["gdp", "population", "infant_mortality"]
    found = data.shift(between=metrics)
    for row, (a, b) in zip(found.itertuples(), itertools.combinations(metrics, 2), strict=True):
        pair = data.shift(between=[a, b]).attrs
        assert row[1:] == (a, b, pair["common"], pair["kendall"], pair["rbo"], pair["divergence"])
    assert found.attrs["kendall"][2][0] == found.kendall[1]
    assert data.shift(metrics=metrics).equals(found)
