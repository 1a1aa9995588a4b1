#include "engine/import/readings/plan_scores.h"

#include <algorithm>

#include "engine/core/names.h"
#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"

namespace rankscope::importing {
namespace {

// The yardstick for weak sequences: steps that score less are worse than having none.
constexpr double single_step = 0.3;
constexpr double step_in_file_name = 0.95;

double share(std::size_t part, std::size_t whole) {
  return std::min(1.0, static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1)));
}

// Even a table of nothing but repeated rows, such as a shop's sales, keeps some of its score.
double distinctness(const Plan& plan, std::size_t rows) {
  return 0.2 + 0.8 * share(plan.rows.distinct, rows) * share(plan.rows.distinct, rows);
}

bool counts_from_start(const std::vector<std::string>& labels) {
  const double first = parse_plain_number(labels[0]).value_or(-1);
  for (std::size_t index = 0; index < labels.size(); ++index) {
    if (parse_plain_number(labels[index]) != first + static_cast<double>(index)) return false;
  }
  return first == 0 || first == 1;
}

// A column of years is no column of values.
std::size_t count_number_columns(const PlanDraft& start) {
  return std::ranges::count_if(
      start.free.metrics(), [&](std::size_t column) { return std::ranges::count(start.time_candidates, column) == 0; });
}

}  // namespace

PlanScores::PlanScores(const PlanDraft& start, const StepColumns& named_steps)
    : start_(start),
      columns_(start.columns),
      number_columns_(count_number_columns(start)),
      header_strength_(strength_of_headers(named_steps)),
      without_headers_(1 - 0.7 * header_strength_ * share(named_steps.columns.size(), number_columns_)) {}

double PlanScores::strength_of_headers(const StepColumns& steps) const {
  if (steps.steps.empty()) return 0;
  if (steps.steps.size() == 1) return single_step * 1.1;
  if (steps.is_dated) return 1;
  const std::string& rest = steps.metrics[0].name;
  const double strength = sequence_strength(steps.steps, "");
  if (rest.empty() || strength > 0.7) return strength;
  // Numbers within other words: Position1 and Position2, but also 2P and 3P, Team 1, and the parts of a product's name.
  const bool is_ragged = steps.columns.size() * 3 < steps.steps.size() * steps.metrics.size() * 2;
  if (strength < 0.7 || is_ragged || names_item(rest) != Hint::none || !item_noun_in(rest).empty()) return 0.2;
  return counts_from_start(steps.steps) ? 0.6 : steps.steps.size() > 2 ? 0.5 : 0.35;
}

double PlanScores::strength_of_time_column(const Plan& plan) const {
  if (plan.time.size() > 1) return 1;
  const std::size_t column = plan.time[0];
  const std::string_view name = columns_.name(column);
  const std::vector<std::string>& labels = columns_.text(column).values;
  if (labels.size() == 1) return start_.file_names_step ? 1 : 0.4;
  const double strength = sequence_strength(labels, name);
  if (!start_.plan.time.empty()) return std::max(strength, 0.5);
  if (names_trial(name)) return plan.layout == Layout::long_rows ? 0.6 : 0.44;
  if (strength <= 0.2 && plan.layout == Layout::long_rows) return 0.4;
  const Hint hint = names_time(name);
  const bool is_index = column == 0 && names_row_number(name);
  if (hint == Hint::strong) return strength;
  if (columns_.profile(column).dated > 0 && strength == 1) return 0.9;
  return strength * (hint == Hint::weak || is_index ? 0.8 : strength == 1 ? 0.7 : 0.6);
}

// The columns of one series hold one kind of number.
double PlanScores::strength_of_matrix(const Plan& plan) const {
  const ColumnList& columns = plan.metrics[0].by_slot;
  const auto whole = static_cast<std::size_t>(std::ranges::count_if(columns, [&](std::size_t column) {
    return columns_.profile(column).whole_numbers == columns_.profile(column).numbers;
  }));
  const bool is_one_kind = whole == columns.size() || whole * 4 < columns.size();
  return columns.size() > 2 && is_one_kind ? 0.6 : 0.25;
}

