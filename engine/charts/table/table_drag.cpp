#include <numbers>

#include <fmt/format.h>

#include "engine/charts/parts/tooltip.h"
#include "engine/charts/table/table_chart.h"

namespace rankscope {
namespace {

// `lift` runs from -1 (straight down, red) through 0 (level, grey) to 1 (straight up, green).
void draw_move_arrow(Scene& scene, glm::vec2 centre, float lift, const Theme& theme) {
  const Color color =
      lift == 0 ? theme.neutral : mix(theme.neutral, lift > 0 ? theme.good : theme.bad, 0.55F + 0.45F * std::abs(lift));
  const float angle = lift * std::numbers::pi_v<float> / 2;
  const glm::vec2 along(std::cos(angle), -std::sin(angle));
  const glm::vec2 across(-along.y, along.x);
  const glm::vec2 tip = centre + 6.5F * along;
  scene.add(Line{{centre - 6.5F * along, tip}, color, 2});
  scene.add(Line{{tip - 4.5F * along + 3.8F * across, tip, tip - 4.5F * along - 3.8F * across}, color, 2});
}

}  // namespace

void TableChart::draw_drag(Scene& scene, const CellDrag& drag) const {
  const StepIndex landing = drag.landing_step();
  scene.clip_to(plot_);
  scene.add(Box{{change_left_px_, plot_.top, name_left_px_, plot_.bottom}, theme_.page});
  // A move of a third of a short list, or of a screenful, points straight up or down.
  const double full_move = std::clamp(summary_->longest_list / 3.0, 1.0, 30.0);
  for (const PlacedRow& row : placed_rows_) {
    const glm::vec2 centre((change_left_px_ + name_left_px_) / 2, row.top_px + row_px_ / 2);
    const std::optional<EntryIndex> now = rows_->ranked_entry(row.item, rows_->step);
    const std::optional<EntryIndex> then = rows_->ranked_entry(row.item, landing);
    if (now && then) {
      const double move =
          std::clamp((1.0 * ranking_->position[*now] - ranking_->position[*then]) / full_move, -1.0, 1.0);
      draw_move_arrow(scene, centre, static_cast<float>(std::copysign(std::sqrt(std::abs(move)), move)), theme_);
    } else if (now || then) {
      scene.add(Text{now ? "out" : "in", centre, {10.5F, 600}, now ? theme_.bad : theme_.good, Align::centre});
    }
  }

  const std::optional<Rect> cell = rect_of({Part::Kind::cell, drag.cell()});
  if (!cell) return;
  const Color tint = mix(theme_.page, theme_.accent, 0.15F);
  for (const PlacedColumn& placed : columns_)
    scene.add(Box{{placed.left_px, cell->top, placed.right_px, cell->bottom}, tint});
  draw_figures(scene, drag.cell().item, landing, cell->centre().y, theme_.accent);
  scene.add(Box{*cell, theme_.accent, 4});
  const std::string figure = format_cell(drag.cell().column, drag.value());
  const glm::vec2 end(cell->right - table_cell_padding_px, cell->centre().y);
  scene.add(Text{figure, end, table_strong_figures, Theme::text_on(theme_.accent), Align::right});
  draw_cell_history(scene, drag, *cell);
}

void TableChart::draw_cell_history(Scene& scene, const CellDrag& drag, const Rect& cell) const {
  const glm::vec2 size(264, 136);
  const float left = std::max(std::min(name_left_px_ + 150, spec_.bounds.right - size.x),
                              std::min(cell.right + 14, plot_.right - size.x));
  const float top = cell.bottom + 8 + size.y < plot_.bottom ? cell.bottom + 8 : cell.top - 8 - size.y;
  const Rect card{left, top, left + size.x, top + size.y};
  scene.clip_to(spec_.bounds);
  draw_card(scene, card, theme_);

  const std::vector<StepIndex> matches = drag.matching_steps();
  const std::string title = fmt::format("{} is {} {}", column_name(dataset_, view().ranking, drag.cell().column),
                                        format_cell(drag.cell().column, drag.value()),
                                        describe_when(dataset_.steps[drag.landing_step()].label));
  const std::string help =
      (matches.size() > 1 ? format_count(matches.size(), "step") + " match. " : "") + "Release to go; Esc cancels.";
  scene.add(fitted_text(type_, title, size.x - 24, {left + 12, top + 16}, fonts::strong_label, theme_.ink));
  scene.add(fitted_text(type_, help, size.x - 24, {left + 12, card.bottom - 14}, fonts::small, theme_.muted));

  const Rect area{left + 14, top + 34, card.right - 14, card.bottom - 32};
  const std::vector<double>& values = drag.series().values;
  double low = drag.value();
  double high = low;
  for (const double value : values) {
    low = std::fmin(low, value);
    high = std::fmax(high, value);
  }
  const auto place = [&](StepIndex step) {
    const double height = high > low ? (values[step] / 2 - low / 2) / (high / 2 - low / 2) : 0.5;
    return area.corner() + area.size() * glm::vec2(step / std::max(1.0, values.size() - 1.0),
                                                   drag.series().is_rank ? height : 1 - height);
  };
  const glm::vec2 landing = place(drag.landing_step());
  const float now_x = place(view().step).x;
  scene.add(Box{vertical_rule(now_x, area.top - 3, area.bottom + 3), theme_.rule});
  scene.add(Box{horizontal_rule(landing.y, area.left, area.right), theme_.accent.faded(0.35F)});
  for (StepIndex step = 0; step < values.size(); ++step) {
    const bool is_joined = step > 0 && !is_hole(values[step - 1]);
    if (!is_hole(values[step])) scene.add(Line{{place(is_joined ? step - 1 : step), place(step)}, theme_.muted, 1.4F});
  }
  for (const StepIndex step : matches) scene.add(dot_at(place(step), theme_.accent, 4.5F));
  scene.add(Box{Rect::around(landing, glm::vec2(6)), theme_.accent, 6, 1.8F});
}

}  // namespace rankscope
