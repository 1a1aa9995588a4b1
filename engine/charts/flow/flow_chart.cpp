#include "engine/charts/flow/flow_chart.h"

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// The mean over the tiers of the share that moves on at each period.
double busyness_of(const Flow& flow, const Tiers& tiers) {
  double sum = 0;
  double counted = 0;
  for (std::uint32_t tier = 0; tier < tiers.out(); ++tier) {
    const double staying = flow.staying_share(tier);
    if (is_hole(staying)) continue;
    sum += 1 - staying;
    ++counted;
  }
  return counted > 0 ? sum / counted : 0;
}

// The value nearest to `wanted` that lies well inside the cut.
float within(const Band::Cut& cut, float wanted_px) {
  const float margin = std::min(3.0F, (cut.bottom_px - cut.top_px) / 2);
  return std::min(std::max(wanted_px, cut.top_px + margin), cut.bottom_px - margin);
}

void follow_ribbon(const FlowRibbon& ribbon, float from_y_px, float to_y_px, std::vector<glm::vec2>& points) {
  const auto share_at = [](const Band::Cut& cut, float y_px) {
    return cut.bottom_px > cut.top_px ? (within(cut, y_px) - cut.top_px) / (cut.bottom_px - cut.top_px) : 0.5F;
  };
  const float from = share_at(ribbon.start, from_y_px);
  const float to = share_at(ribbon.end, to_y_px);
  constexpr int pieces = 16;  // a ribbon's bend then looks smooth at any column's width
  for (int piece = 0; piece <= pieces; ++piece) {
    const float along = static_cast<float>(piece) / pieces;
    const Band::Cut cut = ribbon.cut_at(along);
    points.emplace_back(cut.x_px,
                        std::lerp(cut.top_px, cut.bottom_px, std::lerp(from, to, glm::smoothstep(0.0F, 1.0F, along))));
  }
}

}  // namespace

FlowChart::FlowChart(Model& model, Typesetter& type, ChartSpec spec)
    : StepChart(model, type, std::move(spec)),
      key_{view().ranking, context_filters(), tiers_of(model, view()), Periods(1)},
      worst_rank_(worst_shown_rank(model, key_.ranking, key_.filters)) {
  const Rect room = lay_out_frame("Flow", spec_.bounds.width() > 480 ? legend() : Legend());
  for (std::uint32_t tier = 0; tier < key_.tiers.out(); ++tier)
    side_px_ = std::max(side_px_, type_.width_px(tier_label(tier), fonts::strong_label) + 10);
  side_px_ = std::min(std::max(side_px_, 62.0F), room.width() / 4);
  set_plot(room, room.width() > 600 ? side_px_ : 0, 6, side_px_, time_axis_height_px);
  // Ribbons need the same room between any two columns.
  time_ = TimeAxis(dataset_, {.even_steps = true, .zoom = view().zoom},
                   plot_.grown(-std::min(7.0F, plot_.width() / 4), 0), true);

  set_periods(view().flow.group > 0 ? std::min(view().flow.group, dataset_.step_count()) : 1);
  if (view().flow.group == 0) group_until_clear();
  flow_ = flow_of(model, key_);
  selected_ = selection_->items.size() == model.selection(key_.ranking, key_.filters)->items.size()
                  ? flow_
                  : flow_of(model, {key_.ranking, view().filters, key_.tiers, key_.periods});
  layout_.emplace(key_, *flow_, time_, plot_);
}

// Runs of years start at round ones.
void FlowChart::set_periods(StepIndex length) {
  const auto first = whole_number_of_label(dataset_.steps.front().label);
  const bool starts_round = length > 1 && first > 0 && step_noun(dataset_) == "year";
  period_length_ = length;
  key_.periods = Periods(dataset_.step_count(), length, starts_round ? *first % length : 0);
}

// The more items move, the more room their ribbons need to be told apart.
void FlowChart::group_until_clear() {
  constexpr double least_step_px = 20;  // in narrower columns, ribbons would be too steep to follow
  constexpr double least_group_px = 34;
  constexpr double busiest_px = 220;  // if every item moves
  const double step_px = plot_.width() / view().zoom.x.length() / dataset_.step_count();
  for (StepIndex length = 1; length <= dataset_.step_count() / 2;
       length = length < 4 ? length + 1 : static_cast<StepIndex>(round_unit(length + 1))) {
    const double pitch_px = step_px * length;
    set_periods(length);
    if (pitch_px < (length == 1 ? least_step_px : least_group_px)) continue;
    if (pitch_px >= busiest_px * busyness_of(*flow_of(model_, key_), key_.tiers)) return;
  }
}

std::string FlowChart::tier_label(std::uint32_t tier) const {
  const Tiers& tiers = key_.tiers;
  const std::uint32_t first = tiers.first_rank(tier);
  const std::uint32_t last = tier < tiers.cuts.size() ? tiers.cuts[tier] : std::max(first, worst_rank_);
  return first == last ? format_count(first) : format_count(first) + "–" + format_count(last);
}

std::string FlowChart::period_label(std::uint32_t period) const {
  const std::string& first = dataset_.steps[key_.periods.first_step(period)].label;
  const std::string& last = dataset_.steps[key_.periods.last_step(period)].label;
  return first == last ? first : first + " – " + last;
}

