// RANKSCOPE_SEED and RANKSCOPE_GESTURES make other and longer runs of these.

#include <iostream>

#include <GLFW/glfw3.h>
#include <gtest/gtest.h>

#include "app/ui/application.h"
#include "engine/charts/registry.h"
#include "engine/core/random.h"
#include "engine/data/synthetic.h"
#include "engine/session/csv_export.h"
#include "engine/session/open.h"
#include "engine/state/carry.h"
#include "engine/view_options/view_json.h"
#include "tests/support/files.h"
#include "tests/ui/virtual_display.h"

namespace rankscope {
namespace {

std::uint64_t setting(const char* name, std::uint64_t usual) {
  const char* const value = std::getenv(name);
  return value != nullptr ? std::stoull(value) : usual;
}

struct HasFiniteNumbers {
  bool operator()(glm::vec2 point) const { return std::isfinite(point.x) && std::isfinite(point.y); }
  bool operator()(const Rect& rect) const { return (*this)(rect.corner()) && (*this)(rect.size()); }
  bool operator()(const TrackPlacement& placement) const {
    return std::isfinite(placement.top_px + placement.px_per_position + placement.px_per_score) &&
           std::ranges::all_of(placement.columns,
                               [](const Column& each) { return std::isfinite(each.centre_px + each.shift_px); });
  }
  bool operator()(const Box& box) const { return (*this)(box.rect); }
  bool operator()(const Line& line) const { return std::ranges::all_of(line.points, *this); }
  bool operator()(const Band& band) const {
    return std::ranges::all_of(
        band.cuts, [](const Band::Cut& cut) { return std::isfinite(cut.x_px + cut.top_px + cut.bottom_px); });
  }
  bool operator()(const Text& text) const {
    return (*this)(text.anchor_px) && text.text.find("nan") == std::string::npos && !text.text.ends_with("inf");
  }
  bool operator()(const Picture& picture) const { return (*this)(picture.rect); }
  bool operator()(const Strands& strands) const { return (*this)(strands.placement) && std::isfinite(strands.ink); }
  bool operator()(const Density& density) const { return (*this)(density.placement); }
  bool operator()(const Dots& dots) const { return (*this)(dots.origin_px) && std::isfinite(dots.px_per_unit); }
};

class Endurance : public ::testing::Test {
 protected:
  // Out of the scratch folder, which is about to go.
  void TearDown() override { std::filesystem::current_path(std::filesystem::temp_directory_path()); }

  void start(const std::string& file) {
    // Whatever the dialogs write, they write here.
    for (const char* variable : {"XDG_STATE_HOME", "HOME"}) setenv(variable, folder.path().c_str(), 1);
    std::filesystem::current_path(folder.path());
    const OpenRequest request{.files = {file}, .is_for_window = true};
    ImportReport report;
    Progress progress;
    app = std::make_unique<Application>(open_session(request, report, progress),
                                        WindowOptions{.size = glm::ivec2(900, 560)});
    const auto complain = [](GLenum, GLenum type, GLuint, GLenum, GLsizei, const GLchar* message, const void*) {
      if (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR)
        ADD_FAILURE() << "OpenGL: " << message;
    };
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(complain, nullptr);
  }

  void frame() {
    Window::wait(0);
    app->frame();
    ASSERT_EQ(app->last_gl_error(), "");
    ASSERT_EQ(app->gui().context().complaint(), "");
    for (ViewPanel* const surface : {&app->main_panel(), &app->side_panel()}) {
      for (const Scene* const scene : {&surface->canvas().scene(), &std::as_const(surface->overlay())}) {
        for (const Layer& layer : scene->layers) {
          for (const Mark& mark : layer.marks)
            ASSERT_TRUE(std::visit(HasFiniteNumbers(), mark))
                << "mark kind " << mark.index() << " in " << view_changes({}, app->session().view());
        }
      }
    }
  }

