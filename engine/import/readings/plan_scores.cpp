#include "engine/import/readings/plan_scores.h"

#include <algorithm>
#include <ranges>

#include "engine/core/names.h"
#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"

namespace rankscope::importing {
namespace {

double share(std::size_t part, std::size_t whole) {
  return std::min(1.0, static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1)));
}

// The factor, as far as it applies: not at all for 0, and wholly for 1.
double in_part(double factor, double part) { return 1 - (1 - factor) * part; }

// A column of years is no column of values.
std::size_t count_number_columns(const PlanDraft& start) {
  return std::ranges::count_if(start.free.metrics(),
                               [&](std::size_t column) { return !contains(start.time_candidates, column); });
}

// In most rows, three or more columns side by side add up to about a hundred.
bool holds_shares(const Table& table, const ColumnList& numbers) {
  const std::size_t rows = std::min<std::size_t>(table.row_count(), 20);
  std::size_t whole = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    double sum = 0;
    std::size_t parts = 0;
    for (const std::size_t column : numbers | std::views::take(30)) {
      const double value = parse_cell(table.cell(row * table.row_count() / rows, column)).value;
      if (sum >= 90 || value <= 0 || value > 100) continue;
      sum += value;
      ++parts;
    }
    whole += parts > 2 && sum >= 90 && sum <= 102;
  }
  return whole * 5 >= rows * 4;
}

// Each row has the parties' shares, and names a pollster who has few of the dates. Sectors' shares in each country and
// year fill their table.
bool holds_polls(const PlanDraft& start) {
  ColumnList texts = start.free.texts();
  std::erase_if(texts, [&](std::size_t column) { return start.columns.profile(column).is_time(); });
  if (texts.empty() || start.time_candidates.empty() || !holds_shares(start.table(), start.free.metrics()))
    return false;
  const auto count = [&](std::size_t column) { return start.columns.text(column).values.size(); };
  return start.table().row_count() * 2 < count(texts[0]) * count(start.time_candidates[0]) ||
         has_word(start.columns.name(texts[0]), "pollster polling institute");
}

}  // namespace

PlanScores::PlanScores(const PlanDraft& start, const StepColumns& named_steps)
    : start_(start),
      columns_(start.columns),
      factors_(start.context.weights.layout),
      number_columns_(count_number_columns(start)),
      are_polls_(holds_polls(start)),
      header_strength_(strength_of_headers(named_steps)),
      without_headers_(in_part(factors_.unused_step_headers,
                               header_strength_ * share(named_steps.columns.size(), number_columns_))) {}

double PlanScores::strength_of_headers(const StepColumns& steps) const {
  // Where each file is a step, numbered columns are its metrics, such as the four rounds of a tournament.
  if (steps.steps.empty() || (start_.file_names_step && !steps.is_dated && !are_parts_of_year(steps.steps))) return 0;
  if (steps.steps.size() == 1) return factors_.one_dated_header;
  if (steps.is_dated) return 1;
  const std::string& rest = steps.metrics[0].name;
  const double strength = sequence_strength(steps.steps, "");
  if (rest.empty() || strength > 0.7) return strength;
  const bool is_ragged = steps.columns.size() * 3 < steps.steps.size() * steps.metrics.size() * 2;
  const bool is_count = strength == 0.7 && (steps.steps.size() > 2 || is_one_of(steps.steps[0], "0 1"));
  const bool names_items = names_item(rest) != Hint::none || !item_noun_in(rest).empty();
  return is_count && !is_ragged && !names_items ? factors_.counted_headers : factors_.numbers_in_names;
}

double PlanScores::strength_of_time_column(Layout layout, std::size_t column) const {
  const std::string_view name = columns_.name(column);
  const std::vector<std::string>& labels = columns_.text(column).values;
  if (labels.size() == 1) return start_.file_names_step ? 1 : factors_.constant_time;
  if (!start_.plan.time.empty()) return 1;
  if (names_trial(name)) return factors_.trials_as_steps;
  const double strength = sequence_strength(labels, name);
  if (strength <= 0.2 && layout == Layout::long_rows) return factors_.words_as_steps;
  const bool is_sure = names_time(name) == Hint::strong || (columns_.profile(column).dated > 0 && strength == 1);
  return strength * (is_sure ? 1 : factors_.unnamed_sequence);
}

double PlanScores::of_steps(Layout layout, const ColumnList& time) const {
  if (layout == Layout::wide)
    return !columns_.table().has_header ? factors_.bare_matrix : time.empty() ? header_strength_ : 1;
  if (time.empty() && layout == Layout::transposed) return factors_.rows_as_steps;
  if (time.empty()) return start_.file_names_step ? without_headers_ : factors_.no_steps;
  if (time.size() > 1) return without_headers_;
  const double rows_apart =
      layout == Layout::transposed && !are_polls_ ? distinctness(columns_.text(time[0]).values.size()) : 1;
  return strength_of_time_column(layout, time[0]) * rows_apart * without_headers_;
}

