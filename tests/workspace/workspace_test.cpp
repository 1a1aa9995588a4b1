#include "engine/workspace/workspace.h"

#include <csignal>

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <zip.h>

#include "engine/charts/parts/view_patterns.h"
#include "engine/core/error.h"
#include "engine/core/random.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/view_options/view_json.h"
#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

// No field has its default, so that one that the format forgets shows. A named folder is forgotten on purpose.
ViewState unusual_view() {
  return {.view = "heatmap",
          .ranking = {{{2, true, 0.25F}, {0, false, 3}}, true},
          .filters = {{}, 7, {{3, 1.5, 9}}, std::vector<ItemIndex>{4, 1, 9}},
          .highlighted = {4, 1},
          .focus = 2,
          .step = 20,
          .range_start = 5,
          .marked_steps = {6, 7},
          .even_steps = true,
          .zoom = {{0.1, 0.7}, {1.0 / 3, 0.9}},
          .projection_zoom = {{0.2, 0.4}, {0.3, 0.5}},
          .gap = {0.3F,
                  4,
                  ScoreScale::logarithmic,
                  0.1F,
                  0.2F,
                  0.3F,
                  0.4F,
                  0.5F,
                  {false, true, false, false, true},
                  HoleStyle::dashed,
                  false,
                  2.5,
                  Inspector::ranks,
                  Baseline::score},
          .slope = {Palette::spectral, Measure::value, 3, RowOrder::peak},
          .ensemble = {Paths::bundles, no_ensemble_layers, 4, 9, true},
          .comparison = Comparison{"東京", {{{1}}}, {.top = 2}},
          .compare_mode = CompareMode::difference,
          .sketch = {0, 0.1, 1},
          .table = {2.5, 1, RangeRule::sum, TableCell{3, mean_rank_column}, Measure::rank, 4, true},
          .colors = {"zone", 1, 2, true},

          .theme = ThemeName::dark,
          .title = "\"quoted\"\n<b>",
          .caption = "مصر"};
}

class WorkspaceFile : public ::testing::Test {
 protected:
  void SetUp() override {
    workspace.state.add_snapshot("first");
    workspace.state.view = unusual_view();
    workspace.projections.options = {12, 99, 3};
    const RankingOptions& ranking = workspace.state.view.ranking;
    workspace.projections.keep(projection_key(workspace.state.view),
                               std::make_shared<const Projection>(project_all_items(
                                   studio.dataset(), *studio.model.ranking(ranking), workspace.state.view.likeness,
                                   workspace.projections.options, progress)));
    save_workspace(workspace, {}, path, progress);
  }

  void replace_member(const std::string& name, const std::function<void(std::string&)>& change) const {
    zip_t* const archive = zip_open(path.c_str(), 0, nullptr);
    std::string bytes(1 << 20, '\0');
    zip_file_t* const member = zip_fopen(archive, name.c_str(), 0);
    bytes.resize(zip_fread(member, bytes.data(), bytes.size()));
    zip_fclose(member);
    change(bytes);
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), ZIP_FL_OVERWRITE);
    ASSERT_EQ(zip_close(archive), 0);
  }
  std::string refusal_after(const std::string& member, const std::string& text, const std::string& replacement) {
    save_workspace(workspace, {}, path, progress);
    replace_member(member, [&](std::string& bytes) { bytes.replace(bytes.find(text), text.size(), replacement); });
    try {
      load_workspace(path, progress);
    } catch (const Error& error) {
      return error.what();
    }
    return "it was accepted";
  }

  testing::Studio studio{"liga-2013-14.csv"};
  Workspace workspace{studio.model.shared_dataset(), {studio.view}};
  testing::ScratchFolder folder;
  std::string path = folder.path("work.rankscope");
  Progress progress;
};

TEST_F(WorkspaceFile, KeepsEveryFieldOfTheWorkAndTheProjection) {
  const Workspace loaded = load_workspace(path, progress);
  EXPECT_EQ(view_changes(loaded.state.view, workspace.state.view), "");
  EXPECT_TRUE(loaded.state == workspace.state);
  EXPECT_EQ(loaded.projections.options, workspace.projections.options);
  const ProjectionKey key = projection_key(workspace.state.view);
  EXPECT_EQ(loaded.projections.find(key)->points, workspace.projections.find(key)->points);
  EXPECT_EQ(loaded.projections.find(key)->clusters, workspace.projections.find(key)->clusters);
  EXPECT_EQ(loaded.dataset->matches.size(), 380U);
  EXPECT_EQ(loaded.dataset->tie_order, studio.dataset().tie_order);

  save_workspace(loaded, {}, folder.path("again.zip"), progress);
  EXPECT_EQ(testing::read_file(folder.path("again.zip")), testing::read_file(path));
  EXPECT_TRUE(is_workspace(folder.path("again.zip")));
}

