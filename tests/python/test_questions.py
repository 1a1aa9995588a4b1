"""Each call gives what its command does."""

import inspect
import json
import re
import warnings

import numpy as np
import pandas as pd
import pytest

import rankscope
from support import GAPMINDER, LIGA, command, long_frame, printed_frame

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def countries():
    return rankscope.example("gapminder")


CALLS = [
    ("table", {}, ""),
    ("table", {"at": "all", "top": 5}, "--at all --top 5"),
    ("table", {"from_": 1990, "at": 2000.0}, "--from 1990 --at 2000"),
    ("table", {"metrics": ["gdp", "fertility"], "weight": {"gdp": 2}}, "--metrics gdp,fertility --weight gdp=2"),
    ("table", {"where": {"continent": ["Asia", "Oceania"]}}, "--where continent=Asia --where continent=Oceania"),
    (
        "table",
        {"brush": "1990:1-20", "only": pd.Series(["Japan", "Chad"])},
        "--brush 1990:1-20 --only Japan --only Chad",
    ),
    ("patterns", {"pattern_count": 4, "seed": None}, "--pattern-count 4"),
    ("patterns", {"pattern": [2], "rename": {2: "Mine"}}, "--pattern 2 --rename 2=Mine"),
    ("project", {"perplexity": 10, "seed": 3}, "--perplexity 10 --seed 3 --out -"),
    ("similar", {"to": "Japan", "count": np.int64(50), "window": 3}, "--to Japan --count 50 --window 3"),
    ("similar", {"sketch": np.array([0.9, 0.1])}, "--sketch 0.9,0.1"),
    ("outliers", {"match": "path"}, "--match path"),
    ("dynamics", {"alpha": float("inf")}, "--alpha inf"),
    ("dynamics", {"by": "position", "top": 20}, "--by position --top 20"),
    ("flow", {"tiers": (10, 50)}, "--tiers 10,50"),
    ("shift", {"from_": "2010", "at": "1968"}, "--from 2010 --at 1968"),
    ("shift", {"between": ["gdp", "fertility"]}, "--between gdp,fertility"),
]


@pytest.mark.parametrize(("call", "keywords", "flags"), CALLS, ids=[f"{call} {flags}" for call, _, flags in CALLS])
def test_a_frame_is_what_the_command_prints(countries, call, keywords, flags):
    frame = getattr(countries, call)(**keywords)
    printed = printed_frame(call, GAPMINDER, *flags.split())
    assert len(frame) > 0
    pd.testing.assert_frame_equal(frame, printed.astype(frame.dtypes), check_exact=True)


def test_what_json_adds_is_in_attrs(countries):
    assert countries.patterns().attrs == json.loads(command("patterns", GAPMINDER, "--json").stdout)
    assert countries.shift(from_=1968).attrs == json.loads(command("shift", GAPMINDER, "--from=1968", "--json").stdout)
    found = json.loads(command("findings", GAPMINDER, "--count=3", "--json").stdout)
    told = countries.findings(count=3)
    assert [row | told.attrs for row in told.to_dict("records")] == found


def test_steps_sort_by_time():
    table = rankscope.example("liga-2013-14").table(at="all", top=1)
    assert list(table[::-1].sort_values("step")["step"]) == [str(step) for step in range(1, 39)]


def test_distances_are_the_commands_and_in_the_order_of_the_items(countries):
    asia = {"where": "continent=Asia"}
    command("distances", GAPMINDER, "--match=path", "--where=continent=Asia", "--out=asia.npy")
    matrix = countries.distances(match="path", **asia)
    assert matrix.dtype == np.float32
    np.testing.assert_array_equal(matrix, np.load("asia.npy"))
    for names, filters in ((countries.shown(**asia), asia), (countries.items, {})):
        nearest = countries.similar(to="Japan", **filters).iloc[0]
        cell = names.index("Japan"), names.index(nearest["item"])
        assert countries.distances(**filters)[cell] == nearest["distance"]


def test_an_empty_answer_keeps_its_columns(countries):
    nothing = {"only": "Japan", "where": "continent=Europe"}
    for call in ("table", "patterns", "outliers", "project", "flow", "findings"):
        with pytest.warns(rankscope.RankscopeWarning, match="no item passes"):
            frame = getattr(countries, call)(**nothing)
        assert (len(frame), list(frame)) == (0, list(getattr(countries, call)()))


def test_keywords_hold_for_one_call_unless_they_are_kept(countries):
    oceania = countries.with_options(where="continent=Oceania", metrics="population")
    assert oceania.table()["item"][0] == "Australia"
    assert len(countries.table(top=3)) == 3 < len(oceania.table()) < len(countries.table())


