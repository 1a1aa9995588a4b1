#include <algorithm>

#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/plan.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t most_candidates = 24;  // each costs a pass over the rows

// Whether an item that splits by `part` at one step splits into the same parts at others. A name is given to girls and
// to boys year after year, but a player seldom moves between the same two teams again.
bool splits_alike(const RowGroups& items, const RowGroups& steps, const RowGroups& part) {
  const RowsByCode rows = rows_by_group(combine(items, steps));
  std::vector<std::pair<std::uint32_t, std::uint64_t>> splits;  // (item, a hash of the set of its parts)
  for (std::size_t entry = 0; entry < rows.size(); ++entry) {
    if (rows.of(entry).size() < 2) continue;
    std::uint64_t parts = 0;
    for (const std::uint32_t row : rows.of(entry)) {
      const std::uint64_t mixed = (part.group_of_row[row] + 1ULL) * 0x9e3779b97f4a7c15;
      parts += mixed ^ (mixed >> 29);
    }
    splits.emplace_back(items.group_of_row[rows.of(entry)[0]], parts);
  }
  std::ranges::sort(splits);
  std::size_t alike = 0;
  for (std::size_t at = 0; at < splits.size(); ++at) {
    alike += (at > 0 && splits[at - 1] == splits[at]) || (at + 1 < splits.size() && splits[at + 1] == splits[at]);
  }
  return alike * 2 >= splits.size();
}

// Two kinds that are both common, such as F and M, as against a rare "corrected".
bool is_even_split(const TextColumn& column) {
  const auto is_common = [&](std::uint32_t code) {
    return static_cast<std::size_t>(std::ranges::count(column.codes, code)) * 4 >= column.codes.size();
  };
  return column.values.size() == 2 && is_common(0) && is_common(1);
}

// Ids last for more than a row, and are about as many as the names.
bool identifies_items(std::string_view name, const RowGroups& items, const RowGroups& steps, const RowGroups& part) {
  const bool is_row_id = steps.count > 1 && part.count == part.group_of_row.size();
  return names_identifier(name) && !names_team(name) && !is_row_id && combine(items, part).count * 4 <= part.count * 5;
}

// A code and a name, or two spellings, make the same items, or nearly.
bool makes_other_items(const TextColumn& column, const TextColumn& chosen) {
  const std::size_t pairs = count_pairs(column, groups_of(chosen));
  return pairs * 10 > std::min(column.values.size(), chosen.values.size()) * 12;
}

// A "source" that tells only a few namesakes apart is a remark.
bool splits_into_series(std::string_view name, const RowGroups& rows, const RowGroups& refined) {
  const std::size_t gain = refined.count - rows.count;
  return names_series(name) && (gain * 5 >= rows.count || gain * 2 >= rows.group_of_row.size() - rows.count);
}

struct Refinement {
  std::size_t column = no_column;
  RowGroups rows;
};

// The candidate that tells the most rows apart. Names of metrics come first, and labels before their codes.
Refinement best_refinement(Columns& columns, const ColumnList& candidates, const RowGroups& rows) {
  Refinement best;
  std::tuple<bool, std::size_t, bool> best_merit;
  const std::size_t repeats = rows.group_of_row.size() - rows.count;
  for (const std::size_t column : candidates) {
    RowGroups refined = combine(rows, groups_of(columns.text(column)));
    if ((refined.count - rows.count) * 100 < repeats) continue;
    const std::tuple merit(splits_into_series(columns.name(column), rows, refined), refined.count,
                           !names_identifier(columns.name(column)));
    if (merit <= best_merit) continue;
    best_merit = merit;
    best = {column, std::move(refined)};
  }
  return best;
}

}  // namespace

