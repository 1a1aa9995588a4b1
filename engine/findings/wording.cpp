#include "engine/findings/wording.h"

#include <fmt/format.h>

#include "engine/core/measures.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

double interval_before(const Dataset& dataset, StepIndex step) {
  return dataset.steps[step].time - dataset.steps[step - 1].time;
}

double median_interval(const Dataset& dataset) {
  if (dataset.step_count() < 2) return 1;
  std::vector<double> intervals(dataset.step_count() - 1);
  for (StepIndex step = 1; step < dataset.step_count(); ++step) intervals[step - 1] = interval_before(dataset, step);
  return lower_median(std::move(intervals));
}

}  // namespace

Wording::Wording(const Dataset& dataset, const ViewState& view, const Ranking& ranking, const Coverage& coverage,
                 bool hides_items)
    : dataset_(dataset),
      options_(view.ranking),
      ranking_(ranking),
      coverage_(coverage),
      hides_items_(hides_items || !dataset.withheld.empty()),
      step_noun_(step_noun(dataset)),
      usual_interval_(median_interval(dataset)),
      goes_by_time_(!view.even_steps && !is_even(0, dataset.step_count() - 1)) {}

std::string Wording::name(ItemIndex item) const { return printable(dataset_.label_of(item)); }

std::string Wording::step(StepIndex step) const { return printable(name_step(dataset_, step)); }

std::string Wording::when(StepIndex step) const { return printable(describe_step_time(dataset_, step)); }

std::string Wording::period(StepIndex first, StepIndex last) const {
  return fmt::format("from {} to {}", step(first), step(last));
}

bool Wording::is_even(StepIndex first, StepIndex last) const {
  for (StepIndex step = first + 1; step <= last; ++step) {
    if (std::abs(interval_before(dataset_, step) / usual_interval_ - 1) >= span_tolerance) return false;
  }
  return true;
}

std::string Wording::length(StepIndex first, StepIndex last) const {
  return format_count(last - first + 1, is_even(first, last) ? step_noun_ : "step");
}

double Wording::span(StepIndex first, StepIndex last) const {
  return 1 +
         (goes_by_time_ ? (dataset_.steps[last].time - dataset_.steps[first].time) / usual_interval_ : last - first);
}

std::string Wording::extent(StepIndex first, StepIndex last) const {
  const auto is_unknown = [&](StepIndex inside, std::int64_t beside) {
    return beside < 0 || beside >= dataset_.step_count() || ranking_.standings(beside).empty() ||
           coverage_.footing[beside] != coverage_.footing[inside];
  };
  const std::string bound = is_unknown(first, first - std::int64_t{1}) || is_unknown(last, last + 1) ? "at least " : "";
  const bool has_unit = step_noun_ != "step" && is_even(first, last);
  return bound + (goes_by_time_ && !has_unit ? describe_span(dataset_, first, last).value_or(length(first, last))
                                             : length(first, last));
}

std::string Wording::run(StepIndex first, StepIndex last) const {
  const bool is_first = first == ranking_.ranked_steps().first;
  const bool is_last = last == ranking_.ranked_steps().second;
  const char* const edge = is_last && !is_first ? ", where the data ends" : "";
  const std::string amount = extent(first, last);
  // Nothing is known of the time between uneven steps.
  if (!amount.ends_with(length(first, last)))
    return fmt::format("at all {} {}{}, a span of {}", format_count(last - first + 1, "step"), period(first, last),
                       edge, amount);
  if (is_first && is_last) return fmt::format("throughout, for {} {}", amount, period(first, last));
  return fmt::format("for {} running, {}{}", amount, period(first, last), edge);
}

std::string Wording::place(EntryIndex entry) const {
  const std::uint32_t rank = ranking_.rank[entry];
  if (last_place(entry) == rank) return (is_tied(dataset_, ranking_, entry) ? "joint " : "") + ordinal(rank);
  const bool is_open = !dataset_.metrics[options_.metrics[0].metric].band_ends.contains(
      {dataset_.steps[dataset_.entry_step[entry]].label, rank});
  return is_open ? ordinal(rank) + " or lower"
                 : fmt::format("the {}–{} band", format_count(rank), format_count(last_place(entry)));
}

std::string Wording::places_between(EntryIndex high, EntryIndex low) const {
  const bool is_exact = last_place(high) == ranking_.rank[high] && last_place(low) == ranking_.rank[low];
  return (is_exact ? "" : "at least ") + format_count(ranking_.rank[low] - last_place(high), "place");
}

std::string Wording::standing(EntryIndex entry) const { return place(entry) + " " + when(dataset_.entry_step[entry]); }

std::string Wording::items(std::size_t count) const {
  return format_count(static_cast<double>(count), dataset_.item_noun);
}

std::string Wording::others(std::size_t count) const {
  if (count == 0) return fmt::format("No other {}{}", dataset_.item_noun, shown());
  return fmt::format("Only {}{}", format_count(static_cast<double>(count), "other " + dataset_.item_noun), shown());
}

}  // namespace rankscope
