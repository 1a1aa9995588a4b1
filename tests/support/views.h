#pragma once

#include "engine/charts/parts/step_chart.h"
#include "engine/charts/registry.h"
#include "engine/data/synthetic.h"

namespace rankscope::testing {

inline std::vector<std::string> view_names() {
  return mapped(view_types(), [](const ViewType& type) { return std::string(type.name); });
}

// Those whose charts have a time axis.
inline std::vector<std::string> step_view_names() {
  Model model(std::make_shared<const Dataset>(generate_dataset({.items = 3, .steps = 3})));
  Typesetter type;
  return filtered(view_names(), [&](const std::string& name) {
    ChartSpec spec{.view = default_view_state(model.dataset()), .bounds = {0, 0, 400, 300}};
    spec.view.view = name;
    return dynamic_cast<const StepChart*>(make_chart(model, type, spec).get()) != nullptr;
  });
}

}  // namespace rankscope::testing
