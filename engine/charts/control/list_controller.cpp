#include "engine/charts/control/list_controller.h"

#include "engine/charts/control/edits.h"
#include "engine/charts/parts/list_chart.h"

namespace rankscope {
namespace {

const ListChart& as_list(const Chart& chart) { return static_cast<const ListChart&>(chart); }

}  // namespace

void ListController::scroll_to(double row) {
  edit().first_row = std::clamp(std::round(row), 0.0, as_list(*chart_).last_first_row());
}

bool ListController::press(Key key) {
  if (!chart_ || (key != Key::page_up && key != Key::page_down)) return false;
  const auto page = static_cast<double>(as_list(*chart_).rows_in_view());
  scroll_to(std::min(edit().first_row, as_list(*chart_).last_first_row()) + (key == Key::page_up ? -page : page));
  return true;
}

void ListController::follow_pointer() {
  constexpr double rows_per_notch = 3;
  const ListChart& list = as_list(*chart_);
  const std::vector<glm::vec2>& path = pointer_.drag_px;
  if (pointer_.wheel != 0)
    scroll_to(std::min(edit().first_row, list.last_first_row()) - rows_per_notch * pointer_.wheel);
  const glm::vec2 start = path.empty() ? pointer_.position_px : path.front();
  if (list.row_on_map(start)) {
    const std::optional<double> row = list.row_on_map({start.x, pointer_.position_px.y});
    if (row && (pointer_.has_clicked || !path.empty())) scroll_to(*row);
    if (pointer_.has_clicked || !path.empty()) return;
  } else if (pointer_.has_finished_drag && !path.empty() && list.plot().contains(start)) {
    pick(host_.editor, list.items_between(start.y, path.back().y), pointer_.combine());
  }
  PictureController::follow_pointer();
}

Controller::Change ListController::change_to(const ChartSpec& spec) const {
  return shown_ && shown_->view.first_row != spec.view.first_row ? Change::cut : PictureController::change_to(spec);
}

void ListController::draw_overlay(Scene& overlay) {
  PictureController::draw_overlay(overlay);
  const std::vector<glm::vec2>& path = pointer_.drag_px;
  const Rect& plot = chart_->plot();
  if (path.empty() || !plot.contains(path.front())) return;
  overlay.clip_to(plot);
  const auto [top, bottom] = std::minmax(path.front().y, path.back().y);
  overlay.add(Box{{plot.left, top, plot.right, bottom}, theme().accent.faded(opacity::selection)});
}

}  // namespace rankscope
