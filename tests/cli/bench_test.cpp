#include <nlohmann/json.hpp>

#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using Bench = testing::CommandLineTest;

TEST_F(Bench, ReportsEveryStageGestureAndPass) {
  ASSERT_EQ(run({"bench", testing::source_path("datasets/liga-2013-14.csv"), "--size", "320x240", "--json"}), 0)
      << complaints;
  const auto report = nlohmann::ordered_json::parse(printed);
  const auto keys_of = [](const nlohmann::ordered_json& object) {
    std::vector<std::string> keys;
    for (const auto& field : object.items()) keys.push_back(field.key());
    return keys;
  };
  EXPECT_EQ(report["items"], 20);
  EXPECT_THAT(keys_of(report["stages"]), ElementsAre("load", "rank", "rough layout", "neighbours", "t-SNE", "patterns",
                                                     "OpenGL start", "first picture"));
  EXPECT_THAT(keys_of(report["frames"]), ElementsAre("copy", "layer", "hover", "morph", "zoom", "brush", "lasso"));
  const nlohmann::ordered_json& morph = report["frames"]["morph"];
  EXPECT_GE(morph["p99_ms"], morph["median_ms"]);
  EXPECT_GT(morph["gpu_ms"]["strands"], 0);
  EXPECT_EQ(morph["gpu_ms"]["density"], 0);
  EXPECT_GT(report["peak_memory_mib"], 0);
  EXPECT_NE(report["renderer"], "");
  EXPECT_EQ(report["drawing"], report["software_opengl"] == true ? "software" : "hardware");
}

TEST_F(Bench, FramesOnlySkipsTheProjectionAndCountsBytes) {
  ASSERT_EQ(run({"bench", testing::source_path("datasets/liga-2013-14.csv"), "--size", "320x240", "--json",
                 "--frames-only", "--drawing", "hardware"}),
            0)
      << complaints;
  const auto report = nlohmann::json::parse(printed);
  EXPECT_EQ(report["drawing"], "hardware");
  EXPECT_FALSE(report["stages"].contains("t-SNE"));
  EXPECT_FALSE(report["frames"].contains("lasso"));
  EXPECT_EQ(report["frames"]["copy"]["most_uploaded_bytes"], 0);
  EXPECT_GT(report["frames"]["zoom"]["median_uploaded_bytes"], 0);
  EXPECT_EQ(report["frames"]["zoom"]["incomplete_frames"], 0);
}

TEST_F(Bench, PointsAtATimelineThatIsLongerThanTheCalendar) {
  // The peaks are at both ends, so the timeline has places that the calendar lacks.
  const std::string file = folder.write("peaks.csv", "name,1,2,3,4\na,9,5,3,1\nb,1,3,5,9\nc,4,4,4,4\n");
  ASSERT_EQ(run({"bench", file, "--size", "320x240", "--json", "--frames-only", "--align", "peak"}), 0) << complaints;
  EXPECT_GT(nlohmann::json::parse(printed)["frames"]["hover"]["most_uploaded_bytes"], 0);
}

}  // namespace
}  // namespace rankscope
