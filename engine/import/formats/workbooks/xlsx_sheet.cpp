// The cells of a worksheet (ECMA-376, part 1, section 18.3).
#include <charconv>

#include <fmt/format.h>

#include "engine/import/cells/numbers.h"
#include "engine/import/formats/text/encoding.h"
#include "engine/import/formats/workbooks/excel_sheets.h"
#include "engine/import/formats/workbooks/xml_part.h"

namespace rankscope::importing {
namespace {

// Takes "_x0020_" from the start of the text (section 22.9.2.19).
std::optional<char16_t> take_xlsx_escape(std::string_view& text) {
  constexpr std::size_t length = 7;
  if (text.size() < length || !text.starts_with("_x") || text[length - 1] != '_') return std::nullopt;
  std::uint16_t unit = 0;
  const char* const end = text.data() + length - 1;
  if (std::from_chars(text.data() + 2, end, unit, 16).ptr != end) return std::nullopt;
  text.remove_prefix(length);
  return unit;
}

struct XlsxAddress {
  std::size_t column = 0;
  std::size_t line = 0;  // 0 if there is none
};

// Column 2 of line 7 for "C7".
std::optional<XlsxAddress> parse_xlsx_address(std::string_view text) {
  std::size_t column = 0;
  std::size_t at = 0;
  for (; at < std::min<std::size_t>(text.size(), 5) && is_upper(text[at]); ++at)
    column = column * 26 + (text[at] - 'A' + 1);
  if (column == 0) return std::nullopt;
  std::uint32_t line = 0;
  std::from_chars(text.data() + at, text.data() + text.size(), line);
  return XlsxAddress{column - 1, line};
}

// Of a range: "B2:C7", or "B2" alone.
std::optional<XlsxAddress> parse_xlsx_range_end(std::string_view range) {
  return parse_xlsx_address(range) ? parse_xlsx_address(range.substr(range.find(':') + 1)) : std::nullopt;
}

std::string_view stored_xlsx_value(pugi::xml_node cell) { return trim(find_child(cell, "v").text().get()); }

// A result that is empty text is stored, and has the type of text.
bool lacks_xlsx_result(pugi::xml_node cell) {
  if (!stored_xlsx_value(cell).empty() || find_child(cell, "is")) return false;
  return attribute_text(cell, "t") != "str" || !find_child(cell, "v");
}

bool stores_xlsx_zero(pugi::xml_node cell) {
  const std::string_view type = attribute_text(cell, "t");
  return (type.empty() || type == "n") && stored_xlsx_value(cell) == "0";
}

bool has_xlsx_results_beyond_zero(pugi::xml_node rows) {
  for (const pugi::xml_node row : rows) {
    for (const pugi::xml_node cell : row) {
      if (find_child(cell, "f") && !lacks_xlsx_result(cell) && !stores_xlsx_zero(cell)) return true;
    }
  }
  return false;
}

bool is_xlsx_line_hidden(pugi::xml_node node, std::string_view size) {
  return attribute_is_true(node, "hidden") || attribute_text(node, size) == "0";
}

class XlsxSheetReader {
 public:
  XlsxSheetReader(const ExcelGlobals& globals, SheetWriter& writer) : globals_(globals), writer_(writer) {}

  void read(pugi::xml_node worksheet) {
    for (const pugi::xml_node part : worksheet) {
      if (is_element(part, "cols")) read_columns(part);
      if (is_element(part, "mergeCells")) read_merges(part);
    }
    const pugi::xml_node rows = find_child(worksheet, "sheetData");
    // XlsxWriter stores 0 for each formula and asks for a calculation. A program that calculates does not ask.
    zeros_are_placeholders_ = globals_.may_have_placeholders && !has_xlsx_results_beyond_zero(rows);
    for (const pugi::xml_node row : rows) {
      if (is_element(row, "row")) read_row(row);
    }
  }

 private:
  void read_columns(pugi::xml_node columns) {
    for (const pugi::xml_node range : columns) {
      const std::size_t first = attribute_count(range, "min", 0);
      const std::size_t last = attribute_count(range, "max", first);
      if (first > 0 && last > 0 && is_xlsx_line_hidden(range, "width")) writer_.hide_columns(first - 1, last - 1);
    }
  }

