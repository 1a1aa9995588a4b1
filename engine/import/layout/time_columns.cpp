#include <algorithm>

#include <fmt/format.h>

#include "engine/import/cells/moments.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/plan.h"

namespace rankscope::importing {
namespace {

// 0 for a column that cannot be the time.
int time_evidence(Columns& columns, std::size_t column) {
  const Profile& profile = columns.profile(column);
  const std::string_view name = columns.name(column);
  const Hint hint = names_time(name);
  if (profile.filled() == 0 || (hint == Hint::none && names_item(name) != Hint::none)) return 0;
  if (profile.is_time()) {
    if (hint != Hint::none) return hint == Hint::strong ? 5 : 3;
    // Without a name to go by, values near 2000 are years only if they come first or are shared by many rows.
    const bool is_shared = columns.text(column).values.size() * 2 <= columns.table().row_count();
    return profile.dated > 0 || (profile.years == profile.filled() && (column == 0 || is_shared)) ? 1 : 0;
  }
  if (hint != Hint::strong) return 0;
  // "Time" may be a result, and "Race" a trait.
  const bool is_shared = columns.text(column).values.size() * 2 <= columns.table().row_count();
  if (profile.is_count()) return compact_name(name) != "time" || is_shared || column == 0 ? 4 : 0;
  return (is_shared && (profile.durations == 0 || compact_name(name) != "time")) || column == 0 ? 2 : 0;
}

// The mark that goes before a part of the year in a label, as in 2020-Q3. Empty for other columns.
std::string_view mark_of_part(std::string_view name) {
  const std::string compact = compact_name(name);
  if (is_one_of(compact, "month monat mois mes day")) return "-";
  if (is_one_of(compact, "quarter qtr")) return "-Q";
  return compact == "week" ? "-W" : "";
}

}  // namespace

ColumnList find_time_candidates(Columns& columns, const ColumnList& free) {
  ColumnList candidates;
  int best = 1;
  for (const std::size_t column : free) {
    const int evidence = time_evidence(columns, column);
    if (evidence > best) candidates.clear();
    best = std::max(best, evidence);
    if (evidence == best && candidates.size() < 8) candidates.push_back(column);
  }
  return candidates;
}

ColumnList find_other_times(Columns& columns, const ColumnList& free, const ColumnList& chosen) {
  constexpr std::size_t most = 3;
  ColumnList others;
  for (const std::size_t column : free) {
    if (others.size() < most && !contains(chosen, column) && time_evidence(columns, column) > 0)
      others.push_back(column);
  }
  return others;
}

std::size_t choose_time_column(Columns& columns, const ColumnList& candidates, const RowGroups& items) {
  const auto entries = mapped(candidates, [&](std::size_t column) { return count_pairs(columns.text(column), items); });
  std::optional<std::size_t> best;
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    if (entries[index] * 10 < std::ranges::max(entries) * 9) continue;
    if (!best || columns.text(candidates[index]).values.size() < columns.text(*best).values.size()) {
      best = candidates[index];
    }
  }
  return *best;
}

ColumnList find_split_date(Columns& columns, const ColumnList& free) {
  const auto find_part = [&](std::string_view names) {
    return first_where(free, [&](std::size_t column) {
      if (!is_one_of(compact_name(columns.name(column)), names)) return false;
      const std::vector<std::string>& values = columns.text(column).values;
      return values.size() > 1 && std::ranges::all_of(values, [](const std::string& value) {
               const std::optional<Moment> moment = parse_moment(value);
               return moment && !moment->is_on_calendar() && moment->time >= 1 && moment->time <= 53;
             });
    });
  };
  const auto year = first_where(free, [&](std::size_t column) {
    const Profile& profile = columns.profile(column);
    return profile.is_mostly(profile.years) && names_time(columns.name(column)) == Hint::strong;
  });
  if (!year) return {};
  if (const auto month = find_part("month monat mois mes")) {
    const auto day = find_part("day");
    return day ? ColumnList{*year, *month, *day} : ColumnList{*year, *month};
  }
  const auto part = find_part("quarter qtr week");
  return part ? ColumnList{*year, *part} : ColumnList();
}

TextColumn read_step_labels(Columns& columns, const ColumnList& time) {
  TextColumn labels = columns.take_text(time[0]);
  for (std::size_t index = 1; index < time.size(); ++index) {
    TextColumn part = columns.text(time[index]);
    const std::string_view mark = mark_of_part(part.name);
    for (std::string& value : part.values) {
      const std::optional<Moment> moment = parse_moment(value);
      if (moment && !mark.empty()) value = fmt::format("{}{:0{}}", mark, moment->time, mark == "-Q" ? 1 : 2);
      if (mark.empty() && is_all_digits(value)) value = fmt::format("{} {}", part.name, value);  // 2020 round 3
    }
    labels = join_texts(labels, part);
    if (mark.empty()) continue;
    for (std::string& label : labels.values) std::erase(label, ' ');
  }
  return labels;
}

}  // namespace rankscope::importing
