#include "tests/import/support/dialects.h"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/import/cells/numbers.h"
#include "tests/import/support/xls_records.h"

namespace rankscope::testing {
namespace {

template <typename Spell>
std::string join_rows(const Rows& rows, std::string_view before, std::string_view between, std::string_view after,
                      Spell spell) {
  std::string text;
  for (const std::vector<Cell>& row : rows) {
    std::vector<std::string> cells(row.size());
    std::ranges::transform(row, cells.begin(), spell);
    text += fmt::format("{}{}{}", before, fmt::join(cells, between), after);
  }
  return text;
}

std::string in_quotes(const Cell& cell) { return '"' + cell.text + '"'; }

std::string delimited(const Rows& rows, char delimiter, char decimal = '.') {
  return join_rows(rows, "", std::string(1, delimiter), "\n", [&](Cell cell) {
    if (cell.is_number) std::ranges::replace(cell.text, '.', decimal);
    return cell.text.find(delimiter) == std::string::npos ? cell.text : in_quotes(cell);
  });
}

// The text must be ASCII.
std::string utf16_of(const std::string& text) {
  std::string bytes = "\xff\xfe";
  for (const char character : text) bytes += little_endian(character, 2);
  return bytes;
}

std::string ods_table(const Rows& rows) {
  return ods_of("<table name='s'>" +
                join_rows(rows, "<table-row>", "", "</table-row>",
                          [](const Cell& cell) {
                            return fmt::format("<table-cell value-type='{}' value='{}'><p>{}</p></table-cell>",
                                               cell.is_number ? "float" : "string", cell.is_number ? cell.text : "",
                                               cell.text);
                          }) +
                "</table>");
}

std::string json_rows(const Rows& rows) {
  const std::string text = join_rows(rows, "[", ",", "],", [](const Cell& cell) {
    return cell.text.empty() ? "null" : cell.is_number ? cell.text : in_quotes(cell);
  });
  return "[" + text.substr(0, text.size() - 1) + "]";
}

std::string xls_sheet(const Rows& rows) {
  constexpr std::size_t label_record = 0x204;
  std::string records;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      const Cell& cell = rows[row][column];
      records += cell.is_number ? xls_number(row, column, std::stod(cell.text))
                                : xls_cell(label_record, row, column, little_endian(cell.text.size(), 3) + cell.text);
    }
  }
  return xls_of("", records);
}

}  // namespace

std::string xlsx_rows(const Rows& rows) {
  return join_rows(rows, "<row>", "", "</row>", [](const Cell& cell) {
    return cell.is_number ? fmt::format("<c><v>{}</v></c>", cell.text)
                          : fmt::format("<c t='inlineStr'><is><t>{}</t></is></c>", cell.text);
  });
}

Rows rows_of(const std::string& text) {
  Rows rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');)
      rows.back().push_back({cell, importing::parse_plain_number(cell).has_value()});
  }
  return rows;
}

std::vector<Dialect> all_dialects() {
  return {
      {"commas", [](const Rows& rows) { return delimited(rows, ','); }},
      {"semicolons and decimal commas", [](const Rows& rows) { return delimited(rows, ';', ','); }},
      {"bars, in gzip", [](const Rows& rows) { return gzip_of(delimited(rows, '|')); }},
      {"tabs, in UTF-16", [](const Rows& rows) { return utf16_of(delimited(rows, '\t')); }},
      {"quotes, a mark and CRLF",
       [](const Rows& rows) { return "\xef\xbb\xbf" + join_rows(rows, "", ",", "\r\n", in_quotes); }},
      {"zip", [](const Rows& rows) { return zip_of({{"data.csv", delimited(rows, ',')}, {"README.md", "Hello"}}); }},
      {"xlsx", [](const Rows& rows) { return xlsx_of({.sheets = {{"s", xlsx_rows(rows)}}}); }},
      {"ods", ods_table},
      {"xls", xls_sheet},
      {"JSON rows", json_rows}};
}

}  // namespace rankscope::testing
