#include "engine/import/shapes/stacked_blocks.h"

#include <algorithm>
#include <set>

#include "engine/core/names.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/shapes/block_table.h"

namespace rankscope::importing {
namespace {

// One cell, or a word of time and its value: "Year:,2019".
bool is_heading(const Grid& grid, std::size_t row) {
  if (!has_two_cells(grid, row)) return true;
  return grid.cell(row, 2).empty() && filled_cells(grid, row) == 2 && names_time(grid.cell(row, 0)) == Hint::strong &&
         std::ranges::none_of(grid.cell(row, 0), is_digit) && parse_moment(grid.cell(row, 1));
}

// The only column whose name holds a step, as in "2019,points" and "name,Score 2019".
std::optional<std::size_t> find_step_in_header(const Header& header) {
  constexpr std::size_t most_columns = 100;
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < header.names.size() && header.names.size() <= most_columns; ++column) {
    if (!split_titled_step(header.names[column])) continue;
    if (found) return std::nullopt;
    found = column;
  }
  return found;
}

// Of several such rows in turn, the heading is the last that holds a step, or else the last. The others are notes.
void offer_heading(Block& block, std::string text, std::optional<std::size_t> row) {
  if (split_titled_step(block.heading) && !split_titled_step(text)) return;
  block = {.heading = std::move(text), .heading_row = row};
}

class BlockFinder {
 public:
  BlockFinder(const Table& table, const Header& header) : grid_(table.grid), header_(header) {
    for (const std::string& name : header.names) lower_names_.push_back(ascii_lower(name));
  }

  // Each block starts with a heading.
  std::vector<Block> under_headings() const {
    const std::size_t first = header_.first_data_row;
    const bool is_above = header_.first_row > 0 && is_heading(grid_, header_.first_row - 1);
    if (first >= grid_.row_count() || (!is_above && !is_heading(grid_, first))) return {};
    std::vector<Block> blocks(1);
    std::size_t top = header_.first_row;
    while (top > 0 && is_heading(grid_, top - 1)) --top;
    for (; top < header_.first_row; ++top) offer_heading(blocks[0], heading_text(grid_, top), std::nullopt);
    for (std::size_t row = first; row < grid_.row_count(); ++row) {
      if (is_heading(grid_, row)) {
        if (!blocks.back().rows.empty()) blocks.emplace_back();
        offer_heading(blocks.back(), heading_text(grid_, row), row);
      } else if (blocks.back().rows.empty() && !blocks.back().header_row && is_header_again(row)) {
        blocks.back().header_row = row;
      } else {
        blocks.back().rows.push_back(row);
      }
    }
    if (blocks.back().rows.empty()) blocks.pop_back();
    return blocks;
  }

  // Each block has a header that differs from the first one in its step alone.
  std::vector<Block> under_headers(std::size_t step_column) const {
    const StepName first = *split_titled_step(header_.names[step_column]);
    std::vector<Block> blocks = {{.heading = first.step}};
    for (std::size_t row = header_.first_data_row; row < grid_.row_count(); ++row) {
      bool is_alike = true;
      for (std::size_t column = 0; is_alike && column < header_.names.size(); ++column)
        is_alike = column == step_column || grid_.cell(row, column) == grid_.cell(header_.names_row, column);
      const auto step = is_alike ? split_titled_step(clean_text(grid_.cell(row, step_column))) : std::nullopt;
      if (step && step->rest == first.rest) {
        blocks.push_back({.heading = step->step, .header_row = row});
      } else if (has_two_cells(grid_, row)) {
        blocks.back().rows.push_back(row);
      }
    }
    return blocks;
  }

 private:
  bool is_header_again(std::size_t row) const {
    const std::vector<std::string> cells = cleaned_row(grid_, row);
    const auto known = std::ranges::count_if(cells, [&](const std::string& cell) {
      return !cell.empty() && std::ranges::count(lower_names_, ascii_lower(cell)) > 0;
    });
    return header_.exists() && cells.size() <= 1000 && known > 0 &&
           (static_cast<std::size_t>(known) * 2 > filled_cells(grid_, row) || count_numbers(grid_, row) == 0);
  }