float FlowChart::rank_y_px(EntryIndex entry) const {
  const Tiers& tiers = key_.tiers;
  const StepIndex step = dataset_.entry_step[entry];
  const std::uint32_t rank = ranking_->rank[entry];
  const std::uint32_t tier = tiers.of_rank(rank);
  const std::uint32_t worst = selection_->worst_rank_at(*ranking_, step);
  const double first = tiers.first_rank(tier);
  const double last = tier < tiers.cuts.size() ? std::min(tiers.cuts[tier], worst) : worst;
  const Rect& bar = layout_->bar(key_.periods.of_step(step), tier);
  return bar.top + bar.height() * static_cast<float>((rank - first + 0.5) / (last - first + 1));
}

std::optional<float> FlowChart::entry_y_px(EntryIndex entry) const {
  if (!ranking_->is_ranked(entry) || ranking_->position[entry] > selection_->last_position[dataset_.entry_step[entry]])
    return std::nullopt;
  return rank_y_px(entry);
}

std::vector<std::vector<glm::vec2>> FlowChart::thread_of(ItemIndex item) const {
  const std::uint32_t out = key_.tiers.out();
  const std::vector<TierVisit> visits = visits_of(model_, key_, item);
  const auto y_of = [&](const TierVisit& visit) { return rank_y_px(visit.best); };
  std::vector<std::vector<glm::vec2>> runs;
  const auto follow = [&](const TierChange& move, float from_y_px, float to_y_px) {
    if (const FlowRibbon* const ribbon = layout_->find(move)) follow_ribbon(*ribbon, from_y_px, to_y_px, runs.back());
  };
  for (std::size_t index = 0; index < visits.size(); ++index) {
    const TierVisit& visit = visits[index];
    if (index > 0 && visits[index - 1].period + 1 == visit.period) {
      follow({visit.period, visits[index - 1].tier, visit.tier}, y_of(visits[index - 1]), y_of(visit));
    } else {
      runs.emplace_back();
      follow({visit.period, out, visit.tier}, plot_.top, y_of(visit));
    }
    if (index + 1 == visits.size() || visits[index + 1].period > visit.period + 1)
      follow({visit.period + 1, visit.tier, out}, y_of(visit), plot_.top);
    if (key_.periods.count() == 1) runs.back().assign(2, {layout_->bar(0, visit.tier).centre().x, y_of(visit)});
  }
  std::erase_if(runs, [](const auto& run) { return run.empty(); });
  return runs;
}

std::optional<TierChange> FlowChart::move_at(glm::vec2 point_px) const {
  if (!plot_.grown(0, 2).contains(point_px)) return std::nullopt;
  const std::uint32_t period = key_.periods.of_step(time_.nearest_step(point_px.x));
  for (std::uint32_t tier = 0; tier < key_.tiers.out(); ++tier) {
    if (layout_->bar(period, tier).contains(point_px)) return TierChange{period, TierChange::anywhere, tier};
  }
  const FlowRibbon* const ribbon = layout_->ribbon_at(point_px);
  return ribbon != nullptr ? std::optional(ribbon->move) : std::nullopt;
}

Tooltip FlowChart::describe_move(const TierChange& move, std::span<const ItemIndex> items) const {
  const std::uint32_t out = key_.tiers.out();
  const bool is_bar = move.from == TierChange::anywhere;
  const std::string to = move.to == out ? "" : tier_label(move.to);
  const std::string what =
      is_bar             ? "in " + to
      : move.from == out ? "entered at " + to
      : move.to == out   ? "left from " + tier_label(move.from)
      : move.from == move.to
          ? "stayed in " + to
          : fmt::format("{} from {} to {}", move.to < move.from ? "climbed" : "dropped", tier_label(move.from), to);
  Tooltip tooltip{format_count(items.size(), dataset_.item_noun) + " " + what,
                  (is_bar ? "" : period_label(move.period - 1) + "  →  ") + period_label(move.period)};
  if (has_selection())
    tooltip.attributes += fmt::format(
        " · {} selected", format_count(is_bar ? selected_->size(move.period, move.to) : selected_->count(move)));
  add_names(tooltip, dataset_, items, [&](ItemIndex item) {
    const std::vector<TierVisit> visits = visits_of(model_, key_, item);
    const auto rank_in = [&](std::uint32_t period) {
      const auto visit = std::ranges::find(visits, period, &TierVisit::period);
      return visit == visits.end() ? "out" : format_count(ranking_->rank[visit->best]);
    };
    return (is_bar ? "" : rank_in(move.period - 1) + " → ") + rank_in(move.period);
  });
  return tooltip;
}

std::optional<Group> FlowChart::pick_group(glm::vec2 point_px) const {
  const std::optional<TierChange> move = move_at(point_px);
  if (!move) return std::nullopt;
  const auto items = items_moving(model_, key_, *move);
  return Group{Rect::around(point_px, glm::vec2(0.25F)), describe_move(*move, *items), *items,
               key_.periods.last_step(move->period)};
}

}  // namespace rankscope