  void read_merges(pugi::xml_node merges) {
    for (const pugi::xml_node merge : merges) {
      const std::string_view range = attribute_text(merge, "ref");
      const std::optional<XlsxAddress> first = parse_xlsx_address(range);
      if (const auto last = parse_xlsx_range_end(range)) writer_.merge_down(first->column, first->line, last->line);
    }
  }

  void read_row(pugi::xml_node row) {
    line_ = attribute_count(row, "r", line_ + 1);
    writer_.begin_row(line_, is_xlsx_line_hidden(row, "ht"));
    std::size_t column = 0;
    for (const pugi::xml_node cell : row) {
      if (!is_element(cell, "c")) continue;
      if (const auto address = parse_xlsx_address(attribute_text(cell, "r"))) column = address->column;
      read_cell(cell, column++);
    }
    writer_.end_row();
  }

  void read_cell(pugi::xml_node cell, std::size_t column) {
    const pugi::xml_node formula = find_child(cell, "f");
    const bool is_placeholder = zeros_are_placeholders_ && stores_xlsx_zero(cell);
    if (formula ? !is_placeholder && !lacks_xlsx_result(cell) : !is_placeholder || !is_in_array_formula(column))
      return writer_.put(column, cell_text(cell, column));
    writer_.put_uncalculated(column);
    if (attribute_text(formula, "t") != "array") return;
    if (const auto last = parse_xlsx_range_end(attribute_text(formula, "ref"))) array_ends_[column] = *last;
  }

  // Only the first cell of an array formula's range holds the formula.
  bool is_in_array_formula(std::size_t column) {
    for (auto after = array_ends_.upper_bound(column); after != array_ends_.begin();) {
      const XlsxAddress last = std::prev(after)->second;
      if (last.line >= line_) return last.column >= column;
      array_ends_.erase(std::prev(after));
    }
    return false;
  }

  std::string cell_text(pugi::xml_node cell, std::size_t column) const {
    const std::string_view type = attribute_text(cell, "t");
    if (type == "inlineStr") return xlsx_string_item(find_child(cell, "is"));
    const std::string_view value = stored_xlsx_value(cell);
    if (value.empty()) return "";
    if (type == "s") return shared_string(value, column);
    if (type == "b") return value == "0" || value == "false" ? "FALSE" : "TRUE";
    if (type == "e") return error_cell_text(value);
    const std::size_t style = attribute_count(cell, "s", 0);
    if (type == "d") return globals_.styles.spell_iso(value, style);
    const std::optional<double> number = type.empty() || type == "n" ? parse_plain_number(value) : std::nullopt;
    return number ? globals_.styles.spell(*number, style) : unescape_xlsx_text(value);
  }

  const std::string& shared_string(std::string_view number, std::size_t column) const {
    std::size_t index = globals_.strings.size();
    std::from_chars(number.data(), number.data() + number.size(), index);
    if (index < globals_.strings.size()) return globals_.strings[index];
    refuse_damaged_workbook(writer_.file(),
                            fmt::format("cell {} refers to a text that it lacks", cell_reference(column, line_)));
  }

  const ExcelGlobals& globals_;
  SheetWriter& writer_;
  bool zeros_are_placeholders_ = false;
  std::map<std::size_t, XlsxAddress> array_ends_;  // of uncalculated array formulas, by their first column
  std::size_t line_ = 0;
};

}  // namespace

void read_xlsx_sheet(pugi::xml_node worksheet, const ExcelGlobals& globals, SheetWriter& writer) {
  XlsxSheetReader(globals, writer).read(worksheet);
}

std::string unescape_xlsx_text(std::string_view text) {
  if (text.find("_x") == std::string_view::npos) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    std::u16string units;  // neighbours are converted together, because two may make one character
    while (const std::optional<char16_t> unit = take_xlsx_escape(text)) units += *unit;
    plain += utf8_of_utf16(units);
    const std::size_t length = std::min(text.find('_', 1), text.size());
    plain += text.substr(0, length);
    text.remove_prefix(length);
  }
  return plain;
}

std::string xlsx_string_item(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item) {
    if (is_element(child, "t")) text += unescape_xlsx_text(child.text().get());
    if (is_element(child, "r")) text += unescape_xlsx_text(find_child(child, "t").text().get());
  }
  return text;
}

}  // namespace rankscope::importing
