#include "engine/data/timeline.h"

#include <algorithm>

namespace rankscope {
namespace {

struct Life {
  StepIndex first = 0;
  StepIndex last = 0;
  StepIndex peak = 0;  // the first of several
};

std::optional<Life> life_of(const Dataset& dataset, const Ranking& ranking, ItemIndex item) {
  std::optional<Life> life;
  std::uint32_t best_rank = 0;
  for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
    if (!ranking.is_ranked(entry)) continue;
    const StepIndex step = dataset.entry_step[entry];
    if (!life || ranking.rank[entry] < best_rank) {
      life = {life ? life->first : step, step, step};
      best_rank = ranking.rank[entry];
    }
    life->last = step;
  }
  return life;
}

}  // namespace

Alignment settle_alignment(const Dataset& dataset, const Ranking& ranking, Alignment alignment) {
  if (alignment != Alignment::automatic) return alignment;
  const auto [first, last] = ranking.ranked_steps();
  std::vector<std::uint32_t> lengths;
  std::size_t whole_lives = 0;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    const std::optional<Life> life = life_of(dataset, ranking, item);
    if (!life) continue;
    lengths.push_back(life->last - life->first + 1);
    whole_lives += life->first > first && life->last < last;
  }
  // Lives that the data cuts off say little about how long a life is.
  if (3 * whole_lives <= lengths.size()) return Alignment::calendar;
  std::ranges::sort(lengths);
  const double median = (lengths[(lengths.size() - 1) / 2] + lengths[lengths.size() / 2]) / 2.0;
  return 3 * median < dataset.step_count() ? Alignment::start : Alignment::calendar;
}

MatchRule settle_match(const Dataset& dataset, const Ranking& ranking, MatchRule match) {
  if (match != MatchRule::automatic) return match;
  std::size_t items = 0;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    const auto own = std::span(ranking.position)
                         .subspan(dataset.item_begin[item], dataset.item_begin[item + 1] - dataset.item_begin[item]);
    items += std::ranges::any_of(own, [](std::uint32_t position) { return position != 0; });
  }
  const std::size_t pairs = items * (ranking.ranked_steps().second - ranking.ranked_steps().first + 1);
  return 3 * ranking.order.size() >= 2 * pairs ? MatchRule::change : MatchRule::path;
}

Timeline make_timeline(const Dataset& dataset, const Ranking& ranking, Alignment alignment) {
  Timeline timeline{.alignment = settle_alignment(dataset, ranking, alignment),
                    .length = dataset.step_count(),
                    .shift = std::vector<std::int32_t>(dataset.item_count())};
  if (timeline.alignment == Alignment::calendar) return timeline;

  std::uint32_t most_after = 0;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    const std::optional<Life> life = life_of(dataset, ranking, item);
    if (!life) continue;
    const StepIndex anchor = timeline.alignment == Alignment::start ? life->first : life->peak;
    timeline.shift[item] = -static_cast<std::int32_t>(anchor);
    timeline.origin = std::max(timeline.origin, anchor - life->first);
    most_after = std::max(most_after, life->last - anchor);
  }
  for (std::int32_t& shift : timeline.shift) shift += static_cast<std::int32_t>(timeline.origin);
  timeline.length = timeline.origin + 1 + most_after;
  return timeline;
}

}  // namespace rankscope
