// Finds the standard errors and the 95% bounds that stand beside a metric.
#include <algorithm>

#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/import/cells/text.h"
#include "engine/import/meaning/evidence.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

using Words = std::vector<std::string>;

// What a header says of a column, and the words that are left to say whose it is.
struct ErrorHeader {
  enum class Kind { other, standard_error, lower_bound, upper_bound };

  Kind kind = Kind::other;
  Words subject;
};

bool take_words(Words& words, std::string_view keys) {
  return std::erase_if(words, [&](const std::string& word) { return is_one_of(word, keys); }) > 0;
}

// Two words that follow one another, such as "std" and "err".
bool take_phrase(Words& words, std::string_view firsts, std::string_view seconds) {
  const auto found = std::ranges::adjacent_find(words, [&](const std::string& first, const std::string& second) {
    return is_one_of(first, firsts) && is_one_of(second, seconds);
  });
  if (found == words.end()) return false;
  words.erase(found, found + 2);
  return true;
}

// A deviation, a margin of error and a day's high and low are none of these: their level is not known.
ErrorHeader read_header(const std::string& name) {
  using enum ErrorHeader::Kind;
  Words words = words_of(name);
  take_words(words, "of the for");
  if (take_phrase(words, "standard std st s", "error errors err e") ||
      take_words(words, "se sem stderr stderror sterr"))
    return {standard_error, words};
  if (take_phrase(words, "q p", "025") || take_phrase(words, "2", "5")) return {lower_bound, words};
  if (take_phrase(words, "q p", "975") || take_phrase(words, "97", "5")) return {upper_bound, words};
  const bool is_of_interval = take_words(words, "ci conf confidence interval bound limit whisker uncertainty ui 95");
  const auto is_other_level = [](const std::string& word) { return is_one_of(word, "50 68 80 90 99"); };
  if (std::ranges::any_of(words, is_other_level) || has_word(name, "quartile hinge class secondary middle")) return {};
  if (take_words(words, "lower lwr lb lowerbound lowerwhisker lci lcl") ||
      (is_of_interval && take_words(words, "low lo")))
    return {lower_bound, words};
  if (take_words(words, "upper upr ub upperbound upperwhisker uci ucl") ||
      (is_of_interval && take_words(words, "high hi")))
    return {upper_bound, words};
  return {};
}

class ErrorFinder {
 public:
  ErrorFinder(Assembly& assembly, const std::vector<MetricVerdict>& verdicts)
      : dataset_(assembly.dataset),
        verdicts_(verdicts),
        headers_(mapped(dataset_.metrics, [](const Metric& metric) { return read_header(metric.name); })) {}

  // A metric keeps the first that it is given, so standard errors win over bounds.
  void link_all() {
    link_margins();
    // Among regions or countries, SE is one of them.
    const auto is_place = [](const Metric& metric) {
      return is_one_of(ascii_lower(metric.name), "ne nw sw de dk fi fr");
    };
    if (std::ranges::count_if(dataset_.metrics, is_place) <= 1) {
      for (const std::uint32_t column : columns_of(ErrorHeader::Kind::standard_error)) link({column});
    }
    for (const std::uint32_t lower : columns_of(ErrorHeader::Kind::lower_bound)) {
      const auto is_partner = [&](std::uint32_t upper) { return headers_[upper].subject == headers_[lower].subject; };
      if (const auto upper = first_where(columns_of(ErrorHeader::Kind::upper_bound), is_partner)) link({lower, *upper});
    }
    link_given_ranks();
  }

 private:
  std::vector<std::uint32_t> columns_of(ErrorHeader::Kind kind) const {
    return filtered(index_list(headers_.size()), [&](std::uint32_t column) { return headers_[column].kind == kind; });
  }

  void attach(Metric& metric, const std::vector<std::uint32_t>& columns) {
    for (const std::uint32_t column : columns) dataset_.metrics[column].holds_errors = true;
    if (metric.errors.columns.empty()) metric.errors = {metric.name, picked(dataset_.metric_names(), columns)};
  }

