#include "engine/charts/ensemble/elements_strip.h"

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "engine/core/ranges.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float element_name_pitch_px = 13.5F;
constexpr float element_padding_px = 7;

}  // namespace

ElementsStrip::ElementsStrip(Model& model, const ViewState& view, ItemIndex item, const TimeAxis& time,
                             std::span<const Distribution> distributions, const Rect& plot, float right_px)
    : dataset_(model.dataset()),
      ranking_(model.ranking(view.ranking)),
      metrics_(view.ranking.metrics),
      item_(item),
      time_(time),
      distributions_(distributions),
      plot_(plot),
      right_px_(right_px) {
  for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
    if (!ranking_->is_ranked(entry)) continue;
    entries_.push_back(entry);
    worst_rank_ = std::max(worst_rank_, ranking_->list_length[dataset_.entry_step[entry]]);
  }
}

float ElementsStrip::y_px(double rank) const {
  return std::lerp(plot_.top + element_padding_px, plot_.bottom - element_padding_px,
                   static_cast<float>((rank - 1) / (worst_rank_ - 1)));
}

glm::vec2 ElementsStrip::place(std::size_t slot, EntryIndex entry) const {
  return {time_.x_px(dataset_.entry_step[entry]), y_px(ranking_->element(slot, entry))};
}

std::vector<std::size_t> ElementsStrip::named_slots() const {
  std::vector<double> strays(metrics_.size(), -1);
  for (const EntryIndex entry : entries_) {
    for (std::size_t slot = 0; slot < strays.size(); ++slot) {
      const double stray = std::abs(ranking_->element(slot, entry) - ranking_->mean_rank[entry]);
      if (!is_hole(stray)) strays[slot] = std::max(0.0, strays[slot]) + stray;
    }
  }
  std::vector<std::size_t> slots = index_list<std::size_t>(strays.size());
  std::erase_if(slots, [&](std::size_t slot) { return strays[slot] < 0; });
  std::ranges::stable_sort(slots, std::greater(), [&](std::size_t slot) { return strays[slot]; });
  slots.resize(
      std::min({slots.size(), std::size_t{12}, static_cast<std::size_t>(plot_.height() / element_name_pitch_px)}));
  return slots;
}

// A Gaussian estimate of the elements' density, as level strokes between two smooth edges.
void ElementsStrip::draw_violin(Scene& scene, EntryIndex entry, float half_width_px, const Theme& theme) const {
  constexpr float stroke_pitch_px = 2;
  constexpr float stroke_px = 1.6F * stroke_pitch_px;  // they overlap, so that no seam shows
  const float x = time_.x_px(dataset_.entry_step[entry]);
  const float bandwidth_px = std::max(4.0F, plot_.height() / 22);
  std::vector<float> widths(static_cast<std::size_t>(plot_.height() / stroke_pitch_px) + 1);
  const auto y_of = [&](std::size_t row) { return plot_.top + stroke_pitch_px * static_cast<float>(row); };
  for (std::size_t slot = 0; slot < metrics_.size(); ++slot) {
    for (std::size_t row = 0; row < widths.size() && !is_hole(ranking_->element(slot, entry)); ++row)
      widths[row] += std::exp(-0.5F * std::pow((y_of(row) - place(slot, entry).y) / bandwidth_px, 2.0F));
  }
  const float px_per_weight = half_width_px / std::max(1e-6F, std::ranges::max(widths));
  for (std::size_t row = 0; row + 1 < widths.size(); ++row) {
    const glm::vec2 halves = glm::vec2(widths[row], widths[row + 1]) * px_per_weight;
    if (std::max(halves.x, halves.y) < 0.4F) continue;  // too thin to see
    scene.add(Line{{{x - halves.x, y_of(row)}, {x + halves.x, y_of(row)}}, theme.context, stroke_px});
    for (const float side : {-1.0F, 1.0F})
      scene.add(
          Line{{{x + side * halves.x, y_of(row)}, {x + side * halves.y, y_of(row + 1)}}, theme.context, stroke_px});
  }
}

void ElementsStrip::draw_line(Scene& scene, const std::function<double(EntryIndex)>& rank_of, Color color,
                              float width_px) const {
  std::optional<glm::vec2> previous;
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    const StepIndex step = dataset_.entry_step[entries_[index]];
    const double rank = rank_of(entries_[index]);
    if (is_hole(rank) || (index > 0 && dataset_.entry_step[entries_[index - 1]] + 1 != step)) previous.reset();
    if (is_hole(rank)) continue;
    const glm::vec2 point(time_.x_px(step), y_px(rank));
    if (previous) scene.add(Line{{*previous, point}, color, width_px});
    if (!previous || entries_.size() <= 24) scene.add(dot_at(point, color, width_px + 2.4F));  // more dots would merge
    previous = point;
  }
}

