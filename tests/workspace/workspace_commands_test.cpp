#include <filesystem>

#include "engine/export/png.h"
#include "engine/workspace/workspace.h"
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
  EXPECT_EQ(saved().state.view.theme, ThemeName::light);
  EXPECT_EQ(saved().state.view.filters.top, 3U);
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

}  // namespace
}  // namespace rankscope
