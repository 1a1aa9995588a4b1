#pragma once

#include "app/ui/application.h"

namespace rankscope::testing {

// For `start`: the bundled tour, looping. RANKSCOPE_LOOP_SECONDS makes a longer run, at a slower pace.
StageOptions looping_stage();

// Plays the loop, and expects the heap and the driver's objects to be no more at its end than in its second round.
void expect_a_flat_loop(Application& app);

}  // namespace rankscope::testing
