#include <filesystem>

#include "app/cli/command_text.h"
#include "engine/export/png.h"
#include "engine/workspace/view_json.h"
#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class WorkspaceCommands : public testing::CommandLineTest {
 protected:
  std::string output_of(const Words& words, const std::string& name = "") {
    EXPECT_EQ(run(name.empty() ? words : words + Words{"--out", folder.path(name)}), 0) << complaints;
    return name.empty() ? printed : testing::read_file(folder.path(name));
  }
  Workspace saved() const {
    Progress progress;
    return load_workspace(work, progress);
  }

  std::string liga = testing::source_path("datasets/liga-2013-14.csv");
  std::string work = folder.path("work.rankscope");
};

TEST_F(WorkspaceCommands, EveryCommandGivesTheSameOnceTheSourcesAreGone) {
  const std::string data = folder.write("data.csv", testing::read_file(liga));
  std::filesystem::create_directory(folder.path("logos"));
  folder.write("logos/atletico.png", encode_png({2, 2, std::vector(4, rgb(0xcc0000))}));
  const Words reading = {data, "--metrics", "Pts,GF", "--weight", "GF=2", "--top", "9"};
  const Words looks = {"--view", "dashboard", "--logos", folder.path("logos"), "--highlight", "Sevilla"};
  const auto outputs = [&](const Words& source, const Words& picture) {
    return Words{output_of(Words{"table"} + source),
                 output_of(Words{"export"} + source),
                 output_of(Words{"outliers"} + source),
                 output_of(Words{"similar", "--to", "Betis"} + source),
                 output_of(Words{"project"} + source, "p.csv"),
                 output_of(Words{"distances"} + source, "d.npy"),
                 output_of(Words{"render"} + source + picture, "r.svg")};
  };
  const Words before = outputs(reading, looks);
  output_of(Words{"save"} + reading + looks, "work.rankscope");
  std::filesystem::remove(data);
  std::filesystem::remove_all(folder.path("logos"));
  EXPECT_TRUE(outputs({work}, {}) == before);
  EXPECT_EQ(saved().dataset->image_files.size(), 1U);
  EXPECT_THAT(output_of({"info", work}), HasSubstr("workspace"));
}

TEST_F(WorkspaceCommands, OnlyTheOptionsThatAreGivenChangeTheSavedView) {
  output_of({"save", liga, "--theme", "dark", "--top", "3", "--at", "10", "--add-snapshot", "Early"}, "work.rankscope");
  output_of({"save", work, "--theme", "light", "--at", "20"}, "work.rankscope");
  EXPECT_EQ(saved().work.view.theme, ThemeName::light);
  EXPECT_EQ(saved().work.view.filters.top, 3U);
  EXPECT_THAT(output_of({"table", work}), HasSubstr("\n20,3,"));
  EXPECT_THAT(output_of({"table", work, "--snapshot", "Early"}), HasSubstr("\n10,3,"));
  EXPECT_THAT(output_of({"table", work, "--reset", "--metrics", "GF"}), HasSubstr("\n38,1,1,R. Madrid,104"));

  EXPECT_EQ(run({"table", work, "--snapshot", "2"}), 1);
  EXPECT_THAT(complaints, HasSubstr("Early"));
  EXPECT_EQ(run({"table", work, "--delimiter", ";"}), 2);
  EXPECT_EQ(run({"table", work, liga}), 2);
  EXPECT_EQ(run({"table", work, "--state", R"({"focus": 20})"}), 1);
  EXPECT_EQ(run({"table", work, "--state", R"({"gap": {"morf": 1}})"}), 1);
  EXPECT_EQ(run({"save", liga, "--out", folder.path("data.csv")}), 2);
}

TEST_F(WorkspaceCommands, ACopiedCommandGivesTheSameViewThroughAShell) {
  const OpenRequest request{
      {folder.write("it's $HOME.csv",
                    "name;year;team;a,b;c\n-x `y`;1;p q;1;2\nO'Neil;1;r;2;1\n-x `y`;2;p q;3;4\nO'Neil;2;r;1;5\n")},
      {.delimiter = ';'}};
  ImportReport report;
  Progress progress;
  const Opened opened = open_files(request, report, progress);
  ViewState view = opened.view;
  EXPECT_EQ(command_text(request, opened, view).find("--state"), std::string::npos);
  view.view = View::ensemble;
  view.ranking.metrics = {{1, true, 0.3F}, {0}};
  view.filters = {{{0, 0, 1}}, 0, {{0, 1, 1.75}}, std::vector<ItemIndex>{0, 1}};
  view.highlighted = {0};
  view.focus = 1;
  view.step = 0;
  view.zoom.y = {0.1, 1.0 / 3};
  view.gap.labels.middle = true;
  view.ensemble.layers.circles = false;
  view.title = "-$(echo no) \"it's\" * \\ !";
  EXPECT_EQ(command_text(request, opened, view).find("--state"), std::string::npos) << "all these have options";
  view.table.lines = TableCell{1, 0};

  const std::string command = command_text(request, opened, view);
  const std::string script = "rankscope() { printf '%s\\0' \"$@\"; }\n" + command + " >" + folder.path("words");
  ASSERT_EQ(testing::run_in_shell("sh " + folder.write("script", script)), 0);
  std::istringstream text(testing::read_file(folder.path("words")));
  Words words;
  for (std::string word; std::getline(text, word, '\0');) words.push_back(word == "rankscope.png" ? work : word);
  ASSERT_EQ(words.at(0), "render");
  words[0] = "save";
  ASSERT_EQ(run(words), 0) << command << '\n' << complaints;
  EXPECT_EQ(view_changes(saved().work.view, view), "") << command;
}

}  // namespace
}  // namespace rankscope
