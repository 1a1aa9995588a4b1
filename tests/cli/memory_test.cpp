#include <csignal>
#include <fstream>

#include <sys/resource.h>

#include "app/cli/tight_memory.h"
#include "tests/support/command_line.h"
#include "tests/support/failing_allocator.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

class OutOfMemory : public testing::CommandLineTest {
 protected:
  void SetUp() override { ASSERT_EQ(run({"generate", "--items", "1500", "--steps", "6", "--out", data}), 0); }

  std::string data = folder.path("data.csv");
};

TEST_F(OutOfMemory, InAParallelLoopIsAnErrorThatKeepsTheOldOutput) {
  const std::string workspace = folder.path("data.rankscope");
  ASSERT_EQ(run({"save", data, "--out", workspace}), 0);
  const std::string out = folder.write("out.csv", "earlier");
  const testing::ThreadCount threads(3);
  const testing::NoMemoryInParallel scarcity(1024);
  // A text file fails in the importer's loops, and a workspace in the ranking's.
  for (const std::string& file : {data, workspace}) {
    EXPECT_EQ(run({"table", file, "--out", out}), 1);
    EXPECT_THAT(complaints, ::testing::HasSubstr("memory"));
  }
  EXPECT_EQ(testing::read_file(out), "earlier");
}

TEST_F(OutOfMemory, ThreadsThatCannotStartAreDoneWithout) {
  ASSERT_EQ(run({"table", data}), 0);
  // Each stack takes 1 GiB, of less than 3 GiB in all.
  const std::string limited = "ulimit -s 1048576 && ulimit -v 2800000 && " RANKSCOPE_PROGRAM;
  ASSERT_EQ(testing::run_in_shell(limited + " table --threads 8 " + data + " --out " + folder.path("out.csv")), 0);
  EXPECT_EQ(testing::read_file(folder.path("out.csv")), printed);
}

TEST_F(OutOfMemory, UnderAnyLimitAPictureIsRightOrThereIsAnError) {
  const std::string picture = folder.path("a.png");
  const std::string draw = RANKSCOPE_PROGRAM " render " + data + " --out " + picture + " 2>" + folder.path("said");
  ASSERT_EQ(testing::run_in_shell(draw), 0);
  const std::string whole = testing::read_file(picture);
  int refusals = 0;
  for (int megabytes = 150; megabytes <= 750; megabytes += 25) {
    std::filesystem::remove(picture);
    const int status = testing::run_in_shell("ulimit -v " + std::to_string(megabytes * 1000) + " && " + draw);
    const std::string said = testing::read_file(folder.path("said"));
    if (status == 0) {
      EXPECT_TRUE(testing::read_file(picture) == whole) << megabytes;
      continue;
    }
    ++refusals;
    EXPECT_EQ(status, 1) << megabytes << ": " << said;
    EXPECT_THAT(said, ::testing::HasSubstr("memory")) << megabytes;
    EXPECT_FALSE(std::filesystem::exists(picture)) << megabytes;
  }
  EXPECT_GT(refusals, 0);
}

TEST(ACrash, IsBlamedOnAMemoryLimitOnlyIfThatIsNear) {
  const auto crash_with_room = [](std::size_t megabytes) {
    std::size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlimit limit{pages * getpagesize() + (megabytes << 20), RLIM_INFINITY};
    const rlimit no_core_file{};
    setrlimit(RLIMIT_AS, &limit);
    setrlimit(RLIMIT_CORE, &no_core_file);
    prepare_for_tight_memory();
    std::raise(SIGSEGV);
  };
  EXPECT_EXIT(crash_with_room(10), ::testing::ExitedWithCode(1), "out of memory.*ulimit -v");
  EXPECT_EXIT(crash_with_room(4000), ::testing::KilledBySignal(SIGSEGV), "");
}

}  // namespace
}  // namespace rankscope
