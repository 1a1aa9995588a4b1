// The cells of a worksheet ([MS-XLS], sections 2.1.7.20.5 and 2.4).
#include <bit>
#include <deque>
#include <set>

#include <fmt/format.h>

#include "engine/import/formats/workbooks/excel_sheets.h"

namespace rankscope::importing {
namespace {

// Section 2.5.217: a whole number of 30 bits or the upper 30 bits of a double, perhaps times 100.
double number_of_rk(std::uint32_t packed) {
  const double value = (packed & 2) != 0 ? static_cast<std::int32_t>(packed) >> 2
                                         : std::bit_cast<double>(std::uint64_t{packed & ~3U} << 32);
  return (packed & 1) != 0 ? value / 100 : value;
}

// Section 2.5.10.
std::string text_of_xls_error(std::uint8_t code) {
  const std::map<std::uint8_t, std::string_view> names = {{0x00, "#NULL!"}, {0x07, "#DIV/0!"}, {0x0f, "#VALUE!"},
                                                          {0x17, "#REF!"},  {0x1d, "#NAME?"},  {0x24, "#NUM!"},
                                                          {0x2a, "#N/A"}};
  return std::string(names.contains(code) ? names.at(code) : "#ERROR!");
}

std::string text_of_xls_truth(std::uint8_t value) { return value == 0 ? "FALSE" : "TRUE"; }

// Records may come in any order, and those of merged cells come last, so the cells are gathered before any is written.
class XlsSheetReader {
 public:
  XlsSheetReader(const BiffReader& records, const ExcelGlobals& globals, SheetWriter& writer)
      : reader_(records), globals_(globals), writer_(writer) {}

  void read() {
    if (reader_.next_record() != BiffType::bof) reader_.fail("a sheet is not where it is said to be");
    // A chart on the sheet has a BOF and an EOF of its own, and between them copies of the cells that it shows.
    for (std::size_t depth = 1; depth > 0;) {
      context_.progress.throw_if_cancelled();
      const BiffType type = reader_.next_record();
      if (type == BiffType::bof) ++depth;
      if (type == BiffType::eof) --depth;
      if (depth == 1) read_record(type);
    }
    if (awaited_text_) reader_.fail("a formula lacks its result");
    write_cells();
  }

 private:
  struct Cell {
    std::uint16_t row = 0;
    std::uint16_t column = 0;
    std::uint16_t style = 0;
    bool may_be_placeholder = false;
    double number = 0;
    const std::string* text = nullptr;  // null for a number
  };

  void read_record(BiffType type) {
    switch (type) {
      case BiffType::number:
      case BiffType::rk:
        return read_number(type);
      case BiffType::mul_rk:
        return read_run_of_numbers();
      case BiffType::label_sst:
        return read_shared_text();
      case BiffType::label:
      case BiffType::rich_string:
        return read_own_text(read_cell_start());
      case BiffType::bool_err:
        return read_truth_or_error();
      case BiffType::formula:
        return read_formula();
      case BiffType::string:
        if (awaited_text_) read_own_text(*std::exchange(awaited_text_, std::nullopt));
        return;
      case BiffType::row:
        return read_row();
      case BiffType::col_info:
        return read_columns();
      case BiffType::merge_cells:
        return read_merges();
      default:
        return;
    }
  }

  Cell read_cell_start() { return {.row = reader_.word(), .column = reader_.word(), .style = reader_.word()}; }

  Cell& add(const Cell& cell) {
    check_limit(cells_.size() + 1, context_.limits.cells, writer_.file(), "cells");
    return cells_.emplace_back(cell);
  }

  void add_number(const Cell& cell, double number) { add(cell).number = number; }

  void add_text(const Cell& cell, std::string text) {
    check_limit(text_bytes_ += text.size(), context_.limits.markup_bytes, writer_.file(), "bytes of text");
    add(cell).text = &texts_.emplace_back(std::move(text));
  }

  void read_number(BiffType type) {
    const Cell cell = read_cell_start();
    add_number(cell,
               type == BiffType::rk ? number_of_rk(reader_.double_word()) : std::bit_cast<double>(reader_.quad_word()));
  }

