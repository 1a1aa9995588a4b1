#include "engine/import/formats/memory_cells.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/formats/grid.h"

namespace rankscope::importing {

MemoryCells::MemoryCells(const MemoryColumn& column, std::string_view file)
    : name_(clean_text(column.name)), group_(clean_text(column.group)) {
  if (name_.empty() || name_ == group_) {
    name_ = std::exchange(group_, "");
  } else if (!group_.empty()) {
    name_ = group_ + " " + name_;
  }
  if (const auto* const numbers = std::get_if<MemoryNumbers>(&column.cells)) {
    holds_numbers_ = true;
    are_widened_ = numbers->are_widened;
    numbers_ = numbers->values;
    return;
  }
  const auto& texts = std::get<MemoryLabels>(column.cells);
  codes_ = texts.codes;
  holds_categories_ = texts.are_categories;
  has_ordered_labels_ = texts.are_ordered;
  labels_.reserve(texts.labels.size());
  for (const std::string& label : texts.labels) labels_.push_back(clean_text(label));
  if (!codes_.empty() && std::ranges::max(codes_) >= std::ssize(labels_))
    throw Error(fmt::format("In {}, the column \"{}\" has a code without a label.", file, excerpt(name_)));
}

std::size_t MemoryCells::count_cells() const {
  if (holds_numbers_) return std::ranges::count_if(numbers_, [](double number) { return !std::isnan(number); });
  const bool has_blank_label = std::ranges::any_of(labels_, &std::string::empty);
  return std::ranges::count_if(
      codes_, [&](std::int32_t code) { return code >= 0 && !(has_blank_label && labels_[code].empty()); });
}

std::string MemoryCells::spell(double number) const {
  // Adding zero turns −0 into 0, which it equals.
  return typed_number(are_widened_ ? fmt::format("{}", static_cast<float>(number) + 0.0F)
                                   : fmt::format("{}", number + 0.0));
}

std::string_view MemoryCells::text(std::size_t row) const {
  if (!has_cell(row)) return {};
  if (!holds_numbers_) return labels_[codes_[row]];
  const std::lock_guard lock(spellings_mutex_);
  std::string& spelling = spellings_[numbers_[row]];
  if (spelling.empty()) spelling = spell(numbers_[row]);
  return spelling;
}

}  // namespace rankscope::importing
