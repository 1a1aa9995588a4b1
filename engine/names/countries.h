#pragma once

#include <string_view>

namespace rankscope {

// The code of the country or territory, present or former, that has this name or code in any usual spelling: "KOR" for
// "South Korea" and for "Korea, Rep.". Empty for any other name.
std::string_view country_code_of(std::string_view name);

// Whether the country with this code has a state, a province or the like of that name.
bool is_region_of(std::string_view name, std::string_view country_code);

}  // namespace rankscope
