// The choice of a graphics device, and what is said when none will do.

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/files.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

class Devices : public ::testing::Test {
 protected:
  int run(const std::string& variables, const std::string& arguments, const char* program = RANKSCOPE_PROGRAM) {
    folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n");
    // Mesa has warnings of its own, which differ from version to version.
    const int status = testing::run_in_shell(
        fmt::format("cd {} && env -u LIBGL_ALWAYS_SOFTWARE EGL_LOG_LEVEL=fatal {} {} {} >out 2>errors", folder.path(),
                    variables, program, arguments));
    printed = testing::read_file(folder.path("out"));
    complaints = testing::read_file(folder.path("errors"));
    return status;
  }
  bool has_picture() const { return std::filesystem::exists(folder.path("a.png")); }

  const std::string with_gpu = "LD_PRELOAD=" RANKSCOPE_PRETEND_GPU;
  const std::string draw = "render small.csv --size 320x200 --out a.png";
  testing::ScratchFolder folder;
  std::string printed;
  std::string complaints;
};

TEST_F(Devices, AGpuThatWillNotStartIsPassedOver) {
  EXPECT_EQ(run(with_gpu, draw), 0) << complaints;
  EXPECT_THAT(complaints, HasSubstr("tried the GPU"));
  EXPECT_TRUE(has_picture());
}

TEST_F(Devices, ForcedSoftwareNeverTouchesAGpu) {
  EXPECT_EQ(run(with_gpu + " LIBGL_ALWAYS_SOFTWARE=1", draw), 0) << complaints;
  EXPECT_EQ(complaints, "");
  EXPECT_TRUE(has_picture());
  EXPECT_EQ(run(with_gpu + " LIBGL_ALWAYS_SOFTWARE=true", draw + " --device gpu"), 1);
  EXPECT_THAT(complaints,
              ::testing::StartsWith("rankscope: --device gpu: device 1, /dev/dri/pretend, is ruled out by"));
  EXPECT_EQ(run(with_gpu + " LIBGL_ALWAYS_SOFTWARE=0", draw), 0);
  EXPECT_THAT(complaints, HasSubstr("tried the GPU"));
}

TEST_F(Devices, AChosenDeviceIsNamedAndNeverReplaced) {
  EXPECT_EQ(run(with_gpu, draw + " --device 1"), 1);
  EXPECT_THAT(complaints, HasSubstr("--device 1: device 1, /dev/dri/pretend, did not start"));
  EXPECT_FALSE(has_picture());
  EXPECT_EQ(run(with_gpu, draw + " --device 2"), 0);
  EXPECT_THAT(complaints, ::testing::StartsWith("Drawn on llvmpipe"));
  EXPECT_EQ(run(with_gpu, "bench small.csv --frames-only --device 1"), 1);
}

TEST_F(Devices, TheListSaysWhichWorkAndWhichIsTheDefault) {
  ASSERT_EQ(run(with_gpu, "devices"), 0);
  EXPECT_THAT(printed, ::testing::MatchesRegex("1  /dev/dri/pretend did not start\n"
                                               "2  llvmpipe.* offers OpenGL 4.[56], and is the default\n"));
  ASSERT_EQ(run(with_gpu, "devices --json"), 0);
  const nlohmann::json list = nlohmann::json::parse(printed);
  ASSERT_EQ(list.size(), 2U);
  EXPECT_EQ(list[0]["problem"], "did not start");
  EXPECT_EQ(list[1]["number"], 2);
  EXPECT_EQ(list[1]["default"], true);
}

TEST_F(Devices, AnOldOrMissingDriverGetsOneMessageThatSaysWhatToDo) {
  EXPECT_EQ(run("LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=3.3", draw), 1);
  EXPECT_THAT(complaints,
              ::testing::MatchesRegex("rankscope: Rankscope needs OpenGL 4.5, and device [0-9]+, llvmpipe"
                                      "[^\n]*, offers only OpenGL 3.3. Update the graphics driver[^\n]*\n"));
  EXPECT_EQ(run("__EGL_VENDOR_LIBRARY_FILENAMES=none.json", draw), 1);
  EXPECT_THAT(complaints, ::testing::MatchesRegex("[^\n]*has no EGL driver[^\n]*install Mesa .libegl-mesa0[^\n]*\n"));
  EXPECT_FALSE(has_picture());
}

TEST_F(Devices, ABuildWithoutTheWindowDrawsTheDashboardAndNeedsNoGlfw) {
  EXPECT_EQ(run("DISPLAY=:0", "small.csv --size 640x400", RANKSCOPE_SERVER_PROGRAM), 0);
  EXPECT_THAT(complaints, HasSubstr("This build of Rankscope has no window, so the dashboard was drawn"));
  EXPECT_TRUE(std::filesystem::exists(folder.path("rankscope-dashboard.png")));
  ASSERT_EQ(run("", "-C " RANKSCOPE_SERVER_PROGRAM " | grep -ciE 'glfw|imgui'", "nm"), 1);
  EXPECT_EQ(printed, "0\n");
}

}  // namespace
}  // namespace rankscope
