#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/import/cells/calendar.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"
#include "engine/import/records/results.h"

namespace rankscope::importing {
namespace {

// Matches with no long break between them, as indices into the results.
struct Spell {
  std::vector<std::size_t> matches;
  double first_day = 0;
  double last_day = 0;
};

// Without dates, each run of one round is a spell. Without any break, as between national teams, each year is.
std::vector<Spell> find_spells(const std::vector<ResultRow>& results, const std::vector<double>& days) {
  constexpr double shortest_break = 21;
  const std::vector<std::uint32_t> order = sorted_indices(days);
  const bool has_dates = days[order.front()] < days[order.back()];
  std::vector<Spell> spells;
  for (const std::size_t index : order) {
    const bool is_new =
        spells.empty() ||
        (has_dates ? days[index] - spells.back().last_day >= shortest_break ||
                         (days[index] - spells.back().first_day > 365 &&
                          format_day(days[index]).substr(0, 4) != format_day(spells.back().last_day).substr(0, 4))
                   : results[index].round != results[spells.back().matches.back()].round);
    if (is_new) spells.push_back({.first_day = days[index]});
    spells.back().matches.push_back(index);
    spells.back().last_day = days[index];
  }
  return spells;
}

// A spell starts a season if its teams have played its rounds already, or if the season would last over a year.
std::vector<Spell> join_into_seasons(const std::vector<Spell>& spells, const std::vector<ResultRow>& results) {
  std::vector<Spell> seasons;
  std::set<std::pair<std::string_view, std::string_view>> played;
  for (const Spell& spell : spells) {
    std::size_t again = 0;
    for (const std::size_t index : spell.matches)
      again += played.contains({results[index].round, results[index].home}) ||
               played.contains({results[index].round, results[index].away});
    if (seasons.empty() || again * 2 > spell.matches.size() || spell.first_day - seasons.back().first_day >= 330 ||
        spell.last_day - seasons.back().first_day > 400) {
      seasons.push_back({.first_day = spell.first_day});
      played.clear();
    }
    for (const std::size_t index : spell.matches) {
      seasons.back().matches.push_back(index);
      if (!results[index].round.empty())
        played.insert({{results[index].round, results[index].home}, {results[index].round, results[index].away}});
    }
    seasons.back().last_day = spell.last_day;
  }
  return seasons;
}

// "2021" or "2021-22", and without dates "1", "2" and so on.
void add_seasons(std::vector<ResultRow>& results, std::string_view file, const Context& context) {
  Timeline timeline;
  const std::vector<StepIndex> step_of = place_results(results, &ResultRow::date, timeline, file, context);
  const bool has_dates =
      timeline.is_chronological && timeline.steps[0].label.size() >= 10 && is_digit(timeline.steps[0].label[0]);
  std::vector<double> days(results.size(), has_dates ? timeline.steps[0].time : 0);
  for (std::size_t index = 0; index < days.size() && has_dates; ++index)
    days[index] = step_of[index] != Timeline::no_step ? timeline.steps[step_of[index]].time
                                                      : days[std::max<std::size_t>(index, 1) - 1];
  std::set<std::string> labels;
  for (const Spell& season : join_into_seasons(find_spells(results, days), results)) {
    const std::string first = format_day(season.first_day).substr(0, 4);
    const std::string last = format_day(season.last_day).substr(0, 4);
    std::string label = !has_dates      ? std::to_string(labels.size() + 1)
                        : first == last ? first
                                        : fmt::format("{}-{}", first, last.substr(2));
    if (labels.contains(label)) label = format_day(season.first_day);  // two a year
    labels.insert(label);
    for (const std::size_t index : season.matches) results[index].lists["season"] = label;
  }
}

void keep_list(std::vector<ResultRow>& results, const std::string& name, std::string_view file,
               const Context& context) {
  TextColumn lists = coded_column(
      results, [&](const ResultRow& result) { return result.lists.contains(name) ? result.lists.at(name) : ""; });
  lists.name = name;
  if (lists.values.empty()) return;
  const Timeline timeline = has_word(name, "season") ? make_timeline(lists.values, name, file, context) : Timeline();
  const auto latest = std::ranges::find(timeline.step_of_label, timeline.steps.size() - 1);
  const std::vector<bool> is_kept = choose_list(
      lists, latest != timeline.step_of_label.end() ? latest - timeline.step_of_label.begin() : main_list(lists), file,
      context);
  std::size_t index = 0;
  std::erase_if(results, [&](const ResultRow& result) {
    const std::uint32_t code = lists.codes[index++];
    if (code == no_text || is_kept[code]) return false;
    context.report.cells.leave_out_values("values in other lists", result.score_cells, lists.values[code]);
    return true;
  });
}

}  // namespace

void keep_one_league(std::vector<ResultRow>& results, std::string_view file, const Context& context) {
  const auto is_season = [](const std::string& name) { return has_word(name, "season"); };
  std::vector<std::string> names = mapped(results[0].lists, [](const auto& list) { return list.first; });
  // The season comes first, since divisions change their names.
  std::ranges::stable_partition(names, is_season);
  for (const std::string& name : names) keep_list(results, name, file, context);
  if (std::ranges::any_of(context.report.columns, is_season, &ColumnReport::name)) return;
  add_seasons(results, file, context);
  keep_list(results, "season", file, context);
}

}  // namespace rankscope::importing
