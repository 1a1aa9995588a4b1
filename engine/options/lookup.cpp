#include "engine/options/lookup.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"

namespace rankscope {

StepIndex resolve_step(const Dataset& dataset, const std::string& label, std::string_view option) {
  const std::vector<std::string> labels = dataset.step_labels();
  if ((label == "first" || label == "last") && !find_name(labels, label))
    return label == "first" ? 0 : labels.size() - 1;
  return require_name(labels, label, "step", option);
}

AttributeFilter resolve_where(const Dataset& dataset, const std::string& text, std::string_view option) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw std::invalid_argument("COL=VALUE[@STEP]");
  AttributeFilter filter;
  filter.attribute = require_name(dataset.attribute_names(), text.substr(0, equals), "text column", option);
  const std::vector<std::string>& values = dataset.attributes[filter.attribute].values;
  std::string value = text.substr(equals + 1);
  // An @ may be part of the value itself.
  if (const std::size_t at = value.rfind('@'); at != std::string::npos && !find_name(values, value)) {
    filter.step = resolve_step(dataset, value.substr(at + 1), option);
    value.resize(at);
  }
  filter.code = require_name(values, value, dataset.attributes[filter.attribute].name, option);
  return filter;
}

const Snapshot& find_snapshot(std::span<const Snapshot> snapshots, const std::string& wanted, std::string_view option) {
  if (snapshots.empty()) throw Error(fmt::format("{} {}: the input has no snapshots", option, wanted));
  std::vector<std::string> names = mapped(snapshots, &Snapshot::name);
  for (std::size_t index = 0; index < names.size() && !find_name(names, wanted); ++index) {
    if (wanted == std::to_string(index + 1)) return snapshots[index];
  }
  return snapshots[require_name(names, wanted, "snapshot", option)];
}

}  // namespace rankscope
