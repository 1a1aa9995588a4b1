#include "engine/charts/shift/shift_chart.h"

#include <fmt/format.h>

#include "engine/charts/parts/alpha_option.h"
#include "engine/model/change/lists.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

ShiftChart::ShiftChart(Model& model, Typesetter& type, ChartSpec spec)
    : Chart(model, type, std::move(spec)),
      key_(shift_key(model, view(), list_filters(view().filters))),
      shift_(shift_of(model, key_)) {
  const Filters picked{.brushes = view().filters.brushes, .lasso = view().filters.lasso};
  is_selected_ = picked == Filters() ? ItemSet(dataset_.item_count(), all_items(dataset_))
                                     : model.selection(view().ranking, picked)->is_shown;
  // The legend's figures follow from the grid, which needs the room that the legend leaves.
  lay_out(lay_out_frame("Shift", count_legend(2)));
  if (grid_->most_items() > 1) {
    lay_out_frame("Shift", count_legend(darkest_count()));
  } else {
    drop_legend();
  }
  if (excuse().empty()) choose_bars();
}

void ShiftChart::lay_out(const Rect& room) {
  constexpr float between_px = 36;
  const float ticks_px = std::max(28.0F, type_.width_px(format_count(dataset_.item_count()), fonts::tick) + 10);
  set_plot(room, ticks_px, heading_px, 0, footing_px);
  const float side = std::min(plot_.height(), 0.56F * plot_.width());
  grid_.emplace(*shift_, is_selected_, plot_.corner(), side);
  bars_room_ = {plot_.left + side + std::min(between_px, side / 8), plot_.top, plot_.right, plot_.bottom};
}

// The largest contributions of the selected items, and in place of the last of them, those of the highlighted ones.
void ShiftChart::choose_bars() {
  const float least_pitch_px = bars_room_.height() > 700 ? 22 : 18;
  const auto most = static_cast<std::size_t>(bars_room_.height() / least_pitch_px);
  std::vector<const ShiftRow*> rows;
  for (const ItemIndex item : view().highlighted) {
    if (const ShiftRow* const row = row_of(item); row != nullptr && rows.size() < most / 2) rows.push_back(row);
  }
  for (const ShiftRow& row : shift_->rows) {
    if (rows.size() >= most || !(row.contribution > 0)) break;
    if (is_selected_[row.item] && !contains(rows, &row)) rows.push_back(&row);
  }
  std::ranges::sort(rows);
  const float pitch = std::min(30.0F, bars_room_.height() / static_cast<float>(std::max<std::size_t>(1, rows.size())));
  bars_.reserve(rows.size());
  for (const ShiftRow* const row : rows) {
    const float top = bars_room_.top + pitch * static_cast<float>(bars_.size());
    bars_.push_back({row, {bars_room_.left, top, bars_room_.right, top + pitch}});
  }
}

Ramp ShiftChart::count_ramp(Color color) const {
  if (grid_ && grid_->most_items() == 1) return {{color, color}};
  return {{mix(theme_.page, color, 0.5F), color, mix(color, theme_.ink, 0.7F)}};
}

Legend ShiftChart::count_legend(std::uint32_t most_items) const {
  if (spec_.bounds.width() < 560) return {};
  Legend legend{.title = "Items in a cell", .ramp = count_ramp(theme_.muted)};
  for (const double count : log_rank_ticks(1, most_items, 4))
    legend.ticks.push_back({format_count(count), static_cast<float>(std::log(count) / std::log(most_items))});
  return legend;
}

std::string ShiftChart::where(const ShiftSide& side) const {
  return key_.compares_metrics() ? "by " + key_.name_of(dataset_, side) : describe_step_time(dataset_, side.step);
}

std::string ShiftChart::note() const {
  std::string text =
      key_.compares_metrics()
          ? fmt::format("{} against {}, {}", key_.name_of(dataset_, key_.from), key_.name_of(dataset_, key_.to),
                        describe_step_time(dataset_, key_.to.step))
          : fmt::format(
                fmt::runtime(dataset_.steps_are_conditions ? "{} against {}, ranked {}" : "From {} to {}, ranked {}"),
                name_step(dataset_, key_.from.step), name_step(dataset_, key_.to.step), ranked_how());
  if (is_hole(shift_->divergence)) return text + '.';
  text += fmt::format(". The divergence is {}{}, where 0 is the same list and 1 has nothing in common.",
                      format_measure(shift_->divergence),
                      key_.alpha == usual_alpha ? "" : " at α = " + spell_alpha(key_.alpha));
  std::size_t selected = 0;
  double part = 0;
  for (const ShiftRow& row : shift_->rows) {
    if (!is_selected_[row.item]) continue;
    ++selected;
    part += row.contribution;
  }
  if (shift_->common == shift_->rows.size() && selected == shift_->rows.size()) return text;
  if (selected < shift_->rows.size() && shift_->divergence > 0)
    return text + fmt::format(" The {} selected give {} of it.", format_count(selected),
                              format_share(part / shift_->divergence));
  return text + fmt::format(" In both: {} of {}.", format_count(shift_->common),
                            format_count(shift_->rows.size(), dataset_.item_noun));
}

