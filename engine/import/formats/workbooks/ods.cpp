// OpenDocument spreadsheets (OpenDocument 1.2, part 1, section 9).
#include <array>
#include <set>

#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/formats/workbooks/workbook.h"
#include "engine/import/formats/workbooks/xml_part.h"

namespace rankscope::importing {
namespace {

bool is_ods_undisplayed(pugi::xml_node node) { return attribute_text(node, "display") == "false"; }
bool is_ods_line_hidden(pugi::xml_node node) {
  return is_one_of(attribute_text(node, "visibility"), "collapse filter");
}

// The standard has no type for errors, so programs store a zero or an empty text. LibreOffice and Gnumeric add
// attributes of their own; from others there is only what the cell shows.
bool is_ods_error(pugi::xml_node cell, std::string_view shown) {
  for (const pugi::xml_attribute attribute : cell.attributes()) {
    const std::string_view name = attribute.name();
    if (name.ends_with("error-value")) return true;
    if (name.ends_with("value-type") && std::string_view(attribute.value()) == "error") return true;
  }
  const bool shows_error = shown.starts_with("Err:") || (shown.size() > 1 && shown[0] == '#' && is_upper(shown[1]));
  return shows_error && !attribute_text(cell, "formula").empty() && attribute_text(cell, "value-type") != "string";
}

// A result that is empty text leaves an empty paragraph or an empty string value.
bool lacks_ods_result(pugi::xml_node cell) {
  if (attribute_text(cell, "formula").empty()) return false;
  const auto is_string = [](pugi::xml_attribute found) {
    return std::string_view(found.name()).ends_with("string-value");
  };
  return !find_child(cell, "p") && !cell.find_attribute(is_string);
}

std::optional<std::string> typed_ods_value(pugi::xml_node cell) {
  const std::string_view type = attribute_text(cell, "value-type");
  if (is_one_of(type, "float percentage currency")) {
    if (const auto number = parse_plain_number(attribute_text(cell, "value"))) return typed_number(*number);
  } else if (type == "date") {
    return spell_iso_moment(attribute_text(cell, "date-value"));
  } else if (type == "time") {
    std::string value = ascii_lower(attribute_text(cell, "time-value"));  // PT04H01M10S
    std::erase_if(value, [](char character) { return character == 'p' || character == 't'; });
    if (const auto seconds = parse_duration(value)) return format_clock(*seconds);
  } else if (type == "boolean" && !attribute_text(cell, "boolean-value").empty()) {
    return attribute_is_true(cell, "boolean-value") ? "TRUE" : "FALSE";
  }
  return std::nullopt;
}

class OdsSheetReader {
 public:
  explicit OdsSheetReader(SheetWriter& writer) : writer_(writer) {}

  void read_group(pugi::xml_node group, bool is_hidden, std::size_t depth) {
    check_limit(depth, limits_.nesting, file_, "levels of nesting");
    for (const pugi::xml_node node : group) {
      if (is_element(node, "table-row")) {
        read_row(node, is_hidden || is_ods_line_hidden(node));
      } else if (is_element(node, "table-column")) {
        read_column(node, is_hidden || is_ods_line_hidden(node));
      } else if (is_group(node)) {
        read_group(node, is_hidden || is_ods_undisplayed(node), depth + 1);
      }
    }
  }

 private:
  // Equal neighbours are stored once with a count, and so are the million empty rows below a table.
  struct CellRun {
    std::size_t column = 0;
    std::size_t count = 0;
    std::size_t rows_spanned = 1;
    std::string text;  // empty for a formula without a result
  };

  static bool is_group(pugi::xml_node node) {
    return std::ranges::any_of(std::array{"table-header-rows", "table-rows", "table-row-group", "table-header-columns",
                                          "table-columns", "table-column-group"},
                               [&](std::string_view name) { return is_element(node, name); });
  }

  void read_column(pugi::xml_node column, bool is_hidden) {
    const std::size_t count = attribute_count(column, "number-columns-repeated", 1);
    if (is_hidden && count > 0) writer_.hide_columns(columns_described_, columns_described_ + count - 1);
    columns_described_ += count;
  }

  void read_row(pugi::xml_node row, bool is_hidden) {
    const std::vector<CellRun> runs = read_runs(row);
    const std::size_t repeats = attribute_count(row, "number-rows-repeated", 1);
    if (runs.empty()) {
      line_ += repeats;
      return;
    }
    check_size(runs, repeats);
    for (std::size_t repeat = 0; repeat < repeats; ++repeat) {
      writer_.begin_row(++line_, is_hidden);
      for (const CellRun& run : runs) write_run(run);
      writer_.end_row();
    }
  }

