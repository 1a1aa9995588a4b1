#include "engine/model/patterns/patterns.h"

#include "engine/analysis/grouping/groups.h"
#include "engine/core/measures.h"
#include "engine/core/ranges.h"
#include "engine/model/change/coverage.h"
#include "engine/model/patterns/pattern_marks.h"
#include "engine/model/patterns/pattern_names.h"

namespace rankscope {
namespace {

constexpr Memo<std::pair<Grouping, std::uint64_t>, Patterns> patterns_memo{8};

std::shared_ptr<const Sequences> sequences_of(Model& model, const Grouping& grouping) {
  static constexpr Memo<std::tuple<RankingOptions, Likeness>, Sequences> memo;
  return model.memos().get(memo, {grouping.ranking, grouping.likeness}, [&] {
    return Sequences(model.dataset(), *complete_steps_of(model, grouping.ranking).ranking, grouping.likeness,
                     LevelScale::longest_list);
  });
}

std::shared_ptr<const Traits> traits_of(Model& model, const Grouping& grouping) {
  static constexpr Memo<std::tuple<RankingOptions, Likeness>, Traits> memo;
  return model.memos().get(memo, {grouping.ranking, grouping.likeness},
                           [&] { return Traits(model, grouping.ranking, *sequences_of(model, grouping)); });
}

// The few with the lowest keys. Equal ones stay in item order.
template <typename Key>
std::vector<ItemIndex> first_members(const Members& members, Key key) {
  constexpr std::size_t listed = 5;  // as many names as a panel has room for
  std::vector<ItemIndex> first(std::min(listed, members.size()));
  const auto with_index = [&](ItemIndex item) { return std::pair(key(item), item); };
  std::ranges::partial_sort_copy(members, first, {}, with_index, with_index);
  return first;
}

class PatternFinder {
 public:
  PatternFinder(Model& model, const Grouping& grouping, Progress& progress)
      : grouping_(grouping),
        progress_(progress),
        seed_(model.seed),
        ranking_(model.ranking(grouping.ranking, progress)),
        summary_(model.summary(grouping.ranking)),
        complete_summary_(complete_steps_of(model, grouping.ranking).summary),
        selection_(model.selection(grouping.ranking, grouping.filters)),
        traits_(traits_of(model, grouping)),
        patterns_{.sequences = sequences_of(model, grouping),
                  .incomplete_steps = coverage_of(model, grouping.ranking)->incomplete_steps,
                  .cut_off = {.name = "Cut off by the start or the end of the data"},
                  .item_count = selection_->items.size(),
                  .present = std::vector<std::size_t>(sequences().timeline().length),
                  .number_of = std::vector<std::uint8_t>(model.dataset().item_count()),
                  .distance = std::vector(model.dataset().item_count(), static_cast<float>(hole))} {}

  Patterns find() && {
    Members whole;
    Members cut_off;
    for (const ItemIndex item : selection_->items) (traits_->is_cut_off(item) ? cut_off : whole).push_back(item);
    progress_.begin("Patterns", 3);
    if (!whole.empty()) TaskPool::with_helpers([&](TaskPool& pool) { form(whole, pool); });
    join(cut_off);
    for_each_chunk(patterns_.all.size(), 1, [&](std::size_t group, std::size_t /*end*/) {
      progress_.throw_if_cancelled();
      portray(patterns_.all[group], names_[group].claims);
    });
    patterns_.cut_off.notable = most_prominent(patterns_.cut_off.members);
    put_in_reading_order();
    for (const ItemIndex item : whole)
      sequences().for_each_value(item, [&](std::uint32_t place, float) { ++patterns_.present[place]; });
    return std::move(patterns_);
  }

 private:
  const Sequences& sequences() const { return *patterns_.sequences; }