  void read_run_of_numbers() {
    constexpr std::size_t bytes_a_cell = 6;
    for (Cell cell{.row = reader_.word(), .column = reader_.word()}; reader_.rest().size() >= bytes_a_cell;
         ++cell.column) {
      cell.style = reader_.word();
      add_number(cell, number_of_rk(reader_.double_word()));
    }
  }

  void read_shared_text() {
    const Cell cell = read_cell_start();
    const std::uint32_t index = reader_.double_word();
    if (index >= globals_.strings.size())
      reader_.fail(fmt::format("cell {} refers to a text that it lacks", cell_reference(cell.column, cell.row + 1)));
    add(cell).text = &globals_.strings[index];
  }

  void read_own_text(const Cell& cell) { add_text(cell, reader_.text(reader_.word())); }

  void read_truth_or_error() {
    const Cell cell = read_cell_start();
    const std::uint8_t value = reader_.byte();
    add_text(cell, reader_.byte() == 0 ? text_of_xls_truth(value) : text_of_xls_error(value));
  }

  // Section 2.5.133: the result is a double, unless its upper bytes are 0xffff. Then the lowest tells what it is.
  void read_formula() {
    enum Result : std::uint8_t { text_follows, truth, error, empty_text };
    if (awaited_text_) reader_.fail("a formula lacks its result");
    Cell cell = read_cell_start();
    const std::uint64_t result = reader_.quad_word();
    const bool asks_for_calculation = (reader_.word() & 3) != 0;
    const bool is_number = result >> 48 != 0xffff;
    const auto kind = static_cast<std::uint8_t>(result);
    const auto code = static_cast<std::uint8_t>(result >> 16);
    // The format cannot leave a result out, so libraries store an empty text, as xlwt does, or a zero.
    cell.may_be_placeholder = is_number ? result == 0 && asks_for_calculation : kind == empty_text;
    has_results_ |= !cell.may_be_placeholder;
    if (is_number) return add_number(cell, std::bit_cast<double>(result));
    if (kind == text_follows) {
      awaited_text_ = cell;
    } else {
      add_text(cell, kind == empty_text ? "" : kind == truth ? text_of_xls_truth(code) : text_of_xls_error(code));
    }
  }

  void read_row() {
    constexpr std::uint16_t hidden = 0x20;
    const std::uint16_t row = reader_.word();
    reader_.skip(10);
    if ((reader_.word() & hidden) != 0) hidden_rows_.insert(row);
  }

  void read_columns() {
    const std::uint16_t first = reader_.word();
    const std::uint16_t last = reader_.word();
    const std::uint16_t width = reader_.word();
    reader_.skip(2);
    if ((reader_.byte() & 1) != 0 || width == 0) writer_.hide_columns(first, last);
  }

  void read_merges() {
    for (std::size_t count = reader_.word(); count > 0; --count) {
      const std::size_t first_row = reader_.word();
      const std::size_t last_row = reader_.word();
      writer_.merge_down(reader_.word(), first_row + 1, last_row + 1);
      reader_.skip(2);
    }
  }

  void write_cells() {
    std::ranges::stable_sort(cells_, {}, &Cell::row);
    for (auto cell = cells_.begin(); cell != cells_.end();) {
      const std::uint16_t row = cell->row;
      writer_.begin_row(row + 1, hidden_rows_.contains(row));
      for (; cell != cells_.end() && cell->row == row; ++cell) write_cell(*cell);
      writer_.end_row();
    }
  }

  void write_cell(const Cell& cell) {
    if (cell.may_be_placeholder && globals_.may_have_placeholders && !has_results_)
      return writer_.put_uncalculated(cell.column);
    writer_.put(cell.column, cell.text ? *cell.text : globals_.styles.spell(cell.number, cell.style));
  }

  BiffReader reader_;
  const ExcelGlobals& globals_;
  SheetWriter& writer_;
  const Context& context_ = writer_.context();
  std::vector<Cell> cells_;
  std::deque<std::string> texts_;  // which never moves them
  std::size_t text_bytes_ = 0;
  std::set<std::uint16_t> hidden_rows_;
  std::optional<Cell> awaited_text_;  // a formula whose result is in a later record
  bool has_results_ = false;
};

}  // namespace

void read_xls_sheet(const BiffReader& records, const ExcelGlobals& globals, SheetWriter& writer) {
  XlsSheetReader(records, globals, writer).read();
}

}  // namespace rankscope::importing
