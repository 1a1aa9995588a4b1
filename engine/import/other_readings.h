#pragma once

#include <string>

#include "engine/import/context.h"

namespace rankscope::importing {

// Adds a reading to the report, and returns the flags that ask for it, for the message that names it.
std::string offer_reading(std::string meaning, const ImportOptions& options, const Context& context);

// The same for a close call.
std::string offer_rival(std::string meaning, const ImportOptions& options, const Context& context);

// The options that were given, with one of them changed.
template <typename Field, typename Value>
ImportOptions with_option(const Context& context, Field ImportOptions::* field, Value value) {
  ImportOptions options = context.options;
  options.*field = std::move(value);
  return options;
}

}  // namespace rankscope::importing