  std::vector<CellRun> read_runs(pugi::xml_node row) const {
    std::vector<CellRun> runs;
    std::size_t column = 0;
    for (const pugi::xml_node cell : row) {
      if (!is_element(cell, "table-cell") && !is_element(cell, "covered-table-cell")) continue;
      CellRun run{column, attribute_count(cell, "number-columns-repeated", 1),
                  attribute_count(cell, "number-rows-spanned", 1), cell_text(cell)};
      column += run.count;
      if (run.count == 0 || (trim(run.text).empty() && !lacks_ods_result(cell))) continue;
      check_limit(column, limits_.columns, file_, "columns");
      runs.push_back(std::move(run));
    }
    return runs;
  }

  void check_size(const std::vector<CellRun>& runs, std::size_t repeats) {
    std::size_t bytes = 0;
    for (const CellRun& run : runs) bytes += run.count * run.text.size();
    const std::size_t width = runs.back().column + runs.back().count;
    check_limit(bytes, limits_.markup_bytes, file_, "bytes of text");
    check_limit(repeats * width, limits_.cells, file_, "cells");
    if (repeats > 1 || width > runs.size()) writer_.spend_on_repeats(repeats * (bytes + width));
  }

  void write_run(const CellRun& run) {
    for (std::size_t column = run.column; column < run.column + run.count; ++column) {
      if (run.text.empty()) {
        writer_.put_uncalculated(column);
        continue;
      }
      writer_.put(column, run.text);
      if (run.rows_spanned > 1) writer_.merge_down(column, line_, line_ + run.rows_spanned - 1);
    }
  }

  std::string cell_text(pugi::xml_node cell) const {
    std::string shown;
    for (const pugi::xml_node paragraph : cell) {
      if (!is_element(paragraph, "p")) continue;  // comments and drawings
      if (!shown.empty()) shown += ' ';
      append_text(paragraph, shown, 0);
    }
    if (shown.empty()) shown = attribute_text(cell, "string-value");
    return is_ods_error(cell, shown) ? error_cell_text(shown) : typed_ods_value(cell).value_or(std::move(shown));
  }

  void append_text(pugi::xml_node parent, std::string& text, std::size_t depth) const {
    check_limit(depth, limits_.nesting, file_, "levels of nesting");
    for (const pugi::xml_node node : parent) {
      if (node.type() != pugi::node_element) {
        text += node.value();
      } else if (is_element(node, "s") || is_element(node, "tab") || is_element(node, "line-break")) {
        text += ' ';
      } else if (!is_element(node, "annotation")) {
        append_text(node, text, depth + 1);
      }
    }
  }

  SheetWriter& writer_;
  const std::string& file_ = writer_.file();
  const ImportLimits& limits_ = writer_.context().limits;
  std::size_t line_ = 0;
  std::size_t columns_described_ = 0;
};

class OdsWorkbook : public Workbook {
 public:
  OdsWorkbook(ZipArchive& archive, const Context& context)
      : Workbook(archive.file(), context), content_(archive, "content.xml", context) {
    std::set<std::string_view> hiding_styles;
    for (const pugi::xml_node style : find_child(content_.root(), "automatic-styles")) {
      if (is_ods_undisplayed(find_child(style, "table-properties")))
        hiding_styles.insert(attribute_text(style, "name"));
    }
    for (const pugi::xml_node node : find_child(find_child(content_.root(), "body"), "spreadsheet")) {
      if (!is_element(node, "table")) continue;
      tables_.push_back(node);
      add_sheet(std::string(attribute_text(node, "name")),
                is_ods_undisplayed(node) || hiding_styles.contains(attribute_text(node, "style-name")));
    }
  }

 private:
  void read_cells(std::size_t index, SheetWriter& writer) override {
    OdsSheetReader(writer).read_group(tables_[index], false, 0);
  }

  XmlPart content_;
  std::vector<pugi::xml_node> tables_;
};

}  // namespace

std::unique_ptr<Workbook> open_ods(ZipArchive& archive, const Context& context) {
  context.decide("format", "ods");
  const std::string manifest = "META-INF/manifest.xml";
  if (archive.has(manifest) &&
      archive.read(manifest, context.limits.markup_bytes).find("encryption-data") != std::string::npos)
    refuse_protected_workbook(archive.file());
  return std::make_unique<OdsWorkbook>(archive, context);
}

}  // namespace rankscope::importing
