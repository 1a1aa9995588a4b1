#include <algorithm>
#include <unordered_set>

#include "engine/core/names.h"
#include "engine/import/cells/moments.h"
#include "engine/import/meaning/evidence.h"
#include "engine/import/parallel.h"

namespace rankscope::importing {
namespace {

constexpr std::string_view lower_bound_words = "lower low lo lwr lb lowerbound";
constexpr std::string_view upper_bound_words = "upper high hi upr ub upperbound";
constexpr std::string_view score_words =
    "total overall score scores points pts rating index composite punkte puntos pontos punti gesamt 合計 合计";

// In a column called Value, it is the series that says what is measured.
std::string measure_of(const MetricOrigin& origin) {
  if (origin.series == origin.source) return origin.column;
  return names_any_value(origin.column) ? origin.series : origin.column;
}

class MetricJudge {
 public:
  MetricJudge(const Assembly& assembly, const Context& context)
      : dataset_(assembly.dataset),
        origins_(assembly.origins),
        points_(context.weights.metric),
        named_errors_(ascii_lower(context.options.errors.value_or(""))) {}

  MetricVerdict judge(std::uint32_t index) const {
    const Metric& metric = dataset_.metrics[index];
    const std::string name = measure_of(origins_[index]);
    const StepEvidence steps = judge_steps(dataset_, metric);
    const bool is_fixed = never_changes(dataset_, metric);
    MetricVerdict verdict{.as_rank = rank_hint(metric, name, steps), .is_measure = !is_helper(metric, name, is_fixed)};
    verdict.may_be_ranks = steps.places == Hint::weak && verdict.as_rank == Hint::none && names_any_value(name);
    const auto add = [&](bool holds, double points) { verdict.points += holds ? points : 0; };
    const std::vector<std::string> words = words_of(name);
    const bool is_score =
        names_any_value(name) || names_total(name) || std::ranges::all_of(words, [](const std::string& word) {
          return is_one_of(word, score_words) || is_one_of(word, "final average avg mean");
        });
    add(verdict.as_rank == Hint::strong, points_.overall_rank);
    add(verdict.as_rank == Hint::weak, points_.other_rank);
    add(is_score, points_.named_as_score);
    add(!is_score && verdict.as_rank == Hint::none && has_word(name, score_words), points_.has_score_word);
    // Among several quantities, each perhaps by sex and age, the one that is the total of most.
    const std::vector<std::string> series =
        words_of(origins_[index].series == origins_[index].source ? "" : origins_[index].series);
    add(true, points_.total_series * std::ranges::count_if(series, [](const std::string& word) {
                return is_one_of(word, "total all both t");
              }));
    add(verdict.as_rank == Hint::none && is_sum_of(dataset_, metric, neighbours_of(index)), points_.sum_of_others);
    add(steps.sorts_the_rows, points_.sorts_the_rows);
    add(compact_name(name).size() > 2 && compact_name(dataset_.name).find(compact_name(name)) != std::string::npos,
        points_.named_in_title);
    add(!verdict.is_measure, points_.no_measure);
    add(steps.is_same_for_all, points_.same_for_all);
    add(verdict.as_rank != Hint::none && steps.starts_again, points_.ranks_of_groups);
    add(has_word(name, "change chg diff difference delta previous prev prior last peak best worst move movement"),
        points_.derived);
    add(is_fixed, points_.never_changes);
    add(has_word(
            name,
            "age sources sample respondents local ex exchange fx grid seed draw drawn played games matches minutes"),
        points_.circumstance);
    const auto holes = std::ranges::count_if(sample_, [&](EntryIndex entry) { return is_hole(metric.values[entry]); });
    // A few holes are usual, and should not decide between two columns.
    verdict.points += points_.holes * std::floor(4.0 * holes / sample_.size()) / 4;
    return verdict;
  }

 private:
  bool any_has(std::string_view words) const {
    return std::ranges::any_of(origins_,
                               [&](const MetricOrigin& origin) { return has_word(measure_of(origin), words); });
  }

  // The nearest columns of the same source. Every subset of them is tried as a sum.
  std::vector<const Metric*> neighbours_of(std::uint32_t index) const {
    constexpr std::size_t most = 10;
    std::vector<const Metric*> found;
    for (std::uint32_t distance = 1; distance <= most; ++distance) {
      for (const std::uint32_t other : {index - distance, index + distance}) {
        if (other < origins_.size() && found.size() < most && origins_[other].source == origins_[index].source)
          found.push_back(&dataset_.metrics[other]);
      }
    }
    return found;
  }

