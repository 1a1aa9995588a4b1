#pragma once

#include "engine/options/apply.h"

namespace rankscope {

// An option as a front end offers it, whatever it sets.
struct Flag {
  OptionSpec spec;
  std::string form;         // empty for a switch
  std::string help;         // with the default, if that is shown
  bool is_of_view = false;  // it sets the view or the projection, which a workspace keeps
  // Throws UsageError for a value that no data could make right.
  std::function<void(const Values&)> check;
};

using Flags = std::vector<Flag>;

template <typename Owner>
Flag flag_of(const Descriptor<Owner>& option, bool is_of_view = false) {
  const std::string usual = option.spec.shows_default ? " (" + spell_option(option, Owner()).at(0) + ")" : "";
  const auto check = [option](const Values& values) {
    Owner trial;
    if (!option.spec.needs_data()) apply_option(option, values, trial, {});
  };
  return {option.spec, form_of(option), option.spec.help + usual, is_of_view, check};
}

template <typename Owner>
Flags flags_of(const Descriptors<Owner>& options) {
  return mapped(options, [](const Descriptor<Owner>& option) { return flag_of(option); });
}

// `owner` with those of `given` that `options` has.
template <typename Owner>
Owner parsed(const Descriptors<Owner>& options, const GivenOptions& given, Owner owner = {}) {
  apply_options(options, given, owner);
  return owner;
}

}  // namespace rankscope
