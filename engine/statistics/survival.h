#pragma once

#include <cstdint>
#include <vector>

#include "engine/data/dataset.h"

namespace rankscope {

struct Lifetime {
  double duration = 0;
  bool has_ended = true;  // otherwise it lasted at least that long
};

// At a duration that some lifetimes have.
struct SurvivalPoint {
  double duration = 0;
  std::uint32_t at_risk = 0;
  std::uint32_t ended = 0;
  std::uint32_t censored = 0;
  double survival = 1;  // the share that lasts longer
  double low = hole;    // these two bound it at this duration alone; they are holes where it is 0 or 1
  double high = hole;
};

struct Survival {
  std::vector<SurvivalPoint> curve;  // by rising duration
  double median = hole;              // the first duration at which it is a half or less
};

// Kaplan and Meier's (1958) estimate, with Greenwood's variance on the log-log scale.
Survival kaplan_meier(std::vector<Lifetime> lifetimes, double level);

}  // namespace rankscope
