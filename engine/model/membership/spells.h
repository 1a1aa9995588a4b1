#pragma once

#include "engine/model/model.h"
#include "engine/statistics/survival.h"

namespace rankscope {

// An unbroken run of steps in the top, or on the list. A step at which nothing is ranked does not break it.
struct Spell {
  ItemIndex item = 0;
  StepIndex first = 0;
  StepIndex last = 0;
  std::uint32_t steps = 0;
  double duration = 0;       // up to the step after its last, or to its last if the data ends there
  bool lacks_start = false;  // the data starts with it
  bool lacks_end = false;
};

struct Spells {
  std::vector<Spell> all;  // of the shown items: by start, and then by rank there
  Survival survival;       // over those whose start is known
  std::string unit;        // of the durations: "day", "year" or what the steps are called
};

// `top` is 0 for the whole list.
std::shared_ptr<const Spells> spells_of(Model& model, const ViewState& view, std::uint32_t top);

// "in the top 10", "in first place", "on the list"
std::string describe_top(std::uint32_t top);

}  // namespace rankscope
