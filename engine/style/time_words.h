#pragma once

#include "engine/data/timeline.h"

namespace rankscope {

// A step's label of the form 2019-07-20, or 2019-07, whose day is then 0.
struct LabelDate {
  int year = 0;
  int month = 0;
  int day = 0;

  // "Jul 2019"
  std::string month_and_year() const;
};

std::optional<LabelDate> date_of_label(std::string_view label);
std::optional<long long> whole_number_of_label(std::string_view label);

// What one step is: "year", "month", "week", "day", "round", what the file calls it, or else "step".
std::string step_noun(const Dataset& dataset);

// What Step::time counts: "day" for dates and periods, "second" for times of day, and otherwise "year" or the steps'
// noun.
std::string unit_of_times(const Dataset& dataset);
// The time from one step to a later one, if their labels tell it: "40 years", "210 days".
std::optional<std::string> describe_span(const Dataset& dataset, StepIndex first, StepIndex last);
// A step in a sentence: "1995", or where the label is a number but no year, "round 12".
std::string name_step(const Dataset& dataset, StepIndex step);
// "in 1995", "on 2019-07-20", "in round 12", "at step 3"
std::string describe_step_time(const Dataset& dataset, StepIndex step);

// The calendar's own steps, or numbers: from 1 at the start, or from 0 at the peak.
std::vector<Step> steps_of_timeline(const Dataset& dataset, const Timeline& timeline);

// Moves the steps of a timeline closer together at its ends, if they are long and hardly any item is `present` there.
// A few songs that return every Christmas would otherwise press all the others into a corner. Returns whether it did.
bool squeeze_empty_ends(std::span<Step> steps, std::span<const std::size_t> present, std::size_t origin);
inline constexpr const char* squeezed_ends_note = "; the shaded part is squeezed";

// "Years, counted from each item’s first". Empty for the calendar.
std::string describe_timeline(const Dataset& dataset, const Timeline& timeline);

// "1975", "week 12", "year −3"
std::string describe_place(const Dataset& dataset, const Timeline& timeline, std::uint32_t place);

}  // namespace rankscope
