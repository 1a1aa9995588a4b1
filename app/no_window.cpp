// Takes the place of app/ui in a build with -DRANKSCOPE_WINDOW=OFF.

#include "app/ui/run_window.h"

namespace rankscope {

std::optional<std::string> why_no_window() { return "This build of Rankscope has no window"; }

OpenRequest as_remembered(OpenRequest request) { return request; }

// NOLINTNEXTLINE(performance-unnecessary-value-param): the real window keeps the session
std::vector<std::string> run_window(Session, const WindowOptions&) { throw Error(*why_no_window()); }

}  // namespace rankscope