TEST_F(WorkspaceFile, Version2KeepsTheColoursOfPatternsBesideAColumnOfThatName) {
  const auto data = std::make_shared<const Dataset>(generate_dataset({.items = 40}));
  const auto colors_after = [&](const std::string& stored) {
    Workspace old{data, {default_view_state(*data)}};
    old.state.view.colors.by = stored;
    save_workspace(old, {}, path, progress);
    replace_member("workspace.json", [](std::string& json) { json[json.find("\"version\": 3") + 11] = '2'; });
    Model model(data);
    return colors_in(model, load_workspace(path, progress).state.view);
  };
  EXPECT_NE(colors_after("patterns")->patterns, nullptr);
  EXPECT_EQ(colors_after("pattern")->patterns, nullptr);
  EXPECT_EQ(colors_after("pattern")->legend.title, "pattern");
}

TEST_F(WorkspaceFile, RefusesANewerOrInconsistentFileWithTheReason) {
  const std::string json = "workspace.json";
  EXPECT_THAT(refusal_after(json, "\"version\": 3", "\"version\": 4"), HasSubstr("newer Rankscope, in format 4"));
  EXPECT_THAT(refusal_after(json, "\"focus\": 2", "\"focus\": 20"), HasSubstr("that its data lacks"));
  EXPECT_THAT(refusal_after(json, "\"focus\": 2", "\"focus\": -1"), HasSubstr("\"focus\""));
  EXPECT_THAT(refusal_after(json, "\"bands\": 4", "\"bands\": 4000"), HasSubstr("\"bands\""));
  EXPECT_THAT(refusal_after(json, "\"heatmap\"", "\"pie\""), HasSubstr("\"view\""));
  EXPECT_THAT(refusal_after(json, "{", "["), HasSubstr("not a JSON object"));
  EXPECT_THAT(refusal_after(json, "\"version\": 3", "\"x\":" + std::string(9999, '[')), HasSubstr("nested"));
  EXPECT_THAT(refusal_after("data/dataset.json", "\"team\":1", "\"team\":91"), HasSubstr("matches"));
  EXPECT_THAT(refusal_after("data/entry_step.u32", "\x05", "\x7f"), HasSubstr("entries"));
  EXPECT_THAT(refusal_after("data/metric-0.f64", "@", ""), HasSubstr("wrong length"));
}

