#include <gmock/gmock.h>

#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

class WindowOutputs : public testing::WindowTest {
 protected:
  void name_file(const std::string& path) {
    click("File");
    press("ctrl+a");
    type(path);
  }

  const std::string data = "name,1,2\na,1,2\nb,2,1\n";
  testing::ScratchFolder out;
  std::string input = out.write("x.csv", data);
};

TEST_F(WindowOutputs, AnExportDoesNotReplaceTheOpenData) {
  std::filesystem::create_symlink(input, out.path("x.svg"));
  start(input);
  press("ctrl+e");
  for (const char* name : {"x.csv", "x.svg"}) {
    name_file(out.path(name));
    click("Replace");
    EXPECT_THAT(app->message(), ::testing::HasSubstr(out.path(name) + ": it is also an input"));
    ASSERT_TRUE(app->exporter().is_dialog_open());
  }
  EXPECT_EQ(testing::read_file(input), data);
}

TEST_F(WindowOutputs, AnExportHasTheFormatThatItsNameSays) {
  start(input);
  press("ctrl+e");
  click("CSV");
  name_file(out.path("new.xlsx"));
  click("Write");
  EXPECT_THAT(app->message(), ::testing::HasSubstr("is CSV, not .xlsx"));
  name_file(out.path("new.SVG"));
  click("Write");
  EXPECT_THAT(out.list(), ::testing::ElementsAre("new.SVG", "x.csv"));
  EXPECT_THAT(testing::read_file(out.path("new.SVG")), ::testing::HasSubstr("<svg"));
}

TEST_F(WindowOutputs, ASaveDoesNotReplaceTheOpenData) {
  std::filesystem::create_symlink(input, out.path("x.rankscope"));
  start(input);
  press("ctrl+s");
  click("Replace");
  EXPECT_TRUE(app->document().is_asking()) << "it asks for another name";
  EXPECT_EQ(app->document().path(), "");
  EXPECT_EQ(testing::read_file(input), data);
}

}  // namespace
}  // namespace rankscope
