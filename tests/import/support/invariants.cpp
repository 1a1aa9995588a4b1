#include "tests/import/support/invariants.h"

#include <algorithm>
#include <set>

#include "engine/import/formats/text/encoding.h"

namespace rankscope::testing {
namespace {

bool are_good_names(const std::vector<std::string>& names) {
  const auto is_good = [](const std::string& name) { return !name.empty() && importing::is_valid_utf8(name); };
  return std::ranges::all_of(names, is_good) && std::set(names.begin(), names.end()).size() == names.size();
}

std::string_view broken_by_entries(const Dataset& dataset) {
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    if (dataset.entries_at(step).empty()) return "a step has no entry";
    if (!std::isfinite(dataset.steps[step].time)) return "a time is not finite";
    if (step > 0 && dataset.steps[step].time <= dataset.steps[step - 1].time) return "times do not increase";
  }
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    if (dataset.item_begin[item] >= dataset.item_begin[item + 1]) return "an item has no entry";
    for (EntryIndex entry = dataset.item_begin[item] + 1; entry < dataset.item_begin[item + 1]; ++entry) {
      if (dataset.entry_step[entry] <= dataset.entry_step[entry - 1]) return "an item's steps do not increase";
    }
  }
  return "";
}

std::string_view broken_by_columns(const Dataset& dataset) {
  for (const Metric& metric : dataset.metrics) {
    if (metric.values.size() != dataset.entry_count()) return "a metric has the wrong length";
    for (const double value : metric.values) {
      if (std::isinf(value)) return "a value is infinite";
      if (metric.holds_ranks && value < 1) return "a given rank is below 1";
    }
  }
  for (const Attribute& attribute : dataset.attributes) {
    if (attribute.codes.size() != dataset.entry_count()) return "an attribute has the wrong length";
    if (!are_good_names(attribute.values)) return "an attribute's values are not distinct UTF-8";
    for (const std::uint32_t code : attribute.codes) {
      if (code != Attribute::missing && code >= attribute.values.size()) return "a code is out of range";
    }
  }
  return "";
}

}  // namespace

std::string_view broken_invariant(const Dataset& dataset) {
  if (dataset.item_count() == 0 || dataset.default_metrics.empty()) return "there is nothing to show";
  if (std::ranges::max(dataset.default_metrics) >= dataset.metrics.size()) return "a default metric is out of range";
  if (!importing::is_valid_utf8(dataset.name)) return "the name is not UTF-8";
  if (!are_good_names(dataset.item_names)) return "item names are not distinct UTF-8";
  if (!are_good_names(dataset.step_labels())) return "step labels are not distinct UTF-8";
  if (!are_good_names(dataset.metric_names())) return "metric names are not distinct UTF-8";
  if (!are_good_names(dataset.attribute_names())) return "attribute names are not distinct UTF-8";
  const std::string_view broken = broken_by_entries(dataset);
  return broken.empty() ? broken_by_columns(dataset) : broken;
}

std::string_view broken_invariant(const Dataset& dataset, const ImportReport& report) {
  const CellTally& cells = report.cells;
  if (cells.accounted_for() != cells.total || cells.holes > cells.total) return "the cells do not add up";
  return broken_invariant(dataset);
}

}  // namespace rankscope::testing
