#include "engine/import/shapes/name_lists.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/columns.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/shapes/rearranged_table.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t rows_judged = 50;

bool is_name(std::string_view cell) {
  // The quick test comes first: a wide table may have a hundred thousand columns of numbers.
  if (cell.empty() || parse_short_decimal(cell, '.') || parse_cell(cell).kind != CellKind::word) return false;
  const std::optional<Moment> moment = parse_moment(cell);
  return !parse_score(cell) && !(moment && (moment->is_on_calendar() || names_time(moment->stem) == Hint::strong));
}

// The columns that hold mostly names, if the first row has at least two.
ColumnList find_name_columns(const Table& table) {
  ColumnList columns;
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    if (is_name(table.cell(0, column))) columns.push_back(column);
  }
  if (columns.size() < 2) return {};
  std::erase_if(columns, [&](std::size_t column) {
    std::size_t names = 0;
    std::size_t numbers = 0;
    for (std::size_t row = 0; row < std::min(table.row_count(), rows_judged); ++row) {
      names += is_name(table.cell(row, column));
      numbers += parse_cell(table.cell(row, column)).kind == CellKind::number;
    }
    return names <= numbers;
  });
  return columns;
}

std::set<std::string_view> first_names_in(const Table& table, std::size_t column) {
  std::set<std::string_view> names;
  for (std::size_t row = 0; row < std::min(table.row_count(), rows_judged); ++row) {
    if (is_name(table.cell(row, column))) names.insert(table.cell(row, column));
  }
  return names;
}

// A list names an item once, unlike a column of grades or of home teams.
bool is_list(const Table& table, std::size_t column) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < std::min(table.row_count(), rows_judged); ++row)
    count += is_name(table.cell(row, column));
  return first_names_in(table, column).size() * 10 >= count * 9;
}

bool lists_overlap(const Table& table, std::size_t first, std::size_t second) {
  const std::set<std::string_view> names = first_names_in(table, first);
  const auto shared =
      std::ranges::count_if(first_names_in(table, second), [&](std::string_view name) { return names.contains(name); });
  return shared >= 2 && shared * 2 >= std::ssize(names);
}

bool holds_places(const Table& table, std::size_t column) {
  const ParsedCell first = parse_cell(table.cell(0, column));
  const bool is_named = table.is_unnamed[column] || names_rank(table.names[column]) == Hint::strong ||
                        names_row_number(table.names[column]);
  return is_named && (first.kind == CellKind::number || first.kind == CellKind::marked_rank);
}

// One list of names, with the columns that go with it.
struct NameList {
  std::string label;                           // its step, or its place if the rows are steps
  std::map<std::string, std::size_t> columns;  // by field, such as "name" and "points"
};

struct Lists {
  std::vector<NameList> lists;
  std::vector<std::string> fields;  // the first holds the names
  ColumnList shared;                // the columns that belong to no list

  void add(const std::string& label, const std::string& field, std::size_t column) {
    auto list = std::ranges::find(lists, label, &NameList::label);
    if (list == lists.end()) list = lists.insert(list, {.label = label});
    if (std::ranges::count(fields, field) == 0) fields.push_back(field);
    if (!list->columns.emplace(field, column).second) shared.push_back(column);
  }
};

