#include "engine/charts/parts/tooltip.h"

#include <fmt/format.h>

#include "engine/charts/registry.h"
#include "engine/model/certainty/intervals.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

std::string describe_attributes(const Dataset& dataset, const ViewState& view, ItemIndex item,
                                std::optional<EntryIndex> entry) {
  std::string text;
  int count = 0;
  for (const Attribute& attribute : dataset.attributes) {
    const std::uint32_t code = entry ? attribute.codes[*entry] : usual_code(dataset, attribute, item);
    const bool is_artwork = attribute.name == view.pictures.logos || attribute.name == view.pictures.steps;
    if (code == Attribute::missing || attribute.values.size() == 1 || is_artwork || parse_color(attribute.values[code]))
      continue;
    text += (count > 0 ? " · " : "") + attribute.values[code];
    if (++count == 3) break;
  }
  return text;
}

// "4 of 38", or with an interval, "4th, could be 2nd to 9th".
std::string describe_rank(Model& model, const ViewState& view, EntryIndex entry) {
  const auto ranking = model.ranking(view.ranking);
  const StepIndex step = model.dataset().entry_step[entry];
  const std::uint32_t rank = ranking->rank[entry];
  const std::optional<IntervalKey> key =
      choose_intervals(model, view, type_of(view).interval_use == IntervalUse::always).key;
  // Pointing must not stall the window.
  const bool is_at_hand = key && are_intervals_at_hand(model, *key, step);
  const RankRange range = is_at_hand ? (*intervals_at(model, *key, step))[ranking->position[entry] - 1] : RankRange();
  if (!range.is_known()) return fmt::format("{} of {}", format_count(rank), format_count(ranking->list_length[step]));
  return ordinal(rank) +
         (range.low == range.high ? ", clear of its neighbours" : ", could be " + describe_range(range));
}

void describe_match(const Dataset& dataset, ItemIndex team, StepIndex step, Tooltip& tooltip) {
  for (const Match& match : dataset.matches) {
    const bool is_home = match.home.team == team;
    const auto [own, other] = match.sides_for(team);
    if (own.team != team || own.step != step) continue;
    tooltip.facts.emplace_back(fmt::format("{} {}", is_home ? "Home to" : "Away to", dataset.label_of(other.team)),
                               fmt::format("{}–{}", own.goals, other.goals));
  }
}

}  // namespace

Tooltip describe_hit(Model& model, const ViewState& view, const Hit& hit) {
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(view.ranking);
  const std::optional<EntryIndex> entry = hit.step ? dataset.find_entry(hit.item, *hit.step) : std::nullopt;
  Tooltip tooltip{dataset.label_of(hit.item), describe_attributes(dataset, view, hit.item, entry)};
  const auto label_of = [&](EntryIndex other) { return dataset.steps[dataset.entry_step[other]].label; };

  if (!hit.step) {
    const ItemSummary own = model.summary(view.ranking)->items[hit.item];
    if (own.steps == 0) return tooltip;
    tooltip.facts = {
        {"Ranked", own.steps == 1 ? label_of(own.first) : label_of(own.first) + " – " + label_of(own.last)},
        {"Best rank", fmt::format("{} {}", format_count(ranking->rank[own.best]), describe_when(label_of(own.best)))},
        {"Average rank", format_count(own.average_rank)}};
    return tooltip;
  }
  tooltip.facts.emplace_back("Step", dataset.steps[*hit.step].label);
  if (!entry || !ranking->is_ranked(*entry)) {
    tooltip.facts.emplace_back("Rank", "no value");
    return tooltip;
  }
  tooltip.facts.emplace_back("Rank", describe_rank(model, view, *entry));
  if (view.ranking.is_composite()) tooltip.facts.emplace_back("Score", fmt::format("{:.5g}", ranking->score[*entry]));
  if (ranking->is_mean_rank) {
    tooltip.facts.emplace_back("Mean rank",
                               fmt::format("{:.1f} ± {:.1f}", ranking->mean_rank[*entry], ranking->spread[*entry]));
  }
  for (std::uint32_t index = 0; index < dataset.metrics.size(); ++index) {
    const Metric& metric = dataset.metrics[index];
    const bool is_the_score =
        !ranking->is_ensemble && view.ranking.metrics.front().metric == index && !metric.holds_ranks;
    const bool breaks_ties = !dataset.matches.empty() && metric.name == "GD";
    if (is_the_score || breaks_ties)
      tooltip.facts.emplace_back(metric.name, format_value(metric.values[*entry], metric.is_duration));
  }
  describe_match(dataset, hit.item, *hit.step, tooltip);
  return tooltip;
}

