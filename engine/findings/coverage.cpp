#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/findings/kinds.h"
#include "engine/style/numbers.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

std::string name_metrics(const Dataset& dataset, std::span<const std::uint32_t> metrics) {
  if (metrics.size() > 2) return format_count(metrics.size(), "metric");
  std::string names = printable(dataset.metrics[metrics[0]].name);
  return metrics.size() == 1 ? names : names + " and " + printable(dataset.metrics[metrics[1]].name);
}

std::string describe_change(const Field& field, const CoverageChange& change, const std::string& when) {
  std::vector<std::string> parts;
  if (change.resizes_list) {
    const std::size_t before = field.ranking->standings(change.before).size();
    const std::size_t after = field.ranking->standings(change.step).size();
    parts.push_back(fmt::format("the {}list {} from {} to {}", field.words.hides_items() ? "whole " : "",
                                after > before ? "grew" : "shrank", field.words.items(before), format_count(after)));
  }
  if (!change.started.empty()) parts.push_back(name_metrics(field.dataset, change.started) + " began to count");
  if (!change.stopped.empty()) parts.push_back(name_metrics(field.dataset, change.stopped) + " ceased to count");
  return fmt::format("{} {}", when, fmt::join(parts, " and "));
}

}  // namespace

std::optional<Finding> find_coverage_change(const Field& field) {
  constexpr std::size_t most_told = 3;  // the sentence must stay readable
  // The rest of a workspace's list is not known well enough.
  if ((field.coverage->changes.empty() && !field.coverage->ends_differ) || field.ranking->is_partial)
    return std::nullopt;
  std::vector<CoverageChange> told = field.coverage->changes;
  std::ranges::stable_sort(told, std::greater(), [&](const CoverageChange& change) {
    return std::pair(change.started.size() + change.stopped.size(),
                     std::abs(std::ssize(field.ranking->standings(change.step)) -
                              std::ssize(field.ranking->standings(change.before))));
  });
  told.resize(std::min(told.size(), most_told));
  std::ranges::sort(told, {}, &CoverageChange::step);

  Finding finding{.kind = FindingKind::coverage, .headline = "The coverage changed", .view = field.basis};
  std::vector<std::string> parts;
  for (const CoverageChange& change : told) {
    parts.push_back(describe_change(field, change, field.words.when(change.step)));
    finding.steps.push_back(change.step);
  }
  if (told.empty()) {
    const auto [first, last] = field.ranking->ranked_steps();
    finding.steps = {first, last};
    parts.push_back(describe_change(field, {last, first, true}, field.words.period(first, last)));
  }
  if (const std::size_t more = field.coverage->changes.size() - told.size(); more > 0)
    parts.push_back("and it changed at " + format_count(more, "other step") + " too");
  finding.text = fmt::format(
      "The coverage changed: {}. That alone can move a rank, so moves that are mostly due to it are left out.",
      fmt::join(parts, "; "));
  finding.view.view = "dynamics";
  finding.view.step = finding.steps.back();
  finding.view.marked_steps = finding.steps;
  return finding;
}

}  // namespace rankscope