  void form(const Members& items, TaskPool& pool) {
    const NameTest test = name_test_for(*traits_);
    const GroupFinder finder(sequences(), test, pool, progress_);
    const std::size_t asked = std::min(grouping_.count, most_groups);
    const std::size_t tested = asked > 1 ? asked : finder.useful_count(items);
    patterns_.held_out = test_held_out(sequences(), items, tested, pool, progress_);
    progress_.advance();

    std::vector<Members> groups = finder.divide(items, asked > 0                         ? asked
                                                       : patterns_.held_out.beats_chance ? tested
                                                                                         : 1);
    patterns_.unsplit_count = groups.size();
    for (const PatternMark& mark : grouping_.splits) {
      if (const auto index = find_marked(mark, groups); index && groups.size() < most_groups)
        finder.split(groups, *index);
    }
    progress_.advance();

    const GroupMeasures measures = measure_groups(sequences(), groups, pool, patterns_.distance);
    const std::vector<double> stability = measure_stability(sequences(), groups, test, seed_, pool, progress_);
    patterns_.explained = measures.explained;
    names_ = name_groups(*traits_, groups);
    // Any other name would seem to have found something.
    if (groups.size() == 1 && !patterns_.held_out.beats_chance)
      names_[0] = {keep_their_ranks(items) ? "Never changed rank" : "No distinct patterns", {any_rank(*traits_)}};
    for (std::uint32_t group = 0; group < groups.size(); ++group) {
      patterns_.all.push_back({.name = names_[group].text,
                               .members = groups[group],
                               .founders = std::move(groups[group]),
                               .stability = stability[group],
                               .color = group,
                               .mean = {measures.means[group].begin(), measures.means[group].end()}});
    }
    progress_.advance();
  }

  bool keep_their_ranks(const Members& items) const {
    const auto keeps_rank = [&](ItemIndex item) {
      return ranking_->rank[summary_->items[item].best] == ranking_->rank[summary_->items[item].worst];
    };
    return traits_->is_on_calendar && sequences().timeline().length > 1 && std::ranges::all_of(items, keeps_rank);
  }

  // Each goes to the nearest pattern whose claims it meets for certain.
  void join(const Members& cut_off) {
    std::vector<float> row(sequences().timeline().length);
    for (const ItemIndex item : cut_off) {
      Pattern* nearest = nullptr;
      double least = 0;
      for (std::size_t group = 0; group < patterns_.all.size(); ++group) {
        if (!traits_->hold(names_[group].claims, item)) continue;
        if (nearest == nullptr) sequences().put_on_timeline(item, row);
        const double squared = squared_between(row, patterns_.all[group].mean);
        if (nearest != nullptr && squared >= least) continue;
        nearest = &patterns_.all[group];
        least = squared;
      }
      (nearest != nullptr ? *nearest : patterns_.cut_off).members.push_back(item);
      if (nearest != nullptr) patterns_.distance[item] = static_cast<float>(std::min(std::sqrt(least), 3e38));
    }
    for (Pattern& pattern : patterns_.all)
      std::ranges::inplace_merge(pattern.members, pattern.members.begin() + std::ssize(pattern.founders));
  }

  std::vector<ItemIndex> most_prominent(const Members& items) const {
    return first_members(items, [&](ItemIndex item) { return -summary_->items[item].prominence; });
  }

  void portray(Pattern& pattern, std::span<const Claim> claims) const {
    for (const Claim claim : claims) {
      const char* const key = claim_key(traits_->scales()[claim.scale].trait);
      if (key != nullptr)
        pattern.claims.push_back({key, traits_->range_of(claim).first, traits_->range_of(claim).second});
    }
    Members meeting;
    Members others;
    for (const ItemIndex item : pattern.members) (traits_->hold(claims, item) ? meeting : others).push_back(item);
    pattern.true_share = static_cast<double>(meeting.size()) / static_cast<double>(pattern.members.size());
    pattern.notable = most_prominent(meeting);
    pattern.exceptions = most_prominent(others);
    // A distance over fewer places is shorter, without the item being any more typical.
    pattern.typical = first_members(meeting, [&](ItemIndex item) {
      const double distance = patterns_.distance[item];
      if (sequences().match() == MatchRule::path) return std::pair(traits_->is_cut_off(item), distance);
      const std::uint32_t steps = summary_->items[item].steps;
      return std::pair(2 * steps < sequences().timeline().length, distance / std::sqrt(steps));
    });
    pattern.bands = find_bands(sequences(), pattern.founders);
    const auto average_rank = [&](ItemIndex item) -> double { return summary_->items[item].average_rank; };
    pattern.usual_average_rank = lower_median(mapped(pattern.founders, average_rank));
  }

