#include "engine/questions/frame.h"

#include <fmt/ranges.h>

#include "engine/core/overloaded.h"

namespace rankscope {
namespace {

// Calls `visit` with the cell, as the type that its column has.
template <typename Visit>
auto visit_cell(const Frame::Column& column, std::size_t row, const Visit& visit) {
  return std::visit([&](const auto& cells) { return visit(cells[row]); }, column.cells);
}

}  // namespace

std::int32_t Frame::LabelCoder::code_of(std::string_view label) {
  if (label.empty()) return -1;
  // Most rows have the label of the row before.
  if (last >= 0 && (*labels)[last] == label) return last;
  const auto [known, is_new] = codes.try_emplace(std::string(label), labels->size());
  if (is_new) labels->emplace_back(label);
  return last = known->second;
}

std::size_t Frame::row_count() const {
  return std::visit([](const auto& cells) { return cells.size(); }, columns.front().cells);
}

void Frame::write_csv(CsvWriter csv) const {
  for (const Column& column : columns) csv.text(column.name);
  csv.end_row();
  csv.rows(row_count(), [&](CsvWriter& out, std::size_t row) {
    const Overloaded write{[&](std::string_view text) { out.text(text); },
                           [&](const std::vector<std::string>& list) { out.text(list_cell(list)); },
                           [&](std::int64_t whole) { out.integer(whole); },
                           [&](std::optional<std::uint32_t> count) { count ? out.integer(*count) : out.text(""); },
                           [&](std::floating_point auto number) { out.number(number); }};
    for (const Column& column : columns) visit_cell(column, row, write);
    out.end_row();
  });
}

void Frame::write_json(const CsvWriter::Sink& sink) const {
  if (rows_key.empty()) return sink(json_text(summary));
  const bool is_list = rows_key == each_row;
  if (!is_list) {
    const std::string text = json_text(summary);
    sink(std::string_view(text).substr(0, text.rfind('}') - 1));
    sink(fmt::format(",\n  \"{}\": ", rows_key));
  }
  const Overloaded convert{[](std::string_view text) { return text.empty() ? Json() : Json(text); },
                           [](std::optional<std::uint32_t> count) { return count ? Json(*count) : Json(); },
                           [](float number) { return json_of(number); }, [](const auto& cell) { return Json(cell); }};
  // A row at a time, since millions of them would not fit in memory as JSON.
  for (const std::size_t row : indices(row_count())) {
    Json record;
    for (const Column& column : columns) record[column.name] = visit_cell(column, row, convert);
    if (is_list) record.update(summary);
    // At the depth that it has in the whole, so that it is indented alike.
    const std::string alone = json_text(is_list ? Json::array({record}) : Json::array({Json::array({record})}));
    const std::size_t begin = alone.rfind('\n', alone.find('{'));
    sink(row == 0 ? "[" : ",");
    sink(std::string_view(alone).substr(begin, alone.rfind('}') + 1 - begin));
  }
  sink(row_count() == 0 ? "[]" : is_list ? "\n]" : "\n  ]");
  sink(is_list ? "\n" : "\n}\n");
}

std::string list_cell(const std::vector<std::string>& list) { return fmt::format("{}", fmt::join(list, "; ")); }

}  // namespace rankscope
