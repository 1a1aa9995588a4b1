#include <algorithm>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/formats/text/encoding.h"
#include "engine/import/meaning/meaning.h"
#include "engine/import/records/join.h"
#include "engine/import/sheets/containers.h"

namespace rankscope::importing {
namespace {

// The columns of a small table of text, whose first row is its header.
std::vector<TextColumn> read_side_table(const std::string& path, const Context& context) {
  ImportReport unused;
  ImportOptions options;
  const std::string bytes = read_bytes(path, context);
  if (!is_valid_utf8(bytes)) options.encoding = context.options.encoding;
  const Context own = context.under(options, unused);
  std::vector<TextColumn> columns;
  const TakePart take = [&](Grid grid, const auto& /*sheet*/) {
    if (grid.row_count() == 0 || !columns.empty()) return;
    const Header header{.names = cleaned_row(grid, 0), .first_data_row = 1};
    Table table = start_table(std::move(grid), header, own);
    for (std::uint32_t row = 1; row < table.grid.row_count(); ++row) table.rows.push_back(row);
    require_aligned_rows(table);
    for (std::size_t column = 0; column < table.column_count(); ++column)
      columns.push_back(read_text_column(table, column));
  };
  read_parts(bytes, clean_text(path), take, own);
  return columns;
}

// By item, the rows of the lookup table whose key is the item's name, or one of its ids.
std::vector<std::vector<std::uint32_t>> match_rows(const Dataset& dataset, const TextColumn& keys) {
  std::unordered_map<std::string, std::vector<std::uint32_t>> rows_of_key;
  for (std::uint32_t row = 0; row < keys.codes.size(); ++row) {
    if (keys.codes[row] != no_text) rows_of_key[fold_name(text_at(keys, row))].push_back(row);
  }
  std::vector<const Attribute*> ids;
  for (const Attribute& attribute : dataset.attributes) {
    if (names_identifier(attribute.name) && attribute.values.size() * 2 > dataset.item_count())
      ids.push_back(&attribute);
  }
  std::vector<std::vector<std::uint32_t>> rows(dataset.item_count());
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    auto found = rows_of_key.find(fold_name(dataset.item_names[item]));
    for (const Attribute* id : ids) {
      const std::uint32_t code = id->codes[dataset.item_begin[item + 1] - 1];
      if (found == rows_of_key.end() && code != no_text) found = rows_of_key.find(fold_name(id->values[code]));
    }
    if (found != rows_of_key.end()) rows[item] = found->second;
  }
  return rows;
}

Attribute attribute_from(const TextColumn& column, const std::vector<std::vector<std::uint32_t>>& rows,
                         const Dataset& dataset) {
  Attribute attribute{.name = column.name, .codes = std::vector(dataset.entry_count(), no_text)};
  TextCoder coder(attribute);
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    std::vector<std::uint32_t> codes;
    for (const std::uint32_t row : rows[item]) {
      const std::uint32_t code = coder.code_of(text_at(column, row));
      if (code != no_text && !contains(codes, code)) codes.push_back(code);
    }
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1] && !codes.empty(); ++entry) {
      attribute.codes[entry] = codes[0];
      for (const std::uint32_t code : std::span(codes).subspan(1)) attribute.further_codes.emplace_back(entry, code);
    }
  }
  return attribute;
}

}  // namespace

Renames read_aliases(const Context& context) {
  Renames renames;
  for (const std::string& path : context.options.alias_files) {
    const std::vector<TextColumn> columns = read_side_table(path, context);
    const TextColumn* const from = find_column(columns, "from");
    const TextColumn* const to = find_column(columns, "to");
    if (from == nullptr || to == nullptr)
      refuse("--aliases: {} needs the columns \"from\" and \"to\".", clean_text(path));
    for (std::size_t row = 0; row < from->codes.size(); ++row) {
      const std::string name = text_at(*from, row);
      const std::string wanted = text_at(*to, row);
      if (name.empty() || wanted.empty() || name == wanted) continue;
      if (renames.try_emplace(name, wanted).first->second != wanted)
        refuse("--aliases: \"{}\" is renamed to both \"{}\" and \"{}\".", name, renames[name], wanted);
    }
  }
  for (auto& [name, wanted] : renames) {
    for (std::size_t hops = 0; renames.contains(wanted); ++hops) {
      if (hops > renames.size()) refuse("--aliases: the new names of \"{}\" run in a circle.", name);
      wanted = renames.at(wanted);
    }
  }
  return renames;
}

void rename_items(TextColumn& names, const Renames& renames) {
  if (!renames.empty())
    recode(names, [&](const std::string& name) { return renames.contains(name) ? renames.at(name) : name; });
}

void join_lookups(Dataset& dataset, const Renames& renames, const Context& context) {
  for (const std::string& path : context.options.join_files) {
    std::vector<TextColumn> columns = read_side_table(path, context);
    std::vector<std::vector<std::uint32_t>> rows;
    std::size_t key = 0;
    std::size_t matched = 0;
    for (std::size_t column = 0; column < columns.size() && matched < dataset.item_count(); ++column) {
      TextColumn keys = columns[column];
      rename_items(keys, renames);
      auto own = match_rows(dataset, keys);
      const std::size_t count = own.size() - std::ranges::count(own, std::vector<std::uint32_t>());
      if (count > matched) std::tie(rows, key, matched) = std::tuple(std::move(own), column, count);
    }
    if (matched == 0) {
      refuse("--join: no column of {} has the name or id of an item, such as \"{}\".", clean_text(path),
             dataset.item_names[0]);
    }
    context.decide("joined", fmt::format("{} by its column \"{}\"", file_stem(path), columns[key].name));
    columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(key));
    for (TextColumn& column : columns) {
      while (find_column(dataset.attributes, column.name) || find_column(dataset.metrics, column.name))
        column.name = fmt::format("{} {}", file_stem(path), column.name + (file_stem(path).empty() ? "2" : ""));
      Attribute attribute = attribute_from(column, rows, dataset);
      if (!attribute.values.empty()) dataset.attributes.push_back(std::move(attribute));
    }
    const auto missed = filtered(all_items(dataset), [&](ItemIndex item) { return rows[item].empty(); });
    if (!missed.empty())
      context.note("{} has no row for {}: {}.", clean_text(path), counted(missed.size(), "item"),
                   list_names(picked(dataset.item_names, missed), 4));
  }
}

}  // namespace rankscope::importing
