#include "app/ui/presenter.h"

#include <GLFW/glfw3.h>

#include "engine/charts/animation.h"
#include "engine/charts/control/edits.h"

namespace rankscope {

void Presenter::start(WindowSession& session, double now) {
  session.history.checkpoint();
  const std::vector<Snapshot>& snapshots = session.snapshots();
  // A saved talk starts at its beginning; after that, at the snapshot that is shown.
  const auto shown = std::ranges::find(snapshots, session.edit(), &Snapshot::view);
  slide_ = shown == snapshots.end() || !session.history.can_undo() ? 0 : shown - snapshots.begin();
  is_on_ = true;
  is_blank_ = false;
  shown_at_ = now;
  resume(session);
}

void Presenter::stop(WindowSession& session) {
  if (session.playback.is_on()) session.playback.toggle(session, 0);
  session.history.drop_open_edits();
  is_on_ = session.is_presenting = false;
}

void Presenter::resume(WindowSession& session) {
  session.is_presenting = true;
  const std::vector<Snapshot>& snapshots = session.snapshots();
  if (snapshots.empty()) return;
  slide_ = std::min(slide_, snapshots.size() - 1);
  session.edit() = session.slide(snapshots[slide_]);
}

// Without snapshots, the slides are the steps.
void Presenter::turn(WindowSession& session, int direction, double now) {
  const std::size_t snapshots = session.snapshots().size();
  const auto count = static_cast<std::ptrdiff_t>(snapshots > 0 ? snapshots : session.dataset().step_count());
  const std::ptrdiff_t wanted = static_cast<std::ptrdiff_t>(snapshots > 0 ? slide_ : session.view().step) + direction;
  const std::ptrdiff_t next =
      loops_ && std::abs(direction) == 1 ? (wanted + count) % count : std::clamp<std::ptrdiff_t>(wanted, 0, count - 1);
  shown_at_ = now;
  is_blank_ = false;
  if (snapshots == 0) {
    go_to(session, next);
  } else {
    slide_ = next;
    resume(session);
  }
}

std::optional<double> Presenter::next_turn_in(const WindowSession& session, double now) const {
  if (!is_on_ || !loops_ || is_blank_) return std::nullopt;
  const double usual = session.snapshots().empty() ? 1.5 : slide_seconds(session.view());
  return std::max(0.0, shown_at_ + slide_seconds_.value_or(usual) - now);
}

void Presenter::advance(Gui& gui, WindowSession& session, Requests& requests) {
  if (next_turn_in(session, gui.now()) == 0.0) turn(session, 1, gui.now());
  if (ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup)) return;
  constexpr int all_the_way = 1 << 30;
  // Clickers send Page Down and Page Up or the arrows, and B or a full stop to blank the screen.
  static const std::map<int, int> turns = {{GLFW_KEY_RIGHT, 1},        {GLFW_KEY_DOWN, 1},
                                           {GLFW_KEY_PAGE_DOWN, 1},    {GLFW_KEY_SPACE, 1},
                                           {GLFW_KEY_ENTER, 1},        {GLFW_KEY_LEFT, -1},
                                           {GLFW_KEY_UP, -1},          {GLFW_KEY_PAGE_UP, -1},
                                           {GLFW_KEY_BACKSPACE, -1},   {GLFW_KEY_HOME, -all_the_way},
                                           {GLFW_KEY_END, all_the_way}};
  for (const KeyChange& press : gui.input().key_presses) {
    if (turns.contains(press.key)) turn(session, turns.at(press.key), gui.now());
    if (press.key == GLFW_KEY_B || press.key == GLFW_KEY_PERIOD) is_blank_ = !is_blank_;
    if (press.key == GLFW_KEY_L) loops_ = !loops_;
    if (press.key == GLFW_KEY_P) session.playback.toggle(session, gui.now());
    requests.present |= press.key == GLFW_KEY_ESCAPE;
    requests.fullscreen |= press.key == GLFW_KEY_F11;
    requests.timings |= press.key == GLFW_KEY_F12;
    requests.help |= press.key == GLFW_KEY_F1;
    requests.quit |= press.key == GLFW_KEY_Q && (press.modifiers & GLFW_MOD_CONTROL) != 0;
  }
  requests.help |= gui.input().typed == U"?";
}

void Presenter::draw(Gui& gui, const WindowSession& session) const {
  Scene scene = gui.blank_scene();
  const auto count = static_cast<float>(session.snapshots().size());
  if (count > 1) {
    const Rect bar{0, scene.size_px.y - 3, scene.size_px.x * (static_cast<float>(slide_) + 1) / count, scene.size_px.y};
    scene.add(Box{bar, gui.theme().accent});
  }
  if (is_blank_) scene.add(Box{Rect::of_size(scene.size_px), rgb(0)});
  gui.paint(std::move(scene), true);
}

}  // namespace rankscope
