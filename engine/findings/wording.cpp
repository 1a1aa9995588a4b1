#include "engine/findings/wording.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/median.h"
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

std::string ordinal(std::uint32_t number) {
  constexpr std::array endings = {"th", "st", "nd", "rd"};
  const bool is_regular = number % 10 > 3 || number % 100 / 10 == 1;
  return format_count(number) + endings[is_regular ? 0 : number % 10];
}

bool is_tied(const Dataset& dataset, const Ranking& ranking, EntryIndex entry) {
  const std::span<const EntryIndex> standings = ranking.standings(dataset.entry_step[entry]);
  const auto is_level = [&](std::size_t place) {
    return place < standings.size() && ranking.rank[standings[place]] == ranking.rank[entry];
  };
  const std::size_t position = ranking.position[entry];
  return is_level(position) || (position > 1 && is_level(position - 2));
}

Wording::Wording(const Dataset& dataset, const Ranking& ranking, bool hides_items)
    : dataset_(dataset),
      ranking_(ranking),
      hides_items_(hides_items || !dataset.withheld.empty()),
      item_noun_(dataset.matches.empty() ? "item" : "team"),
      step_noun_(step_noun(dataset)),
      usual_interval_(median_interval(dataset)) {}

std::string Wording::name(ItemIndex item) const { return printable(dataset_.label_of(item)); }

std::string Wording::step(StepIndex step) const { return printable(name_step(dataset_, step)); }

std::string Wording::when(StepIndex step) const { return printable(describe_step_time(dataset_, step)); }

std::string Wording::period(StepIndex first, StepIndex last) const {
  return fmt::format("from {} to {}", step(first), step(last));
}

std::string Wording::length(StepIndex first, StepIndex last) const {
  constexpr double tolerance = 0.11;  // February against March, but not a week that is a day late
  bool is_even = true;
  for (StepIndex step = first + 1; step <= last; ++step)
    is_even &= std::abs(interval_before(dataset_, step) / usual_interval_ - 1) < tolerance;
  return format_count(last - first + 1, is_even ? step_noun_ : "step");
}

std::string Wording::run(StepIndex first, StepIndex last) const {
  const bool reaches_end = last + 1 == dataset_.step_count();
  if (first == 0 && reaches_end) return fmt::format("throughout, for {} {}", length(first, last), period(first, last));
  return fmt::format("for {} running, {}{}", length(first, last), period(first, last),
                     reaches_end ? ", where the data ends" : "");
}

std::string Wording::standing(EntryIndex entry) const {
  return fmt::format("{}{} {}", is_tied(dataset_, ranking_, entry) ? "joint " : "", ordinal(ranking_.rank[entry]),
                     when(dataset_.entry_step[entry]));
}

std::string Wording::items(std::size_t count) const { return format_count(static_cast<double>(count), item_noun_); }

std::string Wording::others(std::size_t count) const {
  if (count == 0) return fmt::format("No other {}{}", item_noun_, shown());
  return fmt::format("Only {}{}", format_count(static_cast<double>(count), "other " + item_noun_), shown());
}

}  // namespace rankscope
