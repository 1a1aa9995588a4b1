#include "engine/style/time_words.h"

#include <algorithm>
#include <charconv>
#include <chrono>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

bool is_year(std::optional<long long> number) { return number > 1000 && number < 2500; }

std::optional<double> days_of_label(const std::string& label) {
  if (const auto number = whole_number_of_label(label); is_year(number)) return 365.25 * static_cast<double>(*number);
  const std::optional<LabelDate> date = date_of_label(label);
  if (!date) return std::nullopt;
  return std::chrono::sys_days(std::chrono::year(date->year) / date->month / std::max(1, date->day))
      .time_since_epoch()
      .count();
}

}  // namespace

std::string LabelDate::month_and_year() const {
  constexpr std::string_view names = "JanFebMarAprMayJunJulAugSepOctNovDec";
  return fmt::format("{} {}", names.substr(3 * (month - 1), 3), year);
}

std::optional<long long> whole_number_of_label(std::string_view label) {
  long long number = 0;
  const auto [end, error] = std::from_chars(label.data(), label.data() + label.size(), number);
  return error == std::errc() && end == label.data() + label.size() ? std::optional(number) : std::nullopt;
}

std::optional<LabelDate> date_of_label(std::string_view label) {
  if (label.size() < 7 || label[4] != '-') return std::nullopt;
  const bool has_day = label.size() >= 10 && label[7] == '-';
  const auto year = whole_number_of_label(label.substr(0, 4));
  const auto month = whole_number_of_label(label.substr(5, 2));
  const auto day = has_day ? whole_number_of_label(label.substr(8, 2)) : 0;
  if (!year || !day || !(month >= 1 && month <= 12) || (!has_day && label.size() > 7)) return std::nullopt;
  return LabelDate{static_cast<int>(*year), static_cast<int>(*month), static_cast<int>(*day)};
}

std::string step_noun(const Dataset& dataset) {
  if (!dataset.matches.empty()) return "round";
  struct Unit {
    const char* noun;
    double least_days;
    double most_days;
  };
  for (const Unit& unit : {Unit{"year", 355, 375}, Unit{"month", 28, 31}, Unit{"week", 7, 7}, Unit{"day", 1, 1}}) {
    std::size_t fitting = 0;
    for (StepIndex step = 1; step < dataset.step_count(); ++step) {
      const auto from = days_of_label(dataset.steps[step - 1].label);
      const auto to = days_of_label(dataset.steps[step].label);
      fitting += from && to && *to - *from >= unit.least_days && *to - *from <= unit.most_days;
    }
    if (fitting > 0 && 10 * fitting >= 9 * (dataset.step_count() - std::size_t{1})) return unit.noun;
  }
  return !dataset.step_noun.empty() ? dataset.step_noun : dataset.steps_are_conditions ? "condition" : "step";
}

std::string unit_of_times(const Dataset& dataset) {
  const Step& last = dataset.steps.back();
  if (date_of_label(last.label)) return "day";
  if (is_year(whole_number_of_label(last.label)) && name_step(dataset, dataset.step_count() - 1) == last.label)
    return "year";
  // Numbered steps have their number as their time, and others count up by one.
  const bool is_counted = last.label.find(fmt::format("{}", std::abs(last.time))) != std::string::npos ||
                          last.time - dataset.steps.front().time < 2.0 * dataset.step_count();
  return is_counted ? step_noun(dataset) : last.label.find(':') != std::string::npos ? "second" : "day";
}

std::optional<std::string> describe_span(const Dataset& dataset, StepIndex first, StepIndex last) {
  const std::string& from = dataset.steps[first].label;
  const std::string& to = dataset.steps[last].label;
  if (is_year(whole_number_of_label(from)) && is_year(whole_number_of_label(to)) && name_step(dataset, first) == from)
    return format_count(static_cast<double>(*whole_number_of_label(to) - *whole_number_of_label(from)), "year");
  const std::optional<LabelDate> start = date_of_label(from);
  const std::optional<LabelDate> end = date_of_label(to);
  if (!start || !end) return std::nullopt;
  const int months = 12 * (end->year - start->year) + end->month - start->month;
  if (start->day != end->day || months == 0) return format_count(*days_of_label(to) - *days_of_label(from), "day");
  return months % 12 == 0 ? format_count(months / 12.0, "year") : format_count(months, "month");
}

std::string name_step(const Dataset& dataset, StepIndex step) {
  const std::string& label = dataset.steps[step].label;
  const std::optional<long long> number = whole_number_of_label(label);
  // In a count of steps, none is a year.
  const long long last = whole_number_of_label(dataset.steps.back().label).value_or(-1);
  const bool counts_steps = last == dataset.step_count() || last == dataset.step_count() - 1;
  return number && (counts_steps || !is_year(number)) ? step_noun(dataset) + " " + label : label;
}

std::string describe_step_time(const Dataset& dataset, StepIndex step) {
  const std::string& label = dataset.steps[step].label;
  const std::string name = name_step(dataset, step);
  const bool is_day = date_of_label(label).value_or(LabelDate()).day > 0;
  return (is_day || dataset.steps_are_conditions ? "on " : name == "step " + label ? "at " : "in ") + name;
}

std::vector<Step> steps_of_timeline(const Dataset& dataset, const Timeline& timeline) {
  if (timeline.alignment == Alignment::calendar) return dataset.steps;
  const long long first = timeline.alignment == Alignment::start ? 1 : -std::int64_t{timeline.origin};
  std::vector<Step> steps(timeline.length);
  for (std::uint32_t place = 0; place < timeline.length; ++place)
    steps[place] = {std::to_string(first + place), static_cast<double>(place)};
  return steps;
}

bool squeeze_empty_ends(std::span<Step> steps, std::span<const std::size_t> present, std::size_t origin) {
  const auto is_busy = [&](std::size_t place) { return 250 * present[place] >= present[origin]; };
  std::size_t first = origin;
  std::size_t end = origin + 1;
  while (first > 0 && is_busy(first - 1)) --first;
  while (end < steps.size() && is_busy(end)) ++end;
  const auto busy = static_cast<double>(end - first);
  const double rest = static_cast<double>(steps.size()) - busy;
  if (rest < busy || busy < 3) return false;
  for (std::size_t place = 1; place < steps.size(); ++place) {
    steps[place].is_squeezed = place <= first || place >= end;
    steps[place].time = steps[place - 1].time + (steps[place].is_squeezed ? 0.4 * busy / rest : 1);
  }
  return true;
}

std::string describe_timeline(const Dataset& dataset, const Timeline& timeline) {
  if (timeline.alignment == Alignment::calendar) return "";
  const std::string nouns = capitalised(plural_of(step_noun(dataset)));
  return fmt::format(fmt::runtime(timeline.alignment == Alignment::start ? "{}, counted from each {}’s first"
                                                                         : "{} before and after each {}’s best rank"),
                     nouns, dataset.item_noun);
}

std::string describe_place(const Dataset& dataset, const Timeline& timeline, std::uint32_t place) {
  if (timeline.alignment == Alignment::calendar) return dataset.steps[place].label;
  if (timeline.alignment == Alignment::start) return fmt::format("{} {}", step_noun(dataset), place + 1);
  return place == timeline.origin ? "the peak"
                                  : fmt::format("{} {:+}", step_noun(dataset), std::int64_t{place} - timeline.origin);
}

}  // namespace rankscope
