"""Every name and sentence is true of the printed table, in seeded random data of each awkward kind."""

import calendar
import json
import math
import random
from pathlib import Path

import pytest

from finding_checker import check_findings
from pattern_checker import check_patterns
from printed_table import PrintedTable, output
from support import ROOT

BANDS = {21: 30, 31: 45, 46: math.inf}
FINDING_KINDS = {"reign", "upheaval", "climb", "fall", "comeback", "rivalry", "stay", "pattern", "outlier", "coverage"}
GROUPINGS = [
    [],
    ["--match", "path", "--align", "start", "--pattern-count", 4],
    ["--match", "path", "--align", "peak"],
    ["--match", "path", "--align", "calendar", "--pattern-count", 6],
    ["--match", "change", "--align", "calendar", "--pattern-count", 5],
    ["--match", "shape"],
    ["--match", "value", "--pattern-count", 3],
]


class World:
    """Random walks with one step at which they may leap. `scores` is by metric, item and year."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.years = list(range(1990, 1990 + self.random.randint(4, 30)))
        self.items = [f"item{index}" for index in range(self.random.choice([6, 15, 40, 60, 90, 160]))]
        self.scores = {"score": self.walks()}

    def walks(self):
        leap = self.random.choice(self.years + [None] * 10)
        walks = {}
        for item in self.items:
            level = self.random.gauss(0, 3)
            steps = [level := level + self.random.gauss(0, 6 if year == leap else 1) for year in self.years]
            walks[item] = dict(zip(self.years, steps, strict=True))
        return walks

    def change(self, new_score, metric="score"):
        """It takes an item, a year and the score, and gives None for a hole."""
        for item, history in self.scores[metric].items():
            history.update({year: new_score(item, year, score) for year, score in history.items()})

    def save(self):
        lines = [",".join(["name", "year", *self.scores])]
        for item in self.items:
            for year in self.years:
                cells = [scores[item][year] for scores in self.scores.values()]
                if any(cell is not None for cell in cells):
                    lines.append(",".join([item, str(year), *("" if cell is None else str(cell) for cell in cells)]))
        Path("world.csv").write_text("\n".join(lines), encoding="utf-8")
        return ["world.csv", "--item", "name", "--time", "year", "--metrics", ",".join(self.scores)]


def ties(world):
    world.change(lambda item, year, score: round(score))


def holes(world):
    world.change(lambda item, year, score: None if world.random.random() < 0.15 else score)


def short_lives(world):
    births = {item: world.random.choice(world.years) - 2 for item in world.items}
    deaths = {item: birth + 2 + world.random.expovariate(0.3) for item, birth in births.items()}
    world.change(lambda item, year, score: score if births[item] <= year <= deaths[item] else None)


def growing_list(world):
    entries = [world.years[0], *world.random.sample(world.years, world.random.choice([1, 4]))]
    births = {item: world.random.choice(entries) for item in world.items}
    world.change(lambda item, year, score: score if year >= births[item] else None)


def late_source(world):
    start = world.random.choice(world.years[1:])
    world.scores["second"] = world.walks()
    world.change(lambda item, year, score: score if year >= start else None, "second")


def partly_reported(world):
    lapse = world.random.choice([world.years[-1], world.years[-1], world.years[-2]])
    world.change(lambda item, year, score: None if year == lapse and world.random.random() < 0.6 else score)


def uneven_steps(world):
    world.years = sorted(world.random.sample(world.years, max(4, len(world.years) // 2)))


def noise(world):
    world.change(lambda item, year, score: world.random.gauss(0, 1))


def bands(world):
    scores = world.scores.pop("score")
    world.scores["rank"] = {item: {} for item in world.items}
    for year in world.years:
        for rank, item in enumerate(sorted(world.items, key=lambda item: scores[item][year]), 1):
            first = max((first for first in BANDS if first <= rank), default=None)
            world.scores["rank"][item][year] = f"{first}-{BANDS[first]}".replace("-inf", "+") if first else rank


def table_of(seed, *awkwardness, is_filtered=False):
    world = World(seed)
    for make_awkward in awkwardness:
        make_awkward(world)
    only = [item for item in world.items[1:] if world.random.random() < 0.75] if is_filtered else []
    arguments = world.save()
    listed = {line.partition(",")[0] for line in Path(arguments[0]).read_text(encoding="utf-8").splitlines()}
    return PrintedTable(arguments, BANDS if bands in awkwardness else None, sorted(listed & set(only)))


KINDS = [[], [ties], [holes], [short_lives], [growing_list], [late_source], [uneven_steps], [noise], [bands]]
KINDS += [[ties, holes, growing_list, uneven_steps], [partly_reported]]


@pytest.mark.parametrize(
    "kind", range(len(KINDS)), ids=["+".join(f.__name__ for f in kind) or "clean" for kind in KINDS]
)
def test_names_and_claims_are_true(kind):
    for seed in range(100 * kind, 100 * kind + 6):
        table = table_of(seed, *KINDS[kind])
        for options in GROUPINGS[: -1 if late_source in KINDS[kind] else None]:  # an ensemble has no values
            check_patterns(table, *options)


def test_findings_are_true():
    kinds = set()
    for seed in range(250):
        table = table_of(seed, *KINDS[seed % len(KINDS)], is_filtered=seed % 3 == 0)
        kinds |= {finding["kind"] for finding in check_findings(table)}
    assert kinds == FINDING_KINDS


def test_noise_has_no_patterns_and_no_findings():
    for seed in range(40):
        table = table_of(seed, noise)
        patterns = check_patterns(table)
        assert not patterns["has_structure"]
        assert [pattern["name"] for pattern in patterns["patterns"]] == ["No distinct patterns"]
        assert check_findings(table) == []


@pytest.mark.parametrize("match", ["change", "path"])
@pytest.mark.parametrize("year", [2010, 2019])
def test_a_partly_reported_year_is_left_out_of_the_patterns(year, match):
    world = World(5)
    world.years = list(range(2000, 2020))
    world.items = [f"item{index}" for index in range(160)]
    world.scores = {"score": world.walks()}
    assert check_patterns(PrintedTable(world.save()))["incomplete_steps"] == []
    world.change(lambda item, at, score: None if at == year and not item.endswith("7") else score)
    patterns = check_patterns(PrintedTable(world.save()), "--match", match, "--pattern-count", 3)
    assert patterns["incomplete_steps"] == [str(year)]
    for pattern in patterns["patterns"]:
        assert [2000 + place for place, value in enumerate(pattern["median"]) if value is None] == [year]


def test_a_small_field_is_not_an_incomplete_list():
    world = World(5)
    world.items = [f"item{index}" for index in range(160)]
    world.scores = {"score": world.walks()}
    shares = dict.fromkeys(world.years, 0.6) | {world.years[-1]: 0.15}
    world.change(lambda item, year, score: score if world.random.random() < shares[year] else None)
    assert check_patterns(PrintedTable(world.save()))["incomplete_steps"] == []


def test_no_stay_is_a_record_because_its_rivals_went_unreported():
    rows = [f"c{rank},{year},{100 - rank}" for rank in range(1, 61) for year in range(2000, 2020)]
    rows += [f"c{rank},2020,{100 - rank}" for rank in range(9, 61, 5)]
    rows = [row for row in rows if not row.startswith(tuple(f"c{rank},2008" for rank in range(1, 9)))]
    Path("world.csv").write_text("\n".join(["name,year,score", *rows]), encoding="utf-8")
    assert "stay" not in {finding["kind"] for finding in check_findings(PrintedTable(["world.csv"]))}


@pytest.mark.parametrize(
    ("header", "labels", "length"),
    [
        ("date", [f"{month} 2020" for month in calendar.month_name[1:9]], "8 months"),
        ("date", [f"{year}-Q{quarter}" for year in (2020, 2021) for quarter in range(1, 5)], "8 quarters"),
        ("date", [f"{year}-Q4" for year in range(2010, 2018)], "8 steps"),
        ("stage", range(1, 9), "8 stages"),
        ("epoch", range(10, 90, 10), "8 steps"),
    ],
)
def test_steps_are_called_what_the_file_calls_them_if_they_follow_one_another(header, labels, length):
    rows = [f"c{rank},{label},{100 - rank}" for rank in range(1, 21) for label in labels]
    Path("world.csv").write_text("\n".join([f"name,{header},score", *rows]), encoding="utf-8")
    output("save", "world.csv", "--out", "world.rankscope")
    for file in ("world.csv", "world.rankscope"):
        assert f"for at least {length} from" in json.loads(output("findings", file, "--json"))[0]["text"]


@pytest.mark.parametrize("name", ["baseball.csv.gz", "gapminder.csv", "liga-2013-14.csv"])
def test_what_is_said_of_the_bundled_data_is_true(name):
    table = PrintedTable([ROOT / "datasets" / name])
    assert check_patterns(table)["has_structure"]
    assert check_findings(table)