  // The greatest rise first, or the highest; and generations in the order of time.
  void put_in_reading_order() {
    const MatchRule match = sequences().match();
    const std::size_t length = sequences().timeline().length;
    std::vector<double> keys;
    std::vector<double> heydays;
    for (const Pattern& pattern : patterns_.all) {
      double sum = 0;
      double moment = 0;
      for (std::size_t place = 0; place < length; ++place) {
        const double mean = is_hole(pattern.mean[place]) ? 0 : pattern.mean[place];
        const double weight = match == MatchRule::path ? mean * mean : mean;
        sum += weight;
        moment += weight * static_cast<double>(place);
      }
      heydays.push_back(sum > 0 ? moment / sum : 0);
      double rise = 0;
      for (const ItemIndex item : pattern.founders)
        rise += complete_summary_->items[item].change / static_cast<double>(pattern.founders.size());
      keys.push_back(match == MatchRule::shape || match == MatchRule::change  ? -rise
                     : match == MatchRule::value && ranking_->lower_is_better ? sum
                                                                              : -sum);
    }
    const bool has_generations =
        match == MatchRule::path && traits_->is_on_calendar && length >= 20 && !keys.empty() &&
        std::ranges::max(heydays) - std::ranges::min(heydays) > 0.4 * static_cast<double>(length);
    std::ranges::stable_sort(patterns_.all, {},
                             [&](const Pattern& pattern) { return (has_generations ? heydays : keys)[pattern.color]; });
    for (std::size_t index = 0; index < patterns_.all.size(); ++index) {
      for (const ItemIndex item : patterns_.all[index].members) patterns_.number_of[item] = index + 1;
    }
  }

  const Grouping& grouping_;
  Progress& progress_;
  std::uint64_t seed_;
  std::shared_ptr<const Ranking> ranking_;
  std::shared_ptr<const Summary> summary_;
  std::shared_ptr<const Summary> complete_summary_;
  std::shared_ptr<const Selection> selection_;
  std::shared_ptr<const Traits> traits_;
  Patterns patterns_;
  std::vector<GroupName> names_;  // as the patterns are ordered until they are numbered
};

}  // namespace

Grouping grouping_of(const ViewState& view) {
  const PatternOptions& options = view.patterns;
  return {view.ranking,
          {view.filters.where, view.filters.top, view.filters.brushes, options.among},
          view.likeness,
          options.count,
          options.splits};
}

std::vector<std::size_t> Patterns::smallest_first() const {
  std::vector<std::size_t> order = index_list<std::size_t>(all.size());
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return all[index].members.size(); });
  return order;
}

std::vector<std::uint32_t> Patterns::numbers_with(std::span<const ItemIndex> items) const {
  std::vector<std::size_t> counts(all.size() + 1);
  for (const ItemIndex item : items) {
    if (of_item(item) == nullptr) return {};
    ++counts[number_of[item]];
  }
  std::vector<std::uint32_t> numbers;
  for (std::uint32_t number = 0; number < counts.size(); ++number) {
    if (counts[number] == 0) continue;
    if (counts[number] != numbered(number).members.size()) return {};
    numbers.push_back(number);
  }
  return numbers;
}

std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping, Progress& progress) {
  return model.memos().get(patterns_memo, {grouping, model.seed},
                           [&] { return PatternFinder(model, grouping, progress).find(); });
}

std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping) {
  Progress unwatched;
  return patterns_of(model, grouping, unwatched);
}

bool has_patterns(const Model& model, const Grouping& grouping) {
  return model.memos().has(patterns_memo, std::pair(grouping, model.seed));
}

}  // namespace rankscope
