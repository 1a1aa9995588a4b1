#include "engine/state/view_state.h"

#include <algorithm>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

ViewState without_navigation(ViewState view) {
  view.view.clear();
  view.step = 0;
  view.range_start.reset();
  view.marked_steps.clear();
  view.zoom = view.projection_zoom = {};
  view.table = {};
  view.first_row = 0;
  view.theme = ThemeName::light;
  return view;
}

Span span_within_axis(double begin, double length) {
  if (length >= 1) return {};
  begin = std::clamp(begin, 0.0, 1 - length);
  return {begin, begin + length};
}

}  // namespace

Span Span::zoomed(double factor, double anchor, double most_magnified) const {
  // A span that is already past the limit, which differs between charts, may stay there.
  const double shortest = std::min(length(), 1 / std::max(1.0, most_magnified));
  const double new_length = std::max(length() / factor, shortest);
  return span_within_axis(begin + anchor * (length() - new_length), new_length > 0.999 ? 1 : new_length);
}

Span Span::panned(double visible_share) const { return span_within_axis(begin + visible_share * length(), length()); }

Zoom zoom_between(const Zoom& from, const Zoom& to, double share) {
  const auto between = [&](const Span& start, const Span& end) {
    return Span{std::lerp(start.begin, end.begin, share), std::lerp(start.end, end.end, share)};
  };
  return {between(from.x, to.x), between(from.y, to.y)};
}

bool ViewState::is_highlighted(ItemIndex item) const { return contains(highlighted, item); }

void ViewState::toggle_highlight(ItemIndex item) {
  if (std::erase(highlighted, item) == 0) highlighted.push_back(item);
}

void ViewState::set_brush(const Brush& brush) {
  std::erase_if(filters.brushes, [&](const Brush& other) { return other.step == brush.step; });
  filters.brushes.push_back(brush);
}

ViewState default_view_state(const Dataset& dataset) {
  return {.ranking = default_ranking_options(dataset), .step = dataset.step_count() - 1};
}

bool differ_in_work(const ViewState& a, const ViewState& b) {
  return a != b && without_navigation(a) != without_navigation(b);
}

}  // namespace rankscope
