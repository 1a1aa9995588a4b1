#pragma once

#include "engine/core/ranges.h"
#include "engine/options/slot.h"
#include "engine/options/widget.h"
#include "engine/state/history.h"

namespace rankscope {

class Model;

using Values = std::vector<std::string>;
// Options as they were given: each a name without its dashes, and a value as it would be typed.
using GivenOptions = std::vector<std::pair<std::string, std::string>>;

Values values_given(const GivenOptions& given, std::string_view name);

// When an option takes effect, whatever its place on the command line. Within a phase, the descriptors' order holds.
enum class Phase {
  start,  // replaces the whole view
  metrics,
  choice,  // sets defaults that others may change
  plain,
  naming,  // names items, steps or columns
  state,
  finding,  // needs the finished view
};

// Which commands take a view's option: all that show items, or those that draw and the questions that name it.
// An `indirect` one has no flag of its own: the reading option of the same name stands for it.
enum class Scope { items, picture, indirect };

struct OptionSpec {
  std::string name;   // the flag without its dashes, and the library's keyword; empty if there is none
  std::string field;  // its path in a workspace's JSON, such as "gap.morph"; empty if it is not stored
  std::string group;  // its heading in the help
  std::string form;   // of a value, such as "COL=X"; by default it follows from the type
  std::string help;
  Bounds bounds;
  std::optional<Bounds> stored_bounds;        // if workspaces may hold values that the flag refuses
  std::span<const std::string_view> choices;  // an enum's names, in its order
  std::string implied_value;                  // if the flag may be given without one
  bool repeats = false;
  bool replaces = false;  // the values that are given take the place of all that the slot holds
  bool is_required = false;
  bool shows_default = false;  // in the help
  Phase phase = Phase::plain;
  Scope scope = Scope::picture;
  Widget widget;

  bool needs_data() const { return phase != Phase::choice && phase != Phase::plain; }
};

// What an option may look up. There is no model while a command line is only being checked.
struct OptionContext {
  Model* model = nullptr;
  std::span<const Snapshot> snapshots;
  const GivenOptions* given = nullptr;
};

// All that there is to say about one option of an `Owner`. The flag, its help and bounds, the workspace's field, the
// copied command, the library's keyword and the window's control all come from here. The default is the value that the
// slot has in a new Owner.
template <typename Owner>
struct Descriptor {
  OptionSpec spec;
  Slot (*slot)(Owner&) = nullptr;
  // These two are for a value that is not written as its slot's type is. `apply` throws as those in parsing.h do.
  std::function<void(Owner&, const std::string& value, const OptionContext&)> apply;
  std::function<Values(const Owner&, const OptionContext&)> spell;

  Slot slot_in(Owner& owner) const { return slot != nullptr ? slot(owner) : Slot(); }
};

template <typename Owner>
using Descriptors = std::vector<Descriptor<Owner>>;

using ViewOption = Descriptor<ViewState>;
using ViewOptions = Descriptors<ViewState>;

// Gives those that have no heading this one.
template <typename Owner>
Descriptors<Owner> in_group(const std::string& group, Descriptors<Owner> options) {
  for (Descriptor<Owner>& option : options) {
    if (option.spec.group.empty()) option.spec.group = group;
  }
  return options;
}

}  // namespace rankscope