TEST_F(WorkspaceFile, ACutOrFlippedFileIsRefusedOrUnharmed) {
  const std::string whole = testing::read_file(path);
  Random random(5);
  int refused = 0;
  for (int round = 0; round < 150; ++round) {
    std::string bytes = whole;
    if (round % 5 == 0) {
      bytes.resize(random.below(bytes.size()));
    } else {
      bytes[random.below(bytes.size())] ^= static_cast<char>(1 << random.below(8));
    }
    try {
      save_workspace(load_workspace(folder.write("harmed.rankscope", bytes), progress), {}, path, progress);
      ASSERT_TRUE(testing::read_file(path) == whole) << "misread in round " << round;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr("harmed.rankscope is a damaged workspace: "));
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST_F(WorkspaceFile, WorkThatWouldNotOpenAgainNeverReplacesAFile) {
  const std::string before = testing::read_file(path);
  workspace.state.view.focus = 20;
  EXPECT_THROW(save_workspace(workspace, {}, path, progress), Error);
  EXPECT_TRUE(testing::read_file(path) == before);
}

TEST_F(WorkspaceFile, AFullDiskOrAKillLeavesTheOldFileWhole) {
  const std::string before = testing::read_file(path);
  workspace.state.view.title = "changed";
  const auto save_within = [&](sighandler_t on_limit) {
    std::signal(SIGXFSZ, on_limit);
    const rlimit limit{before.size() / 2, before.size() / 2};
    setrlimit(RLIMIT_FSIZE, &limit);
    try {
      save_workspace(workspace, {}, path, progress);
    } catch (const Error&) {
      std::_Exit(1);
    }
  };
  EXPECT_EXIT(save_within(SIG_IGN), ::testing::ExitedWithCode(1), "");
  EXPECT_THAT(folder.list(), ::testing::ElementsAre("work.rankscope"));
  EXPECT_EXIT(save_within([](int) { std::raise(SIGKILL); }), ::testing::KilledBySignal(SIGKILL), "");
  EXPECT_TRUE(testing::read_file(path) == before);
}

// The fixture was written once, and must never be written again.
TEST(WorkspaceVersions, Version1OpensWhole) {
  Progress progress;
  const Workspace loaded = load_workspace(testing::source_path("tests/workspace/version-1.rankscope"), progress);
  const Dataset& dataset = *loaded.dataset;
  EXPECT_THAT(dataset.item_names, ::testing::ElementsAre("Łódź", "東京", "Lima"));
  EXPECT_THAT(dataset.step_labels(), ::testing::ElementsAre("2001", "2002", "2005"));
  EXPECT_EQ(dataset.steps[2].time - dataset.steps[1].time, 3 * (dataset.steps[1].time - dataset.steps[0].time));
  EXPECT_EQ(dataset.metrics[0].values[0], 1.5);
  EXPECT_TRUE(is_hole(dataset.metrics[1].values[1]));
  EXPECT_TRUE(dataset.metrics[1].is_duration && dataset.metrics[1].lower_is_better);
  EXPECT_EQ(dataset.find_entry(2, 0), std::nullopt);
  EXPECT_EQ(dataset.attributes[0].values[dataset.attributes[0].further_codes.at(0).second], "south");
  EXPECT_EQ(decode_image(dataset.image_files.at("logos/lima.png"), "", 64).width, 64);

  const ViewState& view = loaded.state.view;
  EXPECT_EQ(view.view, "ensemble");
  EXPECT_EQ(view.ranking, (RankingOptions{{{0, false, 2}, {1, true, 1}}}));
  EXPECT_THAT(view.filters.brushes, ::testing::ElementsAre(Brush{2, 1, 2.5}));
  EXPECT_EQ(view.comparison.value().name, "North");
  EXPECT_EQ(view.theme, ThemeName::dark);
  ASSERT_EQ(loaded.state.snapshots.size(), 1U);
  EXPECT_EQ(loaded.state.snapshots[0].view.caption, "Two cities");
  EXPECT_EQ(loaded.state.snapshots[0].view.filters.where.size(), 1U);
  EXPECT_EQ(view.likeness, (Likeness{MatchRule::shape}));
  EXPECT_EQ(loaded.state.snapshots[0].view.likeness, (Likeness{MatchRule::shape}));
  EXPECT_EQ(loaded.projections.find(projection_key(view))->points.size(), 3U);
}

TEST(WorkspaceVersions, Version2OpensWhole) {
  Progress progress;
  const Workspace loaded = load_workspace(testing::source_path("tests/workspace/version-2.rankscope"), progress);
  EXPECT_EQ(loaded.dataset->item_names[0], "Night Bus The Lamps");
  EXPECT_EQ(loaded.dataset->label_of(0), "Night Bus – The Lamps");

  const ViewState& view = loaded.state.view;
  EXPECT_EQ(view.view, "patterns");
  EXPECT_EQ(view.likeness, (Likeness{MatchRule::path, Alignment::peak}));
  EXPECT_EQ(view.time_axis, Alignment::peak);
  EXPECT_EQ(view.rank_axis, RankAxis::logarithmic);
  EXPECT_EQ(view.colors.by, "pattern");
  EXPECT_EQ(view.patterns.count, 2U);
  EXPECT_THAT(view.patterns.among, ::testing::Optional(::testing::ElementsAre(0, 1, 2, 3, 4)));
  EXPECT_EQ(view.patterns.breakdown, "label");
  Model model(loaded.dataset);
  const auto patterns = patterns_of(model, grouping_of(view));
  EXPECT_EQ(view.patterns.splits.size(), 1U);
  EXPECT_EQ(cut_off_title(*patterns, view.patterns.names), "Evergreens") << "they are listed from start to end";
  EXPECT_EQ(view.slope.row_order, RowOrder::average);
  EXPECT_EQ(loaded.projections.options.seed, 7U);
  EXPECT_EQ(loaded.projections.find(projection_key(view))->points.size(), 6U);
  ASSERT_EQ(loaded.state.snapshots.size(), 1U);
  EXPECT_EQ(loaded.state.snapshots[0].view.likeness, (Likeness{MatchRule::change}));
  EXPECT_EQ(loaded.projections.find(projection_key(loaded.state.snapshots[0].view))->points.size(), 6U);
}

TEST(WorkspaceVersions, Version3OpensWhole) {
  Progress progress;
  const Workspace loaded = load_workspace(testing::source_path("tests/workspace/version-3.rankscope"), progress);
  const Dataset& dataset = *loaded.dataset;
  EXPECT_THAT(dataset.item_names, ::testing::ElementsAre("Ada", "Cy"));
  EXPECT_THAT(rank_dataset(dataset, loaded.state.view.ranking).rank, ::testing::ElementsAre(2, 2, 3, 1));
  EXPECT_EQ(loaded.state.snapshots.at(0).view.pictures.logos, "saved pictures 1");
  EXPECT_EQ(decode_image(dataset.image_files.at("saved pictures 1/ada.png"), "", 64).width, 1);
  EXPECT_THAT(loaded.warnings, ::testing::ElementsAre(HasSubstr("read with warnings")));
  EXPECT_THAT(loaded.notes, ::testing::ElementsAre(HasSubstr("only some of the items")));
}

}  // namespace
}  // namespace rankscope
