#include <filesystem>

#include <gtest/gtest.h>

#include "tests/fuzz/targets.h"
#include "tests/support/files.h"

namespace rankscope {
namespace {

// A seed that is refused would start the fuzzer far from the code that it is meant to reach. Every shorter version of
// a seed is a file that was cut short, which may be refused but must break no promise.
void replay(const std::string& name, bool (*target)(std::string_view)) {
  int seeds = 0;
  for (const auto& file : std::filesystem::directory_iterator(testing::source_path("tests/fuzz/seeds/" + name))) {
    SCOPED_TRACE(file.path().string());
    const std::string seed = testing::read_file(file.path().string());
    EXPECT_TRUE(target(seed));
    for (std::size_t length = 0; length < seed.size(); ++length) EXPECT_NO_THROW(target(seed.substr(0, length)));
    ++seeds;
  }
  EXPECT_GT(seeds, 0);
}

TEST(FuzzSeeds, Text) { replay("text", fuzz::text); }
TEST(FuzzSeeds, Cells) { replay("cells", fuzz::cells); }
TEST(FuzzSeeds, Json) { replay("json", fuzz::json); }
TEST(FuzzSeeds, Workbook) { replay("workbook", fuzz::workbook); }
TEST(FuzzSeeds, Xls) { replay("xls", fuzz::xls); }

}  // namespace
}  // namespace rankscope
