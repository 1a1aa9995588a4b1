#include "engine/model/membership/spells.h"

#include "engine/core/ranges.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

Spells find_spells(Model& model, const ViewState& view, std::uint32_t top) {
  constexpr std::uint32_t no_spell = std::numeric_limits<std::uint32_t>::max();
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(view.ranking);
  const auto selection = model.selection(view);
  const std::vector<StepIndex> steps =
      filtered(index_list(dataset.step_count()), [&](StepIndex step) { return !ranking->standings(step).empty(); });
  Spells spells{.unit = unit_of_times(dataset)};
  std::vector<std::uint32_t> latest(dataset.item_count(), no_spell);
  for (const std::size_t at : indices(steps.size())) {
    const StepIndex step = steps[at];
    const bool is_last = at + 1 == steps.size();
    for (const EntryIndex entry : ranking->standings(step)) {
      if (top > 0 && ranking->rank[entry] > top) break;
      const ItemIndex item = dataset.entry_item[entry];
      if (!selection->is_shown[item]) continue;
      if (latest[item] == no_spell || spells.all[latest[item]].last != steps[at - 1]) {
        latest[item] = spells.all.size();
        spells.all.push_back({.item = item, .first = step, .lacks_start = at == 0});
      }
      Spell& spell = spells.all[latest[item]];
      spell.last = step;
      ++spell.steps;
      spell.duration = dataset.steps[is_last ? step : steps[at + 1]].time - dataset.steps[spell.first].time;
      spell.lacks_end = is_last;
    }
  }
  std::vector<Lifetime> lifetimes;
  for (const Spell& spell : spells.all) {
    if (!spell.lacks_start) lifetimes.push_back({spell.duration, !spell.lacks_end});
  }
  spells.survival = kaplan_meier(std::move(lifetimes), view.intervals.level);
  return spells;
}

}  // namespace

std::shared_ptr<const Spells> spells_of(Model& model, const ViewState& view, std::uint32_t top) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, std::uint32_t, double>, Spells> memo{2};
  return model.memos().get(memo, {view.ranking, view.filters, top, view.intervals.level},
                           [&] { return find_spells(model, view, top); });
}

std::string describe_top(std::uint32_t top) {
  return top == 0 ? "on the list" : top == 1 ? "in first place" : "in the top " + format_count(top);
}

}  // namespace rankscope