double PlanScores::quality_of_names(const Plan& plan) const {
  if (!start_.plan.key.item.empty() || plan.key.item.empty()) return 1;
  const std::size_t column = plan.key.item[0];
  const std::string_view name = columns_.name(column);
  const bool is_named = names_item(name) != Hint::none;
  if (columns_.profile(column).is_time() && (names_time(name) != Hint::none || !is_named))
    return factors_.times_as_items;

  if (columns_.profile(column).is_numeric() && !is_named && !names_identifier(name)) {
    const std::vector<std::string>& numbers = columns_.text(column).values;
    // Dates, as in 20230508.
    return numbers[0].size() > 5 && sequence_strength(numbers, name) == 1 ? factors_.times_as_items
                                                                          : factors_.numbers_as_items;
  }
  if (std::ranges::any_of(plan.key.parts, [&](std::size_t part) { return columns_.profile(part).is_time(); }))
    return factors_.times_as_items;
  return !plan.time.empty() && names_item(columns_.name(plan.time[0])) > names_item(name) ? factors_.names_as_steps : 1;
}

double PlanScores::distinctness(std::size_t distinct_rows) const {
  return in_part(factors_.repeated_rows, 1 - std::pow(share(distinct_rows, columns_.table().row_count()), 2));
}

double PlanScores::fit_of_long(const Plan& plan) const {
  const double fit = quality_of_names(plan) * distinctness(plan.rows.distinct);
  const std::size_t steps = plan.time.empty() ? 1 : columns_.text(plan.time[0]).values.size();
  if (steps == 1) return fit;
  // From 1.3 steps for each item on, they recur.
  const double steps_of_item = 1 / share(columns_.text(plan.key.item[0]).values.size(), plan.rows.entries);
  return fit * in_part(factors_.items_never_recur, std::clamp((1.3 - steps_of_item) / 0.3, 0.0, 1.0)) *
         (plan.rows.entries * 4 < steps * 5 ? factors_.items_alone : 1);
}

double PlanScores::fit_of_wide(const Plan& plan) const {
  const bool is_matrix = !columns_.table().has_header;
  std::size_t used = is_matrix ? plan.attributes.size() : 0;  // a series' class
  for (const MetricColumns& metric : plan.metrics)
    used += metric.by_slot.size() - std::ranges::count(metric.by_slot, no_column);
  used +=
      std::ranges::count_if(plan.key.item, [&](std::size_t column) { return columns_.profile(column).is_numeric(); });
  // The columns of one series hold one kind of number.
  const ColumnList& slots = plan.metrics[0].by_slot;
  const auto is_whole = [&](std::size_t column) { return !columns_.profile(column).has_fractions(); };
  const std::size_t whole = is_matrix ? std::ranges::count_if(slots, is_whole) : 0;
  const bool is_mixed = is_matrix && (slots.size() <= 2 || (whole < slots.size() && whole * 4 >= slots.size()));
  return quality_of_names(plan) * distinctness(plan.rows.distinct) * (is_mixed ? factors_.mixed_matrix : 1) *
         in_part(factors_.unused_numbers, 1 - share(used, number_columns_));
}

double PlanScores::fit_of_transposed(const Plan& plan) const {
  if (plan.time.empty() || are_polls_) return 1;
  // A column of text has no place here, if it could name the items.
  const bool leaves_names = std::ranges::any_of(plan.left_out, [&](const auto& left_out) {
    const std::size_t column = left_out.first;
    const bool leads =
        plan.time_is_guessed || (column <= plan.time.back() + 1 && plan.rows.distinct < plan.rows.entries);
    return columns_.profile(column).is_words() && (leads || names_item(columns_.name(column)) != Hint::none);
  });
  const std::string_view corner = columns_.name(plan.time[0]);
  const bool takes_names =
      plan.time_is_guessed && (names_identifier(corner) || names_rank(corner) != Hint::none || start_.file_names_step ||
                               (names_item(corner) != Hint::none && !columns_.profile(plan.time[0]).is_time()));
  return (plan.time.size() > 1 ? distinctness(plan.rows.distinct) : 1) *
         (plan.slot_names.size() == 1 ? factors_.items_alone : 1) *
         (leaves_names || takes_names ? factors_.unused_names : 1);
}

double PlanScores::of(const Plan& plan) const {
  const bool lacks_metric = std::ranges::any_of(start_.context.options.metrics, [&](const std::string& name) {
    const auto is_wanted = [&](const MetricColumns& metric) { return ascii_lower(metric.name) == ascii_lower(name); };
    return find_name(columns_.table().names, name) && std::ranges::none_of(plan.metrics, is_wanted);
  });
  const double fit = plan.layout == Layout::wide         ? fit_of_wide(plan)
                     : plan.layout == Layout::transposed ? fit_of_transposed(plan)
                                                         : fit_of_long(plan);
  return of_steps(plan.layout, plan.time) * fit * (lacks_metric ? factors_.unused_metric : 1);
}

}  // namespace rankscope::importing