  void link_margins() {
    for (const std::uint32_t column : index_list(dataset_.metrics.size())) {
      std::string_view name = dataset_.metrics[column].name;
      if (!take_suffix(name, margin_suffix)) continue;
      const auto owner = std::ranges::find(dataset_.metrics, name, &Metric::name);
      if (owner != dataset_.metrics.end()) attach(*owner, {column});
    }
  }

  // Whether nearly all of its values that have bounds lie between them.
  bool lies_between(const Metric& metric, const Metric& lower, const Metric& upper) const {
    std::size_t bounded = 0;
    std::size_t inside = 0;
    for (const EntryIndex entry : sample_) {
      if (is_hole(metric.values[entry] + lower.values[entry] + upper.values[entry])) continue;
      ++bounded;
      inside += lower.values[entry] <= metric.values[entry] && metric.values[entry] <= upper.values[entry];
    }
    return bounded > 0 && 10 * inside >= 9 * bounded;
  }

  void link(const std::vector<std::uint32_t>& columns) {
    const std::uint32_t column = columns[0];
    Words subject = headers_[column].subject;
    // A header that is repeated has been given a number.
    const auto is_number = [](const std::string& word) { return is_all_digits(word); };
    if (std::ranges::all_of(subject, is_number)) subject.clear();
    const bool is_alone = columns_of(headers_[column].kind).size() == 1;
    std::optional<std::pair<std::array<std::int64_t, 5>, std::uint32_t>> best;
    for (const std::uint32_t index : index_list(headers_.size())) {
      const Metric& metric = dataset_.metrics[index];
      if (headers_[index].kind != ErrorHeader::Kind::other || metric.holds_errors || metric.holds_ranks ||
          !verdicts_[index].is_measure)
        continue;
      const Words own = words_of(metric.name);
      const auto shared = std::ranges::count_if(subject, [&](const std::string& word) { return contains(own, word); });
      if (shared < std::ssize(subject) && (shared < std::ssize(own) || shared == 0)) continue;
      if (columns.size() == 2 && !lies_between(metric, dataset_.metrics[column], dataset_.metrics[columns[1]]))
        continue;
      const bool is_sample_size = has_word(metric.name, "n sample size sources respondents votes games trials runs");
      const bool is_the_estimate = is_alone && has_word(metric.name, "score estimate mean value rating index");
      // Errors follow their values far more often than they lead them.
      const std::array<std::int64_t, 5> fit = {shared, !is_sample_size, is_the_estimate, index < column,
                                               -std::abs(std::int64_t{column} - index)};
      if (!best || fit > best->first) best = {fit, index};
    }
    if (best) attach(dataset_.metrics[best->second], columns);
  }

  void link_given_ranks() {
    for (Metric& ranks : dataset_.metrics) {
      for (const Metric& score : dataset_.metrics) {
        if (!ranks.holds_ranks || !ranks.errors.columns.empty() || score.holds_ranks || score.errors.columns.empty())
          continue;
        if (agreement_of(dataset_, score, ranks) == (score.lower_is_better ? 1 : -1)) ranks.errors = score.errors;
      }
    }
  }

  Dataset& dataset_;
  const std::vector<MetricVerdict>& verdicts_;
  std::vector<ErrorHeader> headers_;
  std::vector<EntryIndex> sample_ = sample_entries(dataset_, 2000);
};

}  // namespace

void link_errors(Assembly& assembly, const std::vector<MetricVerdict>& verdicts, const Context& context) {
  if (verdicts.empty()) return;
  ErrorFinder(assembly, verdicts).link_all();
  std::vector<std::string> links;
  for (const Metric& metric : assembly.dataset.metrics) {
    if (!metric.errors.columns.empty() && !metric.holds_ranks)
      links.push_back(fmt::format("{} for {}", fmt::join(metric.errors.columns, " and "), metric.name));
  }
  if (!links.empty()) context.decide("errors", list_names(links, 6));
}

}  // namespace rankscope::importing
