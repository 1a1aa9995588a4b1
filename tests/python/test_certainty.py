"""How errors and conditions are read, what findings make of them, bad input, and what a result says of itself."""

import itertools
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankscope
from support import GAPMINDER, ROOT, command, printed_frame

BOYS = ROOT / "datasets/boys-names.csv.gz"
SCORES = [("Ada", 70.5, 3), ("Bo", 66, 1), ("Cy", 50, 0.5), ("Di", 45.25, 0.5), ("Ed", 30, 1)]
SETS = [[1, 2], [1, 2], [3, 3], [4, 4], [5, 5]]


def write(text, name="data.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def table_of(header, row):
    """`row` takes the rank, the name, the score, its error and its bounds."""
    rows = (row.format(rank, name, x, s, x - 1.96 * s, x + 1.96 * s) for rank, (name, x, s) in enumerate(SCORES, 1))
    return write("\n".join([header, *rows]) + "\n")


def sets_of(*words):
    return printed_frame("intervals", *words)[["low", "high"]].values.tolist()


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("name,score,se", "{1},{2},{3}"),
        ("name,SE,score", "{1},{3},{2}"),
        ("name,score,n,Std. Error", "{1},{2},10{0},{3}"),
        ("name,math_score,reading_se,math_se,reading_score", "{1},{2},90,{3},{0}.5"),
        ("name,Ladder score,Standard error of ladder score", "{1},{2},{3}"),
        ("name,score", "{1},{2} ± {3}"),
        ("name,score", "{1},{2}+/-{3}"),
        ("name,score", "{1},{2}% (± {3}%)"),
        ("name,score,lower,upper", "{1},{2},{4},{5}"),
        ("name,score,upperwhisker,lowerwhisker", "{1},{2},{5},{4}"),
        ("name,score,ci_low,ci_high", "{1},{2},{4},{5}"),
        ("model,rating,rating_q975,rating_q025", "{1},{2},{5},{4}"),
        ("Rank,name,score,se", "{0},{1},{2},{3}"),
        ("name,source,value,se", "{1},survey,{2},{3}"),
    ],
)
def test_errors_are_found_beside_their_metric(header, row):
    path = table_of(header, row)
    assert sets_of(path) == SETS
    assert command("export", path, "--out", "again.csv").returncode == 0
    assert sets_of("again.csv") == SETS


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("name,score,sd", "{1},{2},{3}"),
        ("name,score,low,high", "{1},{2},{4},{5}"),
        ("name,score,lower_90,upper_90", "{1},{2},{4},{5}"),
        ("name,score,+/-", "{1},{2},{3}"),
        ("name,score", "{1},{2} ({3})"),
        ("name,score", "{1},{2} ± {3}%"),
    ],
)
def test_spreads_of_an_unknown_kind_are_not_taken_for_errors(header, row):
    done = command("intervals", table_of(header, row))
    assert (done.returncode, done.stdout) == (1, "")
    assert "--errors" in done.stderr


def test_margins_survive_other_layouts_and_several_files():
    wide = table_of("name;2020;2021", "{1};{2} ± 99;{2} ± {3}")
    write(Path(wide).read_text("utf-8").replace(".", ","))
    assert sets_of(wide) == SETS
    assert sets_of(wide, "--at", "2020") == [[1, 5]] * 5
    assert rankscope.load(wide).info()["cells"]["values"] == 10
    for year in (2020, 2021):
        Path(table_of("name,score", "{1},{2} ± {3}")).rename(f"poll_{year}.csv")
    assert sets_of("poll_2020.csv", "poll_2021.csv", "--at", "all") == SETS * 2


def test_named_errors_are_not_ranked_by_and_stay_with_their_metric():
    path = table_of("name,wobble,speed,other", "{1},{3},{2},{0}.5")
    assert sets_of(path, "--errors", "wobble") == SETS
    data = rankscope.load(pd.read_csv(path).assign(year=2020), errors="wobble")
    assert data.intervals()[["low", "high"]].values.tolist() == SETS
    with pytest.raises(ValueError, match='no standard errors are known for "other"'):
        data.intervals(metrics="other")


