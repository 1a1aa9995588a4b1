// Finds the lists of names in a table.
#include <algorithm>
#include <set>

#include "engine/core/names.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/shapes/list_tables.h"
#include "engine/import/shapes/shapes.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t rows_judged = 50;

bool is_name(std::string_view cell) {
  // The quick test comes first: a wide table may have a hundred thousand columns of numbers.
  if (cell.empty() || parse_short_decimal(cell, '.') || parse_cell(cell).kind != CellKind::word) return false;
  const std::optional<Moment> moment = parse_moment(cell);
  return !parse_score(cell) && !(moment && (moment->is_on_calendar() || names_time(moment->stem) == Hint::strong));
}

template <typename Test>
std::size_t count_judged_cells(const Table& table, std::size_t column, Test test) {
  return std::ranges::count_if(indices(std::min(table.row_count(), rows_judged)),
                               [&](std::size_t row) { return test(table.cell(row, column)); });
}

// The columns that hold mostly names, if the first row has at least two.
ColumnList find_name_columns(const Table& table) {
  const ColumnList columns = filtered(index_list<std::size_t>(table.column_count()),
                                      [&](std::size_t column) { return is_name(table.cell(0, column)); });
  if (columns.size() < 2) return {};
  const auto is_number = [](std::string_view cell) { return parse_cell(cell).kind == CellKind::number; };
  return filtered(columns, [&](std::size_t column) {
    return count_judged_cells(table, column, is_name) > count_judged_cells(table, column, is_number);
  });
}

std::set<std::string_view> first_names_in(const Table& table, std::size_t column) {
  std::set<std::string_view> names;
  for (std::size_t row = 0; row < std::min(table.row_count(), rows_judged); ++row) {
    if (is_name(table.cell(row, column))) names.insert(split_name_and_value(table.cell(row, column)).first);
  }
  return names;
}

// A list names an item once, unlike a column of grades or of home teams.
bool is_list(const Table& table, std::size_t column) {
  return first_names_in(table, column).size() * 10 >= count_judged_cells(table, column, is_name) * 9;
}

bool lists_overlap(const Table& table, std::size_t first, std::size_t second) {
  const std::set<std::string_view> names = first_names_in(table, first);
  const auto shared =
      std::ranges::count_if(first_names_in(table, second), [&](std::string_view name) { return names.contains(name); });
  return shared >= 2 && shared * 2 >= std::ssize(names);
}

// `split` takes a column's header apart into the list's label and the field, or gives nothing.
template <typename Split>
std::optional<Lists> gather_lists(const Table& table, const ColumnList& name_columns, Split split) {
  const std::optional<StepName> first = split(name_columns[0]);
  if (!first) return std::nullopt;
  const auto field_of = [&](const StepName& name) { return name.rest.empty() ? std::string("name") : name.rest; };
  Lists found{.fields = {field_of(*first)}};
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::optional<StepName> name = table.is_unnamed[column] ? std::nullopt : split(column);
    if (name) {
      found.add(name->step, field_of(*name), column);
    } else if (!found.lists.empty() && table.is_unnamed[column] && !table.cell(0, column).empty()) {
      found.add(found.lists.back().label, "value", column);  // under the same merged cell
    } else {
      found.shared.push_back(column);
    }
  }
  const auto has_names = [&](const NameList& list) { return list.columns.contains(found.fields[0]); };
  return found.lists.size() > 1 && std::ranges::all_of(found.lists, has_names) ? std::optional(found) : std::nullopt;
}

