#include "engine/model/patterns/breakdown.h"

#include "engine/core/ranges.h"
#include "engine/model/look/item_colors.h"

namespace rankscope {
namespace {

std::shared_ptr<const std::vector<std::uint32_t>> usual_codes_of(Model& model, std::uint32_t attribute) {
  static constexpr Memo<std::uint32_t, std::vector<std::uint32_t>> memo{std::numeric_limits<std::size_t>::max()};
  return model.memos().get(memo, attribute, [&] {
    const Dataset& dataset = model.dataset();
    return mapped(indices(dataset.item_count()),
                  [&](ItemIndex item) { return usual_code(dataset, dataset.attributes[attribute], item); });
  });
}

Breakdown break_down(Model& model, const Patterns& patterns, std::uint32_t attribute) {
  const auto usual = usual_codes_of(model, attribute);
  std::vector<std::size_t> totals(model.dataset().attributes[attribute].values.size());
  for (const Pattern& pattern : patterns.all) {
    for (const ItemIndex item : pattern.members) {
      if ((*usual)[item] != Attribute::missing) ++totals[(*usual)[item]];
    }
  }
  Breakdown breakdown{attribute, index_list(totals.size())};
  std::vector<std::uint32_t>& codes = breakdown.codes;
  std::erase_if(codes, [&](std::uint32_t code) { return totals[code] == 0; });
  std::ranges::stable_sort(codes, std::greater(), [&](std::uint32_t code) { return totals[code]; });
  codes.resize(std::min(codes.size(), Breakdown::most_values));
  for (const Pattern& pattern : patterns.all) {
    std::vector<std::uint32_t>& counts = breakdown.counts.emplace_back(codes.size() + 1);
    for (const ItemIndex item : pattern.members) ++counts[std::ranges::find(codes, (*usual)[item]) - codes.begin()];
  }
  return breakdown;
}

// The mutual information of pattern and value. Negative for an attribute that a small bar could not show.
double merit_of(const Breakdown& breakdown, const Patterns& patterns) {
  std::vector<double> totals(breakdown.codes.size() + 1);
  for (const std::vector<std::uint32_t>& counts : breakdown.counts)
    std::ranges::transform(totals, counts, totals.begin(), std::plus());
  const auto all = static_cast<double>(patterns.item_count - patterns.cut_off.members.size());
  if (breakdown.codes.size() < 2 || totals.back() > 0.2 * all || totals.front() < 3 || totals.front() > 0.9 * all)
    return -1;
  double information = 0;
  for (std::size_t index = 0; index < patterns.all.size(); ++index) {
    const auto size = static_cast<double>(patterns.all[index].members.size());
    for (std::size_t value = 0; value < totals.size(); ++value) {
      const double count = breakdown.counts[index][value];
      if (count > 0) information += count / all * std::log(count * all / (size * totals[value]));
    }
  }
  return std::max(0.0, information);
}

}  // namespace

std::shared_ptr<const Breakdown> breakdown_of(Model& model, const std::shared_ptr<const Patterns>& patterns,
                                              const std::string& wanted) {
  static constexpr Memo<std::tuple<std::shared_ptr<const Patterns>, std::string>, Breakdown> memo{2};
  return model.memos().get(memo, {patterns, wanted}, [&] {
    const std::vector<Attribute>& attributes = model.dataset().attributes;
    Breakdown best;
    double best_merit = -1;
    for (std::uint32_t index = 0; index < attributes.size(); ++index) {
      if (attributes[index].name == wanted) return break_down(model, *patterns, index);
      if (!wanted.empty() || holds_colors(attributes[index])) continue;
      Breakdown own = break_down(model, *patterns, index);
      if (const double merit = merit_of(own, *patterns); merit > best_merit) {
        best_merit = merit;
        best = std::move(own);
      }
    }
    return best;
  });
}

}  // namespace rankscope