  testing::ScratchFolder folder;
  testing::VirtualDisplay display;
  std::unique_ptr<Application> app;
};

class RandomUse : public Endurance {
 protected:
  void make_files() {
    const Session generated =
        generate_session({.items = 130, .steps = 12, .metrics = 70, .pattern = SyntheticPattern::rising});
    Progress progress;
    export_generated(generated, folder.path("study.csv"), progress);
    // Copies, since a save may replace what is open.
    files = {
        folder.path("study.csv"),
        folder.write("tour.rankscope", testing::read_file(testing::source_path("datasets/tour.rankscope"))),
        folder.write("one.csv", "name,year,score\nalone,2000,1\n"),
        folder.write("holes.csv",
                     "name,year,kind,a,b,c\n東京,1,x,1,,\nمصر,1,y,1,2,\n%s##,2,x,,,5\n東京,9,y,0,1e12,\nz,9,,-3,2,\n"),
        folder.write("ranks.csv", "name,year,rank\na,1,1\nb,1,101-150\na,2,=39\nb,2,=39\n"),
        folder.write("bad.csv", "\"never closed")};
  }

  void send(const InputEvent& event) { app->window().events().push_back(event); }
  void key(int code, int modifiers = 0) {
    send(KeyChange{code, true, modifiers});
    send(KeyChange{code, false, 0});
  }
  void drain() {
    do {
      frame();
    } while (!app->window().events().empty());
  }
  template <typename List>
  auto any_of(const List& list) {
    return *std::next(list.begin(), static_cast<std::ptrdiff_t>(random.below(list.size())));
  }

  // In device pixels: on a control, on a chart, or anywhere.
  glm::vec2 any_point() {
    Rect area = Rect::of_size(app->gui().size_px()).grown(20, 20);
    const std::uint64_t kind = random.below(10);
    if (kind < 4 && !app->gui().controls().empty()) {
      const auto [name, rect] = any_of(app->gui().controls());
      // These would write large files, or leave the scratch folder.
      area = name == "Write" || name == "Replace" || name == "Up" ? Rect() : rect;
    } else if (kind < 9) {
      area = kind < 8 ? app->main_panel().area() : app->side_panel().area();
    }
    return (area.corner() + area.size() * glm::vec2(random.uniform(), random.uniform())) * app->gui().scale();
  }

  void press_and_move(int button, std::uint64_t moves) {
    const int modifiers = any_of(std::array{0, 0, 0, 0, GLFW_MOD_SHIFT, GLFW_MOD_CONTROL});
    send(ButtonChange{button, true, modifiers});
    for (std::uint64_t move = 0; move < moves; ++move) {
      send(PointerMove{any_point()});
      if (random.below(12) == 0) key(GLFW_KEY_ESCAPE);
      drain();
    }
    send(ButtonChange{button, false, modifiers});
  }

  void gesture() {
    const std::uint64_t kind = random.below(100);
    if (kind < 66) send(PointerMove{any_point()});
    if (kind < 30) {
      for (std::uint64_t click = random.below(6) == 0 ? 2 : 1; click > 0; --click) press_and_move(0, 0);
    } else if (kind < 48) {
      press_and_move(any_of(std::array{0, 0, 0, 1, 2}), 1 + random.below(3));
    } else if (kind < 56) {
      send(WheelTurn{{0, 14 * random.uniform() - 5}});
    } else if (kind < 66) {
      return;
    } else if (kind < 80) {
      send(TypedCharacter{static_cast<unsigned>(any_of(std::string("1234456789c12344566789c0st []+-d")))});
    } else if (kind < 92) {
      key(any_of(std::array{GLFW_KEY_LEFT, GLFW_KEY_RIGHT, GLFW_KEY_UP, GLFW_KEY_DOWN, GLFW_KEY_HOME, GLFW_KEY_END,
                            GLFW_KEY_PAGE_DOWN, GLFW_KEY_ESCAPE, GLFW_KEY_ESCAPE, GLFW_KEY_ESCAPE, GLFW_KEY_F5,
                            GLFW_KEY_F12}));
    } else if (kind < 96) {
      key(any_of(std::array{GLFW_KEY_Z, GLFW_KEY_Z, GLFW_KEY_Y, GLFW_KEY_S}), GLFW_MOD_CONTROL);
    } else if (kind < 98) {
      app->window().resize({900 + random.below(300), 560 + random.below(200)});
    } else {
      app->loader().open({any_of(files)});
    }
  }