// Steps that are words, such as the names of judges, count only if nothing but the lists is there.
std::optional<Lists> find_column_lists(const Table& table, const ColumnList& name_columns) {
  std::optional<Lists> found = gather_lists(table, name_columns, [&](std::size_t column) {
    const std::string& name = table.names[column];
    if (std::optional<StepName> levels = split_step_levels(name, table.groups[column])) return levels;
    const std::optional<StepName> whole = split_step_name(name);
    return whole && whole->rest.empty() ? whole : split_titled_step(name);
  });
  if (!found && table.has_header && lists_overlap(table, name_columns[0], name_columns[1])) {
    found = Lists{};
    for (std::size_t column = 0; column < table.column_count(); ++column) {
      if (std::ranges::binary_search(name_columns, column)) {
        found->add(table.names[column], "name", column);
      } else if (found->shared.push_back(column); column > 0 || !holds_places(table, column)) {
        return std::nullopt;
      }
    }
  }
  if (!found) return std::nullopt;
  const auto is_text = [&](std::size_t column) {
    // Text in front of the lists names the rows, and then the cells are their grades. Text after them is a remark.
    return column < found->lists.back().columns.begin()->second && std::ranges::binary_search(name_columns, column);
  };
  const auto is_sound = [&](const NameList& list) { return is_list(table, list.columns.at(found->fields[0])); };
  return std::ranges::none_of(found->shared, is_text) && std::ranges::all_of(found->lists, is_sound) ? found
                                                                                                     : std::nullopt;
}

// Whether the column this far from each list's names holds numbers under one header, or under headers that start alike.
bool is_field_of_all(const Table& table, const ColumnList& name_columns, std::ptrdiff_t offset) {
  const auto first_word = [&](std::size_t column) {
    const std::vector<std::string> words = words_of(table.names[column]);
    return table.is_unnamed[column] || words.empty() ? std::string() : words[0];
  };
  return std::ranges::all_of(name_columns, [&](std::size_t names) {
    const std::size_t column = names + offset;  // beyond the table if it is negative
    return column < table.column_count() && !is_name(table.cell(0, column)) && !first_word(column).empty() &&
           first_word(column) == first_word(name_columns[0] + offset);
  });
}

// "Rank,Boys,Count,Rank,Girls,Count", or one list that goes on in further columns.
std::optional<Lists> find_parallel_lists(const Table& table, const ColumnList& name_columns) {
  const auto is_sound = [&](std::size_t column) { return is_list(table, column); };
  const bool has_teams =
      std::ranges::any_of(name_columns, [&](std::size_t column) { return names_side(table.names[column]); });
  if (has_teams || !std::ranges::all_of(name_columns, is_sound) ||
      lists_overlap(table, name_columns[0], name_columns[1]))
    return std::nullopt;
  std::ptrdiff_t period = std::ssize(table.names);
  for (std::size_t index = 1; index < name_columns.size(); ++index)
    period = std::min(period, static_cast<std::ptrdiff_t>(name_columns[index] - name_columns[index - 1]));
  std::ptrdiff_t first = 0;
  std::ptrdiff_t end = 1;
  while (end - first < period && is_field_of_all(table, name_columns, first - 1)) --first;
  while (end - first < period && is_field_of_all(table, name_columns, end)) ++end;
  if (end - first == 1) return std::nullopt;
  Lists found{.fields = {"name"}};
  std::size_t next = 0;
  for (const std::size_t names : name_columns) {
    while (next < names + first) found.shared.push_back(next++);
    for (std::ptrdiff_t offset = first; offset < end; ++offset, ++next)
      found.add(table.names[names], offset == 0 ? "name" : table.names[name_columns[0] + offset], next);
  }
  while (next < table.column_count()) found.shared.push_back(next++);
  // Anything else in a row, such as its date, ties the names together, as in a match.
  const auto is_loose = [&](std::size_t column) {
    return table.cell(0, column).empty() || (column == 0 && holds_places(table, 0));
  };
  return std::ranges::all_of(found.shared, is_loose) ? std::optional(found) : std::nullopt;
}

