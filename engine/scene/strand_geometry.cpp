#include "engine/scene/strand_geometry.h"

namespace rankscope {

// At 0 or 1 the slope would be undefined somewhere.
float link_handle(float curvature) { return 0.02F + 0.83F * curvature; }

float half_box_px(const Column& column, const TrackPoint& point, const Ribbons& ribbons) {
  if (point.has(TrackPoint::beyond)) return 0;
  const float room = std::min(column.centre_px - column.left_px, column.right_px - column.centre_px);
  const bool is_alone = !point.has(TrackPoint::joins_next | TrackPoint::joins_previous);
  return std::max(room * ribbons.box_width, is_alone ? 1.5F : 0.0F);
}

static float link_x_share(float parameter, float curvature) {
  const float handle = link_handle(curvature);
  const float rest = 1 - parameter;
  return 3 * parameter * rest * (handle * rest + (1 - handle) * parameter) + parameter * parameter * parameter;
}

float link_y_share(float parameter) { return parameter * parameter * (3 - 2 * parameter); }

float link_parameter_at(float x_share, float curvature) {
  float low = 0;
  float high = 1;
  for (int halving = 0; halving < 16; ++halving) {
    const float middle = (low + high) / 2;
    (link_x_share(middle, curvature) < x_share ? low : high) = middle;
  }
  return (low + high) / 2;
}

glm::vec2 link_span_px(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                       const TrackPoint& to) {
  const Column& first = placement.columns[from.step];
  const Column& last = placement.columns[to.step];
  const float left = first.centre_px + half_box_px(first, from, ribbons);
  return {left, std::max(last.centre_px - half_box_px(last, to, ribbons), left + 0.01F)};
}

LinkCut::LinkCut(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from, const TrackPoint& to,
                 float parameter)
    : y_share_(link_y_share(parameter)),
      climbed_share_(std::min(y_share_, 1 - y_share_)),
      per_height_px_(1 / ribbons.height_px),
      half_box_height_px_(std::max(ribbons.height_px, ribbons.least_thickness_px) / 2),
      per_box_height_px_(0.5F / half_box_height_px_),
      fade_length_px_(ribbons.fade_length_px),
      opacity_(
          std::lerp(from.has(TrackPoint::beyond) ? 0.0F : 1.0F, to.has(TrackPoint::beyond) ? 0.0F : 1.0F, y_share_)) {
  const glm::vec2 span = link_span_px(placement, ribbons, from, to);
  const float handle = link_handle(ribbons.curvature);
  const float rest = 1 - parameter;
  const float x_speed = 3 * (handle * (rest * rest + parameter * parameter) + 2 * (1 - 2 * handle) * parameter * rest);
  x_px_ = span.x + (span.y - span.x) * link_x_share(parameter, ribbons.curvature);
  slope_per_px_ = 6 * parameter * rest / (x_speed * std::max(span.y - span.x, 0.01F));

  const bool is_hole = !from.has(TrackPoint::joins_next);
  const float waist = is_hole ? 0 : 16 * parameter * parameter * rest * rest;
  half_end_px_ = ribbons.height_px / 2 * (is_hole ? hole_thickness : ribbons.link_end);
  half_waist_px_ = ribbons.height_px / 2 * (ribbons.link_middle - ribbons.link_end) * waist;
  half_least_px_ = is_hole ? std::min(ribbons.least_thickness_px / 2, 0.75F) : ribbons.least_thickness_px / 2;
}

LinkCut LinkCut::of_chords(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                           const TrackPoint& to, float x_share) {
  LinkCut cut(placement, ribbons, from, to, link_parameter_at(x_share, ribbons.curvature));
  const glm::vec2 span = link_span_px(placement, ribbons, from, to);
  cut.y_share_ = x_share;
  cut.climbed_share_ = 0.5F;
  cut.slope_per_px_ = 1 / std::max(span.y - span.x, 0.01F);
  return cut;
}

LinkSection link_section(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                         float parameter) {
  const TrackPoint& to = *(&from + 1);
  const LinkCut cut(placement, ribbons, from, to, parameter);
  const float start = placement.y_px(from);
  const float drop = placement.y_px(to) - start;
  return {{cut.x_px(), cut.y_px(start, drop)}, cut.half_height_px(drop), cut.stretch(drop), cut.opacity(drop)};
}

std::uint32_t linking_flags(const Strands& strands) {
  const auto* const ribbons = std::get_if<Ribbons>(&strands.shape);
  const bool cuts_holes = ribbons != nullptr && ribbons->holes == Ribbons::Holes::cut;
  return TrackPoint::joins_next | (cuts_holes ? 0 : TrackPoint::skips_to_next);
}

float culling_margin_px(const Strands& strands) {
  const auto* const ribbons = std::get_if<Ribbons>(&strands.shape);
  const auto* const slopes = std::get_if<Slopes>(&strands.shape);
  return 2 + (ribbons != nullptr  ? std::max(ribbons->height_px, ribbons->least_thickness_px)
              : slopes != nullptr ? slopes->width_px
                                  : 0);
}

glm::vec2 slope_point(const TrackPlacement& placement, std::span<const TrackPoint> track, const TrackPoint& point) {
  const glm::vec2 first = placement.at(track.front());
  const glm::vec2 last = placement.at(track.back());
  const float x = placement.columns[point.step].centre_px;
  return {x, last.x > first.x ? std::lerp(first.y, last.y, (x - first.x) / (last.x - first.x)) : first.y};
}

Rect cell_rect(const TrackPlacement& placement, const Cells& cells, std::size_t row, const TrackPoint& point) {
  const Column& column = placement.columns[point.step];
  const float top = placement.top_px + static_cast<float>(row) * cells.row_px;
  return Rect{column.left_px, top, column.right_px, top + cells.row_px}.grown(-cells.gutter_px / 2,
                                                                              -cells.gutter_px / 2);
}

void find_visible_points(const Strands& strands, std::size_t place, const Rect& area,
                         std::vector<std::uint32_t>& found) {
  const TrackPlacement& placement = strands.placement;
  const std::span<const TrackPoint> track = placement.tracks->of((*strands.paints.list())[place].item);
  const auto* const ribbons = std::get_if<Ribbons>(&strands.shape);
  const auto* const slopes = std::get_if<Slopes>(&strands.shape);
  const std::uint32_t linking = linking_flags(strands);
  const float margin = culling_margin_px(strands);
  found.clear();
  for (std::uint32_t index = 0; index < track.size(); ++index) {
    const TrackPoint& point = track[index];
    const TrackPoint& next = track[index + (point.has(linking) ? 1 : 0)];
    if (placement.columns[next.step].right_px + margin < area.left) continue;
    if (placement.columns[point.step].left_px - margin > area.right) break;
    glm::vec2 ys;
    if (ribbons != nullptr) {
      ys = {placement.y_px(point), placement.y_px(next)};
      const auto is_outside = [&](float y) { return y + 2 * margin < area.top || y - 2 * margin > area.bottom; };
      const bool has_faded_away = std::abs(ys.y - ys.x) > 12 * ribbons->fade_length_px;
      if (has_faded_away && is_outside(ys.x) && is_outside(ys.y)) continue;
    } else if (slopes != nullptr) {
      if (index > 0 && index + 1 == track.size()) break;  // the piece before ends here
      ys = {slope_point(placement, track, point).y, slope_point(placement, track, next).y};
    } else {
      const Rect cell = cell_rect(placement, std::get<Cells>(strands.shape), place, point);
      ys = {cell.top, cell.bottom};
    }
    // The soft edge of a steep link reaches up and down by half its slope.
    const float steepness = std::abs(ys.y - ys.x) / std::max(1.0F, placement.columns[next.step].centre_px -
                                                                       placement.columns[point.step].centre_px);
    if (std::max(ys.x, ys.y) + margin + steepness > area.top &&
        std::min(ys.x, ys.y) - margin - steepness < area.bottom) {
      found.push_back(index);
    }
  }
}

}  // namespace rankscope
