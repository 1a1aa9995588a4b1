#include <filesystem>

#include "engine/core/error.h"
#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/support/files.h"

namespace rankscope::testing {
namespace {

std::string error_reading(const std::string& path) {
  ImportReport report;
  Progress progress;
  try {
    import_files({path}, {}, report, progress);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(Reading, FailuresNameTheFile) {
  const ScratchFolder folder;
  EXPECT_THAT(error_reading(folder.path("absent.csv")), AllOf(HasSubstr("absent.csv"), HasSubstr("No such file")));
  EXPECT_THAT(error_reading(folder.path()), HasSubstr("directory"));
}

TEST(Reading, CanBeCancelled) {
  ImportReport report;
  Progress progress;
  progress.cancel();
  EXPECT_THROW(import_bytes("a.csv", "name,2020\nA,1\n", {}, report, progress), Cancelled);
}

TEST(Limits, AHugeFileIsRefusedUnread) {
  const ScratchFolder folder;
  const std::string path = folder.write("huge.csv", "");
  std::filesystem::resize_file(path, ImportLimits().file_bytes + 1);  // sparse
  EXPECT_THAT(error_reading(path), HasSubstr("limit of 3,000,000,000 bytes"));
}

TEST(Limits, EachIsNamed) {
  const std::string text = "year,name,p,q,r\n2020,A,1,2,3\n2021,A,4,5,6\n";
  EXPECT_THAT(import_error(text, {}, {.columns = 4}), HasSubstr("4 columns"));
  EXPECT_THAT(import_error(text, {}, {.cells = 9}), HasSubstr("9 cells"));
  EXPECT_THAT(import_error(text, {}, {.values = 5}), HasSubstr("5 values"));
  EXPECT_THAT(import_error(text, {}, {.metrics = 2}), HasSubstr("2 metrics"));
  EXPECT_EQ(import_error(text, {}, {.columns = 5, .values = 6, .metrics = 3}), "no error");
}

TEST(Limits, PackedDataCannotExplode) {
  const std::string packed = gzip_of(std::string(1'000'000, ','));
  EXPECT_THAT(import_error(packed, {}, {.free_unpacked_bytes = 1000}), HasSubstr("when unpacked"));
  EXPECT_THAT(import_error(packed + gzip_of(""), {}, {.free_unpacked_bytes = 1000}), HasSubstr("when unpacked"));
  EXPECT_THAT(import_error(ods_of(std::string(2000, ' ')), {}, {.markup_bytes = 1000}), HasSubstr("when unpacked"));
  EXPECT_THAT(import_error(ods_of("<table><table-row number-rows-repeated='1000000'><table-cell "
                                  "number-columns-repeated='1000'><p>1</p></table-cell></table-row></table>")),
              HasSubstr("limit"));
}

TEST(Limits, DeepNestingIsRefused) {
  EXPECT_THAT(import_error(std::string(100'000, '[')), HasSubstr("nesting"));
  std::string opening;
  std::string closing;
  for (int depth = 0; depth < 100'000; ++depth) {
    opening += "<p>";
    closing += "</p>";
  }
  EXPECT_THAT(
      import_error(ods_of("<table><table-row><table-cell>" + opening + closing + "</table-cell></table-row></table>")),
      HasSubstr("nesting"));
}

TEST(Limits, HolesCostNothing) {
  std::string text = "item,step,m\n";
  for (int index = 0; index < 30'000; ++index) text += std::to_string(index) + "," + std::to_string(index) + ",1\n";
  const Dataset dataset = import_text(text).dataset;
  EXPECT_EQ(dataset.step_count(), 30'000U);
  EXPECT_EQ(dataset.entry_count(), 30'000U);
}

}  // namespace
}  // namespace rankscope::testing
