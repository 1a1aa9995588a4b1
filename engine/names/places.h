#pragma once

#include <string_view>

namespace rankscope {

// ISO 3166, as make_places.py writes it during the build. Each line has a country's code, a space and a name.
std::string_view listed_countries();  // also former ones, in several languages, and by their codes
std::string_view listed_regions();    // states, provinces and the like

}  // namespace rankscope
