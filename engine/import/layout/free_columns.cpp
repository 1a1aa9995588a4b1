#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/columns.h"

namespace rankscope::importing {
namespace {

// Judged by the grid, so that --rows does not change it.
bool counts_rows(const Table& table, std::size_t column) {
  const Grid& grid = table.grid;
  const MemoryCells* const typed = grid.numbers_in(column);
  const auto number_at = [&](std::size_t row) -> std::optional<double> {
    if (typed == nullptr || row == 0 || !grid.has_text(row, column)) return parse_plain_number(grid.cell(row, column));
    return typed->numbers[grid.row_line[row] - 1];
  };
  bool has_pair = false;
  for (std::size_t row = 1; row < grid.row_count(); ++row) {
    const std::optional<double> before = number_at(row - 1);
    const std::optional<double> number = number_at(row);
    if (!before || !number) continue;
    if (*number != *before + 1) return false;
    has_pair = true;
  }
  return has_pair;
}

}  // namespace

FreeColumns::FreeColumns(const Columns& columns, const ImportOptions& options)
    : columns_(columns), is_taken_(columns.size()), chosen_(columns.size()) {
  const std::vector<std::string>& names = columns.table().names;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    content_.push_back(content_of(column));
    if (const std::optional<Declaration>& declared = columns.table().declaration; declared && column > 1) {
      if (contains(declared->text, names[column])) chosen_[column] = ColumnRole::attribute;
      if (contains(declared->numbers, names[column])) chosen_[column] = ColumnRole::metric;
    }
    constexpr std::array overrides = {ColumnRole::metric, ColumnRole::attribute, ColumnRole::ignored};
    const auto role = options.roles.find(names[column]);
    if (role != options.roles.end() && contains(overrides, role->second)) chosen_[column] = role->second;
  }
  for (const std::string& metric : joined({options.metrics, {options.errors.value_or("")}})) {
    if (const auto column = find_name(names, metric)) chosen_[*column] = ColumnRole::metric;
  }
}

FreeColumns::Content FreeColumns::content_of(std::size_t column) const {
  const Profile& profile = columns_.profile(column);
  const std::string_view name = columns_.name(column);
  // A few words may stand in most rows of a column of ranks: "Reporter", "unranked".
  const bool holds_ranks =
      names_rank(name) == Hint::strong && profile.numbers + profile.marked_ranks + profile.ranges > profile.words / 4;
  if (!profile.is_numeric() && !holds_ranks) return profile.filled() > 0 ? Content::text : Content::nothing;
  const Grid& grid = columns_.table().grid;
  if (grid.is_in_memory() && grid.in_memory[column]->holds_categories && !holds_ranks) return Content::identifier;
  if (!profile.is_mostly(profile.whole_numbers + profile.marked_ranks)) return Content::numbers;
  if (is_own_format(columns_.table())) return names_identifier(name) ? Content::identifier : Content::numbers;
  if (names_row_number(name) && counts_rows(columns_.table(), column)) return Content::row_number;
  // A data frame's index has gaps once rows were filtered out.
  const bool is_index = column == 0 && columns_.table().has_header && (name.empty() || name.starts_with("Unnamed"));
  if (is_index && !profile.is_time()) return Content::row_number;
  return names_identifier(name) ? Content::identifier : Content::numbers;
}

void FreeColumns::take(const ColumnList& columns) {
  for (const std::size_t column : columns) take(column);
}

ColumnList FreeColumns::undecided() const {
  return where([&](std::size_t column) { return !chosen_[column]; });
}

ColumnList FreeColumns::for_values() const {
  return where([&](std::size_t column) { return !chosen_[column] || chosen_[column] == ColumnRole::metric; });
}

ColumnList FreeColumns::undecided_with(Content content) const {
  return where([&](std::size_t column) { return !chosen_[column] && content_[column] == content; });
}

ColumnList FreeColumns::metrics() const {
  const ColumnList found = where([&](std::size_t column) {
    return chosen_[column] ? chosen_[column] == ColumnRole::metric : content_[column] == Content::numbers;
  });
  return found.empty() ? undecided_with(is_own_format(columns_.table()) ? Content::identifier : Content::row_number)
                       : found;
}

std::string_view FreeColumns::reason_to_leave_out(std::size_t column) const {
  if (chosen_[column]) return "columns that an option leaves out";
  if (content_[column] == Content::row_number) return "row numbers";
  return content_[column] == Content::nothing ? "columns without values" : "columns of text";
}

ColumnList FreeColumns::attributes() const {
  return where([&](std::size_t column) {
    if (chosen_[column]) return chosen_[column] == ColumnRole::attribute;
    return content_[column] != Content::nothing && content_[column] != Content::row_number;
  });
}

}  // namespace rankscope::importing
