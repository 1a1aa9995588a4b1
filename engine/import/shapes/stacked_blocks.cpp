// Finds blocks of rows below one another, and joins them.
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/shapes/rearranged_table.h"
#include "engine/import/shapes/shapes.h"

namespace rankscope::importing {
namespace {

// Rows of the grid that belong together.
struct Block {
  std::string heading;
  std::optional<std::size_t> heading_row;
  std::optional<std::size_t> header_row;
  std::vector<std::size_t> rows;
};

// The text of a row that has one cell, or two side by side.
std::string heading_text(const Grid& grid, std::size_t row) {
  const std::size_t first = first_filled_column(grid, row);
  return clean_text(fmt::format("{} {}", grid.cell(row, first), grid.cell(row, first + 1)));
}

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

bool is_header_again(const Grid& grid, std::size_t row, const std::set<std::string>& lower_names) {
  const std::vector<std::string> cells = cleaned_row(grid, row);
  const std::size_t known = std::ranges::count_if(
      cells, [&](const std::string& cell) { return !cell.empty() && lower_names.contains(ascii_lower(cell)); });
  return cells.size() <= 1000 && known > 0 && (known * 2 > filled_cells(grid, row) || count_numbers(grid, row) == 0);
}

// Each block starts with a heading.
std::vector<Block> blocks_under_headings(const Grid& grid, const Header& header) {
  const std::size_t first = header.first_data_row;
  const bool is_above = header.first_row > 0 && is_heading(grid, header.first_row - 1);
  if (first >= grid.row_count() || (!is_above && !is_heading(grid, first))) return {};
  std::set<std::string> lower_names;
  for (const std::string& name : header.names) lower_names.insert(ascii_lower(name));
  std::vector<Block> blocks(1);
  std::size_t top = header.first_row;
  while (top > 0 && is_heading(grid, top - 1)) --top;
  for (; top < header.first_row; ++top) offer_heading(blocks[0], heading_text(grid, top), std::nullopt);
  for (std::size_t row = first; row < grid.row_count(); ++row) {
    if (is_heading(grid, row)) {
      if (!blocks.back().rows.empty()) blocks.emplace_back();
      offer_heading(blocks.back(), heading_text(grid, row), row);
    } else if (blocks.back().rows.empty() && !blocks.back().header_row && header.exists() &&
               is_header_again(grid, row, lower_names)) {
      blocks.back().header_row = row;
    } else {
      blocks.back().rows.push_back(row);
    }
  }
  if (blocks.back().rows.empty()) blocks.pop_back();
  return blocks;
}

// Each block has a header that differs from the first one in its step alone.
std::vector<Block> blocks_under_headers(const Grid& grid, const Header& header, std::size_t step_column) {
  const StepName first = *split_titled_step(header.names[step_column]);
  std::vector<Block> blocks = {{.heading = first.step}};
  for (std::size_t row = header.first_data_row; row < grid.row_count(); ++row) {
    bool is_alike = true;
    for (std::size_t column = 0; is_alike && column < header.names.size(); ++column)
      is_alike = column == step_column || grid.cell(row, column) == grid.cell(header.names_row, column);
    const auto step = is_alike ? split_titled_step(clean_text(grid.cell(row, step_column))) : std::nullopt;
    if (step && step->rest == first.rest) {
      blocks.push_back({.heading = step->step, .header_row = row});
    } else if (has_two_cells(grid, row)) {
      blocks.back().rows.push_back(row);
    }
  }
  return blocks;
}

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

// For each of `names` after the first, the block's column that has it. Names that are new are added.
std::vector<std::size_t> align_block(const Grid& grid, std::size_t header_row, std::vector<std::string>& names,
                                     std::size_t first_width) {
  const std::vector<std::string> own = cleaned_row(grid, header_row);
  const auto is_own = [&](const std::string& name) { return name.empty() || find_name(own, name); };
  std::vector<std::size_t> columns(names.size() - 1, beyond_row);
  for (std::size_t column = 0; column < own.size(); ++column) {
    std::optional<std::size_t> place = find_name(std::span(names).subspan(1), own[column]);
    // A column that was renamed, or never named, is known by its place.
    const bool is_in_place = column < first_width && (own[column].empty() || !is_own(names[column + 1]));
    if (!place && is_in_place) place = column;
    if (place && columns[*place] == beyond_row) {
      columns[*place] = column;
    } else {
      names.push_back(own[column]);
      columns.push_back(column);
    }
  }
  return columns;
}

// Counts the rows that are not data, as titles unless they are a block's heading or header.
void count_other_rows(const std::vector<Block>& blocks, const Grid& grid, std::size_t first_row, CellTally& tally) {
  std::vector<bool> is_counted(grid.row_count());
  for (const Block& block : blocks) {
    for (const std::optional<std::size_t>& row : {block.heading_row, block.header_row}) {
      if (!row) continue;
      tally.headers += written_cells(grid, *row);
      is_counted[*row] = true;
    }
    for (const std::size_t row : block.rows) is_counted[row] = true;
  }
  for (std::size_t row = first_row; row < grid.row_count(); ++row) {
    if (!is_counted[row])
      tally.leave_out("titles and notes", written_cells(grid, row), excerpt(heading_text(grid, row)));
  }
}

// One table of the blocks' rows. The first of `names` is for the headings, and the rest are the first block's columns.
Table join_blocks(const Table& table, const Header& header, const std::vector<Block>& blocks,
                  std::vector<std::string> names, const Context& context) {
  const Grid& grid = table.grid;
  const std::size_t first_width = names.size() - 1;
  std::vector<std::vector<std::size_t>> columns;
  for (const Block& block : blocks) {
    const bool is_realigned = block.header_row && block.heading_row;
    columns.push_back(is_realigned ? align_block(grid, *block.header_row, names, first_width)
                                   : index_list<std::size_t>(first_width));
    check_limit(names.size(), context.limits.metrics, grid.file, "columns in blocks");
  }
  RearrangedTable joined(table, names, 1, context);
  count_other_rows(blocks, grid, header.first_data_row, joined.tally());
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Block& block = blocks[index];
    const std::size_t width = block.header_row && block.heading_row ? grid.width(*block.header_row) : first_width;
    for (const std::size_t row : block.rows) {
      // Cells beyond the header go beyond it here too, where they are refused like any other table's.
      std::vector<std::size_t> moved = columns[index];
      if (grid.width(row) > width) moved.resize(names.size() - 1, grid.width(row));
      for (std::size_t column = width; column < grid.width(row); ++column) moved.push_back(column);
      joined.add_row({&block.heading, 1}, row, moved);
    }
  }
  context.decide("shape",
                 fmt::format("{} blocks below one another, told apart in the column \"{}\"", blocks.size(), names[0]));
  return joined.finish();
}

}  // namespace

std::optional<Table> join_stacked_blocks(const Table& table, const Header& header, const Context& context) {
  if (table.grid.starts_with_header || is_own_format(table) || table.column_count() < 2) return std::nullopt;
  std::vector<std::string> names = header.names;
  names.resize(table.column_count());
  std::vector<Block> blocks = blocks_under_headings(table.grid, header);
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
  if (step_column) blocks = blocks_under_headers(table.grid, header, *step_column);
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