ItemChoice choose_item_column(Columns& columns, const ColumnList& candidates, const RowGroups& steps,
                              const ItemPoints& points) {
  if (candidates.size() == 1) return {candidates[0]};
  const ColumnList tried(candidates.begin(), candidates.begin() + std::min(candidates.size(), most_candidates));
  columns.read_texts(tried);
  const std::size_t rows = columns.table().row_count();
  const auto entries =
      mapped(tried, [&](std::size_t column) -> double { return count_pairs(columns.text(column), steps); });
  const double most_entries = std::ranges::max(entries);

  // Where nothing else is a step, trials are, and a "model" is what is tried.
  const bool has_trials = steps.count == 1 && std::ranges::any_of(tried, [&](std::size_t column) {
                            return names_trial(columns.name(column));
                          });
  std::size_t best = 0;
  std::vector<double> scores;
  for (std::size_t index = 0; index < tried.size(); ++index) {
    const std::size_t column = tried[index];
    const std::string_view name = columns.name(column);
    const Profile& profile = columns.profile(column);
    const TextColumn& text = columns.text(column);
    const Hint hint = names_item(name);
    // Names may be shared by namesakes, but any other text that many rows share is a group.
    const double share = entries[index] / most_entries;
    double score = points.tells_rows_apart * (hint == Hint::strong ? share : share * share * share);
    score += hint == Hint::strong ? points.named_as_name : hint == Hint::weak ? points.named_as_group : 0;
    score += points.blank * std::ranges::count(text.codes, no_text) / rows;
    score += names_identifier(name) ? points.named_as_id : 0;
    score += names_trial(name) ? points.named_as_trial : 0;
    // A "model" or a "source" that has one row at each step is what is being ranked.
    const bool is_series = (names_series(name) || has_word(name, "sex gender")) && entries[index] < rows && !has_trials;
    const bool is_clock = !text.values.empty() && text.values[0].find(':') != std::string::npos &&
                          text.values[0].find_first_not_of("0123456789:/-. ") == std::string::npos;
    score += is_series || is_clock || profile.is_mostly(profile.links) || profile.is_time() ? points.holds_no_names : 0;
    // An item is seen at more than one step; a remark or a row's id is not.
    score += steps.count > 1 ? points.never_recurs * std::max(0.0, 2 * text.values.size() / entries[index] - 1) : 0;
    scores.push_back(score);
    if (score > scores[best] + 0.02) best = index;  // near ties go to the left
  }
  for (std::size_t index = 0; index < tried.size() && steps.count > 1; ++index) {
    const bool is_close = index != best && scores[index] > scores[best] - 0.25 && entries[index] >= entries[best];
    if (is_close && makes_other_items(columns.text(tried[index]), columns.text(tried[best])))
      return {tried[best], tried[index]};
  }
  return {tried[best]};
}

RowCounts explain_repeats(Columns& columns, ColumnList candidates, const RowGroups& steps, bool values_are_anonymous,
                          const ImportOptions& options, RowKey& key) {
  const bool item_is_given = !options.item_columns.empty();
  const std::size_t entries = count_pairs(columns.text(key.item[0]), steps);
  if (entries == columns.table().row_count() || (candidates.empty() && key.item.size() == 1)) return {entries, entries};
  candidates.resize(std::min(candidates.size(), most_candidates));
  RowGroups items = groups_of(columns.text(key.item[0]));
  for (const std::size_t part : key.item | std::views::drop(1)) items = combine(items, groups_of(columns.text(part)));
  RowGroups rows = combine(items, steps);
  const std::size_t row_count = rows.group_of_row.size();
  const std::size_t repeats = row_count - rows.count;

  std::size_t surely_distinct = rows.count;

  // Columns that only their cells speak for count if they leave next to no repeats.
  RowKey tentative = key;
  constexpr int most_parts = 5;
  for (int round = 0; round < most_parts && rows.count < row_count && !candidates.empty(); ++round) {
    Refinement refinement = best_refinement(columns, candidates, rows);
    const std::size_t column = refinement.column;
    if (column == no_column) break;
    std::erase(candidates, column);
    const std::string_view name = columns.name(column);
    const RowGroups part = groups_of(columns.text(column));
    const bool is_crossed = refinement.rows.count * 10 >= rows.count * part.count * 7;

    const bool is_named_series = splits_into_series(name, rows, refinement.rows);
    if (is_named_series) {
      key.series.push_back(column);
      tentative.series.push_back(column);
    } else if (!item_is_given && !tentative.namesakes && identifies_items(name, items, steps, part)) {
      key.namesakes = tentative.namesakes = column;
    } else {
      // One song that is both a single and on an album is no reason to rename the rest.
      const Profile& profile = columns.profile(column);
      const bool is_no_name = part.count < 10 || profile.is_time() || profile.is_mostly(profile.links);
      const bool is_rare_kind =
          repeats * 200 < row_count && is_no_name && !has_word(name, "sex gender sexe sexo geschlecht");
      const bool is_lasting =
          !names_team(name) && !profile.is_numeric() &&
          (steps.count == 1 ||
           (!is_rare_kind && (is_even_split(columns.text(column)) || splits_alike(items, steps, part))));
      const bool is_series = values_are_anonymous && is_crossed;
      if (!is_lasting || (!is_series && (item_is_given || options.duplicates))) continue;
      (is_series ? tentative.series : tentative.parts).push_back(column);
    }
    items = combine(items, part);
    rows = std::move(refinement.rows);
    if (is_named_series || key.namesakes == column) surely_distinct = rows.count;
  }
  if ((row_count - rows.count) * 50 > repeats) return {entries, surely_distinct};
  // Two Georgias in a list of places are no reason to rename the rest.
  if (steps.count == 1 && repeats * 30 < row_count && tentative.parts.size() == 1 && !tentative.namesakes)
    tentative.namesakes = std::exchange(tentative.parts, {})[0];
  key = std::move(tentative);
  return {entries, rows.count};
}

}  // namespace rankscope::importing