double PlanScores::quality_of_names(const Plan& plan) const {
  if (!start_.plan.key.item.empty()) return 1;
  if (plan.key.item.empty()) return 0.8;
  const auto is_time = [&](std::size_t column) {
    const Hint hint = names_time(columns_.name(column));
    return columns_.profile(column).is_time() &&
           (hint != Hint::none || names_item(columns_.name(column)) == Hint::none);
  };
  if (std::ranges::any_of(plan.key.item, is_time)) return 0.3;
  const std::string_view name = columns_.name(plan.key.item[0]);
  if (names_trial(name)) return 0.6;
  const bool is_named = names_item(name) != Hint::none;
  if (columns_.profile(plan.key.item[0]).is_numeric()) {
    if (is_named || names_identifier(name)) return 0.9;
    const std::vector<std::string>& numbers = columns_.text(plan.key.item[0]).values;
    return numbers[0].size() > 5 && sequence_strength(numbers, name) == 1 ? 0.3 : 0.6;  // dates, as in 20230508
  }
  const bool time_is_named = !plan.time.empty() && names_item(columns_.name(plan.time[0])) != Hint::none;
  return time_is_named && !is_named ? 0.7 : 1;
}

double PlanScores::share_of_numbers(std::size_t columns) const { return 0.25 + 0.75 * share(columns, number_columns_); }

// A column that an option calls a metric must be one.
bool PlanScores::has_wanted_metrics(const Plan& plan) const {
  return std::ranges::all_of(start_.context.options.metrics, [&](const std::string& name) {
    const auto is_wanted = [&](const MetricColumns& metric) { return ascii_lower(metric.name) == ascii_lower(name); };
    return !find_name(columns_.table().names, name) || std::ranges::any_of(plan.metrics, is_wanted);
  });
}

double PlanScores::recurrence(const Plan& plan) const {
  if (plan.time.empty() || (plan.time.size() == 1 && columns_.text(plan.time[0]).values.size() == 1)) return 1;
  const double steps_of_item = 1 / share(columns_.text(plan.key.item[0]).values.size(), plan.rows.entries);
  return std::clamp((steps_of_item - 1) / 0.3, 0.0, 1.0);
}

double PlanScores::of_long(const Plan& plan) const {
  const double fit = quality_of_names(plan) * distinctness(plan, columns_.table().row_count());
  if (plan.time.empty()) return fit * (start_.file_names_step ? step_in_file_name * without_headers_ : single_step);
  // A ranking needs more than one item at a step.
  const std::size_t steps = columns_.text(plan.time[0]).values.size();
  const double company = steps == 1 || plan.rows.entries * 4 >= steps * 5 ? 1 : 0.5;
  return fit * strength_of_time_column(plan) * (0.35 + 0.65 * recurrence(plan)) * company * without_headers_;
}

double PlanScores::of_wide(const Plan& plan) const {
  std::size_t used = columns_.table().has_header ? 0 : plan.attributes.size();  // a series' class
  for (const MetricColumns& metric : plan.metrics)
    used += metric.by_slot.size() - std::ranges::count(metric.by_slot, no_column);
  used +=
      std::ranges::count_if(plan.key.item, [&](std::size_t column) { return columns_.profile(column).is_numeric(); });
  const bool is_matrix = !columns_.table().has_header;
  const double strength = is_matrix ? strength_of_matrix(plan) : plan.time.empty() ? header_strength_ : 1;
  return strength * quality_of_names(plan) * distinctness(plan, columns_.table().row_count()) * share_of_numbers(used);
}

double PlanScores::of_transposed(const Plan& plan) const {
  if (plan.time.empty()) return 0.25;
  double score = strength_of_time_column(plan) * distinctness(plan, columns_.table().row_count()) * without_headers_;
  if (plan.slot_names.size() == 1) score *= 0.5;
  // A column of text has no place here. One that could name the items speaks loudest.
  double text_kept = 1;
  for (const auto& [column, reason] : plan.left_out) {
    if (!columns_.profile(column).is_text() || columns_.profile(column).is_time()) continue;
    const bool leads = column <= plan.time.back() + 1 && plan.rows.distinct < plan.rows.entries;
    text_kept = std::min(text_kept, names_item(columns_.name(column)) != Hint::none || leads ? 0.2 : 0.8);
  }
  return score * text_kept;
}

double PlanScores::of(const Plan& plan) const {
  const double score = plan.layout == Layout::wide         ? of_wide(plan)
                       : plan.layout == Layout::transposed ? of_transposed(plan)
                                                           : of_long(plan);
  return has_wanted_metrics(plan) ? score : score / 10;
}

}  // namespace rankscope::importing
