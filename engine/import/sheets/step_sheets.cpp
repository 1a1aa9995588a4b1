#include "engine/import/sheets/step_sheets.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/import/layout/step_names.h"

namespace rankscope::importing {

std::vector<std::optional<FileLabel>> label_sheets(const std::vector<std::string>& names, bool takes_all) {
  const bool are_numbered = std::ranges::all_of(names, is_all_digits);
  std::vector<std::optional<StepName>> splits;
  std::map<std::string, std::set<std::string>> steps_of_source;
  for (const std::string& name : names) {
    splits.push_back(are_numbered ? split_step_name(name) : split_titled_step(name));
    if (splits.back()) steps_of_source[splits.back()->rest].insert(splits.back()->step);
  }
  std::vector<std::optional<FileLabel>> labels(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::optional<StepName>& split = splits[index];
    if (split && steps_of_source[split->rest].size() > 1) labels[index] = {split->step, split->rest, true};
  }
  if (!takes_all || std::ranges::any_of(labels, &std::optional<FileLabel>::has_value)) return labels;
  std::ranges::transform(names, labels.begin(), [](const std::string& name) { return FileLabel{name, name}; });
  return labels;
}

}  // namespace rankscope::importing
