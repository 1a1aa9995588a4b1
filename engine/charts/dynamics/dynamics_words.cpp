#include "engine/charts/dynamics/dynamics_words.h"

#include <fmt/format.h>

#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

std::optional<StepIndex> peak_of(const Dynamics& dynamics, double StepChange::* measure) {
  double highest = 0;
  for (const StepChange& change : dynamics) highest = std::fmax(highest, change.*measure);
  if (!(highest > median_of(dynamics, measure)) || std::ranges::count(dynamics, highest, measure) > 1)
    return std::nullopt;
  return std::ranges::find(dynamics, highest, measure) - dynamics.begin();
}

PanelWords divergence_words(const Dataset& dataset, const Dynamics& dynamics, std::span<const Upheaval> upheavals) {
  PanelWords words{"Divergence",
                   fmt::format("How far the list is from that of the {} before: 0 is the same, and 1 has nothing in "
                               "common. The top counts most.",
                               step_noun(dataset))};
  const double usual = median_of(dynamics, &StepChange::divergence);
  if (is_hole(usual)) return words;
  words.result = "Typically " + format_measure(usual);
  const auto value_at = [&](StepIndex step) {
    return format_measure(dynamics[step].divergence) + " " + describe_step_time(dataset, step);
  };
  if (!upheavals.empty()) {
    words.result += ", but " + value_at(upheavals[0].step);
  } else if (const std::optional<StepIndex> peak = peak_of(dynamics, &StepChange::divergence)) {
    words.result += ", and at most " + value_at(*peak);
  }
  words.result += '.';
  return words;
}

PanelWords flux_words(const Dataset& dataset, const Dynamics& dynamics) {
  PanelWords words{"Flux", fmt::format("The share of the list that has left since the {} before.", step_noun(dataset))};
  if (std::ranges::all_of(dynamics, [](const StepChange& change) { return change.left == 0; })) {
    words.result = "No " + dataset.item_noun + " ever leaves.";
    return words;
  }
  words.result = "Typically " + format_share(median_of(dynamics, &StepChange::flux));
  if (const std::optional<StepIndex> peak = peak_of(dynamics, &StepChange::flux))
    words.result += fmt::format(", and {} {}", format_share(dynamics[*peak].flux), describe_step_time(dataset, *peak));
  words.result += '.';
  return words;
}

PanelWords turnover_words(const Dataset& dataset, const Dynamics& dynamics) {
  PanelWords words{"Turnover", "All the " + plural_of(dataset.item_noun) +
                                   " so far, as a multiple of the first list. It climbs as new ones arrive."};
  const StepChange& last = dynamics.back();
  if (is_hole(last.turnover)) return words;
  words.result = last.turnover == 1
                     ? "No new " + dataset.item_noun + " ever arrives."
                     : fmt::format("{} in all, from {} at first.", format_count(last.items_so_far, dataset.item_noun),
                                   format_count(last.items_so_far / last.turnover));
  return words;
}

PanelWords agreement_words(const Dataset& dataset, const Dynamics& dynamics) {
  PanelWords words{"Agreement", fmt::format("1 is the same order as the {} before. Kendall’s τ covers all who stayed, "
                                            "and the overlap mostly the top ten.",
                                            step_noun(dataset))};
  const double kendall = median_of(dynamics, &StepChange::kendall);
  const double rbo = median_of(dynamics, &StepChange::rbo);
  if (!is_hole(kendall))
    words.result =
        fmt::format("Typically {} overall, and {} at the top.", format_measure(kendall), format_measure(rbo));
  return words;
}

PanelWords place_words(const Dataset& dataset, std::span<const PlaceChange> places) {
  PanelWords words{"Changing hands", fmt::format("How often each place has a new holder the next {}. Where the line is "
                                                 "low, the order is settled.",
                                                 step_noun(dataset))};
  if (places.empty()) return words;
  const std::uint32_t changes = places[0].held_twice - places[0].kept;
  words.result = places[0].holders == 1 ? "First place never changes hands."
                                        : fmt::format("First place: {}, among {}.", format_count(changes, "change"),
                                                      format_count(places[0].holders, "holder"));
  return words;
}

}  // namespace rankscope