def test_all_metrics_leaves_out_the_errors():
    path = table_of("name,x,x_se,y,y_se", "{1},{2},{3},{2},{3}")
    assert json.loads(command("info", path, "--metrics", "all", "--json").stdout)["active_metrics"] == ["x", "y"]


def test_an_item_without_an_error_has_no_set_and_beats_nobody():
    done = command("intervals", write("name,score,se\nAda,90,1\nBo,50,\nCy,10,1\n"))
    assert done.stdout.splitlines()[1:] == ["data,Ada,1,1,2", "data,Bo,2,,", "data,Cy,3,2,3"]
    assert "1 of 3 rows have no interval" in done.stderr


def test_ties_are_never_sure():
    path = write(
        "name,year,x,y,se\nAda,2020,5,1,0\nBo,2020,5,1,0\nCy,2020,5,1,0\nAda,2021,6,1,0\nBo,2021,6,1,0\nCy,2021,6,1,0\n"
    )
    assert sets_of(path, "--metrics", "x", "--errors", "se") == [[1, 3]] * 3
    for rule in ("rank", "value", "z", "reciprocal"):
        for by in ("weights", "metrics"):
            assert sets_of(path, "--metrics", "x,y", "--combine", rule, "--by", by) == [[1, 3]] * 3
    tests = json.loads(command("significance", path, "--metrics", "x", "--json").stdout)
    assert tests["friedman"] == {"statistic": None, "p": None}
    assert {pair["p"] for pair in tests["pairs"]} == {None}


def test_a_step_with_one_metric_has_no_drawn_interval():
    path = write("name,year,x,y\nAda,2020,2,\nBo,2020,1,\nAda,2021,2,1\nBo,2021,1,2\n")
    lines = command("intervals", path, "--metrics", "all", "--at", "all").stdout.splitlines()
    assert lines[1:] == ["2020,Ada,1,,", "2020,Bo,2,,", "2021,Ada,1,1,2", "2021,Bo,1,1,2"]


@pytest.mark.parametrize(
    ("text", "words", "message"),
    [
        ("name,score,se\nAda,2,1\nBo,1,-1\n", ["intervals"], 'the standard error in "se" is negative for "Bo"'),
        (
            "name,score\nAda,2\nBo,-1\n",
            ["intervals", "--errors", "counts"],
            'the count in "score" is negative for "Bo"',
        ),
        ("name,score\nAda,2\nBo,1\n", ["intervals", "--by", "weights"], "need several active metrics"),
        ("name,score\nAda,2\nBo,1\n", ["intervals", "--errors", "sigma"], 'no column of numbers "sigma"'),
        ("name,rank\nAda,2\nBo,1\n", ["intervals", "--errors", "counts"], "holds ranks"),
        ("name,x,y\nAda,2,1\nBo,1,3\n", ["intervals", "--metrics", "all", "--by", "errors"], "made of ranks"),
        ("name,score\nAda,2\nBo,1\n", ["render", "--intervals", "--out", "a.svg"], "no standard errors"),
        ("name,year,score\nAda,2020,2\nAda,2021,1\n", ["significance"], "need two to compare"),
        ("name,score\nAda,2\nBo,1\n", ["significance"], "only one step"),
        ("name,score\nAda,2\nBo,1\n", ["groups", "--by", "team"], 'no text column "team"'),
        ("name,team,score\nAda,X,2\nBo,X,1\n", ["groups"], "--by takes one of team"),
        ("name,score\nAda,2\nBo,1\n", ["spells", "--within", "0"], "--within 0"),
        *[
            ("name,score,se\nAda,2,1\n", ["intervals", f"--level={bad}"], "between 0 and 1")
            for bad in (0, 1, 95, -1, "nan")
        ],
    ],
)
def test_bad_input_gets_a_clear_error(text, words, message):
    done = command(words[0], write(text), *words[1:])
    assert done.returncode in (1, 2)
    assert (message in done.stderr, done.stdout) == (True, ""), done.stderr