  // Out of any dialog or presentation, with a load that is under way accepted.
  void come_to_rest() {
    send(TypedCharacter{'d'});
    for (int layer = 0; layer < 3; ++layer) key(GLFW_KEY_ESCAPE);
    drain();
    if (app->session().playback.is_on()) app->session().playback.toggle(app->session(), 0);
  }

  void expect_undo_to_restore_the_start() {
    const WindowSession& session = app->session();
    ViewState copy;
    apply_view_changes(view_changes({}, session.view()), session.dataset(), copy);
    EXPECT_TRUE(copy == session.view()) << "a workspace could not hold this view";
    History history = session.history;
    while (history.can_undo()) history.undo();
    EXPECT_TRUE(history.current() == session.as_opened);
  }

  Random random{setting("RANKSCOPE_SEED", 1)};
  std::vector<std::string> files;
};

TEST_F(RandomUse, FindsNoFaultAndCanBeUndone) {
  make_files();
  start(files[0]);
  std::set<std::string> views;
  std::set<std::string> datasets;
  int with_background_work = 0;
  int with_nothing_shown = 0;
  const std::uint64_t gestures = setting("RANKSCOPE_GESTURES", 300);
  const auto check_after_frames = [&] {
    drain();
    WindowSession& session = app->session();
    ASSERT_TRUE(fits_dataset(session.view(), session.dataset())) << view_changes({}, session.view());
    expect_undo_to_restore_the_start();
    views.insert(session.view().view);
    datasets.insert(session.dataset().name);
    with_background_work += session.background_job() != nullptr;
    with_nothing_shown += session.model.selection(session.view())->items.empty();
  };
  for (std::uint64_t done = 0; done < gestures && !HasFailure(); ++done) {
    SCOPED_TRACE("gesture " + std::to_string(done));
    gesture();
    check_after_frames();
    if (done % 10 != 9) continue;
    if (ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) || app->presenter().is_on()) come_to_rest();
    // Chance alone seldom gets to these.
    ViewState& view = app->session().edit();
    if (done % 50 == 19) view.filters.lasso = std::vector<ItemIndex>(done / 50 % 2, 0);
    if (!app->presenter().is_on()) view.view = view_types()[done / 10 % view_types().size()].name;
    check_after_frames();
    if (done % 50 == 49) app->loader().open({files[(done / 50 + 1) % files.size()]});
  }
  std::cout << gestures << " gestures: " << views.size() << " views, " << datasets.size() << " datasets, "
            << with_background_work << " during background work, " << with_nothing_shown << " with nothing shown\n";
  EXPECT_GE(views.size(), 5U);
  EXPECT_GT(with_nothing_shown, 0);
}

// For the thread sanitizer, which random use seldom shows an export.
TEST_F(RandomUse, GoesOnWhileEveryKindOfBackgroundWorkRuns) {
  make_files();
  start(files[0]);
  const auto click = [&](const std::string& control) {
    for (int turn = 0; turn < 3; ++turn) frame();
    send(PointerMove{app->gui().control(control).value().centre() * app->gui().scale()});
    press_and_move(0, 0);
    drain();
  };
  WindowSession& session = app->session();
  session.edit().filters.top = 8;
  session.take_snapshot();
  ExportJob video(session, {session.view(), {.out = "%d.png", .size = glm::ivec2(320, 200), .fps = 4, .duration = 1}},
                  Window::wake);
  video.advance(session);
  click("Unusual");
  key(GLFW_KEY_S, GLFW_MOD_CONTROL);
  drain();
  click("Save it");
  for (std::uint32_t turn = 0; turn < 6 || !video.job()->is_done(); ++turn) {
    session.edit().view = view_types()[turn % 5].name;
    if (turn < 6) session.edit().ranking.metrics = {{turn}, {turn + 1}};
    frame();
  }
  EXPECT_EQ(video.job()->error(), "");
  EXPECT_TRUE(std::filesystem::exists(folder.path("4.png")));
  while (app->document().saving() != nullptr) frame();
  EXPECT_TRUE(std::filesystem::exists(folder.path("study.rankscope")));
}

}  // namespace
}  // namespace rankscope
