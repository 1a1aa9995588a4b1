#include <cmath>

#include <gmock/gmock.h>

#include "engine/core/csv_writer.h"
#include "engine/core/error.h"
#include "tests/support/files.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::read_file;
using testing::ScratchFolder;
using ::testing::ThrowsMessage;

TEST(OutputFile, AnAbandonedWriteLeavesTheOldFileAndNothingElse) {
  const ScratchFolder folder;
  const std::string path = folder.write("out.csv", "old");
  OutputFile(path).write("new");
  EXPECT_EQ(read_file(path), "old");
  EXPECT_THAT(folder.list(), ElementsAre("out.csv"));
}

TEST(OutputFile, WritesThroughALink) {
  const ScratchFolder folder;
  const std::string target = folder.write("target", "old");
  std::filesystem::create_symlink(target, folder.path("link"));
  OutputFile file(folder.path("link"));
  file.write("new");
  file.commit();
  EXPECT_EQ(read_file(target), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder.path("link")));
}

TEST(OutputFile, FailuresNameThePathAndTheCause) {
  const ScratchFolder folder;
  EXPECT_THAT([&] { OutputFile(folder.path("missing/out.csv")); },
              ThrowsMessage<Error>(HasSubstr("missing/out.csv: No such file or directory")));
  OutputFile full("/dev/full");
  full.write("x");
  EXPECT_THAT([&] { full.commit(); }, ThrowsMessage<Error>(HasSubstr("No space left")));
}

TEST(CsvWriter, QuotesGuardsAndKeepsFullPrecision) {
  const ScratchFolder folder;
  OutputFile file(folder.path("out.csv"));
  CsvWriter(file, FormulaGuard::off)
      .text("a,\"b\"")
      .text("=1")
      .number(0.1234567891)
      .number(std::nan(""))
      .integer(-3)
      .end_row();
  CsvWriter(file, FormulaGuard::on).text("=1+1").text("'@x").text("'t Zand").number(-1.0).end_row();
  file.commit();
  EXPECT_EQ(read_file(folder.path("out.csv")), "\"a,\"\"b\"\"\",=1,0.1234567891,,-3\n'=1+1,''@x,'t Zand,-1\n");
}

}  // namespace
}  // namespace rankscope
