#include "engine/charts/shift/agreement_chart.h"

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/core/ranges.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float matrix_head_px = 20;

}  // namespace

AgreementChart::AgreementChart(Model& model, Typesetter& type, ChartSpec spec) : Chart(model, type, std::move(spec)) {
  constexpr glm::vec2 largest_cell_px(170, 110);
  Progress unwatched;
  pairs_ = agreement_of_metrics(model, view(), metrics_, view().filters, unwatched);
  const Rect room = lay_out_frame(
      "Agreement", {.title = "Kendall’s τ-b", .ramp = ramp(), .ticks = {{"−1", 0}, {"1", 1}, {"0", 0.5F}}});
  float names_px = 0;
  for (const std::size_t place : indices(metrics_.size()))
    names_px = std::max(names_px, type_.width_px(name_at(place), fonts::label));
  names_left_px_ = room.left;
  set_plot(room, std::min(names_px + 3 * spacing::tick_gutter, 0.3F * room.width()), matrix_head_px, 0, 0);
  cell_px_ = glm::min(plot_.size() / static_cast<float>(metrics_.size()), largest_cell_px);
}

Ramp AgreementChart::ramp() const { return {{theme_.falling(), theme_.panel, theme_.rising()}}; }

Rect AgreementChart::cell_rect(std::size_t row, std::size_t column) const {
  return Rect::around(plot_.corner() + cell_px_ * (glm::vec2(column, row) + 0.5F), cell_px_ / 2.0F);
}

// The columns have the names if all of them fit, and otherwise the rows' numbers.
void AgreementChart::draw_names(Scene& scene) const {
  const bool has_names = std::ranges::all_of(indices(metrics_.size()), [&](std::size_t place) {
    return type_.width_px(name_at(place), fonts::small) < cell_px_.x - spacing::label_clearance;
  });
  LabelSpace space;
  for (const std::size_t place : indices(metrics_.size())) {
    const glm::vec2 centre = cell_rect(place, place).centre();
    const std::string number = format_count(place + 1);
    for (const Text& text : {fitted_text(type_, has_names ? name_at(place) : number + "  " + name_at(place),
                                         plot_.left - names_left_px_ - spacing::tick_gap, {names_left_px_, centre.y},
                                         fonts::label, theme_.ink),
                             Text{has_names ? name_at(place) : number,
                                  {centre.x, plot_.top - matrix_head_px / 2},
                                  fonts::small,
                                  theme_.ink,
                                  Align::centre}}) {
      if (space.claim(type_.bounds(text))) scene.add(text);
    }
  }
}

void AgreementChart::draw(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  draw_names(scene);
  for (const MetricAgreement& pair : *pairs_) {
    const Color fill = is_hole(pair.kendall) ? theme_.page : ramp().at(static_cast<float>(pair.kendall + 1) / 2);
    for (const Rect& cell : {cell_rect(pair.first, pair.second), cell_rect(pair.second, pair.first)}) {
      scene.add(Box{cell.grown(-1, -1), fill, 2});
      const Text figure{is_hole(pair.kendall) ? "–" : format_fixed(pair.kendall, 2), cell.centre(), fonts::label,
                        Theme::text_on(fill), Align::centre};
      if (cell.contains(type_.bounds(figure).grown(2, 0))) scene.add(figure);
    }
  }
  draw_frame(scene, fmt::format("How alike {} rank the {}{} that both have{}: 1 is the same order, and −1 the reverse.",
                                format_count(metrics_.size(), "metric"), view().filters == Filters() ? "" : "shown ",
                                plural_of(dataset_.item_noun), at_own_step()));
}

std::optional<Group> AgreementChart::pick_group(glm::vec2 point_px) const {
  for (const MetricAgreement& pair : *pairs_) {
    for (const Rect& cell : {cell_rect(pair.first, pair.second), cell_rect(pair.second, pair.first)}) {
      if (!cell.contains(point_px)) continue;
      const std::vector<std::uint32_t> between = {metrics_[pair.first].metric, metrics_[pair.second].metric};
      return Group{.rect = cell,
                   .tooltip = {name_at(pair.first) + " and " + name_at(pair.second),
                               format_count(pair.common, dataset_.item_noun) + " in both",
                               {{"Kendall’s τ-b", format_measure(pair.kendall)},
                                {"Rank-biased overlap", format_measure(pair.rbo)},
                                {"Divergence", format_measure(pair.divergence)}}},
                   .on_click = [between](ViewState& edited) { edited.shift = {between}; }};
    }
  }
  return std::nullopt;
}

void AgreementChart::draw_group(Scene& scene, const Group& group) const {
  scene.clip_to(spec_.bounds);
  scene.add(Box{group.rect, theme_.hover, 2, 2 * strokes::outline});
}

}  // namespace rankscope
