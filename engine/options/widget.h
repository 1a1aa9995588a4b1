#pragma once

#include "engine/options/parsing.h"
#include "engine/state/view_state.h"

namespace rankscope {

// A part of the window's options that is folded at first.
struct Section {
  const char* title = nullptr;  // none for the chart's main options
  bool is_below_metrics = false;
};

// How the window offers an option. The option's type decides the control: a checkbox, a slider, a list or a field.
struct Widget {
  const char* label = nullptr;  // none if there is no control, or one made by hand
  const char* hint = nullptr;   // by default, the option's help
  Section section;
  bool (*is_offered)(const ViewState&) = nullptr;  // by default, always

  // The names of an enum's values, or of even stops along a slider. With `choice_hints` they are buttons.
  std::vector<const char*> choices;
  std::vector<const char*> choice_hints;
  const char* stops_label = nullptr;

  std::optional<Bounds> range;  // of a slider, if the useful part of the bounds is narrower
  int decimals = 2;
  const char* unset_text = nullptr;  // what stands for no value, 0 or no text
  float unset_position = 0;          // where a slider without a value rests
  bool is_beside_previous = false;
  // The value is edited as the flag spells it: in a list of `choices`, or in a field with an `unset_text`.
  bool is_spelled = false;
};

}  // namespace rankscope
