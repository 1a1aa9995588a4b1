#pragma once

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/options/descriptor.h"

namespace rankscope {

// Between an option's text and its value.

void parse_into(const Slot& slot, const OptionSpec& option, const std::string& value);
// Nothing for a slot without a value, or of a type that has no plain spelling.
Values spell_slot(const Slot& slot, const OptionSpec& option);
void clear_slot(const Slot& slot);
// Empty for a switch, which takes no value on the command line.
std::string form_of(const Slot& slot, const OptionSpec& option);

template <typename Owner>
std::string form_of(const Descriptor<Owner>& option) {
  Owner usual;
  return form_of(option.slot_in(usual), option.spec);
}

// Throws UsageError for a malformed value, and Error for a name that the data lacks.
template <typename Owner>
void apply_option(const Descriptor<Owner>& option, const Values& values, Owner& owner, const OptionContext& context) {
  if (option.spec.replaces && !values.empty()) clear_slot(option.slot(owner));
  for (const std::string& value : values) {
    try {
      if (option.apply) {
        option.apply(owner, value, context);
      } else {
        parse_into(option.slot(owner), option.spec, value);
      }
    } catch (const std::invalid_argument& fault) {
      const std::string expected = *fault.what() != '\0' ? fault.what() : form_of(option);
      throw UsageError(fmt::format("--{} {}: expected {}", option.spec.name, value, expected));
    }
  }
}

// Those of `given` that `options` has, in the order of `options`. Without a model, only those that need no data.
template <typename Owner>
void apply_options(const Descriptors<Owner>& options, const GivenOptions& given, Owner& owner,
                   OptionContext context = {}) {
  context.given = &given;
  for (const Descriptor<Owner>& option : options) {
    if (!option.spec.name.empty() && (context.model != nullptr || !option.spec.needs_data()))
      apply_option(option, values_given(given, option.spec.name), owner, context);
  }
}

// The values that would give the option what it has in `owner`.
template <typename Owner>
Values spell_option(const Descriptor<Owner>& option, const Owner& owner, const OptionContext& context = {}) {
  if (option.spell) return option.spell(owner, context);
  // Spelling only reads the slot.
  return option.spec.name.empty() ? Values() : spell_slot(option.slot_in(const_cast<Owner&>(owner)), option.spec);
}

// The options that turn `reached` into `wanted`, as far as flags can. Each is tried on `reached`, which ends as they
// leave it.
template <typename Owner>
GivenOptions spell_changes(const Descriptors<Owner>& options, Owner& reached, const Owner& wanted,
                           OptionContext context = {}) {
  GivenOptions given;
  context.given = &given;
  for (const Descriptor<Owner>& option : options) {
    const Values values = spell_option(option, wanted, context);
    const bool is_switched_off = values == Values{"false"} && form_of(option).empty();
    if (values.empty() || is_switched_off || values == spell_option(option, reached, context)) continue;
    const std::size_t before = given.size();
    for (const std::string& value : values) given.emplace_back(option.spec.name, value);
    try {
      Owner tried = reached;
      apply_option(option, values, tried, context);
      reached = std::move(tried);
    } catch (const std::runtime_error&) {
      given.resize(before);  // such as a top of 0, which no flag can say
    }
  }
  return given;
}

}  // namespace rankscope
