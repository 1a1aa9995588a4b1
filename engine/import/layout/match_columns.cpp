#include "engine/import/layout/match_columns.h"

#include <algorithm>
#include <unordered_set>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

// Compact names of the home side's column and of the away side's, most telling first.
constexpr std::array<NamePair, 3> team_names = {{
    {"hometeam teamhome hometeamname homeclub homename",
     "awayteam teamaway awayteamname awayclub awayname visitorteam"},
    {"home host homeneutral heim heimmannschaft local domicile casa mandante",
     "away visitor visitors visitorneutral guest gast gastmannschaft auswärts visitante extérieur trasferta"},
    {"team1 team1name teama equipo1", "team2 team2name teamb equipo2"},
}};
constexpr std::array<NamePair, 2> goal_names = {{
    {"fthg scoreft1 scorefulltimehome", "ftag scoreft2 scorefulltimeaway"},
    {"hg hgoal homegoal homegoals goalshome homescore scorehome hometeamscore hometeamgoal hometeamgoals homepoints "
     "homepts ptshome score1 goals1 team1score scorea heimtore",
     "ag vgoal awaygoal awaygoals goalsaway awayscore scoreaway awayteamscore awayteamgoal awayteamgoals awaypoints "
     "awaypts ptsaway visitorscore visitorgoals score2 goals2 team2score scoreb gasttore"},
}};

std::optional<std::size_t> find_named(const Columns& columns, const ColumnList& among, std::string_view names) {
  return first_where(among, [&](std::size_t column) { return is_one_of(compact_name(columns.name(column)), names); });
}

ColumnList find_pair(const Columns& columns, const ColumnList& among, std::span<const NamePair> pairs) {
  for (const auto& [home_names, away_names] : pairs) {
    const auto home = find_named(columns, among, home_names);
    const auto away = find_named(columns, among, away_names);
    if (home && away) return {*home, *away};
  }
  return {};
}

// Two columns that draw on one set of names, and never hold the same name in a row.
ColumnList find_opponents(Columns& columns, ColumnList texts) {
  texts.resize(std::min<std::size_t>(texts.size(), 8));
  for (std::size_t first = 0; first < texts.size(); ++first) {
    const TextColumn& home = columns.text(texts[first]);
    const std::unordered_set<std::string_view> teams(home.values.begin(), home.values.end());
    for (std::size_t second = first + 1; second < texts.size(); ++second) {
      const TextColumn& away = columns.text(texts[second]);
      const std::size_t shared =
          std::ranges::count_if(away.values, [&](const std::string& team) { return teams.contains(team); });
      bool are_opponents = shared >= 2 && shared * 2 > std::max(teams.size(), away.values.size());
      for (std::size_t row = 0; are_opponents && row < home.codes.size(); ++row) {
        are_opponents = home.codes[row] == no_text ||
                        columns.table().cell(row, texts[first]) != columns.table().cell(row, texts[second]);
      }
      if (are_opponents) return {texts[first], texts[second]};
    }
  }
  return {};
}

ColumnList find_score_cell(const Columns& columns, const ColumnList& free) {
  ColumnList scores = filtered(free, [&](std::size_t column) {
    const Profile& profile = columns.profile(column);
    const std::string_view name = columns.name(column);
    const bool is_other =
        names_time(name) == Hint::strong || is_one_of(compact_name(name), "ht halftime scoreht kickoff ko");
    return profile.scores * 3 > profile.filled() && !is_other;
  });
  if (scores.empty()) return {};
  if (const auto named = find_named(columns, scores, "ft fulltime score scoreft result res ergebnis resultado"))
    return {*named};
  // A kick-off time reads as a score too, and "2:10" as a duration; "2:1" does not.
  std::erase_if(
      scores, [&](std::size_t column) { return columns.profile(column).is_mostly(columns.profile(column).durations); });
  return scores.empty() ? scores : ColumnList{scores[0]};
}

