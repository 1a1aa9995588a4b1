"""Sources that spell their items differently, and lookup tables."""

import pandas as pd
import pytest

import rankscope
from support import printed_frame

THE = pd.DataFrame({"year": 2022, "name": ["Ash Institute of Technology", "Bay University"], "rank": [1, 2]})
QS = pd.DataFrame({"year": 2022, "name": ["Bay University", "Ash Institute of Technology (AIT)"], "rank": [1, 2]})


@pytest.fixture
def paths(tmp_path):
    for name, frame in {"the": THE, "qs": QS}.items():
        frame.to_csv(tmp_path / f"{name}.csv", index=False)
    return [tmp_path / "the.csv", tmp_path / "qs.csv"]


def test_files_frames_and_a_column_of_sources_give_the_commands_aliases(paths):
    printed = printed_frame("aliases", *paths)
    assert printed[["from", "to"]].values.tolist() == [[QS["name"][1], THE["name"][0]]]
    for sources in (paths, [THE, QS], pd.concat([THE.assign(source="THE"), QS.assign(source="QS")], ignore_index=True)):
        found = rankscope.aliases(sources)
        pd.testing.assert_frame_equal(found, printed.astype(found.dtypes))


def test_aliases_are_a_frame_or_a_dictionary(paths):
    with pytest.warns(rankscope.RankscopeWarning, match="share only 1 of 2 names"):
        assert len(rankscope.load(paths).items) == 3
    for aliases in (rankscope.aliases(paths), {QS["name"][1]: THE["name"][0]}):
        assert rankscope.load(paths, aliases=aliases).table()["value"].tolist() == [1.5, 1.5]


def test_a_lookup_frame_gives_groups_to_filter_by():
    regions = pd.Series({"Bay University": "South", "Ash Institute of Technology": "North"}, name="region")
    for lookup in (regions.rename_axis("name"), regions.reset_index(), regions):
        assert rankscope.load(THE, join=lookup).shown(where={"region": "South"}) == ["Bay University"]


def test_a_question_is_an_error_with_the_leaders():
    goals = pd.DataFrame({"year": 2020, "name": ["Ada", "Ada", "Bo"], "goals": [5, 4, 7]})
    with pytest.raises(ValueError, match=r"--duplicates sum .*2020: Ada, Bo"):
        rankscope.load(goals)
