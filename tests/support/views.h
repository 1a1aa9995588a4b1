#pragma once

#include "engine/charts/registry.h"

namespace rankscope::testing {

inline std::vector<std::string> view_names(bool only_step_charts = false) {
  std::vector<std::string> names;
  for (const ViewType& type : view_types()) {
    if (type.make_step_chart || !only_step_charts) names.emplace_back(type.name);
  }
  return names;
}

inline std::vector<std::string> step_view_names() { return view_names(true); }

}  // namespace rankscope::testing