// `split` takes a column's name apart into the list's label and the field, or gives nothing.
template <typename Split>
std::optional<Lists> gather_lists(const Table& table, const ColumnList& name_columns, Split split) {
  const std::optional<StepName> first = split(table.names[name_columns[0]]);
  if (!first) return std::nullopt;
  const auto field_of = [&](const StepName& name) { return name.rest.empty() ? std::string("name") : name.rest; };
  Lists found{.fields = {field_of(*first)}};
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::optional<StepName> name = table.is_unnamed[column] ? std::nullopt : split(table.names[column]);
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
  std::optional<Lists> found = gather_lists(table, name_columns, [](const std::string& name) {
    return is_all_digits(name) ? split_step_name(name) : split_titled_step(name);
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
  const auto is_text = [&](std::size_t column) { return std::ranges::binary_search(name_columns, column); };
  const auto is_sound = [&](const NameList& list) { return is_list(table, list.columns.at(found->fields[0])); };
  return std::ranges::none_of(found->shared, is_text) && std::ranges::all_of(found->lists, is_sound) ? found
                                                                                                     : std::nullopt;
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

std::optional<Lists> find_row_lists(const Table& table, ColumnList name_columns) {
  std::erase_if(name_columns, [&](std::size_t column) { return !split_place_name(table.names[column]); });
  if (name_columns.size() < 2) return std::nullopt;
  std::optional<Lists> found = gather_lists(table, name_columns, split_place_name);
  if (!found || found->lists[0].label != "1" || found->shared.empty()) return std::nullopt;
  const std::size_t time = found->shared[0];
  const bool is_time = names_time(table.names[time]) == Hint::strong || split_titled_step(table.cell(0, time));
  return is_time && read_text_column(table, time).values.size() == table.row_count() ? found : std::nullopt;
}

// Calls add(list, row, moved columns) for each place of each list that has a name, and counts the cells left behind.
template <typename Add>
void move_lists(const Table& table, const Lists& found, CellTally& tally, Add add) {
  for (const NameList& list : found.lists) {
    ColumnList moved;
    for (const std::string& field : found.fields)
      moved.push_back(list.columns.contains(field) ? list.columns.at(field)
                                                   : std::numeric_limits<std::uint32_t>::max());
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      if (parse_cell(table.cell(row, moved[0])).kind != CellKind::missing || table.cell(row, moved[0]) == "NA") {
        add(list, row, moved);
        continue;
      }
      tally.holes += table.grid.has_text(table.rows[row], moved[0]);
      for (const std::size_t column : std::span(moved).subspan(1))
        tally.leave_out("cells beside an empty place", table.grid.has_text(table.rows[row], column));
    }
  }
}

// The shared column `used` is counted in `used_count`, and the others are left out.
void count_shared_columns(const Table& table, const ColumnList& shared, std::optional<std::size_t> used,
                          std::size_t& used_count, CellTally& tally, const Context& context) {
  const std::vector<std::size_t> counts = count_cells_by_column(table);
  std::vector<std::string> unused;
  for (const std::size_t column : shared) {
    if (column == used) {
      used_count += counts[column];
    } else if (counts[column] > 0) {
      tally.leave_out("columns beside the lists", counts[column], table.names[column]);
      unused.push_back(table.names[column]);
    }
  }
  tally.holes += counts.back();
  if (!unused.empty())
    context.note(fmt::format("{}: columns beside the lists are left out: {}.", table.grid.file, list_names(unused, 6)));
}

std::vector<std::string> names_with_fields(std::vector<std::string> names, const Lists& found) {
  names.insert(names.end(), found.fields.begin(), found.fields.end());
  return names;
}

Table table_of_column_lists(const Table& table, const Lists& found, const Context& context) {
  const auto places =
      std::ranges::find_if(found.shared, [&](std::size_t column) { return holds_places(table, column); });
  const bool has_places = places != found.shared.end();
  const bool counts_from_zero = has_places && table.cell(0, *places) == "0";  // a data frame's index
  const auto holds_numbers = [&](const auto& field) {
    return parse_cell(table.cell(0, field.second)).kind != CellKind::word;
  };
  // Where the lists have numbers of their own and no places are given, they may be in any order.
  const bool adds_rank =
      (has_places && !counts_from_zero) || std::ranges::none_of(found.lists[0].columns, holds_numbers);
  RearrangedTable lists(
      table,
      names_with_fields(adds_rank ? std::vector<std::string>{"step", "rank"} : std::vector<std::string>{"step"}, found),
      1 + adds_rank, context);
  count_shared_columns(table, found.shared, has_places ? std::optional(*places) : std::nullopt, lists.tally().values,
                       lists.tally(), context);
  std::vector<std::string> ranks;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const bool is_given = has_places && !counts_from_zero;
    const std::string_view given = is_given ? table.cell(row, *places) : "";
    ranks.push_back(!is_given ? std::to_string(row + 1) : given.empty() ? ranks.back() : std::string(given));  // a tie
  }
  move_lists(table, found, lists.tally(), [&](const NameList& list, std::size_t row, const ColumnList& moved) {
    const std::array added = {list.label, ranks[row]};
    lists.add_row(std::span(added).first(1 + adds_rank), table.rows[row], moved);
  });
  context.decide("shape", "a column of names for each step");
  return lists.finish();
}

Table table_of_row_lists(const Table& table, const Lists& found, const Context& context) {
  const std::size_t time = found.shared[0];
  const std::string time_name = names_time(table.names[time]) == Hint::strong ? table.names[time] : "step";
  RearrangedTable lists(table, names_with_fields({time_name, "rank"}, found), 2, context);
  count_shared_columns(table, found.shared, time, lists.tally().steps, lists.tally(), context);
  move_lists(table, found, lists.tally(), [&](const NameList& list, std::size_t row, const ColumnList& moved) {
    lists.add_row(std::array{std::string(table.cell(row, time)), list.label}, table.rows[row], moved);
  });
  context.decide("shape", "a row of names for each step");
  return lists.finish();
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
  std::optional<Lists> found = find_row_lists(table, name_columns);
  const bool rows_are_steps = found.has_value();
  if (!found) found = find_column_lists(table, name_columns);
  if (!found) return std::nullopt;
  require_aligned_rows(table);
  return rows_are_steps ? table_of_row_lists(table, *found, context) : table_of_column_lists(table, *found, context);
}

}  // namespace rankscope::importing
