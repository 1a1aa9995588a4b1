#include <numeric>

#include "engine/session/saving.h"
#include "engine/view_options/view_json.h"
#include "tests/session/session_fixture.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class ACopiedCommand : public testing::SessionTest {
 protected:
  // Runs it, and compares the file with the one that the session draws. `name` is that file's, if the request has a
  // pattern.
  bool draws_the_same(Session& session, const RenderRequest& request, const std::string& name = "") {
    const std::string path = name.empty() ? request.out : folder.path(name);
    EXPECT_EQ(run(testing::arguments_of(copy(session, request).text)), 0) << complaints;
    const std::string by_command = testing::read_file(path);
    std::filesystem::remove(path);
    render(session, request, progress);
    return by_command == testing::read_file(path);
  }
};

TEST_F(ACopiedCommand, GivesTheSameViewThroughAShell) {
  Session session = open(
      {{folder.write("it's $HOME.csv",
                     "name;year;team;a,b;c\n-x `y`;1;p q;1;2\nO'Neil;1;r;2;1\n-x `y`;2;p q;3;4\nO'Neil;2;r;1;5\n")},
       {.delimiter = ';'}});
  ViewState& view = session.edit();
  EXPECT_THAT(copy(session, {"a.png"}).text, Not(HasSubstr("--state")));
  view.view = "ensemble";
  view.ranking.metrics = {{1, true, 0.3F}, {0}};
  view.filters = {{{0, 0, 1}}, 0, {{0, 1, 1.75}}, std::vector<ItemIndex>{0, 1}};
  view.highlighted = {0};
  view.focus = 1;
  view.step = 0;
  view.zoom.y = {0.1, 1.0 / 3};
  view.gap.labels.middle = true;
  view.ensemble.layers.circles = false;
  view.title = "-$(echo no) \"it's\" * \\ !";
  EXPECT_THAT(copy(session, {"a.png"}).text, Not(HasSubstr("--state"))) << "all these have options";
  view.table.lines = TableCell{1, 0};
  EXPECT_EQ(view_changes(view_of_copied_command(session), view), "");
}

TEST_F(ACopiedCommand, HasTheFormatSizeAndTimingThatWereAskedFor) {
  Session session = open({{liga}});
  EXPECT_TRUE(draws_the_same(session, {.out = folder.path("a b.svg"), .size = glm::ivec2(700, 500), .scale = 0.8F}));
  EXPECT_TRUE(draws_the_same(
      session, {.out = folder.path("%d.png"), .size = glm::ivec2(320, 200), .fps = 2, .duration = 1.5}, "3.png"));
  EXPECT_FALSE(std::filesystem::exists(folder.path("4.png")));

  session.apply({{"top", "1"}, {"at", "3"}, {"theme", "dark"}});
  ASSERT_EQ(run(testing::arguments_of(copy(session, {"-"}, true).text)), 0) << complaints;
  EXPECT_THAT(printed, ::testing::AllOf(HasSubstr("\nAtletico,38,90,"), Not(HasSubstr("Betis"))));
}

TEST_F(ACopiedCommand, StaysShortWithALargeLasso) {
  const std::string data = folder.path("data.csv");
  ASSERT_EQ(run({"generate", "--items", "40000", "--steps", "2", "--metrics", "1", "--out", data}), 0);
  Session session = open({{data}});
  std::vector<ItemIndex>& lasso = session.edit().filters.lasso.emplace(30'000);
  std::iota(lasso.begin(), lasso.end(), 5000);

  const CopiedCommand command = copy(session, {folder.path("copied.csv")}, true);
  EXPECT_LT(command.text.size(), 400U);
  EXPECT_THAT(command.note, HasSubstr(folder.path("kept")));
  session.edit().filters.lasso->pop_back();
  copy(session, {"later.csv"}, true);  // which must leave the first command's file alone
  ASSERT_EQ(run(testing::arguments_of(command.text)), 0) << complaints;
  const std::vector<std::string>& names = session.dataset().item_names;
  EXPECT_EQ(open({{folder.path("copied.csv")}}).dataset().item_names,
            std::vector(names.begin() + 5000, names.begin() + 35'000));
}

TEST_F(ACopiedCommand, AsksForTheWorkspaceOnlyAfterAWarmStart) {
  Session session = open({{folder.write("liga.csv", testing::read_file(liga))}, {}, {{"view", "projection"}}});
  const RenderRequest request{folder.path("map.svg")};
  const SharedProjection cold = session.projection_for(projection_key(session.view()), progress);
  EXPECT_FALSE(copy(session, request).needs_saving);
  EXPECT_TRUE(draws_the_same(session, request));

  session.apply({{"metrics", "GF"}});
  const RankingOptions& ranking = session.view().ranking;
  session.projections.keep(projection_key(session.view()),
                           std::make_shared<const Projection>(project_all_items(
                               session.dataset(), *session.model.ranking(ranking), {}, {}, progress, {}, cold.get())));
  const CopiedCommand unsaved = copy(session, request);
  EXPECT_TRUE(unsaved.needs_saving);
  EXPECT_THAT(unsaved.text, StartsWith("# This needs the saved workspace for its projection"));
  EXPECT_EQ(run(testing::arguments_of(unsaved.text)), 1) << "it must not draw another layout";

  save_session(session, usual_workspace_path(session), {}, progress);
  EXPECT_EQ(run(testing::arguments_of(unsaved.text)), 0) << complaints;
  const std::string by_first_command = testing::read_file(request.out);
  EXPECT_FALSE(copy(session, request).needs_saving);
  EXPECT_TRUE(draws_the_same(session, request));
  EXPECT_TRUE(testing::read_file(request.out) == by_first_command);
}

TEST_F(ACopiedCommand, ForATourNeedsItsSnapshotsSaved) {
  Session session = open({{folder.write("liga.csv", testing::read_file(liga))}});
  for (const StepIndex step : {3, 30}) {
    session.edit().step = step;
    session.history.edit().add_snapshot("Round");
  }
  const RenderRequest request{
      .out = folder.path("%d.png"), .size = glm::ivec2(320, 200), .fps = 2, .duration = 1, .play = Play::snapshots};
  EXPECT_THAT(copy(session, request).note, HasSubstr("snapshots"));
  save_session(session, folder.path("talk.rankscope"), {}, progress);
  EXPECT_FALSE(copy(session, request).needs_saving);
  EXPECT_TRUE(draws_the_same(session, request, "2.png"));
}

}  // namespace
}  // namespace rankscope
