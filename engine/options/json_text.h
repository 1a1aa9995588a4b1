#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace rankscope {

// What is printed keeps its keys in the order in which they were added. A hole is null.
using Json = nlohmann::ordered_json;

// With the digits that a float has.
Json json_of(float number);
// Indented, with a line's end. Bytes that are not UTF-8 become U+FFFD.
std::string json_text(const Json& json);

}  // namespace rankscope
