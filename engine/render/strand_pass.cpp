#include "engine/render/strand_pass.h"

#include <array>

#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

// Keeps each draw far below the two seconds after which a driver resets.
constexpr std::size_t visits_per_batch = 1U << 17;

// Straight pieces for each link. Strands that blend into a crowd need few; one is a chord from box to box.
int link_pieces(const Strands& strands, const Ribbons& ribbons, float scale) {
  const std::vector<Column>& columns = strands.placement.columns;
  const float step_width = (columns.back().right_px - columns.front().left_px) * scale / columns.size();
  const float link_width = step_width * (1 - ribbons.box_width);
  if (strands.blend == Blend::stacked) {
    // Hundreds of thin ribbons are in view at once, and their corners hide among one another.
    const bool is_thicket = ribbons.height_px < 4 && strands.paints.size() > 200;
    return static_cast<int>(std::clamp(link_width / (is_thicket ? 7 : 2), 8.0F, 48.0F));
  }
  if (link_width < 2 || has_straight_links(ribbons)) return 1;
  // The more there are, the less any one of them shows.
  const std::size_t points = strands.placement.tracks->points.size();
  const float piece_width = points > 1'000'000 ? 8 : points > 100'000 ? 3 : 1;
  return static_cast<int>(std::clamp(link_width / piece_width, 4.0F, 32.0F));
}

Ladder ribbon_ladder(const Ribbons& ribbons, int pieces) {
  const bool has_boxes = pieces > 1 || ribbons.box_width > 0;
  return {(has_boxes ? 3 : 1) + pieces, has_boxes};
}

}  // namespace

StrandPass::Setup StrandPass::prepare(const Strands& strands, const Target& target, const Rect& clip_px) {
  target.bind(clip_px);
  if (strands.blend != Blend::stacked) glBlendFunc(GL_ONE, GL_ONE);
  Setup setup = std::visit([&](const auto& shape) { return set_up(strands, shape, target.scale); }, strands.shape);
  setup.program.set(target);
  glBindTextureUnit(1, setup.ramp.id());
  return setup;
}

std::size_t StrandPass::draw(const Strands& strands, std::size_t begin, std::size_t end, const Target& target,
                             const Rect& clip_px, std::size_t enough_visits) {
  const Tracks& tracks = *strands.placement.tracks;
  const Rect visible = clip_px.clipped(target.visible_px());
  const bool is_cells = std::holds_alternative<Cells>(strands.shape);
  std::map<std::size_t, std::vector<Visit>> pages;
  std::vector<std::uint32_t> points;
  std::size_t place = begin;
  for (std::size_t found = 0; place < end && found < enough_visits; ++place) {
    const std::optional<Paint> paint = strands.paints.at(place);
    if (!paint) continue;
    find_visible_points(strands, place, visible, points);
    if (points.empty()) continue;
    std::vector<Visit>& visits = pages[tracks.item_begin[paint->item] / tracks_.points_per_page()];
    const std::uint32_t first = tracks.item_begin[paint->item] % tracks_.points_per_page();
    const std::uint32_t last = first + tracks.of(paint->item).size() - 1;
    for (const std::uint32_t point : points)
      visits.push_back({first + point, paint->color, is_cells ? static_cast<std::uint32_t>(place) : first, last});
    found += points.size();
  }
  if (pages.empty()) return place;

  const Setup setup = prepare(strands, target, clip_px);
  for (const auto& [page, visits] : pages) {
    tracks_.bind_page(strands.placement, page, setup.program);
    for (std::size_t done = 0; done < visits.size(); done += visits_per_batch) {
      if (done > 0) glFlush();
      draw_visits(setup, std::span(visits).subspan(done, std::min(visits_per_batch, visits.size() - done)));
    }
  }
  return place;
}

void StrandPass::draw_visits(const Setup& setup, std::span<const Visit> visits) {
  const std::array<StrandDraw, StrandDraw::detail_levels> draws = {StrandDraw::of(setup.levels.back(), visits.size())};
  upload(visits_, visits);
  upload<StrandDraw>(draws_, draws);
  ladders_.draw_strands(setup.program, std::span(setup.levels).last(1), visits_, draws_);
}

StrandPass::Setup StrandPass::set_up(const Strands& strands, const Ribbons& ribbons, float scale) {
  Program& program = (ribbons.rim_px > 0 ? rimmed_ribbon_ : ribbon_).use();
  program.set("height_px", ribbons.height_px).set("least_thickness_px", ribbons.least_thickness_px);
  program.set("box_width", ribbons.box_width).set("curvature", ribbons.curvature);
  program.set("link_heights", glm::vec2(ribbons.link_end, ribbons.link_middle));
  program.set("holes", static_cast<int>(ribbons.holes)).set("fade_length_px", ribbons.fade_length_px);
  program.set("rim", ribbons.rim).set("rim_width", ribbons.rim_px * scale);

  const int pieces = link_pieces(strands, ribbons, scale);
  if (strands.blend == Blend::stacked || pieces == 1) return {program, {ribbon_ladder(ribbons, pieces)}};
  // With n pieces a link is off by about 0.75 / n² of its drop, so these keep it within a third of a device pixel.
  return {program,
          {ribbon_ladder(ribbons, 1), ribbon_ladder(ribbons, 4), ribbon_ladder(ribbons, pieces)},
          glm::vec2(0.4F, 7) / scale};
}

StrandPass::Setup StrandPass::set_up(const Strands& /*strands*/, const Slopes& slopes, float scale) {
  const bool has_ramp = !slopes.ramp.stops.empty();
  Program& program = (!has_ramp ? plain_slope_ : slopes.rim_px > 0 ? rimmed_slope_ : slope_).use();
  program.set("width_px", slopes.width_px).set("rim", slopes.rim).set("rim_width", slopes.rim_px * scale);
  return {.program = program, .ramp = has_ramp ? make_ramp_texture(slopes.ramp) : GlHandle()};
}

StrandPass::Setup StrandPass::set_up(const Strands& /*strands*/, const Cells& cells, float /*scale*/) {
  cell_.use().set("row_px", cells.row_px).set("gutter_px", cells.gutter_px);
  return {.program = cell_, .ramp = make_ramp_texture(cells.ramp)};
}

}  // namespace rankscope
