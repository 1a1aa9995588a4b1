// What a view gets by being in the registry. tests/export and tests/ui have more.

#include <set>

#include "engine/scene/image.h"
#include "tests/support/clean_text.h"
#include "tests/support/command_line.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

TEST(Registry, NamesAndKeysAreUniqueAndEachViewHasOneMaker) {
  std::set<std::string_view> names;
  for (const std::string_view name : view_choices()) EXPECT_TRUE(names.insert(name).second) << name;
  std::set<char> keys;
  for (const ViewType& type : view_types()) {
    EXPECT_TRUE(type.key == 0 || keys.insert(type.key).second) << type.name;
    EXPECT_TRUE(type.make_chart) << type.name;
    EXPECT_STRNE(type.title, "") << type.name;
    EXPECT_STRNE(type.summary, "") << type.name;
  }
}

class EveryView : public testing::CommandLineTest, public ::testing::WithParamInterface<std::string> {
 protected:
  // Returns the file's path.
  std::string write(const char* command, const std::string& name, std::vector<std::string> more = {}) {
    more.insert(more.begin(),
                {command, GetParam() == "groups" ? countries : liga, "--view", GetParam(), "--out", folder.path(name)});
    EXPECT_EQ(run(more), 0) << complaints;
    return folder.path(name);
  }

  std::string liga = testing::source_path("datasets/liga-2013-14.csv");
  std::string countries = testing::source_path("datasets/gapminder.csv");  // the teams have no groups
};

TEST_P(EveryView, IsInTheHelpWithItsOptions) {
  ASSERT_EQ(run({"render", "--help"}), 0);
  const std::size_t start = printed.find("--view VIEW");
  EXPECT_THAT(printed.substr(start, printed.find('\n', start) - start), HasSubstr(" " + GetParam()));
  for (const ViewOption& option : find_view_type(GetParam())->options)
    EXPECT_THAT(printed, HasSubstr("  --" + option.spec.name));
}

TEST_P(EveryView, IsDrawnAtTheSizeAskedUnderEachOfItsNames) {
  std::set<std::string_view> names = {GetParam()};
  for (const Preset& preset : find_view_type(GetParam())->presets) names.insert(preset.name);
  std::set<std::string> pictures;
  for (const std::string_view name : names) {
    const std::string path = write("render", "view.png", {"--view", std::string(name), "--size", "641x481"});
    const Image image = load_image(path, 1000);
    EXPECT_EQ(std::pair(image.width, image.height), std::pair(641, 481));
    EXPECT_LT(std::ranges::count(image.pixels, rgb(0xffffff)), 641 * 481 - 2000) << name;
    EXPECT_TRUE(pictures.insert(testing::read_file(path)).second) << name;
  }
}

TEST_P(EveryView, AsAVideoChangesThroughTimeAndRepeatsExactly) {
  const std::vector<std::string> options = {"--size", "321x201", "--fps", "3", "--duration", "1", "--scale", "0.4"};
  write("render", "a%02d.png", options);
  write("render", "b%d.png", options);
  // A view that takes the steps as conditions must not suggest an order among them.
  EXPECT_EQ(testing::read_file(folder.path("a01.png")) == testing::read_file(folder.path("a02.png")),
            find_view_type(GetParam())->needs_steps);
  EXPECT_TRUE(testing::read_file(folder.path("a02.png")) == testing::read_file(folder.path("b2.png")));
  EXPECT_EQ(load_image(folder.path("a03.png"), 999).width, 321);
}

TEST_P(EveryView, ComesBackFromAWorkspace) {
  const std::string direct = testing::read_file(write("render", "direct.svg"));
  ASSERT_EQ(run({"render", write("save", "work.rankscope"), "--out", folder.path("saved.svg")}), 0) << complaints;
  EXPECT_TRUE(testing::read_file(folder.path("saved.svg")) == direct);
}

TEST_P(EveryView, HasCleanTextOnAwkwardTinyAndEmptyInput) {
  for (Dataset& dataset : std::vector{testing::awkward_dataset(), testing::dataset_of({{{7}}})}) {
    testing::Studio studio(std::move(dataset));
    studio.view.view = GetParam();
    studio.project();
    EXPECT_TRUE(has_clean_text(studio)) << studio.dataset().item_count() << " items";
    studio.view.filters.lasso.emplace();
    EXPECT_TRUE(has_clean_text(studio)) << "none of " << studio.dataset().item_count() << " items";
  }
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryView, ::testing::ValuesIn(testing::view_names()));

}  // namespace
}  // namespace rankscope