glm::vec2 ElementsStrip::visible_end(std::size_t slot) const {
  std::optional<EntryIndex> last;
  for (const EntryIndex entry : entries_) {
    if (is_hole(ranking_->element(slot, entry))) continue;
    const glm::vec2 point = place(slot, entry);
    if (last && point.x > plot_.right) {
      const glm::vec2 from = place(slot, *last);
      const bool leaves_the_plot =
          from.x <= plot_.right && dataset_.entry_step[*last] + 1 == dataset_.entry_step[entry];
      return leaves_the_plot ? glm::mix(from, point, (plot_.right - from.x) / (point.x - from.x)) : from;
    }
    last = entry;
  }
  return last ? place(slot, *last) : plot_.corner();
}

void ElementsStrip::draw_names(Scene& scene, std::vector<std::size_t> slots, Typesetter& type,
                               const Theme& theme) const {
  std::vector<glm::vec2> ends(metrics_.size());
  for (const std::size_t slot : slots) ends[slot] = visible_end(slot);
  std::ranges::stable_sort(slots, {}, [&](std::size_t slot) { return ends[slot].y; });
  std::vector<float> ys;
  float left = plot_.left;
  for (const std::size_t slot : slots) {
    ys.push_back(ends[slot].y);
    left = std::clamp(ends[slot].x + 44, left, plot_.right + 10);
  }
  ys = spread_labels(ys, element_name_pitch_px, plot_.top + 6, plot_.bottom - 6);
  for (std::size_t index = 0; index < slots.size(); ++index) {
    const std::uint32_t metric = metrics_[slots[index]].metric;
    const Color color = theme.category(metric);
    if (plot_.grown(1, 0).contains(ends[slots[index]]))
      scene.add(Line{{ends[slots[index]], {left - 3, ys[index]}}, color.faded(0.4F), 0.7F});
    scene.add(fitted_text(type, dataset_.metrics[metric].name, right_px_ - left, {left, ys[index]}, fonts::strong_small,
                          theme.legible(color)));
  }
}

void ElementsStrip::draw(Scene& scene, Typesetter& type, const Theme& theme) const {
  const About about(scene, {item_});
  const Rect surroundings{plot_.left - 60, plot_.top - 24, right_px_, plot_.bottom + 2};
  scene.clip_to(surroundings);
  const Text name = fitted_text(type, dataset_.label_of(item_), plot_.width() / 2, {plot_.left, plot_.top - 11},
                                fonts::strong_label, theme.ink);
  scene.add(name);
  const float left = type.bounds(name).right + 8;
  scene.add(fitted_text(type, "its rank under each metric; the thick line is the mean", right_px_ - left,
                        {left, name.anchor_px.y}, fonts::small, theme.muted));
  LabelSpace space;
  for (const double rank : rank_ticks(1, worst_rank_, plot_.height() / 40)) {
    if (!space.claim(tick_row(y_px(rank)))) continue;
    scene.add(Box{horizontal_rule(y_px(rank), plot_.left, plot_.right), theme.grid});
    scene.add(Text{format_count(rank), {plot_.left - 12, y_px(rank)}, fonts::tick, theme.muted, Align::right});
  }

  scene.clip_to(plot_);
  float half_width_px = 26;
  for (const Distribution& own : distributions_)
    half_width_px = std::min(half_width_px, 0.3F * (own.right_px - own.left_px));
  for (const Distribution& own : distributions_) {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item_, own.step);
    if (entry) draw_violin(scene, *entry, half_width_px, theme);
  }
  const std::vector<std::size_t> named = named_slots();
  for (const bool is_named : {false, true}) {
    for (std::size_t slot = 0; slot < metrics_.size(); ++slot) {
      if (contains(named, slot) != is_named) continue;
      draw_line(
          scene, [&](EntryIndex entry) { return ranking_->element(slot, entry); },
          is_named ? theme.category(metrics_[slot].metric) : theme.neutral, is_named ? 1.3F : 0.8F);
    }
  }
  draw_line(scene, [&](EntryIndex entry) { return ranking_->mean_rank[entry]; }, theme.ink, 2.6F);
  scene.clip_to(surroundings);
  draw_names(scene, named, type, theme);
}

std::optional<Group> ElementsStrip::pick(glm::vec2 point_px) const {
  const std::optional<EntryIndex> entry = dataset_.find_entry(item_, time_.nearest_step(point_px.x));
  if (!entry || !plot_.contains(point_px)) return std::nullopt;
  std::optional<Group> nearest;
  float least_distance = 24;
  for (std::size_t slot = 0; slot < metrics_.size(); ++slot) {
    const float distance = glm::distance(place(slot, *entry), point_px);
    if (!(distance < least_distance)) continue;
    least_distance = distance;
    const Metric& metric = dataset_.metrics[metrics_[slot].metric];
    const StepIndex step = dataset_.entry_step[*entry];
    const std::string rank = format_value(std::round(ranking_->element(slot, *entry) * 10) / 10);
    nearest = Group{.rect = Rect::around(place(slot, *entry), glm::vec2(4)),
                    .tooltip = {metric.name,
                                dataset_.label_of(item_) + " · " + dataset_.steps[step].label,
                                {{"Rank", fmt::format("{} of {}", rank, format_count(ranking_->list_length[step]))},
                                 {"Value", format_value(metric.values[*entry], metric.is_duration)}}},
                    .step = step};
  }
  return nearest;
}

}  // namespace rankscope