def test_workspaces_and_exports_open_again(countries):
    countries.with_findings(count=2).with_snapshot("Asia", where="continent=Asia").save("talk.rankscope")
    opened = rankscope.load("talk.rankscope")
    assert opened.info()["decisions"]["snapshots"].startswith("3: ")
    assert opened.shown() == countries.shown(where="continent=Asia")
    opened.export("asia.csv")
    assert rankscope.load("asia.csv").items == opened.shown()


def test_generated_data_is_the_commands():
    command("generate", "--items=50", "--steps=4", "--seed=2", "--out=made.csv")
    pd.testing.assert_frame_equal(
        rankscope.generate(items=50, steps=4, seed=2).table(), rankscope.load("made.csv").table(), check_exact=False
    )


@pytest.mark.parametrize("call", ["table", "patterns", "project", "similar", "flow", "shift", "render", "save"])
def test_the_keywords_are_the_flags(call):
    def flags(name):
        return set(re.findall(r"(?m)^  --([a-z-]+)", command(name, "--help").stdout))

    def keywords(function):
        return {name.rstrip("_").replace("_", "-") for name in inspect.signature(function).parameters}

    method = getattr(rankscope.Rankings, call)
    unwanted = {"out", "json", "spreadsheet", "version", "add-snapshot"}
    assert (keywords(method) | keywords(rankscope.load)) - {"self", "path", "data", "name"} == flags(call) - unwanted
    assert "where : COL=VALUE" in method.__doc__


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda rankings: rankings.similar(to="Japn"), ["similar", GAPMINDER, "--to=Japn"]),
        (lambda rankings: rankings.similar(), ["similar", GAPMINDER]),
        (lambda rankings: rankings.table(top=-1), ["table", GAPMINDER, "--top=-1"]),
        (lambda rankings: rankings.table(top=True), ["table", GAPMINDER, "--top=True"]),
        (lambda rankings: rankings.table(at=1850), ["table", GAPMINDER, "--at=1850"]),
        (lambda rankings: rankings.table(threads=0), ["table", GAPMINDER, "--threads=0"]),
        (lambda rankings: rankings.dynamics(by="year"), ["dynamics", GAPMINDER, "--by=year"]),
        (lambda rankings: rankings.shift(), ["shift", GAPMINDER]),
        (lambda rankings: rankings.plot(view="pie"), ["render", GAPMINDER, "--view=pie", "--out=a.png"]),
        (lambda rankings: rankings.render("a.doc"), ["render", GAPMINDER, "--out=a.doc"]),
        (lambda rankings: rankings.render("no/a.svg"), ["render", GAPMINDER, "--out=no/a.svg"]),
        (lambda _: rankscope.load("missing.csv"), ["info", "missing.csv"]),
        (lambda _: rankscope.load(LIGA, layout="tall"), ["info", LIGA, "--layout=tall"]),
    ],
)
def test_bad_input_raises_the_commands_message(countries, call, words):
    with pytest.raises(ValueError, match=".") as raised:
        call(countries)
    assert command(*words).stderr.splitlines()[0] == f"rankscope: {raised.value}"


def test_a_wrong_keyword_is_named(countries):
    with pytest.raises(TypeError, match="table.. got an unexpected keyword argument 'form'. Did you mean 'from_'"):
        countries.table(form=1990)
    with pytest.raises(TypeError, match="give it to load"):
        countries.table(item="country")
    with pytest.raises(TypeError, match="needs the keyword argument 'steps'"):
        rankscope.generate(items=3)
    with pytest.raises(ValueError, match="There are: baseball, "):
        rankscope.example("cricket")
    with pytest.raises(ValueError, match="top: expected one value"):
        countries.table(top=[1, 2])


@pytest.mark.parametrize("keywords", [{"only": []}, {"where": {"continent": []}}])
def test_an_empty_filter_does_not_mean_everything(countries, keywords):
    with pytest.raises(ValueError, match="is empty"):
        countries.table(**keywords)


def test_an_input_is_never_replaced(tmp_path):
    long_frame().to_csv("mine.csv", index=False)
    before = (tmp_path / "mine.csv").read_text()
    with pytest.raises(ValueError, match="mine.csv"):
        rankscope.load("mine.csv").export(tmp_path / "mine.csv")
    assert (tmp_path / "mine.csv").read_text() == before


def test_a_warning_is_the_commands_and_points_at_the_caller():
    pd.DataFrame({"name": ["A", "B", "C"], 2019: [1, 2, 3], 2020: [4, 5, "soon"]}).to_csv("soon.csv", index=False)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        rankscope.load("soon.csv")
    assert [(each.category, each.filename) for each in caught] == [(rankscope.RankscopeWarning, __file__)]
    assert command("info", "soon.csv").stderr == f"warning: {caught[0].message}\n"


def test_a_file_name_need_not_be_utf8():
    long_frame().to_csv("caf\udce9.csv", index=False)
    assert len(rankscope.load("caf\udce9.csv").items) == 3
    with pytest.raises(ValueError, match="gone"):
        rankscope.load(b"gone\xe9.csv")
