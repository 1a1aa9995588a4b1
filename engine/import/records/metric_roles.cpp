#include "engine/import/records/metric_roles.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/import/cells/moments.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

bool has_any_word(const Metric& metric, std::string_view words) {
  return std::ranges::any_of(words_of(metric.name), [&](const std::string& word) { return is_one_of(word, words); });
}

bool any_metric_has(const Dataset& dataset, std::string_view words) {
  return std::ranges::any_of(dataset.metrics, [&](const Metric& metric) { return has_any_word(metric, words); });
}

// In a table whose items have several steps.
bool never_changes(const Dataset& dataset, const Metric& metric) {
  for (EntryIndex entry = 1; entry < dataset.entry_count(); ++entry) {
    if (dataset.entry_item[entry] == dataset.entry_item[entry - 1] && metric.values[entry] != metric.values[entry - 1])
      return false;
  }
  return dataset.entry_count() >= 2 * dataset.item_count();
}

// A whole number that an item keeps for life and shares with no other names it, whatever its header says.
bool holds_codes(const Dataset& dataset, const Metric& metric) {
  if (dataset.item_count() < 3 || !never_changes(dataset, metric)) return false;
  std::unordered_set<double> codes;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    const double code = metric.values[dataset.item_begin[item]];
    if (code != std::floor(code) || !codes.insert(code).second) return false;
  }
  return names_rank(metric.name) == Hint::none && !names_measure(metric.name);
}

bool holds_years(const Metric& metric) {
  return has_any_word(metric, "year yr born birth founded established released") &&
         std::ranges::all_of(metric.values,
                             [](double value) { return is_hole(value) || Moment{.time = value}.is_year(); });
}

// Whether a metric stays on one side of another all along: `side` is -1 below it, and 1 above.
bool is_bound(const Dataset& dataset, const Metric& bound, double side, std::string_view words) {
  constexpr std::size_t entries_judged = 2000;
  return std::ranges::any_of(dataset.metrics, [&](const Metric& metric) {
    std::size_t fitting = 0;
    std::size_t compared = 0;
    for (std::size_t entry = 0; entry < std::min(entries_judged, bound.values.size()); ++entry) {
      const double gap = side * (bound.values[entry] - metric.values[entry]);
      compared += !is_hole(gap);
      fitting += gap >= 0;
    }
    return compared > 0 && fitting * 20 >= compared * 19 && !has_any_word(metric, words);
  });
}

class RoleFinder {
 public:
  explicit RoleFinder(const Dataset& dataset)
      : dataset_(dataset),
        has_latitude_(any_metric_has(dataset, "lat latitude")),
        has_plane_(any_metric_has(dataset, "x") && any_metric_has(dataset, "y")),
        has_estimate_(any_metric_has(dataset, "mean estimate")),
        // A share's high and low beside its open are prices in their own right.
        has_bounds_(any_metric_has(dataset, lower_words) && any_metric_has(dataset, upper_words) &&
                    !any_metric_has(dataset, "open")) {}

  // Empty for a metric to rank by.
  std::string_view role_of(const Metric& metric) const {
    if (has_any_word(metric, "lat latitude lon lng longitude easting northing") ||
        (has_latitude_ && has_any_word(metric, "long")))
      return "a coordinate";
    if (has_plane_ && is_one_of(compact_name(metric.name), "x y") && never_changes(dataset_, metric))
      return "a coordinate";
    if (is_margin(metric)) return "an error margin";
    if (holds_years(metric)) return "a year";
    const bool names_code = names_identifier(metric.name) ||
                            has_any_word(metric, "fips geoid zipcode postcode postal plz phone isbn ean sku cik cusip");
    return names_code || holds_codes(dataset_, metric) ? "a code" : "";
  }

 private:
  static constexpr std::string_view lower_words = "lower low lo lwr lb lowerbound";
  static constexpr std::string_view upper_words = "upper high hi upr ub upperbound";

  bool is_margin(const Metric& metric) const {
    const bool names_error = has_any_word(metric, "error err errors deviation dev");
    if (names_error && has_any_word(metric, "standard std margin sampling")) return true;
    if (has_any_word(
            metric,
            "se sem sd std stderr stdev stddev moe ci lci uci lcl ucl whisker lowerwhisker upperwhisker uncertainty") ||
        metric.name.find("±") != std::string::npos ||
        (has_any_word(metric, "confidence conf") && has_any_word(metric, "interval limit bound low high int")))
      return true;
    if (names_error && extends_another_name(metric)) return true;
    if (has_estimate_ && is_one_of(compact_name(metric.name), "error err")) return true;
    const double side = has_any_word(metric, lower_words) ? -1 : has_any_word(metric, upper_words) ? 1 : 0;
    return has_bounds_ && side != 0 &&
           is_bound(dataset_, metric, side, fmt::format("{} {} se sd error", lower_words, upper_words));
  }

  // As score_err does score.
  bool extends_another_name(const Metric& metric) const {
    return std::ranges::any_of(dataset_.metrics, [&](const Metric& other) {
      return &other != &metric && metric.name.starts_with(other.name) && !is_lower(metric.name[other.name.size()]);
    });
  }

  const Dataset& dataset_;
  bool has_latitude_;
  bool has_plane_;
  bool has_estimate_;
  bool has_bounds_;
};

}  // namespace

std::vector<std::uint32_t> without_helper_metrics(const Dataset& dataset, const std::vector<std::uint32_t>& metrics,
                                                  const Context& context) {
  constexpr std::size_t most_judged = 500;  // a margin is compared with every other metric
  if (metrics.size() < 2 || metrics.size() > most_judged) return metrics;
  const RoleFinder finder(dataset);
  std::vector<std::uint32_t> kept;
  std::vector<std::string> helpers;
  for (const std::uint32_t index : metrics) {
    const Metric& metric = dataset.metrics[index];
    const std::string_view role = context.options.roles.contains(metric.name) ? "" : finder.role_of(metric);
    if (role.empty()) {
      kept.push_back(index);
    } else {
      helpers.push_back(fmt::format("{} ({})", metric.name, role));
    }
  }
  if (kept.empty() || helpers.empty()) return metrics;
  context.decide("not ranked", fmt::format("{}; choose with --metrics", fmt::join(helpers, ", ")));
  return kept;
}

}  // namespace rankscope::importing
