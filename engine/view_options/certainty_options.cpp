#include "engine/core/names.h"
#include "engine/model/model.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

constexpr Bounds level_bounds{1e-6, 1 - 1e-9};

// Python gives a switch as one of the first two.
void set_interval_kind(ViewState& view, const std::string& value, const OptionContext& /*context*/) {
  view.intervals.kind = value == "True"    ? IntervalKind::automatic
                        : value == "False" ? IntervalKind::none
                                           : static_cast<IntervalKind>(parse_choice(value, interval_kind_names));
}

void set_errors(ViewState& view, const std::string& name, const OptionContext& context) {
  std::vector<std::string> names = context.model->dataset().metric_names();
  if (!contains(names, errors_of_counts)) names.emplace_back(errors_of_counts);
  view.intervals.errors = name.empty() ? "" : names[require_name(names, name, "column of numbers", "--errors")];
}

void set_level(ViewState& view, const std::string& text, const OptionContext& /*context*/) try {
  view.intervals.level = parse_number<double>(text, level_bounds);
} catch (const std::invalid_argument&) {
  throw std::invalid_argument("a number between 0 and 1, such as 0.95");
}

}  // namespace

ViewOptions certainty_options() {
  return in_group<ViewState>(
      "Uncertainty",
      {{{.name = "intervals",
         .field = "intervals.kind",
         .form = "[KIND]",
         .help = "Show the ranks that items could have: from errors, weights or metrics, or none. The default, given, "
                 "takes errors if there are any; auto, as without a value, falls back on weights",
         .choices = interval_kind_names,
         .implied_value = "auto",
         .widget = {.label = "Intervals",
                    .hint = "Where the doubt about each rank comes from",
                    .choices = {"If errors are given", "Errors, or else weights", "From standard errors",
                                "From other weights", "From resampled metrics", "None"}}},
        member<&ViewState::intervals, &IntervalOptions::kind>,
        set_interval_kind},
       {{.name = "errors",
         .field = "intervals.errors",
         .form = "COL|counts",
         .phase = Phase::naming,
         .scope = Scope::indirect},
        member<&ViewState::intervals, &IntervalOptions::errors>,
        set_errors},
       {{.name = "level",
         .field = "intervals.level",
         .help = "The confidence of intervals and tests",
         .bounds = level_bounds,
         .shows_default = true,
         .widget = {.label = "Level",
                    .hint = "The confidence of intervals and tests",
                    .choices = {"0.8", "0.9", "0.95", "0.99"},
                    .is_spelled = true}},
        member<&ViewState::intervals, &IntervalOptions::level>,
        set_level},
       {{.name = "draws",
         .field = "intervals.draws",
         .help = "How many times the weights or the metrics are drawn",
         .bounds = {20, 100'000},
         .shows_default = true},
        member<&ViewState::intervals, &IntervalOptions::draws>}});
}

}  // namespace rankscope
