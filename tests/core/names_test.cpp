#include "engine/core/names.h"

#include <gmock/gmock.h>

#include "engine/core/error.h"

namespace rankscope {
namespace {

TEST(Names, CaseIsIgnoredOnlyWhenThatLeavesOneMatch) {
  const std::vector<std::string> names = {"hr", "HR", "Points"};
  EXPECT_EQ(find_name(names, "HR"), 1U);
  EXPECT_EQ(find_name(names, "points"), 2U);
  EXPECT_EQ(find_name(names, "Hr"), std::nullopt);
}

TEST(Names, AnUnknownNameGetsASuggestionAndTheKnownOnes) {
  const std::vector<std::string> names = {"goals", "points"};
  EXPECT_THAT([&] { require_name(names, "ponts", "column", "--metrics"); },
              ::testing::ThrowsMessage<Error>(
                  "--metrics: no column \"ponts\". Did you mean \"points\"? There are: goals, points"));
}

TEST(Names, ALongListKeepsItsEnds) {
  const std::vector<std::string> names = {"a", "b", "c", "d", "e"};
  EXPECT_EQ(list_names(names, 3), "a, b, … e (5 in all)");
}

}  // namespace
}  // namespace rankscope