// The first two columns of whole numbers from the first team on, in the order of the teams.
ColumnList find_unnamed_goals(const Columns& columns, const ColumnList& free, const ColumnList& teams) {
  const ColumnList goals = filtered(free, [&](std::size_t column) {
    const Profile& profile = columns.profile(column);
    const bool is_count = profile.is_count() && !profile.is_time() && names_time(columns.name(column)) == Hint::none &&
                          !names_identifier(columns.name(column));
    return is_count && column > std::ranges::min(teams) && column != std::ranges::max(teams);
  });
  if (goals.size() < 2) return {};
  return teams[0] > teams[1] ? ColumnList{goals[1], goals[0]} : ColumnList{goals[0], goals[1]};
}

void find_round_and_date(const Columns& columns, ColumnList free, MatchColumns& match, const ImportOptions& options) {
  std::erase_if(free, [&](std::size_t column) { return columns.profile(column).filled() == 0; });
  match.round = find_named(columns, free,
                           "round roundnumber roundname rnd matchday matchweek gameweek gw week wk md spieltag jornada "
                           "journée giornata rodada");
  match.date = find_named(columns, free, "date matchdate utcdate datetime dateutc datum fecha data");
  const auto could_be_date = [&](std::size_t column) {
    const Profile& profile = columns.profile(column);
    return profile.is_dated() && !profile.is_mostly(profile.scores) && column != match.round &&
           compact_name(columns.name(column)) != "season";
  };
  if (!match.date) match.date = first_where(free, could_be_date);
  if (!options.time_column) return;
  const std::size_t given = require_name(columns.table().names, *options.time_column, "column", "--time");
  match.round = given == match.date ? std::nullopt : std::optional(given);
}

}  // namespace

std::optional<MatchColumns> find_match_columns(Columns& columns, const Context& context) {
  const ImportOptions& options = context.options;
  const bool is_given = options.layout == Layout::matches;
  if (!is_given && (options.layout || !options.item_columns.empty() || is_own_format(columns.table())))
    return std::nullopt;
  const FreeColumns free_columns(columns, {.roles = options.roles});
  const ColumnList free = free_columns.for_values();
  ColumnList score = find_pair(columns, free, goal_names);
  if (score.empty()) score = find_score_cell(columns, free);

  const ColumnList texts = filtered(free_columns.texts(), [&](std::size_t column) {
    const Profile& profile = columns.profile(column);
    return !profile.is_mostly(profile.scores) && !profile.is_dated();
  });
  ColumnList teams = mapped(options.item_columns, [&](const std::string& name) {
    return require_name(columns.table().names, name, "column", "--item");
  });
  if (teams.empty()) teams = find_pair(columns, texts, team_names);
  if (teams.empty() && (is_given || !score.empty())) teams = find_opponents(columns, texts);
  // A column cannot name a team and hold the score too.
  if (std::ranges::find_first_of(score, teams) != score.end()) score.clear();
  if (teams.size() == 2 && score.empty()) score = find_unnamed_goals(columns, free, teams);

  if (teams.size() != 2 || score.empty()) {
    if (!is_given && teams.empty()) return std::nullopt;
    refuse("{}: {} The columns are: {}", columns.table().grid.file,
           teams.size() != 2 ? "no two columns name the teams. Choose them with --item HOME,AWAY."
                             : "no column holds the matches' scores. For other data, use --layout.",
           list_names(columns.table().names));
  }
  MatchColumns match{.home = teams[0], .away = teams[1], .score = score};
  find_round_and_date(columns, free, match, options);
  return match;
}

std::vector<ColumnRole> roles_of(const MatchColumns& match, std::size_t column_count) {
  std::vector<ColumnRole> roles(column_count, ColumnRole::ignored);
  if (match.round || match.date) roles[match.round ? *match.round : *match.date] = ColumnRole::time;
  for (const std::size_t column : match.score) roles[column] = ColumnRole::score;
  roles[match.home] = ColumnRole::home_team;
  roles[match.away] = ColumnRole::away_team;
  return roles;
}

}  // namespace rankscope::importing
