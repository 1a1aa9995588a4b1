#include "engine/style/eras.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

constexpr double most_eras = 30;  // more colours could not be told apart

// Counted from the year 0.
std::optional<long long> month_of(const Step& step) {
  const std::optional<LabelDate> date = date_of_label(step.label);
  return date ? std::optional(12LL * date->year + date->month - 1) : std::nullopt;
}

// A step by its year or its month, if the step beside it, which lies outside the era, has another.
std::string name_end(const Dataset& dataset, StepIndex step, std::int64_t outside, bool may_be_year = true) {
  const std::optional<LabelDate> own = date_of_label(dataset.steps[step].label);
  const std::optional<LabelDate> other =
      outside >= 0 && outside < dataset.step_count() ? date_of_label(dataset.steps[outside].label) : std::nullopt;
  if (!own || !other) return name_step(dataset, step);
  return own->year != other->year && may_be_year                  ? std::to_string(own->year)
         : own->month != other->month || own->year != other->year ? own->month_and_year()
                                                                  : name_step(dataset, step);
}

}  // namespace

std::vector<StepIndex> era_ends(const Dataset& dataset) {
  const std::vector<Step>& steps = dataset.steps;
  const auto are_all = [&](const auto& number_of) {
    return std::ranges::all_of(steps, [&](const Step& step) { return number_of(step).has_value(); });
  };
  const auto whole_number = [](const Step& step) { return whole_number_of_label(step.label); };
  const bool has_months = are_all(month_of) && *month_of(steps.back()) - *month_of(steps.front()) >= 8;
  const bool has_numbers = are_all(whole_number) && std::ranges::is_sorted(steps, {}, whole_number);
  const auto number_of = [&](StepIndex step) {
    return static_cast<double>(has_months ? *month_of(steps[step]) : has_numbers ? *whole_number(steps[step]) : step);
  };

  const double least_unit = std::max(1.0, (number_of(dataset.step_count() - 1) - number_of(0)) / most_eras);
  double unit = round_unit(least_unit);
  if (has_months) unit = least_unit > 3 ? 12 * round_unit(std::max(1.0, least_unit / 12)) : least_unit > 1 ? 3 : 1;
  // Years run from 1950 to 1954, and rounds from 1 to 5.
  const double origin = has_numbers && number_of(0) == 1 ? 1 : 0;
  const auto era_of = [&](StepIndex step) { return std::floor((number_of(step) - origin) / unit); };
  std::vector<StepIndex> ends;
  for (StepIndex step = 0; step + 1 < dataset.step_count() && ends.size() <= 2 * static_cast<std::size_t>(most_eras);
       ++step) {
    if (era_of(step) < era_of(step + 1)) ends.push_back(step);
  }
  return ends;
}

std::string describe_era(const Dataset& dataset, std::optional<StepIndex> first, std::optional<StepIndex> last) {
  if (first.value_or(0) == last.value_or(dataset.step_count() - 1))
    return describe_step_time(dataset, first.value_or(0));
  const std::string from = first ? name_end(dataset, *first, *first - std::int64_t{1}) : "";
  const std::string to = last ? name_end(dataset, *last, *last + std::int64_t{1}) : "";
  if (!first) return "by " + to;
  if (!last) return fmt::format("from {} on", from);
  if (from == to) return "in " + from;
  if (whole_number_of_label(from) && whole_number_of_label(to)) return fmt::format("in {}–{}", from, to);
  return fmt::format("between {} and {}", name_end(dataset, *first, *first - std::int64_t{1}, false),
                     name_end(dataset, *last, *last + std::int64_t{1}, false));
}

}  // namespace rankscope
