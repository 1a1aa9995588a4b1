#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace rankscope::importing {

// The name of a column or a file, split into the step that it holds and the rest.
struct StepName {
  std::string step;
  std::string rest;
  bool is_dated = false;  // a year, period, month or date, as against a count
};

// "1960 [YR1960]" gives 1960; "pop_2020" gives 2020 and pop; "Stage 3" stays whole; "Position3" gives 3 and Position.
std::optional<StepName> split_step_name(std::string_view name);

// The same for a heading or a sheet, where a bare count is no step: "Top 10 of 2019" and "Round 3", but not "Table 1".
std::optional<StepName> split_titled_step(std::string_view title);

// For a name that joins two header rows, the upper of which says `group`, if one of them is nothing but a step.
std::optional<StepName> split_step_levels(std::string_view name, std::string_view group);

// Whether labels are months, quarters or days that lack their year.
bool are_parts_of_year(std::span<const std::string> labels);

}  // namespace rankscope::importing
