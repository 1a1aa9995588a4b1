#include "engine/render/software/column_pieces.h"

#include <unordered_map>

#include <glm/common.hpp>

#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

class PieceGatherer {
 public:
  PieceGatherer(const Strands& strands, const PixelGrid& grid)
      : placement_(strands.placement),
        grid_(grid),
        linking_(linking_flags(strands)),
        latest_(2 * placement_.columns.size()) {}

  void add(const Ribbons& ribbons, const Paint& paint, std::size_t /*place*/, const TrackPoint& point) {
    const Column& column = placement_.columns[point.step];
    const float y = placement_.y_px(point);
    const float half_box = half_box_px(column, point, ribbons);
    if (PieceRun* const boxes = run_for(PieceRun::Kind::level, point, point, around(column.centre_px, half_box))) {
      boxes->height_px = std::max(ribbons.height_px, ribbons.least_thickness_px);
      boxes->starts_px.push_back(y);
      boxes->colors.push_back(paint.color);
    }
    if (!point.has(linking_)) return;
    const TrackPoint& next = *(&point + 1);
    if (PieceRun* const links =
            run_for(PieceRun::Kind::link, point, next, link_span_px(placement_, ribbons, point, next))) {
      links->starts_px.push_back(y);
      links->drops_px.push_back(placement_.y_px(next) - y);
      links->colors.push_back(paint.color);
    }
  }

  void add(const Slopes& slopes, const Paint& paint, std::size_t /*place*/, const TrackPoint& point) {
    const std::span<const TrackPoint> track = placement_.tracks->of(paint.item);
    const bool is_dash = track.size() == 1;
    const TrackPoint& next = *(&point + (is_dash ? 0 : 1));
    const glm::vec2 start = slope_point(placement_, track, point);
    const glm::vec2 end = slope_point(placement_, track, next);
    PieceRun* const run =
        is_dash ? run_for(PieceRun::Kind::level, point, next, around(start.x, std::max(slopes.width_px, 2.0F)))
                : run_for(PieceRun::Kind::line, point, next, {start.x, end.x});
    if (run == nullptr) return;
    run->height_px = slopes.width_px;
    run->starts_px.push_back(start.y);
    run->drops_px.push_back(end.y - start.y);
    run->colors.push_back(point.has(TrackPoint::skips_to_next) ? paint.color.faded(hole_opacity) : paint.color);
    if (!slopes.ramp.stops.empty()) run->scores.emplace_back(point.score, next.score);
  }

  void add(const Cells& cells, const Paint& paint, std::size_t place, const TrackPoint& point) {
    const Rect cell = cell_rect(placement_, cells, place, point);
    PieceRun* const run = run_for(PieceRun::Kind::level, point, point, {cell.left, cell.right});
    if (run == nullptr) return;
    run->height_px = cells.row_px - cells.gutter_px;
    run->starts_px.push_back(cell.centre().y);
    run->colors.push_back(paint.color);
    run->scores.emplace_back(point.score);
  }

  std::vector<PieceRun> take_runs() { return std::move(runs_); }

 private:
  struct Latest {
    std::uint64_t key = std::numeric_limits<std::uint64_t>::max();
    std::size_t index = 0;
  };

  static glm::vec2 around(float centre, float half) { return {centre - half, centre + half}; }

  // All that decides how far a point's box reaches.
  static std::uint64_t key_of(const TrackPoint& point) {
    const bool is_alone = !point.has(TrackPoint::joins_next | TrackPoint::joins_previous);
    return std::uint64_t{point.step} << 2 | (point.has(TrackPoint::beyond) ? 2 : is_alone ? 1 : 0);
  }

  // Null if the span holds no pixel's centre.
  PieceRun* run_for(PieceRun::Kind kind, const TrackPoint& from, const TrackPoint& to, glm::vec2 span_px) {
    // A step before another is never the same step, so links and level pieces have different keys.
    const std::uint64_t key = key_of(from) << 32 | key_of(to);
    // Most items have the same pieces as the one before, and this is quicker than the map.
    Latest& latest = latest_[2 * std::size_t{from.step} + (from.step != to.step ? 1 : 0)];
    if (latest.key == key) return &runs_[latest.index];
    if (const auto known = indices_.find(key); known != indices_.end()) {
      latest = {key, known->second};
      return &runs_[known->second];
    }
    const glm::ivec2 columns = grid_.columns_in(span_px);
    if (columns.x >= columns.y) return nullptr;
    indices_.emplace(key, runs_.size());
    return &runs_.emplace_back(PieceRun{kind, from, to, span_px, columns});
  }

  const TrackPlacement& placement_;
  const PixelGrid& grid_;
  std::uint32_t linking_;
  std::unordered_map<std::uint64_t, std::size_t> indices_;
  std::vector<Latest> latest_;  // for each step's level pieces, and for its links
  std::vector<PieceRun> runs_;
};

}  // namespace

glm::ivec2 PixelGrid::columns_in(glm::vec2 span_px) const {
  return glm::clamp(glm::ceil(span_px * scale - 0.5F), static_cast<float>(area.corner.x),
                    static_cast<float>(area.corner.x + area.size.x));
}

std::vector<PieceRun> gather_pieces(const Strands& strands, std::span<const std::uint32_t> places,
                                    const PixelGrid& grid) {
  PieceGatherer gatherer(strands, grid);
  const Rect area = grid.area_px();
  std::vector<std::uint32_t> visible;
  const auto gather = [&](const auto& shape) {
    for (const std::uint32_t place : places) {
      const std::optional<Paint> paint = strands.paints.at(place);
      if (!paint) continue;
      find_visible_points(strands, place, area, visible);
      const std::span<const TrackPoint> track = strands.placement.tracks->of(paint->item);
      for (const std::uint32_t point : visible) gatherer.add(shape, *paint, place, track[point]);
    }
  };
  std::visit(gather, strands.shape);
  return gatherer.take_runs();
}

}  // namespace rankscope
