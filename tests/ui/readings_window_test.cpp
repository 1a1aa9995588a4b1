#include <gmock/gmock.h>

#include "engine/session/reading_summary.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;

class WindowReadings : public testing::WindowTest {
 protected:
  void wait_for_previews() {
    wait_until([&] { return app->readings_dialog().is_open() && !app->readings_dialog().is_reading(); });
    settle();
  }

  std::string doubtful = folder.write("months.csv", "Year,Jan,Feb\n2019,1,2\n2020,3,4\n");
};

TEST_F(WindowReadings, ACloseCallIsPutToTheUserOnce) {
  start(doubtful);
  wait_for_previews();
  EXPECT_THAT(preview_reading(app->session(), 1, 3),
              ElementsAre(ElementsAre("value", "2019", "2020"), ElementsAre("Feb", "2", "4")));
  click("reading 1");
  EXPECT_THAT(app->session().dataset().item_names, ElementsAre("2019", "2020"));
  EXPECT_FALSE(app->readings_dialog().is_open());
}

TEST_F(WindowReadings, TheStatusBarBringsTheChoiceBack) {
  start(doubtful);
  wait_for_previews();
  click("Keep this");
  EXPECT_FALSE(app->readings_dialog().is_open());
  EXPECT_THAT(app->session().dataset().item_names, ElementsAre("Jan", "Feb"));
  click("Other readings");
  click("Choose the columns myself");
  EXPECT_TRUE(app->import_dialog().is_open());
}

TEST_F(WindowReadings, APresentationIsNotInterrupted) {
  start(doubtful, {.present = true});
  EXPECT_FALSE(app->readings_dialog().is_open());
}

}  // namespace
}  // namespace rankscope
