#include "engine/data/league.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// Wins, draws and losses. Points come from these by one formula, so equal records give equal doubles.
using Outcomes = std::array<double, 3>;

struct TeamRecord {
  Outcomes at_home = {};
  Outcomes away = {};
  double goals_for = 0;
  double goals_against = 0;

  void add(const Match& match, bool is_home) {
    const int scored = is_home ? match.home.goals : match.away.goals;
    const int conceded = is_home ? match.away.goals : match.home.goals;
    ++(is_home ? at_home : away)[scored > conceded ? 0 : scored == conceded ? 1 : 2];
    goals_for += scored;
    goals_against += conceded;
  }
  Outcomes outcomes() const { return {at_home[0] + away[0], at_home[1] + away[1], at_home[2] + away[2]}; }
  double goal_difference() const { return goals_for - goals_against; }
};

class Standings {
 public:
  explicit Standings(const League& league)
      : league_(league), records_(league.teams.size()), by_opponent_(league.teams.size()) {}

  void add(const Match& match, bool is_home) {
    const MatchSide& own = is_home ? match.home : match.away;
    const MatchSide& other = is_home ? match.away : match.home;
    records_[own.team].add(match, is_home);
    if (league_.head_to_head) by_opponent_[own.team][other.team].add(match, is_home);
  }

  std::array<double, league_metric_count> values(ItemIndex team) const {
    const TeamRecord& record = records_[team];
    const Outcomes all = record.outcomes();
    return {points(all),
            all[0],
            all[1],
            all[2],
            points(record.at_home),
            points(record.away),
            record.goals_for,
            record.goals_against,
            record.goal_difference()};
  }

  std::vector<ItemIndex> table_order() const {
    using Merit = std::array<double, 5>;
    std::vector<Merit> merits;
    for (ItemIndex team = 0; team < records_.size(); ++team) {
      const TeamRecord& record = records_[team];
      Merit merit = {points(record.outcomes()), 0, 0, record.goal_difference(), record.goals_for};
      for (const auto& [opponent, against] : by_opponent_[team]) {
        if (points(records_[opponent].outcomes()) != merit[0]) continue;
        merit[1] += points(against.outcomes());
        merit[2] += against.goal_difference();
      }
      merits.push_back(merit);
    }
    std::vector<ItemIndex> order = index_list(records_.size());
    std::sort(order.begin(), order.end(), [&](ItemIndex a, ItemIndex b) {
      return std::tie(merits[b], league_.teams[a]) < std::tie(merits[a], league_.teams[b]);
    });
    return order;
  }

 private:
  double points(const Outcomes& outcomes) const {
    return std::inner_product(outcomes.begin(), outcomes.end(), league_.points.begin(), 0.0);
  }

  const League& league_;
  std::vector<TeamRecord> records_;
  std::vector<std::map<ItemIndex, TeamRecord>> by_opponent_;  // kept only for head-to-head
};

// Every team has an entry at every step.
Dataset empty_table(const League& league) {
  Dataset dataset{.item_noun = "team", .item_names = league.teams, .steps = league.steps, .matches = league.matches};
  for (ItemIndex team = 0; team < dataset.item_count(); ++team) {
    dataset.item_begin.push_back(dataset.entry_count());
    for (StepIndex step = 0; step < dataset.step_count(); ++step) dataset.entry_step.push_back(step);
  }
  dataset.item_begin.push_back(dataset.entry_count());
  for (const std::string_view name : league_metrics)
    dataset.metrics.push_back({.name = std::string(name), .values = std::vector<double>(dataset.entry_count())});
  rank_as_league(dataset);
  dataset.tie_order.resize(dataset.entry_count());
  dataset.index_entries();
  return dataset;
}

}  // namespace

void count_steps_by_matches_played(League& league) {
  std::vector<StepIndex> played(league.teams.size());
  league.steps.clear();
  for (Match& match : league.matches) {
    for (MatchSide* side : {&match.home, &match.away}) {
      side->step = played[side->team]++;
      if (side->step == league.steps.size()) league.steps.push_back({std::to_string(side->step + 1), side->step + 1.0});
    }
  }
}

void break_league_ties(Dataset& league) {
  const auto column = [&](std::string_view name) -> const std::vector<double>& {
    return std::ranges::find(league.metrics, name, &Metric::name)->values;
  };
  const auto key = [&, &points = column("Pts"), &difference = column("GD"), &goals = column("GF")](EntryIndex entry) {
    const auto highest_first = [](double value) { return is_hole(value) ? HUGE_VAL : -value; };
    return std::tuple(highest_first(points[entry]), highest_first(difference[entry]), highest_first(goals[entry]),
                      std::string_view(league.item_names[league.entry_item[entry]]));
  };
  std::vector<EntryIndex> order = league.entries_by_step;
  std::sort(order.begin(), order.end(), [&](EntryIndex a, EntryIndex b) { return key(a) < key(b); });
  league.tie_order.resize(order.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) league.tie_order[order[place]] = place;
}

bool has_league_metrics(const Dataset& dataset) {
  return std::ranges::equal(dataset.metrics, league_metrics, {}, &Metric::name);
}

void rank_as_league(Dataset& league) {
  league.default_metrics = {0};
  for (Metric& metric : league.metrics) metric.lower_is_better = metric.name == "L" || metric.name == "GA";
}

Dataset tabulate_league(const League& league, Progress& progress) {
  std::vector<std::vector<std::pair<const Match*, bool>>> sides_at(league.steps.size());
  for (const Match& match : league.matches) {
    sides_at[match.home.step].emplace_back(&match, true);
    sides_at[match.away.step].emplace_back(&match, false);
  }
  Dataset dataset = empty_table(league);
  Standings standings(league);
  progress.begin("Counting points", dataset.step_count());
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    progress.throw_if_cancelled();
    for (const auto& [match, is_home] : sides_at[step]) standings.add(*match, is_home);
    std::uint32_t place = 0;
    for (const ItemIndex team : standings.table_order()) {
      const EntryIndex entry = dataset.item_begin[team] + step;
      dataset.tie_order[entry] = place++;
      const auto values = standings.values(team);
      for (std::size_t metric = 0; metric < values.size(); ++metric)
        dataset.metrics[metric].values[entry] = values[metric];
    }
    progress.advance();
  }
  return dataset;
}

}  // namespace rankscope
