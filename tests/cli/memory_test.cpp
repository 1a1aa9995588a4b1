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

}  // namespace
}  // namespace rankscope