  // Places that nothing calls ranks may be a running order, and "Rk" a count of rows, unless another column agrees.
  Hint rank_hint(const Metric& metric, const std::string& name, const StepEvidence& steps) const {
    const Hint hint = metric.is_duration ? Hint::none : names_rank(name);
    if (hint != Hint::none && !names_row_number(name)) return hint;
    // "100+" and "10-20" may be amounts too, but in a ranking somebody is first.
    if (hint == Hint::none && metric.holds_ranks && contains(metric.values, 1.0)) return Hint::weak;
    if (hint == Hint::none && (steps.places != Hint::strong || (names_measure(name) && !names_any_value(name))))
      return Hint::none;
    const std::vector<const Metric*> others = neighbours_of(&metric - dataset_.metrics.data());
    if (std::ranges::all_of(others,
                            [&](const Metric* other) { return judge_steps(dataset_, *other).places == Hint::strong; }))
      return std::max(hint, Hint::weak);
    const auto agrees = [&](const Metric& other) {
      return &other != &metric && agreement_of(dataset_, metric, other) != 0;
    };
    return std::ranges::any_of(dataset_.metrics, agrees) || (hint != Hint::none && !steps.sorts_the_rows)
               ? std::max(hint, Hint::weak)
               : Hint::none;
  }

  bool is_helper(const Metric& metric, const std::string& name, bool is_fixed) const {
    const auto is_year_or_hole = [](double value) { return is_hole(value) || is_year(value); };
    return has_word(name,
                    "lat latitude lon lng longitude easting northing fips geoid zipcode postcode postal plz phone isbn "
                    "ean sku cik cusip") ||
           (has_latitude_ && has_word(name, "long")) ||
           (has_plane_ && is_fixed && is_one_of(compact_name(name), "x y")) || names_identifier(name) ||
           (has_word(name, "year yr born birth founded established release released") &&
            std::ranges::all_of(picked(metric.values, sample_), is_year_or_hole)) ||
           is_margin(name) || (ascii_lower(metric.name) == named_errors_ && named_errors_ != "counts") ||
           (is_fixed && holds_codes(metric, name));
  }

  bool is_margin(const std::string& name) const {
    // As score_err does score.
    const auto is_extended = [&](const MetricOrigin& other) {
      return name.size() > other.column.size() && name.starts_with(other.column) &&
             !is_lower(name[other.column.size()]);
    };
    const bool is_error =
        has_word(name, "error err errors deviation dev") &&
        (has_word(name, "standard std margin sampling") || std::ranges::any_of(origins_, is_extended) ||
         (has_estimate_ && is_one_of(compact_name(name), "error err")));
    const bool is_bound = has_bounds_ && !has_word(name, "income class secondary") &&
                          (has_word(name, lower_bound_words) || has_word(name, upper_bound_words)) &&
                          origins_.size() > 2;
    return is_error || is_bound || name.find("±") != std::string::npos ||
           has_word(name,
                    "se sem sd std stderr stdev stddev moe ci lci uci lcl ucl whisker lowerwhisker upperwhisker "
                    "uncertainty") ||
           (has_word(name, "confidence conf") && has_word(name, "interval limit bound low high int"));
  }

  // A whole number that an item keeps for life and shares with no other names it, whatever its header says.
  bool holds_codes(const Metric& metric, const std::string& name) const {
    std::unordered_set<double> codes;
    for (ItemIndex item = 0; item < dataset_.item_count(); ++item) {
      const double code = metric.values[dataset_.item_begin[item]];
      if (code != std::floor(code) || !codes.insert(code).second) return false;
    }
    return codes.size() > 2 && !names_measure(name);
  }

  const Dataset& dataset_;
  const std::vector<MetricOrigin>& origins_;
  const MetricPoints& points_;
  std::string named_errors_;
  std::vector<EntryIndex> sample_ = sample_entries(dataset_, 2000);
  // A share's high and low beside its open are prices in their own right.
  bool has_bounds_ = any_has(lower_bound_words) && any_has(upper_bound_words) && !any_has("open");
  bool has_plane_ = any_has("x") && any_has("y");
  bool has_latitude_ = any_has("lat latitude");
  bool has_estimate_ = any_has("mean estimate");
};

}  // namespace

std::vector<MetricVerdict> judge_metrics(const Assembly& assembly, const Context& context) {
  const MetricJudge judge(assembly, context);
  std::vector<MetricVerdict> verdicts(assembly.origins.size());
  run_in_parallel("Choosing the metric", verdicts.size(), verdicts.size() * 10'000, context.progress,
                  [&](std::size_t index) { verdicts[index] = judge.judge(index); });
  return verdicts;
}

bool is_better_when_lower(const Metric& metric, const MetricOrigin& origin, std::string_view title) {
  const std::string name = measure_of(origin);
  if (names_any_value(name) && (has_word(title, "laptime laptimes latency latencies mortality") ||
                                (has_word(title, "lap laps race finish finishing") && has_word(title, "times"))))
    return true;
  if (has_word(name,
               "profit income gain win wins spent watch watched viewing played play playing screen listened listening "
               "streamed worked uptime duration length minutes mp"))
    return false;
  std::vector<std::string> words = words_of(name);
  std::erase_if(words, [](const std::string& word) { return is_one_of(word, "s sec secs seconds ms min in"); });
  const bool is_time = words.empty() ? has_word(name, "secs seconds ms")
                                     : is_one_of(words.back(), "time runtime laptime zeit temps tiempo");
  return metric.is_duration || is_time || (has_word(name, "death") && has_word(name, "rate")) ||
         has_word(name,
                  "error errors err loss losses latency mortality delay rmse mse mae mape wer perplexity regret "
                  "defects conceded strokes");
}

}  // namespace rankscope::importing