void add_names(Tooltip& tooltip, const Dataset& dataset, std::span<const ItemIndex> items,
               const std::function<std::string(ItemIndex)>& figure_of) {
  constexpr std::size_t most_named = 6;  // more could not be read at a glance
  const std::size_t named = items.size() <= most_named ? items.size() : most_named - 1;
  for (const ItemIndex item : items.first(named)) tooltip.facts.emplace_back(dataset.label_of(item), figure_of(item));
  if (named < items.size())
    tooltip.facts.emplace_back(fmt::format("and {} more", format_count(items.size() - named)), "");
}

void draw_card(Scene& scene, const Rect& card, const Theme& theme) {
  scene.add(Box{Rect{card.left, card.top + 2, card.right, card.bottom + 2}.grown(2, 2), rgb(0).faded(0.08F), 9});
  scene.add(Box{card, theme.page, 7});
  scene.add(Box{card, theme.rule, 7, 1});
}

void draw_tooltip(Scene& scene, const Tooltip& tooltip, glm::vec2 cursor_px, Typesetter& type, const Theme& theme) {
  constexpr float padding_px = 10;
  constexpr float line_px = 18;
  constexpr Font name_font{13, 700};
  constexpr Font fact_font{12};
  constexpr Font figure_font{12, 600};
  float width = std::max(type.width_px(tooltip.name, name_font), type.width_px(tooltip.attributes, fonts::small));
  for (const auto& [label, value] : tooltip.facts) {
    width = std::max(width, type.width_px(label, fact_font) + 20 + type.width_px(value, figure_font));
  }
  width = std::min(width, 420.0F);
  const float lines = 1.0F + (tooltip.attributes.empty() ? 0 : 1) + tooltip.facts.size();
  const glm::vec2 size(width + 2 * padding_px, lines * line_px + 1.4F * padding_px);
  glm::vec2 corner = cursor_px + 16.0F;
  for (const int axis : {0, 1}) {
    if (corner[axis] + size[axis] > scene.size_px[axis] - 4)
      corner[axis] = std::max(4.0F, cursor_px[axis] - 12 - size[axis]);
  }

  const Rect card = Rect::around(corner + size / 2.0F, size / 2.0F);
  scene.clip_to(Rect::of_size(scene.size_px));
  draw_card(scene, card, theme);
  glm::vec2 pen = corner + glm::vec2(padding_px, 0.7F * padding_px + line_px / 2);
  scene.add(fitted_text(type, tooltip.name, width, pen, name_font, theme.ink));
  if (!tooltip.attributes.empty()) {
    pen.y += line_px;
    scene.add(fitted_text(type, tooltip.attributes, width, pen, fonts::small, theme.muted));
  }
  for (const auto& [label, value] : tooltip.facts) {
    pen.y += line_px;
    const std::string figure = type.fit(value, figure_font, width * 0.8F);
    scene.add(fitted_text(type, label, width - 10 - type.width_px(figure, figure_font), pen, fact_font, theme.muted));
    scene.add(Text{figure, {pen.x + width, pen.y}, figure_font, theme.ink, Align::right});
  }
}

}  // namespace rankscope
