#include <glm/geometric.hpp>

#include "engine/export/vector_page.h"
#include "engine/scene/slice.h"
#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

constexpr int most_link_pieces = 20;
// Viewers lose shapes much thinner than a pixel, so those are drawn this thick and paler.
constexpr float thinnest_shape = 0.5F;  // device pixels

Color rim_color(Color fill, Color rim) {
  return mix(fill, {rim.red, rim.green, rim.blue, fill.alpha}, rim.alpha / 255.0F);
}

// The opacity at which overlapping shapes build up as Blend::haze does.
float haze_opacity(float area) { return 1 - std::exp(-area); }

// The two edges of a ribbon, collected from left to right.
class Outline {
 public:
  bool is_empty() const { return top_.empty(); }

  void add(glm::vec2 centre, float half_height) {
    top_.push_back({centre - glm::vec2(0, half_height)});
    bottom_.push_back({centre + glm::vec2(0, half_height)});
  }
  // Bends the pieces that led to the last points into a link's S.
  void curve(float handle_px) {
    for (std::vector<Path::Piece>* const edge : {&top_, &bottom_}) {
      edge->back().controls = {(edge->end() - 2)->end + glm::vec2(handle_px, 0),
                               edge->back().end - glm::vec2(handle_px, 0)};
    }
  }

  Path take() {
    Path path{top_.front().end, {top_.begin() + 1, top_.end()}};
    path.pieces.push_back({bottom_.back().end});
    for (std::size_t index = bottom_.size() - 1; index > 0; --index) {
      auto controls = bottom_[index].controls;
      if (controls) std::swap(controls->first, controls->second);
      path.pieces.push_back({bottom_[index - 1].end, controls});
    }
    top_.clear();
    bottom_.clear();
    return path;
  }

 private:
  std::vector<Path::Piece> top_;
  std::vector<Path::Piece> bottom_;
};

class RibbonPainter {
 public:
  RibbonPainter(const TrackPlacement& placement, const Ribbons& ribbons, float scale, VectorPage& page)
      : placement_(placement), ribbons_(ribbons), page_(page) {
    // Two to a device pixel are enough. The count is even, so that a piece ends in the middle.
    const float step_px =
        (placement.columns.back().right_px - placement.columns.front().left_px) / placement.columns.size();
    link_pieces_ = 2 * static_cast<int>(std::clamp(std::ceil(step_px * scale), 1.0F, most_link_pieces / 2.0F));
  }

  void draw(std::span<const TrackPoint> track, std::span<const std::uint32_t> visible, Color color) {
    const bool has_rim = ribbons_.rim_px > 0;
    draw_body(track, visible, has_rim ? rim_color(color, ribbons_.rim) : color, 0);
    if (has_rim) draw_body(track, visible, color, ribbons_.rim_px);
    for (const std::uint32_t index : visible) {
      const TrackPoint& point = track[index];
      if (point.has(TrackPoint::joins_next) && !is_solid(point)) draw_fading_link(point, color);
      if (point.has(TrackPoint::skips_to_next) && ribbons_.holes != Ribbons::Holes::cut) draw_hole(point, color);
    }
  }

 private:
  LinkSection section(const TrackPoint& from, int piece) const {
    return link_section(placement_, ribbons_, from, static_cast<float>(piece) / link_pieces_);
  }
  bool is_solid(const TrackPoint& from) const { return section(from, link_pieces_ / 2).opacity > 0.999F; }
  static float inside_rim(float half_height, float rim_px) { return half_height - std::min(rim_px, half_height / 2); }

  // One shape for each unbroken run of boxes and solid links.
  void draw_body(std::span<const TrackPoint> track, std::span<const std::uint32_t> visible, Color color, float rim_px) {
    const float half_box_height = inside_rim(std::max(ribbons_.height_px, ribbons_.least_thickness_px) / 2, rim_px);
    const bool is_uniform =
        ribbons_.link_end == 1 && ribbons_.link_middle == 1 && ribbons_.least_thickness_px == 0 && rim_px == 0;
    Outline outline;
    for (std::size_t turn = 0; turn < visible.size(); ++turn) {
      const TrackPoint& point = track[visible[turn]];
      if (point.has(TrackPoint::beyond)) continue;
      const glm::vec2 half_box(half_box_px(placement_.columns[point.step], point, ribbons_), 0);
      if (outline.is_empty() || !is_uniform) outline.add(placement_.at(point) - half_box, half_box_height);
      outline.add(placement_.at(point) + half_box, half_box_height);

      const bool continues = point.has(TrackPoint::joins_next) && is_solid(point);
      if (continues && is_uniform) {
        const glm::vec2 end = section(point, link_pieces_).centre_px;
        outline.add(end, half_box_height);
        outline.curve(link_handle(ribbons_.curvature) * (end.x - placement_.at(point).x - half_box.x));
      }
      for (int piece = 0; continues && !is_uniform && piece <= link_pieces_; ++piece) {
        const LinkSection cut = section(point, piece);
        outline.add(cut.centre_px, inside_rim(cut.half_height_px, rim_px * cut.stretch));
      }
      if (!continues || turn + 1 == visible.size() || visible[turn + 1] != visible[turn] + 1)
        page_.fill(outline.take(), color);
    }
  }

  void draw_fading_link(const TrackPoint& from, Color color) {
    Outline outline;
    Gradient fade{section(from, 0).centre_px, section(from, link_pieces_).centre_px};
    const float run = fade.to.x - fade.from.x;
    fade.to.y = fade.from.y;
    for (int piece = 0; piece <= link_pieces_; ++piece) {
      const LinkSection cut = section(from, piece);
      outline.add(cut.centre_px, cut.half_height_px);
      fade.stops.push_back({(cut.centre_px.x - fade.from.x) / run, color.faded(cut.opacity)});
    }
    page_.fill(outline.take(), fade);
  }

