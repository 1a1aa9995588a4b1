#include "engine/import/records/results.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/data/league.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

std::optional<int> parse_goals(std::string_view text) {
  const ParsedCell cell = parse_cell(text);
  constexpr double most_goals = 10'000;
  const bool is_count = cell.kind == CellKind::number && cell.value >= 0 && cell.value <= most_goals &&
                        cell.value == std::floor(cell.value);
  return is_count ? std::optional<int>(cell.value) : std::nullopt;
}

std::optional<std::pair<int, int>> read_score(const Table& table, std::size_t row, const ColumnList& columns) {
  if (columns.size() == 1) return parse_score(table.cell(row, columns[0]));
  const std::optional<int> home = parse_goals(table.cell(row, columns[0]));
  const std::optional<int> away = parse_goals(table.cell(row, columns[1]));
  return home && away ? std::optional(std::pair(*home, *away)) : std::nullopt;
}

// Rounds are steps if every match has one and teams play about once in each.
bool count_by_rounds(const std::vector<ResultRow>& results, League& league, std::string_view file,
                     const Context& context) {
  Timeline rounds;
  const std::vector<StepIndex> round_of = place_results(results, &ResultRow::round, rounds, file, context);
  if (rounds.steps.empty()) return false;
  std::set<std::pair<StepIndex, ItemIndex>> appearances;
  for (std::size_t index = 0; index < results.size(); ++index) {
    Match& match = league.matches[index];
    match.home.step = match.away.step = round_of[index];
    appearances.insert({{round_of[index], match.home.team}, {round_of[index], match.away.team}});
  }
  const bool has_gaps = contains(round_of, Timeline::no_step);
  if (has_gaps || (appearances.size() <= results.size() && !context.options.time_column)) {
    context.warn("{}: the rounds are not used, because {}.", file,
                 has_gaps ? "some matches have none" : "teams play several times in each");
    return false;
  }
  league.steps = std::move(rounds.steps);
  context.decide("steps", "the file's rounds");
  return true;
}

void count_by_matches(const std::vector<ResultRow>& results, League& league, std::string_view file,
                      const Context& context) {
  Timeline days;
  std::vector<StepIndex> day_of = place_results(results, &ResultRow::date, days, file, context);
  if (days.is_chronological) {
    const std::size_t undated = std::ranges::count(day_of, Timeline::no_step);
    if (undated > 0) {
      context.warn("{}: without a date, {} taken to be on the day of the row above.", file,
                   counted(undated, "result") + (undated == 1 ? " is" : " are"));
    }
    for (std::size_t index = 0; index < day_of.size(); ++index) {
      if (day_of[index] == Timeline::no_step) day_of[index] = index == 0 ? 0 : day_of[index - 1];
    }
    league.matches = picked(league.matches, sorted_indices(day_of));
  }
  count_steps_by_matches_played(league);
  context.decide("steps", days.is_chronological ? "each team's matches by date" : "each team's matches in file order");
}

// Two codes for each result: the home team's, then the away team's.
TextColumn teams_of(const std::vector<ResultRow>& results) {
  TextColumn teams;
  TextCoder coder(teams);
  for (const ResultRow& result : results) {
    teams.codes.push_back(coder.code_of(result.home));
    teams.codes.push_back(coder.code_of(result.away));
  }
  return teams;
}

void settle_team_names(std::vector<ResultRow>& results, const Renames& renames, std::string_view file,
                       const Context& context) {
  TextColumn teams = teams_of(results);
  rename_items(teams, renames);
  RowGroups matches{teams.codes, results.size()};
  for (std::size_t side = 0; side < teams.codes.size(); ++side) matches.group_of_row[side] = side / 2;
  merge_spellings(teams, [&] { return matches; }, matches.group_of_row, context);
  for (std::size_t index = 0; index < results.size(); ++index) {
    results[index].home = text_at(teams, 2 * index);
    results[index].away = text_at(teams, 2 * index + 1);
    if (results[index].home == results[index].away)
      refuse("With its names merged, {} would play itself in {}.", in_quotes(results[index].home), file);
  }
}

void drop_excluded_teams(std::vector<ResultRow>& results, const Context& context) {
  if (context.options.exclude.empty()) return;
  const TextColumn teams = teams_of(results);
  for (const std::string& name : context.options.exclude) {
    const std::string& team = teams.values[require_name(teams.values, name, "team", "--exclude")];
    std::erase_if(results, [&](const ResultRow& result) {
      if (result.home != team && result.away != team) return false;
      context.report.cells.leave_out_values("values that --exclude drops", result.score_cells, team);
      return true;
    });
  }
}

}  // namespace

