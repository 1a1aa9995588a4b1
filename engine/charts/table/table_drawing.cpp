#include <fmt/format.h>

#include "engine/charts/parts/fitted_picture.h"
#include "engine/charts/table/table_chart.h"

namespace rankscope {
namespace {

void draw_chevron(Scene& scene, glm::vec2 centre, bool points_up, Color color) {
  const float rise = points_up ? -2 : 2;
  scene.add(Line{
      {centre + glm::vec2(-3.4F, -rise), centre + glm::vec2(0, rise), centre + glm::vec2(3.4F, -rise)}, color, 1.8F});
}

}  // namespace

void TableChart::draw(Scene& scene) const {
  scene.clip_to(plot_);
  for (auto row = static_cast<std::size_t>(first_row_); row < rows_->items.size() && row < first_row_ + rows_in_view();
       ++row) {
    const auto top = static_cast<float>(plot_.top + (row - first_row_) * row_px_);
    if (row % 2 == 1 && !view().table.bars) scene.add(Box{{plot_.left, top, plot_.right, top + row_px_}, theme_.panel});
  }
  for (const PlacedRow& row : placed_rows_) draw_row(scene, row);
  scene.clip_to({plot_.left, plot_.top - table_header_px, plot_.right, plot_.bottom});
  draw_header(scene);
  for (const PlacedColumn& placed : columns_) {
    if (placed.column != spec_.motion.widened_column) continue;
    scene.add(
        Box{{placed.left_px, plot_.top - table_header_px, placed.right_px, plot_.bottom}, theme_.accent.faded(0.09F)});
  }
  scene.clip_to(spec_.bounds);
  if (spec_.motion.playhead) {
    const Font font{0.8F * race_label_px(), 700, true};
    scene.add(fitted_text(type_, dataset_.steps[named_step()].label, plot_.width(),
                          {plot_.right, plot_.bottom + 0.58F * race_label_px()}, font, theme_.muted, Align::right));
  }
  draw_scroll_bars(scene);
  if (spec_.motion.cell_opacity < 1)
    scene.add(Box{plot_.grown(20, table_header_px), theme_.page.faded(1 - spec_.motion.cell_opacity)});
  draw_frame(scene, note());
}

StepIndex TableChart::named_step() const {
  return spec_.motion.playhead ? static_cast<StepIndex>(std::lround(*spec_.motion.playhead)) : view().step;
}

std::string TableChart::note() const {
  std::string when = describe_when(dataset_.steps[named_step()].label);
  if (view().range_start) {
    const RangeRule rule = settle_rule(dataset_, view().table.range_rule);
    when = (rule == RangeRule::gain  ? "gained from "
            : rule == RangeRule::sum ? "summed from "
                                     : "averaged from ") +
           rows_->dataset->steps[rows_->step].label;
  }
  std::string note = fmt::format("Ranked {} {}.", ranked_how(), when);
  if (!row_scroll_track().is_empty()) {
    note += fmt::format(" Rows {} to {} of {}.", format_count(std::round(first_row_) + 1),
                        format_count(std::round(first_row_ + rows_in_view())), format_count(rows_->items.size()));
  }
  if (hidden_columns_ > 0) note += fmt::format(" {} out of view.", format_count(hidden_columns_, "metric"));
  if (view().table.bars) return note + (ranking_->lower_is_better ? " The shortest bar leads." : "");
  if (interval_key_) {
    note += fmt::format(" Whiskers are {}{}.", describe_basis(*interval_key_),
                        has_form() ? ", and moves within them are grey" : "");
  }
  if (!has_form()) return note;
  if (interval_key_ && dataset_.matches.empty()) return note + " Form: green rose, red fell.";
  return note + (dataset_.matches.empty() ? " Form: green rose, grey held, red fell."
                                          : " Form: green won, grey drawn, red lost.");
}

void TableChart::draw_header(Scene& scene) const {
  const float y = plot_.top - table_header_px / 2;
  for (const PlacedColumn& placed : columns_) {
    const Font font{12, is_active(placed.column) ? 700 : 500};
    const float right = placed.right_px - table_cell_padding_px;
    const Text name = fitted_text(type_, column_name(dataset_, view().ranking, placed.column), 151, {right, y}, font,
                                  is_active(placed.column) ? theme_.ink : theme_.muted, Align::right);
    scene.add(name);
    if (is_active(placed.column))
      draw_chevron(scene, {type_.bounds(name).left - 8, y}, ranking_->lower_is_better, theme_.accent);
  }
  const std::string heading = view().table.bars ? type_.fit(column_name(dataset_, view().ranking, score_column()),
                                                            fonts::label, plot_.right - form_left_px_)
                                                : "Form";
  if (view().table.bars || has_form()) scene.add(Text{heading, {form_left_px_ + 4, y}, fonts::label, theme_.muted});
  if (intervals_) scene.add(Text{"Could be", {whiskers_left_px(), y}, fonts::label, theme_.muted});
  scene.add(Box{{plot_.left, plot_.top - 1, plot_.right, plot_.top}, theme_.muted});
}

void TableChart::draw_row(Scene& scene, const PlacedRow& row) const {
  const About about(scene, {row.item, view().step});
  const Rect rect{plot_.left, row.top_px, plot_.right, row.top_px + row_px_};
  const float y = rect.centre().y;
  const bool is_selected = view().is_highlighted(row.item);
  if (row.is_floating && !view().table.bars) {
    scene.add(Box{rect.grown(0, 1), theme_.rule});
    scene.add(Box{rect, theme_.page});
  }
  if (is_selected) scene.add(Box{rect, theme_.accent.faded(0.15F)});

  const std::optional<EntryIndex> entry = rows_->ranked_entry(row.item, rows_->step);
  const std::size_t length = rows_->ranking->whole_count(rows_->step);
  if (const ColorOptions& zones = view().colors;
      entry && !view().table.bars && zones.top_zone + zones.bottom_zone < length) {
    const std::uint32_t position = rows_->ranking->place_in_whole(*entry);
    const Color zone = position <= zones.top_zone              ? theme_.top_zone
                       : position + zones.bottom_zone > length ? theme_.bottom_zone
                                                               : Color();
    if (zone.alpha > 0 && !is_selected) scene.add(Box{rect, zone.faded(0.07F)});
    if (zone.alpha > 0) scene.add(Box{{columns_[0].left_px - 4, rect.top, columns_[0].left_px - 1, rect.bottom}, zone});
  }

  const Color ink = entry ? theme_.ink : theme_.muted;
  draw_figures(scene, row.item, rows_->step, y, ink);
  draw_change(scene, row.item, y);
  const Rect badge = Rect::around({name_left_px_ + 10, y}, glm::vec2(std::min(11.0F, row_px_ / 2 - 1.5F)));
  if (const auto logo = pictures_->logo(row.item)) {
    draw_picture(scene, logo, badge);
  } else {
    scene.add(Box{Rect::around(badge.centre(), glm::vec2(4)), color_of(row.item), 2});
  }
  const Font font{12.5F, is_selected ? 700 : 500};
  scene.add(fitted_text(type_, dataset_.label_of(row.item), form_left_px_ - name_left_px_ - 34, {name_left_px_ + 27, y},
                        font, ink));
  if (view().table.bars) {
    draw_bar(scene, row.item, y);
  } else if (has_form()) {
    draw_form(scene, row.item, y);
  }
  if (intervals_) draw_whisker(scene, row.item, y);
}

void TableChart::draw_figures(Scene& scene, ItemIndex item, StepIndex step, float y_px, Color color) const {
  const std::optional<EntryIndex> entry = rows_->dataset->find_entry(item, step);
  for (const PlacedColumn& placed : columns_) {
    const double value = entry ? cell_value(*rows_->dataset, *rows_->ranking, *entry, placed.column) : hole;
    const bool is_tie =
        placed.column == rank_column && !is_hole(value) && is_tied(*rows_->dataset, *rows_->ranking, *entry);
    scene.add(Text{(is_tie ? "=" : "") + format_cell(placed.column, value),
                   {placed.right_px - table_cell_padding_px, y_px},
                   is_active(placed.column) ? table_strong_figures : table_figures,
                   is_hole(value) ? theme_.muted : color,
                   Align::right});
  }
}

void TableChart::draw_change(Scene& scene, ItemIndex item, float y_px) const {
  const std::optional<EntryIndex> now = rows_->ranked_entry(item, rows_->step);
  if (!now || rows_->step == 0 || dataset_.steps_are_conditions) return;
  const std::optional<EntryIndex> before = rows_->ranked_entry(item, rows_->step - 1);
  if (!before) {
    const bool has_returned = !view().range_start && summary_->items[item].first != *now;
    scene.add(Text{has_returned ? "back" : "new", {change_left_px_ + 2, y_px}, {10.5F, 600}, theme_.accent});
    return;
  }
  const double gain = 1.0 * rows_->ranking->rank[*before] - rows_->ranking->rank[*now];
  if (gain == 0) return;
  const Color color = !has_moved_clearly(*before, *now) ? theme_.muted : gain > 0 ? theme_.good : theme_.bad;
  draw_chevron(scene, {change_left_px_ + 6, y_px}, gain > 0, color);
  scene.add(Text{format_count(std::abs(gain)), {change_left_px_ + 13, y_px}, {10.5F, 500, true}, color});
}

void TableChart::draw_form(Scene& scene, ItemIndex item, float y_px) const {
  // Above 0 for a win or a rise, oldest first.
  std::vector<std::pair<StepIndex, double>> results;
  const StepIndex last = view().step;
  const StepIndex first = view().range_start.value_or(0);
  for (const Match& match : dataset_.matches) {
    const auto [own, other] = match.sides_for(item);
    if (own.team == item && own.step >= first && own.step <= last)
      results.emplace_back(own.step, own.goals - other.goals);
  }
  for (StepIndex step = std::max(first + 1, std::max(last + 1, steps_of_form) - steps_of_form);
       dataset_.matches.empty() && step <= last; ++step) {
    const auto rank_at = [&](StepIndex at) {
      const std::optional<EntryIndex> entry = dataset_.find_entry(item, at);
      return entry ? cell_value(dataset_, *ranking_, *entry, rank_column) : hole;
    };
    const double gain = rank_at(step - 1) - rank_at(step);
    const bool is_noise =
        !is_hole(gain) && !has_moved_clearly(*dataset_.find_entry(item, step - 1), *dataset_.find_entry(item, step));
    results.emplace_back(step, is_noise ? 0 : gain);
  }
  std::ranges::stable_sort(results, {}, [](const auto& result) { return result.first; });

  float x = form_left_px_ + 8;
  for (std::size_t index = results.size() - std::min<std::size_t>(results.size(), steps_of_form);
       index < results.size(); ++index) {
    const double result = results[index].second;
    // A loss is a ring, so that it differs from a win by more than hue.
    const Box dot{Rect::around({x, y_px}, glm::vec2(result > 0 || result < 0 ? 4.2F : 3)),
                  result > 0   ? theme_.good
                  : result < 0 ? theme_.bad
                               : theme_.neutral,
                  5, result < 0 ? 2.0F : 0};
    if (!is_hole(result)) scene.add(dot);
    x += 12.5F;
  }
}

void TableChart::draw_scroll_bars(Scene& scene) const {
  const auto draw_bar = [&](const Rect& track, int axis, double visible_share, double scrolled_share) {
    if (track.is_empty()) return;
    glm::vec2 half_size(2.5F);
    half_size[axis] = std::max(12.0F, static_cast<float>(visible_share) * track.size()[axis] / 2);
    glm::vec2 centre = track.centre();
    centre[axis] += static_cast<float>(scrolled_share - 0.5) * (track.size()[axis] - 2 * half_size[axis]);
    scene.add(Box{Rect::around(centre, half_size), theme_.rule, 2.5F});
  };
  draw_bar(row_scroll_track(), 1, rows_in_view() / std::max<double>(1, rows_->items.size()),
           first_row_ / std::max(1e-9, last_first_row()));
  draw_bar(column_scroll_track(), 0, 1 - 1.0 * hidden_columns_ / dataset_.metrics.size(),
           std::min(1.0, 1.0 * view().table.first_column / std::max(1U, last_first_column_)));
}

void TableChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  if (const std::optional<Rect> rect = row_rect(hit.item)) scene.add(Box{*rect, theme_.accent.faded(0.08F)});
}

void TableChart::draw_grip(Scene& scene, TableCell cell) const {
  const std::optional<Rect> rect = rect_of({Part::Kind::cell, cell});
  if (!rect) return;
  scene.clip_to(plot_.grown(8, 0));
  scene.add(Box{*rect, theme_.accent, 4, strokes::outline});
  if (view().range_start) return;
  const glm::vec2 centre(rect->right, rect->centre().y);
  scene.add(Box{Rect::around(centre, {6, 9.5F}), theme_.accent, 4});
  draw_chevron(scene, centre - glm::vec2(0, 4), true, theme_.page);
  draw_chevron(scene, centre + glm::vec2(0, 4), false, theme_.page);
}

}  // namespace rankscope
