#include "engine/render/strand_pass.h"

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
  std::vector<std::uint32_t> points;
  paints.for_each(strands.paints.size(), [&](std::size_t index) {
    const Paint& paint = strands.paints[index];
    find_visible_points(strands, index, visible, points);
    auto [base, visits] = tracks_.page_of(tracks.item_begin[paint.item]);
    const std::uint32_t first = tracks.item_begin[paint.item] - base;
    const std::uint32_t last = tracks.item_begin[paint.item + 1] - 1 - base;
    for (const std::uint32_t point : points) {
      visits.push_back({first + point, paint.color, is_cells ? static_cast<std::uint32_t>(index) : first, last});
    }
  });

  target.bind(clip_px);
  if (strands.blend != Blend::stacked) glBlendFunc(GL_ONE, GL_ONE);
  std::visit([&](const auto& shape) { draw_shape(strands, shape, target); }, strands.shape);
}

void StrandPass::draw_shape(const Strands& strands, const Ribbons& ribbons, const Target& target) {
  Program& program = (ribbons.rim_px > 0 ? rimmed_ribbon_ : ribbon_).use().set(target);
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
