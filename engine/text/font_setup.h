#pragma once

namespace rankscope {

// Call it before Fontconfig or Pango is used. Fonts that were installed with Rankscope, as those of the Python package
// are, come with a configuration: packaging/rankscope.conf.
void prepare_fonts();

}  // namespace rankscope
