#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

// Intervals, groups and spells share it.
inline ViewOption within_option() {
  return {{.name = "within",
           .field = "within",
           .group = "Uncertainty",
           .help = "The last rank of the top: by default 10, or for the command `spells` the whole list",
           .bounds = {1, 4e9},
           .stored_bounds = Bounds(),
           .widget = {.label = "Within", .hint = "The last rank that counts as the top", .unset_text = "auto"}},
          member<&ViewState::within>};
}

}  // namespace rankscope