// "North,,,South,,": a merged heading above each list's places, names and counts.
std::optional<Lists> find_headed_lists(const Table& table, const ColumnList& name_columns) {
  const std::size_t period = name_columns[1] - name_columns[0];
  if (period < 2 || name_columns[0] >= period) return std::nullopt;
  Lists found{.fields = {"name"}};
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::size_t offset = column % period;
    const bool is_names = std::ranges::binary_search(name_columns, column);
    const bool is_blank = column / period >= name_columns.size() || table.cell(0, column).empty();
    if (table.is_unnamed[column] != (offset > 0 || is_blank) || (!is_blank && is_names != (offset == name_columns[0])))
      return std::nullopt;
    const bool is_rank = offset < name_columns[0] && parse_cell(table.cell(0, column)).value == 1;
    is_blank ? found.shared.push_back(column)
             : found.add(table.names[column - offset],
                         is_names  ? "name"
                         : is_rank ? "rank"
                                   : "value",
                         column);
  }
  const auto is_step = [](const NameList& list) { return split_titled_step(list.label).has_value(); };
  return std::ranges::all_of(found.lists, is_step) ? std::nullopt : std::optional(found);
}

// "1st", "Rank 2", "Silver" and "Winner points" give the place, and any other words.
std::optional<StepName> split_place_name(const std::string& name) {
  constexpr std::array<std::string_view, 5> places = {
      "first gold winner champion champions", "second silver runner runners", "third bronze", "fourth", "fifth"};
  StepName split;
  const std::vector<std::string> words = words_of(name);
  for (const std::string& word : words) {
    const auto* const place =
        std::ranges::find_if(places, [&](std::string_view list) { return is_one_of(word, list); });
    if (split.step.empty() && (place != places.end() || (is_all_digits(word) && word.size() < 4))) {
      split.step = place != places.end() ? std::to_string(place - places.begin() + 1) : word;
    } else if (!is_one_of(word, "st nd rd th up no top rank place pos position medal")) {
      split.rest += (split.rest.empty() ? "" : " ") + word;
    }
  }
  const bool is_team = is_one_of(words.empty() ? "" : words[0], "team player score goals");  // the sides of a match
  return split.step.empty() || is_team ? std::nullopt : std::optional(split);
}

std::optional<Lists> find_row_lists(const Table& table, const ColumnList& all_names) {
  const auto name_columns =
      filtered(all_names, [&](std::size_t column) { return split_place_name(table.names[column]).has_value(); });
  if (name_columns.size() < 2) return std::nullopt;
  std::optional<Lists> found =
      gather_lists(table, name_columns, [&](std::size_t column) { return split_place_name(table.names[column]); });
  if (!found || found->lists[0].label != "1" || found->shared.empty()) return std::nullopt;
  const std::size_t time = found->shared[0];
  const bool is_time = names_time(table.names[time]) == Hint::strong || split_titled_step(table.cell(0, time));
  return is_time && read_text_column(table, time).values.size() == table.row_count() ? found : std::nullopt;
}

bool options_name_columns(const Table& table, const ImportOptions& options) {
  const auto is_column = [&](const std::string& name) { return find_name(table.names, name).has_value(); };
  return options.layout.value_or(Layout::long_rows) != Layout::long_rows ||
         std::ranges::any_of(options.item_columns, is_column);
}

}  // namespace

std::optional<Table> read_name_lists(const Table& table, const Context& context) {
  constexpr std::size_t most_columns = 10'000;
  if (is_own_format(table) || table.column_count() > most_columns || options_name_columns(table, context.options))
    return std::nullopt;
  const ColumnList name_columns = find_name_columns(table);
  if (name_columns.size() < 2) return std::nullopt;
  for (const auto& [find, rearrange] :
       {std::pair(&find_row_lists, &table_of_row_lists), std::pair(&find_headed_lists, &table_of_parallel_lists),
        std::pair(&find_column_lists, &table_of_column_lists),
        std::pair(&find_parallel_lists, &table_of_parallel_lists)}) {
    const std::optional<Lists> found = find(table, name_columns);
    if (!found) continue;
    require_aligned_rows(table);
    return rearrange(table, *found, context);
  }
  return std::nullopt;
}

}  // namespace rankscope::importing
