#pragma once

#include <unordered_map>
#include <variant>

#include "engine/core/csv_writer.h"
#include "engine/core/ranges.h"
#include "engine/data/dataset.h"
#include "engine/options/json_text.h"

namespace rankscope {

// The answer to a question: named columns of one length. Each front end has one way to hand any frame over.
struct Frame {
  // Text, of which each distinct one is kept once.
  struct Labels {
    std::shared_ptr<const std::vector<std::string>> labels;
    std::vector<std::int32_t> codes;  // negative for none
    bool are_items = false;           // the labels are then the dataset's own list of names

    std::string_view operator[](std::size_t row) const {
      return codes[row] < 0 ? std::string_view() : (*labels)[codes[row]];
    }
    std::size_t size() const { return codes.size(); }
  };
  using Lists = std::vector<std::vector<std::string>>;
  // A missing count is nothing, and any other missing number is a hole.
  using Cells = std::variant<Labels, Lists, std::vector<std::int64_t>, std::vector<std::optional<std::uint32_t>>,
                             std::vector<double>, std::vector<float>>;

  struct Column {
    std::string name;
    Cells cells;
  };

  std::vector<Column> columns;
  // What is said of the rows as a whole: the JSON's other keys, and the `attrs` of a data frame. Asking adds the
  // provenance to it.
  Json summary;
  // The key of the rows in the JSON, or empty to leave them out. With `each_row`, the JSON is a list of the rows, each
  // with the summary's keys.
  std::string rows_key = "rows";
  static constexpr const char* each_row = "*";
  // How it was worked out, to follow "with the items ranked by points, ", without a full stop.
  std::string method;

  // A column with a cell for each of `rows`. `cell` is a member of a row or a function of one, and what it gives
  // decides the column's type. Empty text is a missing cell.
  template <typename Rows, typename Cell>
  void add(std::string name, const Rows& rows, const Cell& cell) {
    using Value = std::decay_t<std::invoke_result_t<Cell, std::ranges::range_reference_t<const Rows>>>;
    if constexpr (std::is_convertible_v<Value, std::string_view>) {
      LabelCoder coder;
      auto codes = mapped(rows, [&](const auto& row) { return coder.code_of(std::invoke(cell, row)); });
      columns.push_back({std::move(name), Labels{coder.labels, std::move(codes)}});
    } else if constexpr (std::is_integral_v<Value>) {
      const auto whole = [&](const auto& row) { return static_cast<std::int64_t>(std::invoke(cell, row)); };
      columns.push_back({std::move(name), mapped(rows, whole)});
    } else {
      columns.push_back({std::move(name), mapped(rows, cell)});
    }
  }

  // The same for items, which `item` gives by their indices.
  template <typename Rows, typename Item = std::identity>
  void add_items(std::string name, const std::shared_ptr<const Dataset>& dataset, const Rows& rows, Item item = {}) {
    auto codes = mapped(rows, [&](const auto& row) { return static_cast<std::int32_t>(std::invoke(item, row)); });
    columns.push_back({std::move(name), Labels{{dataset, &dataset->item_names}, std::move(codes), true}});
  }

  std::size_t row_count() const;

  void write_csv(CsvWriter csv) const;
  void write_json(const CsvWriter::Sink& sink) const;

 private:
  struct LabelCoder {
    std::int32_t code_of(std::string_view label);

    std::shared_ptr<std::vector<std::string>> labels = std::make_shared<std::vector<std::string>>();
    std::unordered_map<std::string, std::int32_t> codes;
    std::int32_t last = -1;
  };
};

// A list in one cell of text.
std::string list_cell(const std::vector<std::string>& list);

}  // namespace rankscope
