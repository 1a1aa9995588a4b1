#include "engine/model/patterns.h"

#include "engine/analysis/groups.h"
#include "engine/core/median.h"
#include "engine/model/pattern_names.h"

namespace rankscope {
namespace {

constexpr Memo<std::pair<Grouping, std::uint64_t>, Patterns> patterns_memo{8};
constexpr std::size_t listed_members = 5;

std::shared_ptr<const Sequences> sequences_of(Model& model, const RankingOptions& ranking, Likeness likeness) {
  static constexpr Memo<std::tuple<RankingOptions, Likeness>, Sequences> memo;
  return model.memos().get(memo, {ranking, likeness},
                           [&] { return Sequences(model.dataset(), *model.ranking(ranking), likeness); });
}

// The few with the lowest keys. Equal ones stay in item order.
template <typename Key>
std::vector<ItemIndex> first_members(const std::vector<ItemIndex>& members, Key key) {
  std::vector<ItemIndex> first(std::min(listed_members, members.size()));
  const auto with_index = [&](ItemIndex item) { return std::pair(key(item), item); };
  std::ranges::partial_sort_copy(members, first, {}, with_index, with_index);
  return first;
}

template <typename Value>
double median_over(const std::vector<ItemIndex>& items, Value value) {
  std::vector<double> values(items.size());
  std::ranges::transform(items, values.begin(), value);
  return lower_median(std::move(values));
}

void portray(const Ranking& ranking, const Summary& summary, const Patterns& patterns, Pattern& pattern) {
  const Sequences& sequences = *patterns.sequences;
  const double length = sequences.timeline().length;
  const auto is_finished = [&](ItemIndex item) { return sequences.known_length(item) == length; };
  pattern.bands = find_bands(sequences, pattern.members);
  // A distance over fewer places is shorter, without the item being any more typical.
  pattern.typical = first_members(pattern.members, [&](ItemIndex item) {
    if (sequences.match() == MatchRule::path)
      return std::pair<bool, double>(!is_finished(item), patterns.distance[item]);
    const double steps = summary.items[item].steps;
    return std::pair(2 * steps < length, patterns.distance[item] / std::sqrt(steps));
  });
  pattern.notable = first_members(pattern.members, [&](ItemIndex item) { return -summary.items[item].prominence; });

  std::vector<ItemIndex> finished;
  std::ranges::copy_if(pattern.members, std::back_inserter(finished), is_finished);
  // Unfinished lives are cut short, but where they are the longest ones, leaving them out would mislead more.
  const auto life = [&](ItemIndex item) { return summary.items[item].steps; };
  pattern.usual_life = std::max(median_over(pattern.members, life), finished.empty() ? 0 : median_over(finished, life));
  pattern.usual_best_rank =
      median_over(pattern.members, [&](ItemIndex item) { return ranking.rank[summary.items[item].best]; });
  pattern.usual_average_rank =
      median_over(pattern.members, [&](ItemIndex item) { return summary.items[item].average_rank; });
}

Patterns find_patterns(Model& model, const Grouping& grouping, Progress& progress) {
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(grouping.ranking, progress);
  const auto summary = model.summary(grouping.ranking);
  const auto selection = model.selection(grouping.ranking, grouping.filters);
  const std::vector<ItemIndex>& items = selection->items;
  Patterns patterns{.sequences = sequences_of(model, grouping.ranking, grouping.likeness),
                    .item_count = items.size(),
                    .number_of = std::vector<std::uint8_t>(dataset.item_count()),
                    .distance = std::vector(dataset.item_count(), static_cast<float>(hole))};
  const Groups groups =
      group_items(*patterns.sequences, items, {grouping.count, model.seed, grouping.splits}, progress);

  patterns.explained = groups.explained;
  patterns.present.resize(patterns.sequences->timeline().length);
  patterns.all.resize(groups.count());
  for (std::size_t index = 0; index < items.size(); ++index) {
    patterns.all[groups.group_of[index]].members.push_back(items[index]);
    patterns.number_of[items[index]] = groups.group_of[index] + 1;
    patterns.distance[items[index]] = groups.distance[index];
    patterns.sequences->for_each_value(items[index], [&](std::uint32_t place, float) { ++patterns.present[place]; });
  }
  for_each_chunk(groups.count(), 1, [&](std::size_t group, std::size_t /*end*/) {
    progress.throw_if_cancelled();
    Pattern& pattern = patterns.all[group];
    pattern.color = groups.birth[group];
    pattern.mean.assign(groups.means[group].begin(), groups.means[group].end());
    portray(*ranking, *summary, patterns, pattern);
  });
  name_patterns(dataset, *ranking, patterns);
  return patterns;
}

}  // namespace

Grouping grouping_of(const ViewState& view) {
  const PatternOptions& options = view.patterns;
  return {view.ranking,
          {view.filters.where, view.filters.top, view.filters.brushes, options.among},
          view.likeness,
          options.count,
          options.splits};
}

std::vector<std::uint32_t> Patterns::numbers_with(std::span<const ItemIndex> items) const {
  std::vector<std::size_t> counts(all.size() + 1);
  for (const ItemIndex item : items) ++counts[number_of[item]];
  std::vector<std::uint32_t> numbers;
  for (std::uint32_t number = 0; number < counts.size(); ++number) {
    if (counts[number] == 0) continue;
    if (number == 0 || counts[number] != all[number - 1].members.size()) return {};
    numbers.push_back(number);
  }
  return numbers;
}

std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping, Progress& progress) {
  return model.memos().get(patterns_memo, {grouping, model.seed},
                           [&] { return find_patterns(model, grouping, progress); });
}

std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping) {
  Progress unwatched;
  return patterns_of(model, grouping, unwatched);
}

bool has_patterns(const Model& model, const Grouping& grouping) {
  return model.memos().has(patterns_memo, std::pair(grouping, model.seed));
}

void adopt_patterns(Model& model, const Grouping& grouping, const Patterns& patterns) {
  model.memos().get(patterns_memo, {grouping, model.seed}, [&] { return patterns; });
}

}  // namespace rankscope
