#include "engine/model/change/shift.h"

#include "engine/model/change/lists.h"

namespace rankscope {
namespace {

// One side's list, with the ranks that are shown for it.
struct ShiftList {
  ShiftList(Model& model, const ShiftSide& side)
      : lists(model, side.ranking, side.filters), entries(lists.entries_at(side.step)), ranked(lists.at(side.step)) {}

  ListedAt at(std::uint32_t place) const {
    if (place == ListPair::unlisted) return {};
    const auto is_equal = [&](std::size_t other) {
      return other < entries.size() && ranked.mid_ranks[other] == ranked.mid_ranks[place];
    };
    return {lists.ranking().rank[entries[place]], static_cast<float>(ranked.mid_ranks[place]),
            is_equal(place - 1) || is_equal(place + 1)};
  }
  double mid_rank_at(std::uint32_t place, std::size_t lacking) const {
    return place == ListPair::unlisted ? ranked.lacking_rank(lacking) : ranked.mid_ranks[place];
  }

  Lists lists;
  std::vector<EntryIndex> entries;
  RankedList ranked;
};

Shift measure_shift(Model& model, const ShiftKey& key) {
  const ShiftList from(model, key.from);
  const ShiftList to(model, key.to);
  std::vector<std::uint32_t> scratch(model.dataset().item_count(), ListPair::unlisted);
  const ListPair pair(from.ranked, to.ranked, scratch);
  Shift shift{{}, pair.entered(), pair.left(), pair.common(), pair.divergence(key.alpha), pair.rbo(), pair.kendall()};
  shift.rows.reserve(shift.entered + shift.left + shift.common);
  for (const ListPair::Member& member : pair.contributions(key.alpha)) {
    const double gain =
        from.mid_rank_at(member.first_place, shift.entered) - to.mid_rank_at(member.second_place, shift.left);
    shift.rows.push_back({member.item, from.at(member.first_place), to.at(member.second_place), (gain > 0) - (gain < 0),
                          member.contribution});
  }
  // The contributions are all holes, or none is.
  if (!is_hole(shift.divergence))
    std::ranges::sort(shift.rows, {}, [](const ShiftRow& row) { return std::pair(-row.contribution, row.item); });
  return shift;
}

}  // namespace

std::optional<std::array<ActiveMetric, 2>> compared_metrics(const Dataset& dataset, const ViewState& view) {
  std::vector<std::uint32_t> metrics = view.shift.between;
  if (metrics.size() != 2) {
    if (view.range_start || view.ranking.metrics.size() != 2) return std::nullopt;
    metrics = {view.ranking.metrics[0].metric, view.ranking.metrics[1].metric};
  }
  const auto alone = [&](std::uint32_t metric) {
    return ActiveMetric{metric, as_activated(dataset, view.ranking, metric).lower_is_better};
  };
  return std::array{alone(metrics[0]), alone(metrics[1])};
}

void compare_with_step_before(ViewState& view, StepIndex step) {
  view.step = step;
  view.range_start = std::max(1U, step) - 1;
  view.shift = {};
}

const std::string& ShiftKey::name_of(const Dataset& dataset, const ShiftSide& side) const {
  return compares_metrics() ? dataset.metrics[side.ranking.metrics.front().metric].name
                            : dataset.steps[side.step].label;
}

Filters filters_for_other_rankings(Model& model, const RankingOptions& ranking, Filters filters) {
  if (filters.brushes.empty()) return filters;
  filters.lasso = model.selection(ranking, {.brushes = filters.brushes, .lasso = filters.lasso})->items;
  filters.brushes.clear();
  return filters;
}

ShiftKey shift_key(Model& model, const ViewState& view, const Filters& filters) {
  ShiftKey key{{view.ranking, filters, view.range_start.value_or(0)}, {view.ranking, filters, view.step}, view.alpha};
  if (const auto metrics = compared_metrics(model.dataset(), view)) {
    const Filters shared = filters_for_other_rankings(model, view.ranking, filters);
    key.from = {{{(*metrics)[0]}}, shared, view.step};
    key.to = {{{(*metrics)[1]}}, shared, view.step};
  }
  if (view.shift.is_reversed) std::swap(key.from, key.to);
  return key;
}

std::shared_ptr<const Shift> shift_of(Model& model, const ShiftKey& key) {
  static constexpr Memo<ShiftKey, Shift> memo{3};
  return model.memos().get(memo, key, [&] { return measure_shift(model, key); });
}

}  // namespace rankscope