  void draw_hole(const TrackPoint& from, Color color) {
    const LinkSection start = section(from, 0);
    const glm::vec2 end = section(from, link_pieces_).centre_px;
    const glm::vec2 handle(link_handle(ribbons_.curvature) * (end.x - start.centre_px.x), 0);
    const LinkSection middle = section(from, link_pieces_ / 2);
    page_.stroke({start.centre_px, {{end, std::pair(start.centre_px + handle, end - handle)}}},
                 color.faded(middle.opacity), start.half_height_px + middle.half_height_px / middle.stretch,
                 ribbons_.holes == Ribbons::Holes::dashed ? dash_period_px : 0);
  }

  const TrackPlacement& placement_;
  const Ribbons& ribbons_;
  VectorPage& page_;
  int link_pieces_;
};

Gradient slope_gradient(const TrackPlacement& placement, std::span<const TrackPoint> track, const Slopes& slopes,
                        Color paint) {
  Gradient gradient{placement.at(track.front()), placement.at(track.back())};
  const auto share_of = [&](const TrackPoint& point) {
    return (placement.columns[point.step].centre_px - gradient.from.x) / (gradient.to.x - gradient.from.x);
  };
  for (std::size_t index = 0; index + 1 < track.size(); ++index) {
    const TrackPoint& from = track[index];
    const TrackPoint& to = track[index + 1];
    const bool is_hole = from.has(TrackPoint::skips_to_next);
    // A viewer blends straight between stops, which would cut across the ramp.
    const int parts = 1 + static_cast<int>(std::min(1.0F, std::abs(to.score - from.score)) * 12);
    for (int part = index == 0 || is_hole || track[index - 1].has(TrackPoint::skips_to_next) ? 0 : 1; part <= parts;
         ++part) {
      const float along = static_cast<float>(part) / parts;
      Color color = slopes.ramp.stops.empty() ? paint : slopes.ramp.at(std::lerp(from.score, to.score, along));
      color.alpha = paint.faded(is_hole ? hole_opacity : 1).alpha;
      gradient.stops.push_back({std::lerp(share_of(from), share_of(to), along), color});
    }
  }
  return gradient;
}

void draw_slope(const TrackPlacement& placement, std::span<const TrackPoint> track, const Slopes& slopes, Color paint,
                VectorPage& page) {
  Gradient gradient = slope_gradient(placement, track, slopes, paint);
  if (track.size() == 1) {
    const glm::vec2 half_length(std::max(slopes.width_px, 2.0F), 0);
    const Color color = slopes.ramp.stops.empty() ? paint : slopes.ramp.at(track[0].score).faded(paint.alpha / 255.0F);
    gradient = {gradient.from - half_length, gradient.to + half_length, {{0, color}, {1, color}}};
  }
  const glm::vec2 direction = glm::normalize(gradient.to - gradient.from);
  const auto bar = [&](float half_width) {
    const glm::vec2 across = glm::vec2(-direction.y, direction.x) * half_width;
    return Path{gradient.from - across, {{gradient.to - across}, {gradient.to + across}, {gradient.from + across}}};
  };
  if (slopes.rim_px > 0) {
    Gradient rim = gradient;
    for (Gradient::Stop& stop : rim.stops) stop.color = rim_color(stop.color, slopes.rim);
    page.fill(bar(slopes.width_px / 2), rim);
  }
  page.fill(bar(slopes.width_px / 2 - std::min(slopes.rim_px, slopes.width_px / 4)), gradient);
}

}  // namespace

void draw_vector_strands(const Strands& strands, const Rect& clip, float scale, VectorPage& page, Progress& progress) {
  const std::size_t places = strands.paints.list()->size();
  progress.begin("Drawing", places);
  const bool is_haze = strands.blend == Blend::haze;
  std::vector<std::uint32_t> visible;
  // In a scattered order no group of items lies on top, so their colours mix as they do on the GPU.
  Slice{0, places, is_haze}.for_each(places, [&](std::size_t index) {
    progress.throw_if_cancelled();
    progress.advance();
    if (!strands.paints.at(index)) return;
    find_visible_points(strands, index, clip, visible);
    if (visible.empty()) return;
    const Paint paint = *strands.paints.at(index);
    const std::span<const TrackPoint> track = strands.placement.tracks->of(paint.item);

    if (const auto* const shape = std::get_if<Ribbons>(&strands.shape)) {
      Ribbons ribbons = *shape;
      float opacity = 1;
      if (is_haze) {
        const float area_px = haze_opacity(shape->height_px * strands.ink * scale) / scale;
        ribbons.height_px = std::max(area_px, thinnest_shape / scale);
        opacity = area_px / ribbons.height_px;
      }
      RibbonPainter(strands.placement, ribbons, scale, page).draw(track, visible, paint.color.faded(opacity));
    } else if (const auto* const slopes = std::get_if<Slopes>(&strands.shape)) {
      draw_slope(strands.placement, track, *slopes, paint.color.faded(is_haze ? haze_opacity(strands.ink) : 1), page);
    } else {
      const auto& cells = std::get<Cells>(strands.shape);
      for (const std::uint32_t point : visible) {
        Rect cell = cell_rect(strands.placement, cells, index, track[point]);
        // Later cells cover the overlap; without it the page would show through every seam.
        const float overlap = cells.gutter_px == 0 ? 1 / scale : 0;
        cell.right += track[point].has(TrackPoint::joins_next) ? overlap : 0;
        cell.bottom += overlap;
        page.rectangle(cell, 0, cells.ramp.at(track[point].score), 0);
      }
    }
  });
}

}  // namespace rankscope
