#include "engine/import/import_report.h"

#include <algorithm>

namespace rankscope {

void CellTally::leave_out(std::string_view reason, std::size_t count, std::string_view example) {
  constexpr std::size_t most_examples = 4;
  auto found = std::ranges::find(left_out, reason, &LeftOutCells::reason);
  if (found == left_out.end() && count == 0) return;
  if (found == left_out.end()) found = left_out.insert(found, {.reason = std::string(reason)});
  found->count += count;
  std::vector<std::string>& examples = found->examples;
  if (!example.empty() && examples.size() < most_examples && std::ranges::count(examples, example) == 0)
    examples.emplace_back(example);
}

void CellTally::leave_out_values(std::string_view reason, std::size_t count, std::string_view example) {
  count = std::min(count, values);  // the places in a list of names are values without cells
  values -= count;
  if (count > 0) leave_out(reason, count, example);
}

std::size_t CellTally::accounted_for() const {
  std::size_t count = values + holes + names + steps + attributes + headers;
  for (const LeftOutCells& cells : left_out) count += cells.count;
  return count;
}

CellTally& CellTally::operator+=(const CellTally& other) {
  for (const auto count : {&CellTally::total, &CellTally::values, &CellTally::holes, &CellTally::names,
                           &CellTally::steps, &CellTally::attributes, &CellTally::headers}) {
    this->*count += other.*count;
  }
  for (const LeftOutCells& cells : other.left_out) {
    leave_out(cells.reason, cells.count);
    for (const std::string& example : cells.examples) leave_out(cells.reason, 0, example);
  }
  return *this;
}

}  // namespace rankscope
