// OpenDocument spreadsheets (OpenDocument 1.2, part 1, section 9).
#include "engine/core/names.h"
#include "engine/import/cells/durations.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/formats/workbook.h"
#include "engine/import/formats/xml_part.h"

namespace rankscope::importing {
namespace {

class OdsWorkbook : public Workbook {
 public:
  OdsWorkbook(ZipArchive& archive, const Context& context)
      : file_(archive.file()), context_(context), content_(archive, "content.xml", context) {
    for (const pugi::xml_node node : find_child(find_child(content_.root(), "body"), "spreadsheet")) {
      if (is_element(node, "table")) tables_.push_back(node);
    }
  }

  std::vector<Sheet> sheets() const override {
    std::vector<Sheet> sheets;
    sheets.reserve(tables_.size());
    for (const pugi::xml_node table : tables_) sheets.push_back({std::string(attribute_text(table, "name"))});
    return sheets;
  }

  void read_sheet(std::size_t index, GridWriter& writer) override {
    line_ = 0;
    read_rows(tables_[index], writer, 0);
  }

 private:
  // Equal neighbours are stored once with a count, and so are the million empty rows below a table.
  struct CellRun {
    std::size_t column = 0;
    std::size_t count = 0;
    std::string text;
  };

  void read_rows(pugi::xml_node parent, GridWriter& writer, std::size_t depth) {
    check_limit(depth, context_.limits.nesting, file_, "levels of nesting");
    for (const pugi::xml_node node : parent) {
      if (is_element(node, "table-row")) {
        read_row(node, writer);
      } else if (is_element(node, "table-header-rows") || is_element(node, "table-rows") ||
                 is_element(node, "table-row-group")) {
        read_rows(node, writer, depth + 1);
      }
    }
  }

  void read_row(pugi::xml_node row, GridWriter& writer) {
    std::vector<CellRun> runs;
    std::size_t column = 0;
    std::size_t bytes = 0;
    for (const pugi::xml_node cell : row) {
      if (!is_element(cell, "table-cell") && !is_element(cell, "covered-table-cell")) continue;
      CellRun run{column, attribute_count(cell, "number-columns-repeated", 1), cell_text(cell)};
      column += run.count;
      if (trim(run.text).empty() || run.count == 0) continue;
      check_limit(column, context_.limits.columns, file_, "columns");
      bytes += run.count * run.text.size();
      runs.push_back(std::move(run));
    }
    const std::size_t repeats = attribute_count(row, "number-rows-repeated", 1);
    if (runs.empty()) {
      line_ += repeats;
      return;
    }
    // Repeats are a form of packing: a few bytes can ask for any number of cells.
    const std::size_t width = runs.back().column + runs.back().count;
    check_limit(bytes, context_.limits.markup_bytes, file_, "bytes of text");
    check_limit(repeats * width, context_.limits.cells, file_, "cells");
    if (repeats > 1 || width > runs.size()) {
      check_limit(repeated_bytes_ += repeats * (bytes + width), context_.limits.free_unpacked_bytes, file_,
                  "bytes of repeated cells");
    }
    for (std::size_t repeat = 0; repeat < repeats; ++repeat) {
      for (const CellRun& run : runs) {
        for (std::size_t offset = 0; offset < run.count; ++offset) writer.put(run.column + offset, run.text);
      }
      writer.end_row(++line_);
    }
  }

  std::string cell_text(pugi::xml_node cell) const {
    const std::string_view type = attribute_text(cell, "value-type");
    if (is_one_of(type, "float percentage currency")) {
      if (const auto number = parse_plain_number(attribute_text(cell, "value"))) return typed_number(*number);
    } else if (type == "date") {
      return std::string(attribute_text(cell, "date-value"));
    } else if (type == "time") {
      std::string value = ascii_lower(attribute_text(cell, "time-value"));  // PT04H01M10S
      std::erase_if(value, [](char character) { return character == 'p' || character == 't'; });
      if (const auto seconds = parse_duration(value)) return format_clock(*seconds);
    }
    std::string text;
    for (const pugi::xml_node paragraph : cell) {
      if (!is_element(paragraph, "p")) continue;  // comments and drawings
      if (!text.empty()) text += ' ';
      append_text(paragraph, text, 0);
    }
    return text;
  }

  void append_text(pugi::xml_node parent, std::string& text, std::size_t depth) const {
    check_limit(depth, context_.limits.nesting, file_, "levels of nesting");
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

  std::string file_;
  const Context& context_;
  XmlPart content_;
  std::vector<pugi::xml_node> tables_;
  std::size_t line_ = 0;
  std::size_t repeated_bytes_ = 0;
};

}  // namespace

std::unique_ptr<Workbook> open_ods(ZipArchive& archive, const Context& context) {
  return std::make_unique<OdsWorkbook>(archive, context);
}

}  // namespace rankscope::importing