def test_one_item_is_first():
    assert sets_of(write("name,score,se\nAda,2,1\n")) == [[1, 1]]


def rising_list(error):
    """Twenty items a point apart, of which the last climbs to the top."""
    rows = [
        (f"item {item}", 2000 + year, 100 - item + (1.3 * year if item == 19 else 0))
        for item in range(20)
        for year in range(20)
    ]
    return pd.DataFrame(rows, columns=["name", "year", "score"]).assign(se=error)


def test_findings_tell_no_move_within_the_intervals():
    assert "climb" in set(rankscope.load(rising_list(0.05)).findings().kind)
    noisy = rankscope.load(rising_list(8))
    found = noisy.findings()
    assert set(found.kind) <= {"lead", "reign", "stay"}
    assert found.text[0].startswith(
        "First place cannot be told from second in 2019. item 19 is 1st, but could be as low as 20th"
    )
    assert "its lead was within the intervals" in found.set_index("kind").text["reign"]
    assert "climb" in set(noisy.findings(intervals=False).kind)


def test_every_move_that_is_told_leaves_its_intervals():
    data = rankscope.load(BOYS)
    sets = data.intervals(at="all").set_index(["item", "step"])
    moves = data.findings(count=30).query("kind in ['climb', 'fall', 'comeback']")
    assert len(moves) > 3
    for (item,), steps in zip(moves["items"], moves.steps):
        for first, second in itertools.pairwise(steps):
            a, b = sets.loc[item, first], sets.loc[item, second]
            assert a.high < b.low or b.high < a.low


DATA_SETS = ["Iris", "Wine", "Glass", "Abalone", "Sonar", "Vote", "Yeast", "Zoo"]


def accuracies():
    values = np.random.default_rng(1).normal([0.9, 0.7, 0.7], 0.02, (8, 3)).round(3)
    return pd.DataFrame(values, index=DATA_SETS, columns=["Forest", "Tree", "Bayes"])


@pytest.mark.parametrize("shape", ["unnamed", "dataset", "method", "long"])
def test_a_table_of_methods_is_read_with_the_data_sets_as_conditions(shape):
    table = accuracies()
    saved = {
        "unnamed": table,
        "dataset": table.rename_axis("dataset"),
        "method": table.T.rename_axis("method"),
        "long": table.rename_axis(index="dataset", columns="method").stack().rename("accuracy"),
    }[shape]
    saved.to_csv("data.csv")
    result = json.loads(command("significance", "data.csv", "--json").stdout)
    assert (result["conditions"], result["mean_ranks"]["Forest"]) == (8, 1)


def test_a_square_table_is_asked_about():
    accuracies().head(3).to_csv("data.csv")
    done = command("significance", "data.csv")
    assert done.returncode == 1
    assert "--layout transposed" in done.stderr and "--layout wide" in done.stderr


def test_the_method_of_one_lists_finding_names_its_intervals_alone():
    (finding,) = json.loads(command("findings", table_of("name,score,se", "{1},{2},{3}"), "--json").stdout)
    assert "simultaneous 95%" in finding["method"] and "shuffled" not in finding["method"]


def test_conditions_get_no_stories_of_time_even_after_an_export():
    accuracies().to_csv("data.csv")
    assert command("export", "data.csv", "--layout", "transposed", "--out", "again.csv").returncode == 0
    for words in (["data.csv", "--layout", "transposed"], ["again.csv"]):
        (finding,) = json.loads(command("findings", *words, "--json").stdout)
        assert finding["headline"] == "Forest is clearly first"
        assert "Wilcoxon" in finding["method"] and "shuffled" not in finding["method"]
        for question in ("patterns", "spells", "dynamics", "flow"):
            assert "have no order" in command(question, *words).stderr
            assert command(question, *words, "--steps-are", "times").returncode == 0


