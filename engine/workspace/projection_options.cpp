#include "engine/workspace/projection_options.h"

namespace rankscope {

const Descriptors<ProjectionOptions>& projection_options() {
  static const Descriptors<ProjectionOptions> options = {
      {{.name = "window",
        .field = "window",
        .help = "DTW's Sakoe-Chiba radius; by default none, or for a path a tenth of the timeline",
        .bounds = {0, 1e6},
        .stored_bounds = Bounds()},
       member<&ProjectionOptions::window>},
      {{.name = "perplexity",
        .field = "perplexity",
        .help = "About how many neighbours t-SNE weighs",
        .bounds = {1, 1000},
        .shows_default = true},
       member<&ProjectionOptions::perplexity>},
      {{.name = "seed",
        .field = "seed",
        .help = "The same seed gives the same projection and patterns",
        .scope = Scope::items},
       member<&ProjectionOptions::seed>}};
  return options;
}

}  // namespace rankscope
