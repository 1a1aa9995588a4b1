#include <gmock/gmock.h>

#include "app/cli/commands.h"
#include "engine/session/open.h"
#include "tests/support/failing_allocator.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

class BackgroundWork : public testing::WindowTest {
 protected:
  void fill_in(const std::string& control, const std::string& text) {
    click(control);
    press("ctrl+a");
    type(text);
  }

  std::string liga = testing::source_path("datasets/liga-2013-14.csv");
  testing::ScratchFolder out;
};

TEST_F(BackgroundWork, TheDialogsCopiedCommandWritesWhatTheDialogWrites) {
  start(liga);
  press("Down");
  const std::string path = out.path("chart.png");
  press("ctrl+e");
  fill_in("Width", "700");
  fill_in("Height", "450");
  fill_in("Title", "Only for this file");
  fill_in("File", path);
  click("Write");
  EXPECT_EQ(app->message(), "Saved " + path);
  const std::string by_window = testing::read_file(path);
  std::filesystem::remove(path);

  press("ctrl+e");
  fill_in("Title", "Only for this file");
  click("Copy as command");
  EXPECT_EQ(view().title, "");
  const std::string command = ImGui::GetClipboardText();
  app.reset();  // the command needs this thread for a context of its own
  ASSERT_EQ(run_command_line(testing::arguments_of(command)), 0) << command;
  EXPECT_TRUE(testing::read_file(path) == by_window);
}

TEST_F(BackgroundWork, TheWindowAnswersWhileATourIsExportedAndCanStopIt) {
  start(testing::source_path("datasets/tour.rankscope"));
  press("ctrl+e");
  click("MP4");
  click("View");
  click("The snapshots, as a tour");
  fill_in("Seconds", "30000");
  fill_in("File", out.path("%d.png"));
  waits_for_work = false;
  click("Write");
  wait_until([&] { return std::filesystem::exists(out.path("2.png")); });

  click("Heatmap");
  EXPECT_EQ(view().view, "heatmap");
  app->loader().open({liga});
  wait_until([&] { return app->session().snapshots().empty(); });
  press("ctrl+q");
  EXPECT_FALSE(app->has_quit());
  ASSERT_NE(app->exporter().job(), nullptr);

  click("Stop export");
  wait_until([&] { return app->has_quit(); });
  EXPECT_THAT(out.list(), ::testing::IsEmpty());
}

TEST_F(BackgroundWork, TheContextThatAGpuWouldExportInDrawsTheSame) {
  start(liga);
  for (const bool prefers_headless : {true, false}) {
    const HiddenWindow hidden(prefers_headless);
    Session fork = app->session().fork();
    const Job job(
        [&](Progress& progress) {
          render(fork, {out.path(prefers_headless ? "headless.png" : "window.png"), glm::ivec2(500, 300)}, progress,
                 [&] { return hidden.make_current(); });
        },
        Window::wake);
    wait_until([&] { return job.is_done(); });
    EXPECT_EQ(job.error(), "");
  }
  EXPECT_TRUE(testing::read_file(out.path("window.png")) == testing::read_file(out.path("headless.png")));
}

TEST_F(BackgroundWork, AFailedExportReopensItsDialog) {
  start(liga);
  press("ctrl+e");
  fill_in("File", out.path("missing/chart.svg"));
  click("Write");
  EXPECT_THAT(app->message(), HasSubstr("missing/chart.svg"));
  ASSERT_TRUE(app->exporter().is_dialog_open());
  fill_in("File", out.path("chart.svg"));
  click("Write");
  EXPECT_THAT(out.list(), ::testing::ElementsAre("chart.svg"));
}

TEST_F(BackgroundWork, ASearchCanBeStoppedAndStartedAgain) {
  // Long histories make minutes of work out of little data.
  Session session = generate_session({.items = 500, .steps = 4000, .metrics = 1});
  session.edit().view = "heatmap";
  waits_for_work = false;
  start(std::move(session));
  const auto search = [&] { return app->session().worker.job(Errand::search); };
  click("Unusual");
  ASSERT_FALSE(search()->is_done());
  click("Stop");
  wait_until([&] { return search()->is_done(); });
  EXPECT_TRUE(search()->was_cancelled());
  click("Search again");
  EXPECT_FALSE(search()->is_done());
  click("Ranks");
  EXPECT_EQ(search(), nullptr);
}

TEST_F(BackgroundWork, AProjectionCanBeStoppedAndStartedAgain) {
  Session session = generate_session({.items = 4000, .steps = 700, .metrics = 1});
  session.edit().view = "heatmap";
  waits_for_work = false;
  start(std::move(session));
  const WindowSession& shown = app->session();
  wait_until([&] { return shown.background_job() != nullptr; });
  click("Stop projection");
  wait_until([&] { return shown.host.projection_news == "The projection was stopped"; });
  EXPECT_FALSE(shown.awaits_projection());
  EXPECT_EQ(app->session().projections.find(projection_key(view())), nullptr);
  wait_until([&] { return app->gui().control("Restart projection").has_value(); });
  click("Restart projection");
  EXPECT_NE(shown.background_job(), nullptr);
  EXPECT_TRUE(shown.awaits_projection());
}

TEST_F(BackgroundWork, RunningOutOfMemoryKeepsTheWork) {
  // The first is ranked within a frame, and the second in the background.
  for (const std::uint32_t items : {1500, 30'000}) {
    // Drawing needs memory too, so the pictures must be finished first.
    waits_for_work = true;
    start(generate_session({.items = items, .steps = 4, .metrics = 2}));
    press("Down s");
    waits_for_work = false;
    const UndoableState work = app->session().history.current();
    RankingOptions other = work.view.ranking;
    other.metrics[0].lower_is_better = true;
    {
      const testing::NoMemoryInParallel scarcity(4096);
      app->session().edit().ranking = other;
      wait_until([&] { return !app->message().empty(); });
    }
    EXPECT_THAT(app->message(), HasSubstr("memory"));
    EXPECT_TRUE(app->session().history.current() == work);
    app->session().edit().ranking = other;
    wait_until([&] { return view().ranking == other; });
    press("s");
    EXPECT_EQ(app->session().snapshots().size(), 2U);
  }
}

TEST_F(BackgroundWork, WithNoMemoryToDrawTheProgramEndsWithTheWorkSaved) {
  drawing = DrawingPath::software;
  Session session = generate_session({.items = 3000, .steps = 4, .metrics = 1});
  session.edit().view = "gap";
  start(std::move(session));
  press("s");
  const auto run_to_its_end = [&] {
    const testing::NoMemoryInParallel scarcity(4096);
    const std::unique_ptr<Application> ending = std::move(app);
    ending->session().edit().gap.morph = 0.9F;
    for (int frame = 0; frame < 20; ++frame) ending->frame();
  };
  EXPECT_THAT(run_to_its_end, ::testing::ThrowsMessage<Error>(::testing::AllOf(HasSubstr("not enough memory to draw"),
                                                                               HasSubstr("Your work is saved in"))));
  start(testing::source_path("datasets/liga-2013-14.csv"));
  click("Recover it");
  EXPECT_EQ(app->session().snapshots().size(), 1U);
}

}  // namespace
}  // namespace rankscope
