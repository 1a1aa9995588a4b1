#include "engine/render/strand_pass.h"

#include <glm/packing.hpp>

#include "engine/render/link_merger.h"
#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

// Straight pieces for each link. Strands that blend into a crowd need few; one is a chord from box to box.
int link_pieces(const Strands& strands, const Ribbons& ribbons, float scale) {
  const std::vector<Column>& columns = strands.placement.columns;
  const float step_width = (columns.back().right_px - columns.front().left_px) * scale / columns.size();
  const float link_width = step_width * (1 - ribbons.box_width);
  if (strands.blend == Blend::stacked) return static_cast<int>(std::clamp(link_width / 2, 8.0F, 48.0F));
  if (link_width < 5 || (ribbons.curvature == 0 && ribbons.link_middle == ribbons.link_end)) return 1;
  const bool is_large = strands.placement.tracks->points.size() > 100'000;
  return static_cast<int>(std::clamp(link_width / (is_large ? 12 : 3), 3.0F, 16.0F));
}

}  // namespace

void StrandPass::draw(const Strands& strands, const Slice& paints, const Target& target, const Rect& clip_px) {
  const Tracks& tracks = *strands.placement.tracks;
  const Rect visible = clip_px.clipped(target.visible_px());
  const bool is_cells = std::holds_alternative<Cells>(strands.shape);
  const bool is_ribbons = std::holds_alternative<Ribbons>(strands.shape);
  // The deeper the crowd, the less a single link shows, and the wider the bins can be.
  const float depth = LinkMerger::depth_of(strands.placement, paints.end - paints.begin) / target.scale;
  const bool merges = is_ribbons && strands.blend == Blend::haze && depth >= LinkMerger::least_depth;
  const float bin_px = std::clamp(depth / 2.2F, 3.0F, 8.0F) / target.scale;
  LinkMerger merger(strands.placement, 0, bin_px);
  if (merges) ribbon_program(std::get<Ribbons>(strands.shape)).use().set("bin_px", bin_px);
  std::vector<std::uint32_t> points;
  paints.for_each(strands.paints.size(), [&](std::size_t index) {
    const Paint& paint = strands.paints[index];
    find_visible_points(strands, index, visible, points);
    auto [base, visits] = tracks_.page_of(tracks.item_begin[paint.item]);
    const std::uint32_t first = tracks.item_begin[paint.item] - base;
    const std::uint32_t last = tracks.item_begin[paint.item + 1] - 1 - base;
    for (const std::uint32_t point : points) {
      const TrackPoint* const from = &tracks.points[base + first + point];
      if (merges && from->has(TrackPoint::joins_next) && !from[0].has(TrackPoint::beyond) &&
          !from[1].has(TrackPoint::beyond) && paint.color.alpha == 255) {
        merger.add(base + first + point, paint.color);
      } else if (is_ribbons) {
        visits.push_back({first + point, paint.color});
      } else {
        visits.push_back({first + point, paint.color, is_cells ? static_cast<std::uint32_t>(index) : first, last});
      }
    }
  });
  merger.visit_all(tracks_, [](std::uint32_t links, float deviation_px) {
    constexpr float largest_half_float = 65504;
    return glm::packHalf2x16({std::min(static_cast<float>(links - 1), largest_half_float), deviation_px});
  });

  target.bind(clip_px);
  if (strands.blend != Blend::stacked) glBlendFunc(GL_ONE, GL_ONE);
  std::visit([&](const auto& shape) { draw_shape(strands, shape, target); }, strands.shape);
}

void StrandPass::draw_shape(const Strands& strands, const Ribbons& ribbons, const Target& target) {
  Program& program = ribbon_program(ribbons).use().set(target);
  program.set("height_px", ribbons.height_px).set("least_thickness_px", ribbons.least_thickness_px);
  program.set("box_width", ribbons.box_width).set("curvature", ribbons.curvature);
  program.set("link_heights", glm::vec2(ribbons.link_end, ribbons.link_middle));
  program.set("holes", static_cast<int>(ribbons.holes)).set("fade_length_px", ribbons.fade_length_px);

  program.set("rim", ribbons.rim).set("rim_width", ribbons.rim_px * target.scale);
  const int pieces = link_pieces(strands, ribbons, target.scale);
  const bool has_boxes = pieces > 1 || ribbons.box_width > 0;
  const int rungs = (has_boxes ? 3 : 1) + pieces;
  tracks_.flush(strands.placement, program,
                [&](std::size_t count) { ladders_.draw_strands(program, rungs, has_boxes, count); });
}

void StrandPass::draw_shape(const Strands& strands, const Slopes& slopes, const Target& target) {
  const bool has_ramp = !slopes.ramp.stops.empty();
  const GlHandle ramp = has_ramp ? make_ramp_texture(slopes.ramp) : GlHandle();
  glBindTextureUnit(1, ramp.id());
  Program& program = (!has_ramp ? plain_slope_ : slopes.rim_px > 0 ? rimmed_slope_ : slope_).use().set(target);
  program.set("width_px", slopes.width_px).set("rim", slopes.rim).set("rim_width", slopes.rim_px * target.scale);
  tracks_.flush(strands.placement, program,
                [&](std::size_t count) { ladders_.draw_strands(program, 2, false, count); });
}

void StrandPass::draw_shape(const Strands& strands, const Cells& cells, const Target& target) {
  const GlHandle ramp = make_ramp_texture(cells.ramp);
  glBindTextureUnit(1, ramp.id());
  cell_.use().set(target).set("row_px", cells.row_px).set("gutter_px", cells.gutter_px);
  tracks_.flush(strands.placement, cell_, [&](std::size_t count) { ladders_.draw_strands(cell_, 2, false, count); });
}

}  // namespace rankscope