const ShiftRow* ShiftChart::row_of(ItemIndex item) const {
  const auto found = std::ranges::find(shift_->rows, item, &ShiftRow::item);
  return found == shift_->rows.end() ? nullptr : &*found;
}

std::string ShiftChart::ranks_of(const ShiftRow& row) const {
  const auto spell = [](const ListedAt& at) {
    return at.rank == 0 ? "out" : (at.is_tied ? "=" : "") + format_count(at.rank);
  };
  return spell(row.from) + " → " + spell(row.to);
}

Color ShiftChart::side_color(int direction) const {
  return direction > 0 ? theme_.rising() : direction < 0 ? theme_.falling() : theme_.muted;
}

std::string ShiftChart::excuse() const {
  if (is_hole(shift_->divergence))
    return "No " + dataset_.item_noun + " has a rank " + where(shift_->left == 0 ? key_.from : key_.to);
  if (!key_.compares_metrics() && dataset_.step_count() == 1)
    return dataset_.metrics.size() > 1 ? "There is only one step: compare two metrics instead"
                                       : "There is only one step";
  return selection_->items.empty() && view().highlighted.empty()
             ? "No " + dataset_.item_noun + " passes all the filters"
             : "";
}

void ShiftChart::draw(Scene& scene) const {
  draw_frame(scene, note());
  if (const std::string why = excuse(); !why.empty()) return draw_excuse(scene, why);
  LabelSpace space;
  draw_axes(scene, space);
  draw_cells(scene, space);
  draw_names(scene, space);
  draw_bars(scene);
}

std::optional<Hit> ShiftChart::pick(glm::vec2 point_px) const {
  for (const Bar& bar : bars_) {
    if (bar.line.contains(point_px)) return Hit{bar.row->item};
  }
  return std::nullopt;
}

std::optional<Group> ShiftChart::pick_group(glm::vec2 point_px) const {
  const std::optional<glm::ivec2> cell = excuse().empty() ? grid_->cell_at(point_px) : std::nullopt;
  if (!cell) return std::nullopt;
  Group group{.rect = grid_->rect_of(*cell), .step = key_.to.step};
  double contribution = 0;
  for (const ShiftRow& row : shift_->rows) {
    if (grid_->cell_of(row) != *cell) continue;
    group.items.push_back(row.item);
    contribution += row.contribution;
  }
  group.tooltip = {
      format_count(group.items.size(), dataset_.item_noun),
      contribution > 0 ? format_share(contribution / shift_->divergence) + " of the divergence" : "No change"};
  add_names(group.tooltip, dataset_, group.items, [&](ItemIndex item) { return ranks_of(*row_of(item)); });
  return group;
}

void ShiftChart::draw_group(Scene& scene, const Group& group) const {
  scene.clip_to(spec_.bounds);
  scene.add(Box{group.rect.grown(2, 2), theme_.hover, 2, 2});
}

void ShiftChart::draw_hovered(Scene& scene, const Hit& hit) const {
  const ShiftRow* const row = row_of(hit.item);
  if (row == nullptr || !excuse().empty()) return;
  const Rect cell = grid_->rect_of(grid_->cell_of(*row));
  draw_group(scene, {cell});
  if (const auto bar = std::ranges::find(bars_, row, &Bar::row); bar != bars_.end())
    scene.add(Box{bar->line, theme_.hover.faded(0.1F), 3});
  // On a card, since it may cover other names.
  const std::string name = type_.fit(dataset_.label_of(hit.item), fonts::strong_label, grid_->whole().width() - 14);
  const glm::vec2 size(type_.width_px(name, fonts::strong_label) + 12, 20);
  if (const auto card =
          LabelSpace().claim_near(cell.centre() - glm::vec2(0, cell.height() / 2), size, spec_.bounds, 40)) {
    draw_card(scene, *card, theme_);
    scene.add(Text{name, card->centre(), fonts::strong_label, theme_.hover, Align::centre});
  }
}

}  // namespace rankscope
