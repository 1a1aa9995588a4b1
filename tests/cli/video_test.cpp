#include <csignal>
#include <filesystem>
#include <thread>

#include <unistd.h>

#include "engine/scene/image.h"
#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

class Video : public testing::CommandLineTest {
 protected:
  int render(const std::string& name, std::vector<std::string> more = {}) {
    more.insert(more.begin(), {"render", source, "--size", "321x201", "--out", folder.path(name)});
    return run(more);
  }
  // "width,height,frames"
  std::string probe(const std::string& name) const {
    const testing::ScratchFolder scratch;
    std::filesystem::copy(folder.path(name), scratch.path("video"));
    const std::string command =
        "ffprobe -v error -count_frames -show_entries stream=width,height,nb_read_frames -of csv=p=0 ";
    EXPECT_EQ(testing::run_in_shell(command + scratch.path("video") + " >" + scratch.path("facts")), 0);
    return testing::read_file(scratch.path("facts"));
  }

  std::string source = testing::source_path("datasets/liga-2013-14.csv");
};

TEST_F(Video, HasExactlyItsFramesAtAnOddSizeAndUnderAnyName) {
  const std::string name = "-a; touch b $(c):%s.mp4";
  ASSERT_EQ(render(name, {"--view", "table", "--fps", "10", "--duration", "0.7"}), 0) << complaints;
  EXPECT_EQ(probe(name), "322,202,7\n");
  ASSERT_EQ(render("a.gif", {"--fps", "5", "--duration", "1"}), 0) << complaints;
  EXPECT_EQ(probe("a.gif"), "321,201,5\n");
  EXPECT_EQ(folder.list().size(), 2U);
}

TEST_F(Video, TheBundledWorkspacePlaysAsATour) {
  source = testing::source_path("datasets/tour.rankscope");
  ASSERT_EQ(render("%d.png", {"--fps", "2", "--duration", "1", "--scale", "0.3"}), 0) << complaints;
  ASSERT_EQ(render("time%d.png", {"--fps", "2", "--duration", "1", "--scale", "0.3", "--play", "time"}), 0);
  EXPECT_TRUE(testing::read_file(folder.path("2.png")) != testing::read_file(folder.path("time2.png")));
}

TEST_F(Video, ATourTakesTheOptionsThatAreGiven) {
  // Two snapshots, which are saved with these options or without.
  const auto save_tour = [&](const std::string& name, const std::vector<std::string>& options) {
    std::string from = testing::source_path("datasets/liga-2013-14.csv");
    source = folder.path(name);
    std::filesystem::remove(source);
    for (const char* step : {"10", "30"}) {
      std::vector<std::string> words = {"save", from, "--at", step, "--add-snapshot", step, "--out", source};
      words.insert(words.end(), options.begin(), options.end());
      ASSERT_EQ(run(words), 0) << complaints;
      from = source;
    }
  };
  const auto frames = [&](std::vector<std::string> options) {
    options.insert(options.end(), {"--fps", "2", "--duration", "1", "--scale", "0.4"});
    EXPECT_EQ(render("%d.png", options), 0) << complaints;
    return std::array{testing::read_file(folder.path("1.png")), testing::read_file(folder.path("2.png"))};
  };
  save_tour("plain.rankscope", {});
  const auto plain = frames({});
  for (const std::vector<std::string>& option :
       {std::vector<std::string>{"--theme", "dark"}, {"--title", "Spain"}, {"--top", "3"}}) {
    source = folder.path("plain.rankscope");
    const auto given = frames(option);
    EXPECT_TRUE(given[0] != plain[0] && given[1] != plain[1]) << option[0];
    save_tour("changed.rankscope", option);
    EXPECT_TRUE(given == frames({})) << option[0] << " must give what snapshots that were taken with it give";
  }
}

TEST_F(Video, AnMp4ShowsItsFrames) {
  const std::vector<std::string> options = {"--view", "table", "--fps", "2.5", "--duration", "8"};
  ASSERT_EQ(render("a.mp4", options), 0) << complaints;
  EXPECT_EQ(probe("a.mp4"), "322,202,20\n");

  // Decoded from a key frame in the middle, the last frame has the colours that were drawn.
  ASSERT_EQ(render("drawn-%d.png", options), 0) << complaints;
  ASSERT_EQ(testing::run_in_shell("ffmpeg -v error -xerror -ss 7.5 -i " + folder.path("a.mp4") + " -frames:v 1 " +
                                  folder.path("decoded.png")),
            0);
  const Image drawn = load_image(folder.path("drawn-20.png"), 1000);
  const Image decoded = load_image(folder.path("decoded.png"), 1000);
  double error = 0;
  for (int y = 0; y < drawn.height; ++y) {
    for (int x = 0; x < drawn.width; ++x)
      error +=
          std::abs(drawn.at(x, y).red - decoded.at(x, y).red) + std::abs(drawn.at(x, y).blue - decoded.at(x, y).blue);
  }
  EXPECT_LT(error / (2.0 * static_cast<double>(drawn.pixels.size())), 3);
}

TEST_F(Video, WithoutAWorkingFfmpegItSaysSoAndLeavesNoFile) {
  const std::string path = std::getenv("PATH");
  const testing::ScratchFolder programs;
  setenv("PATH", programs.path().c_str(), 1);
  EXPECT_EQ(render("a.gif"), 1);
  EXPECT_THAT(complaints, ::testing::AllOf(HasSubstr("needs ffmpeg"), HasSubstr("a-%04d.png")));
  EXPECT_EQ(render("a.mp4"), 1);
  EXPECT_THAT(complaints, HasSubstr("sudo apt install ffmpeg"));
  std::filesystem::permissions(programs.write("ffmpeg", "#!/bin/sh\necho 'no such codec' >&2; exit 1"),
                               std::filesystem::perms::owner_all);
  EXPECT_EQ(render("a.mp4"), 1);
  EXPECT_THAT(complaints, HasSubstr("ffmpeg failed: no such codec"));
  // As ffmpeg 7 and ffmpeg 5 answer if they lack the encoder. Unless one is named, they would take another.
  for (const std::string answer : {"[vost#0:0 @ 0x1] Unknown encoder 'libx264'", "Unrecognized option 'crf'."}) {
    programs.write("ffmpeg", "#!/bin/sh\ncase \"$*\" in *'-c:v libx264'*) echo \"" + answer + "\" >&2;; esac; exit 1");
    EXPECT_EQ(render("a.mp4"), 1);
    EXPECT_THAT(complaints, HasSubstr("this ffmpeg has no libx264"));
  }
  setenv("PATH", path.c_str(), 1);

  EXPECT_EQ(render("missing/a.mp4"), 1);
  EXPECT_EQ(render("a.gif", {"--size", "9000x64"}), 1);
  EXPECT_EQ(render("a.png", {"--fps", "3"}), 2);
  EXPECT_THAT(folder.list(), IsEmpty());
}

TEST_F(Video, CtrlCStopsItAndTakesBackItsFrames) {
  std::signal(SIGINT, SIG_DFL);
  const std::jthread user([&](const std::stop_token& stop) {
    while (!stop.stop_requested() && !std::filesystem::exists(folder.path("2.png")))
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    if (!stop.stop_requested()) kill(getpid(), SIGINT);
  });
  EXPECT_EQ(render("%d.png", {"--duration", "3000"}), 130);
  EXPECT_THAT(folder.list(), IsEmpty());
}

}  // namespace
}  // namespace rankscope