@pytest.mark.parametrize(
    ("column", "labels", "rise", "expected"),
    [
        ("where", DATA_SETS, 0, "conditions"),
        ("dataset", [f"D{number}" for number in range(1, 9)], 0, "conditions"),
        ("race", DATA_SETS, 0, "times"),
        ("where", DATA_SETS, 1, "times"),
        ("when", ["Winter", "Spring", "Summer", "Autumn"], 0, "times"),
        ("x", ["Stage 1", "Stage 2", "Stage 3"], 0, "times"),
    ],
)
def test_steps_are_times_if_anything_says_so(column, labels, rise, expected):
    table = accuracies().head(len(labels)).set_axis(labels)
    (table.cumsum() if rise else table).rename_axis(column).to_csv("data.csv")
    assert json.loads(command("info", "data.csv", "--layout", "transposed", "--json").stdout)["steps_are"] == expected


QUESTIONS = {
    "table": ["--at", "2000"],
    "project": [],
    "similar": ["--to", "Noah"],
    "outliers": [],
    "patterns": [],
    "flow": [],
    "dynamics": ["--by", "position"],
    "shift": ["--from", "1990"],
    "intervals": ["--level", "0.9", "--at", "all"],
    "significance": [],
    "groups": ["--by", "ending"],
    "spells": ["--within", "3"],
    "findings": [],
}


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_result_says_how_it_was_made_and_can_be_made_again(question):
    text = command(question, BOYS, "--top", "40", "--seed", "7", *QUESTIONS[question], "--json").stdout
    result = json.loads(text)[0] if question == "findings" else json.loads(text)
    assert (result["version"], result["seed"], result["settings"]["top"]) == (rankscope.__version__, 7, 40)
    assert result["method"].startswith(f"Using Rankscope {rankscope.__version__}, with names ranked by births, ")
    assert result["data"]["files"] == [BOYS.name]
    assert str(BOYS.parent) not in text
    flags = [f"--{name}={value}" for name, value in result["settings"].items()]
    assert (
        command(question, BOYS, *flags).stdout
        == command(question, BOYS, "--top=40", "--seed=7", *QUESTIONS[question]).stdout
    )


def test_a_data_frame_carries_the_same():
    printed = json.loads(command("intervals", BOYS, "--json").stdout)
    frame = rankscope.example("boys-names").intervals()
    assert frame.to_dict("records") == printed.pop("rows")
    assert frame.attrs == printed


def test_a_workspace_of_the_shown_part_never_changes_a_rank_or_an_interval():
    save = ("save", "--top", "5", "--shown-only", "--force", "--out", "part.rankscope")
    assert "left out" in command(*save, BOYS, "--view", "intervals").stderr
    assert "left out" in command(*save, GAPMINDER, "--metrics", "gdp,population", "--combine", "z").stderr
    assert not Path("part.rankscope").exists()
    ranking = ("--metrics", "gdp,population", "--combine", "reciprocal")
    assert command(*save, GAPMINDER, *ranking, "--view", "groups", "--by", "continent").returncode == 0
    for words in (["intervals"], ["groups", "--by", "continent"]):
        assert (
            command(*words, "part.rankscope").stdout == command(*words, GAPMINDER, *ranking, "--top", "5").stdout != ""
        )
    assert "needs the values of all" in command("table", "part.rankscope", "--combine", "value").stderr


def test_an_export_keeps_its_composite():
    ranking = ("--metrics", "gdp,fertility", "--combine", "z", "--weight", "gdp=0.3")
    assert command("export", GAPMINDER, *ranking, "--out", "again.csv").returncode == 0
    assert command("table", "again.csv").stdout == command("table", GAPMINDER, *ranking).stdout
