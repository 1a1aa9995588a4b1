#include "engine/view_options/view_options.h"

#include "engine/charts/registry.h"

namespace rankscope {

ViewOptions view_options_for_help() {
  ViewOptions all = joined({step_options(), ranking_options(), certainty_options(), start_options(), filter_options(),
                            pattern_options(), picture_options()});
  for (const ViewType& type : view_types()) {
    for (const ViewOption& option : in_group(type.title, type.options)) {
      const auto is_same = [&](const ViewOption& other) {
        return other.spec.name == option.spec.name && other.spec.field == option.spec.field;
      };
      if (std::ranges::none_of(all, is_same)) all.push_back(option);
    }
  }
  return all;
}

const ViewOptions& view_options() {
  static const ViewOptions options = [] {
    ViewOptions sorted = view_options_for_help();
    std::ranges::stable_sort(sorted, {}, [](const ViewOption& option) { return option.spec.phase; });
    return sorted;
  }();
  return options;
}

const ViewOption& view_option(std::string_view field) {
  const auto found =
      std::ranges::find_if(view_options(), [&](const ViewOption& option) { return option.spec.field == field; });
  if (found == view_options().end()) throw std::logic_error("no option has the field " + std::string(field));
  return *found;
}

}  // namespace rankscope
