#include "engine/options/json_text.h"

#include <cmath>

#include <fmt/format.h>

namespace rankscope {

Json json_of(float number) { return std::isfinite(number) ? Json::parse(fmt::format("{}", number)) : Json(); }

std::string json_text(const Json& json) {
  const std::string text = json.dump(2, ' ', false, Json::error_handler_t::replace);
  // JSON lets U+007F to U+009F through as they are, but a terminal may obey them.
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_pair = text[at] == '\xc2' && static_cast<unsigned char>(text[at + 1]) < 0xa0;
    at += is_pair;
    if (is_pair || text[at] == '\x7f') {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[at]));
    } else {
      escaped += text[at];
    }
  }
  return escaped + '\n';
}

}  // namespace rankscope
