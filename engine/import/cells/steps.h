#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "engine/data/dataset.h"
#include "engine/import/context.h"

namespace rankscope::importing {

struct Timeline {
  static constexpr StepIndex no_step = Attribute::missing;

  std::vector<Step> steps;
  std::vector<StepIndex> step_of_label;  // no_step for a stray label among dates, such as "Total"
  bool is_chronological = false;         // otherwise the labels are categories, in the file's order
};

// Orders distinct labels in time, and merges spellings of one moment. `column` is the name of the labels' column, and
// `file` is for messages. `find_order` gives the labels' indices in the file's order, if that is not the order given;
// it is called only where the labels cannot be sorted without it. Throws if day and month cannot be told apart.
Timeline make_timeline(std::span<const std::string> labels, std::string_view column, std::string_view file,
                       const Context& context, const std::function<std::vector<std::uint32_t>()>& find_order = {});

}  // namespace rankscope::importing
