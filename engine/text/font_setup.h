#pragma once

namespace rankscope {

// Call it before Fontconfig or Pango is used. It adds the fonts that were installed with Rankscope, as those of the
// Python package are, and stands in for the configuration of a system that has no Fontconfig of its own.
void prepare_fonts();

}  // namespace rankscope