  const Grid& grid_;
  const Header& header_;
  std::vector<std::string> lower_names_;
};

// Replaces the headings by their steps, if all have one. A date alone in a column of dates is a row without values.
bool take_steps_from_headings(std::vector<Block>& blocks, const Grid& grid) {
  std::vector<StepName> steps;
  for (const Block& block : blocks) {
    std::optional<StepName> step = split_titled_step(block.heading);
    if (!step) return false;
    steps.push_back(*step);
  }
  const Block& last = blocks.back();
  const std::string_view below = grid.cell(last.rows[0], first_filled_column(grid, last.heading_row.value_or(0)));
  const std::optional<StepName> own = split_titled_step(below);
  if (!last.header_row && own && own->rest == steps.back().rest && own->is_dated == steps.back().is_dated) return false;
  for (std::size_t index = 0; index < blocks.size(); ++index) blocks[index].heading = steps[index].step;
  return true;
}

bool has_distinct_headings(const std::vector<Block>& blocks) {
  std::set<std::string_view> headings;
  return blocks.size() > 1 && std::ranges::all_of(blocks, [&](const Block& block) {
           return !block.heading.empty() && headings.insert(block.heading).second;
         });
}

// The names in the first column of text come again in the next block.
bool share_names(const Block& first, const Block& second, const Grid& grid) {
  std::size_t column = 0;
  while (column + 1 < grid.width(first.rows[0]) && parse_moment(grid.cell(first.rows[0], column))) ++column;
  std::set<std::string_view> names;
  for (const std::size_t row : first.rows) names.insert(grid.cell(row, column));
  return std::ranges::any_of(second.rows, [&](std::size_t row) { return names.contains(grid.cell(row, column)); });
}

// For headings that are words. They name groups of items, or else metrics if the blocks have steps of their own.
std::string name_for_worded_headings(const std::vector<Block>& blocks, const Table& table) {
  if (!share_names(blocks[0], blocks[1], table.grid)) return "group";
  const bool has_steps = std::ranges::any_of(table.names, [](const std::string& name) {
    return names_time(name) == Hint::strong || split_titled_step(name).has_value();
  });
  return has_steps ? "series" : "step";
}

// "round" for Round 1 and Round 2, which makes them a league's rounds.
std::string name_for_steps(const std::vector<Block>& blocks) {
  const std::string noun = step_noun_in(blocks[0].heading);
  return names_time(noun) == Hint::strong ? noun : "step";
}

}  // namespace

std::optional<Table> join_stacked_blocks(const Table& table, const Header& header, const Context& context) {
  if (table.grid.starts_with_header || is_own_format(table) || table.column_count() < 2) return std::nullopt;
  const BlockFinder finder(table, header);
  std::vector<std::string> names = header.names;
  names.resize(table.column_count());
  std::vector<Block> blocks = finder.under_headings();
  std::string heading_name;
  if (has_distinct_headings(blocks)) {
    const bool has_headers =
        std::all_of(blocks.begin() + 1, blocks.end(), [](const Block& block) { return block.header_row; });
    if (take_steps_from_headings(blocks, table.grid)) {
      heading_name = name_for_steps(blocks);
    } else if (has_headers) {
      heading_name = name_for_worded_headings(blocks, table);
    }
  }
  const std::optional<std::size_t> step_column = heading_name.empty() ? find_step_in_header(header) : std::nullopt;
  if (step_column) blocks = finder.under_headers(*step_column);
  if (step_column && has_distinct_headings(blocks)) {
    heading_name = name_for_steps(blocks);
    const std::string rest = split_titled_step(names[*step_column])->rest;
    names[*step_column] = !rest.empty() ? rest : *step_column == 0 ? "name" : "value";
  }
  if (heading_name.empty()) return std::nullopt;
  for (std::string& name : names) {
    // "Points 2019" above the first block is "Points 2020" above the next.
    const std::optional<StepName> step = split_titled_step(name);
    if (step && step->step == blocks[0].heading && !step->rest.empty()) name = step->rest;
  }
  names.insert(names.begin(), find_name(names, heading_name) ? "block" : heading_name);
  return join_blocks(table, header, blocks, std::move(names), context);
}

}  // namespace rankscope::importing
