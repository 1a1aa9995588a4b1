#include <charconv>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/model/model.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

// All the values at once, so that a metric that stays active keeps its direction.
void choose_metrics(ViewState& view, const std::string& /*value*/, const OptionContext& context) {
  const Dataset& dataset = context.model->dataset();
  const std::vector<std::string> names = dataset.metric_names();
  std::vector<ActiveMetric> chosen;
  for (const std::string& list : values_given(*context.given, "metrics")) {
    for (const std::string& name :
         list == "all" && !find_name(names, list) ? picked(names, dataset.measures()) : parse_columns(list)) {
      const ActiveMetric active = as_activated(dataset, view.ranking, require_name(names, name, "metric", "--metrics"));
      if (std::ranges::count(chosen, active) == 0) chosen.push_back(active);
    }
  }
  view.ranking.metrics = std::move(chosen);
}

template <bool lower_is_better>
void set_direction(ViewState& view, const std::string& list, const OptionContext& context) {
  const std::vector<std::string> names = context.model->dataset().metric_names();
  for (const std::string& name : parse_columns(list)) {
    const bool means_all = name == "all" && !find_name(names, name);
    const std::size_t metric =
        means_all ? 0
                  : require_name(names, name, "metric", lower_is_better ? "--lower-is-better" : "--higher-is-better");
    for (ActiveMetric& active : view.ranking.metrics) {
      if (means_all || active.metric == metric) active.lower_is_better = lower_is_better;
    }
  }
}

// All the active ones, or those with one direction.
template <bool... lower_is_better>
Values spell_metrics(const ViewState& view, const OptionContext& context) {
  std::vector<std::string> names;
  for (const ActiveMetric& active : view.ranking.metrics) {
    if (((active.lower_is_better == lower_is_better) && ...))
      names.push_back(context.model->dataset().metrics[active.metric].name);
  }
  return spell_columns(std::move(names));
}

void set_weight(ViewState& view, const std::string& text, const OptionContext& context) {
  const std::size_t equals = text.rfind('=');
  float weight = 0;
  const char* const end = text.data() + text.size();
  if (equals == std::string::npos || std::from_chars(text.data() + equals + 1, end, weight).ptr != end ||
      !(weight >= least_weight && weight <= most_weight)) {
    throw std::invalid_argument(fmt::format("COL=X, with X from {} to {}", least_weight, most_weight));
  }
  const std::size_t metric =
      require_name(context.model->dataset().metric_names(), text.substr(0, equals), "metric", "--weight");
  const auto active = std::ranges::find(view.ranking.metrics, metric, &ActiveMetric::metric);
  if (active == view.ranking.metrics.end())
    throw Error(fmt::format("--weight {}: that metric is not active; add it to --metrics", text));
  active->weight = weight;
}

void set_combine_rule(ViewState& view, const std::string& name, const OptionContext& context) {
  view.ranking.combine = static_cast<CombineRule>(parse_choice(name, combine_rule_names));
  if (view.ranking.needs_values() && context.model != nullptr && !context.model->dataset().withheld.empty())
    throw Error(fmt::format(
        "--combine {}: this workspace holds only some of the items, and that needs the values of all", name));
}

Values spell_weights(const ViewState& view, const OptionContext& context) {
  Values weights;
  for (const ActiveMetric& active : view.ranking.metrics) {
    if (active.weight != 1)
      weights.push_back(fmt::format("{}={}", context.model->dataset().metrics[active.metric].name, active.weight));
  }
  return weights;
}

}  // namespace

ViewOptions ranking_options() {
  return in_group<ViewState>(
      "Ensembles",
      {{{.name = "metrics",
         .field = "ranking.metrics",
         .form = "COL[,COL]",
         .phase = Phase::metrics,
         .scope = Scope::indirect},
        member<&ViewState::ranking, &RankingOptions::metrics>,
        choose_metrics,
        spell_metrics<>},
       {{.name = "lower-is-better", .form = "COL[,COL]", .phase = Phase::metrics, .scope = Scope::indirect},
        nullptr,
        set_direction<true>,
        spell_metrics<true>},
       {{.name = "higher-is-better", .form = "COL[,COL]", .phase = Phase::metrics, .scope = Scope::indirect},
        nullptr,
        set_direction<false>,
        spell_metrics<false>},
       {{.name = "weight",
         .form = "COL=X",
         .help = "A metric's weight in the score, which is otherwise 1",
         .repeats = true,
         .phase = Phase::naming,
         .scope = Scope::items},
        nullptr,
        set_weight,
        spell_weights},
       {{.name = "combine",
         .field = "ranking.combine",
         .help = "What several metrics are combined by: their mean rank, value or z-score, or the sum of 1 / rank",
         .choices = combine_rule_names,
         .shows_default = true,
         .scope = Scope::items,
         .widget = {.label = "Combine",
                    .hint = "What the weights are applied to",
                    .choices = {"Ranks", "Values, on one scale", "z-scores", "Reciprocal ranks"}}},
        member<&ViewState::ranking, &RankingOptions::combine>,
        set_combine_rule},
       {{.name = "percentiles",
         .field = "ranking.percentiles",
         .help = "Average percentiles, for lists of different lengths",
         .scope = Scope::items},
        member<&ViewState::ranking, &RankingOptions::percentiles>}});
}

}  // namespace rankscope