std::vector<StepIndex> place_results(const std::vector<ResultRow>& results, std::string ResultRow::* field,
                                     Timeline& timeline, std::string_view file, const Context& context) {
  TextColumn labels = coded_column(results, field);
  timeline = make_timeline(labels.values, "", file, context);
  for (std::uint32_t& code : labels.codes) code = code == no_text ? Timeline::no_step : timeline.step_of_label[code];
  return labels.codes;
}

void read_results(const Table& table, const MatchColumns& match, std::vector<ResultRow>& results,
                  const Context& context) {
  const ColumnList lists = filtered(index_list<std::size_t>(table.column_count()), [&](std::size_t column) {
    const std::string& name = table.names[column];
    return names_list(name) && words_of(name).size() <= 2 && column != match.round && context.rows_given(name).empty();
  });
  std::size_t unplayed = 0;
  std::size_t unread = 0;
  std::string first_unread;
  CellTally scores;
  context.progress.begin("Reading results", table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row, context.progress.advance()) {
    context.progress.throw_if_cancelled();
    const auto text = [&](std::optional<std::size_t> column) {
      return column ? clean_text(table.cell(row, *column)) : "";
    };
    ResultRow result{
        .home = text(match.home), .away = text(match.away), .round = text(match.round), .date = text(match.date)};
    const auto score = read_score(table, row, match.score);
    const auto is_missing = [&](std::size_t column) {
      return parse_cell(table.cell(row, column)).kind == CellKind::missing;
    };
    if (score && !result.home.empty() && !result.away.empty() && result.home != result.away) {
      std::tie(result.home_goals, result.away_goals) = *score;
      for (const std::size_t column : lists) result.lists[ascii_lower(table.names[column])] = text(column);
      result.score_cells = match.score.size();
      scores.values += result.score_cells;
      results.push_back(std::move(result));
    } else if (std::ranges::all_of(match.score, is_missing)) {
      ++unplayed;
    } else {
      for (const std::size_t column : match.score)
        scores.leave_out("cells that are not scores", table.grid.has_text(table.rows[row], column),
                         excerpt(table.cell(row, column)));
      if (unread++ > 0) continue;
      const std::size_t culprit = parse_goals(table.cell(row, match.score[0])) ? match.score.back() : match.score[0];
      first_unread =
          score ? table.locate(row) + " does not name two teams" : table.quote_cell(row, culprit) + " is not a score";
    }
  }
  std::vector<ColumnRole> roles = roles_of(match, table.column_count());
  if (match.date && roles[*match.date] == ColumnRole::ignored) roles[*match.date] = ColumnRole::time;
  account_for_cells(table, roles, {}, scores, context);
  if (unplayed > 0) context.decide("skipped", counted(unplayed, "fixture") + " without a score");
  if (unread > 0) context.warn("{}. Left out: {}.", first_unread, counted(unread, "such row"));
}

Dataset assemble_league(std::vector<ResultRow> results, const Renames& renames, std::string_view file,
                        const Context& context) {
  settle_team_names(results, renames, file, context);
  if (!results.empty()) keep_one_league(results, file, context);
  drop_excluded_teams(results, context);
  if (results.empty()) refuse("{} has no match with a score.", file);
  const TextColumn teams = teams_of(results);
  League league{.teams = teams.values};
  for (std::size_t index = 0; index < results.size(); ++index) {
    league.matches.push_back({.home = {.team = teams.codes[2 * index], .goals = results[index].home_goals},
                              .away = {.team = teams.codes[2 * index + 1], .goals = results[index].away_goals}});
  }
  if (!count_by_rounds(results, league, file, context)) count_by_matches(results, league, file, context);
  check_limit(league.teams.size() * league.steps.size() * league_metric_count, context.limits.values, file, "values");

  if (context.options.points) league.points = *context.options.points;
  if (!std::ranges::all_of(league.points, [](double points) { return std::abs(points) <= 1e6; }))
    refuse("--points must be between -1,000,000 and 1,000,000.");
  league.head_to_head = context.options.tiebreak == TieBreak::head_to_head;
  context.decide("matches", std::to_string(results.size()));
  context.decide("points", fmt::format("{} for a win, {} for a draw, {} for a loss", league.points[0], league.points[1],
                                       league.points[2]));
  context.decide("ties",
                 league.head_to_head ? "head-to-head, goal difference, goals, name" : "goal difference, goals, name");
  return tabulate_league(league, context.progress);
}

}  // namespace rankscope::importing
