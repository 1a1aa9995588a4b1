#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

inline constexpr std::string_view auto_view_name = "auto";

// It throws UsageError for a malformed value, and Error for a name that the data lacks.
using ViewEdit = std::function<void(ViewState&, Model&, std::span<const Snapshot>)>;

// What one call's options ask of a view. Nothing else looks at their names.
struct ViewRequest {
  explicit ViewRequest(const GivenOptions& given);

  ViewEdit start;   // --reset and --snapshot, which replace the whole view
  ViewEdit change;  // all the others, which suit any view
  bool starts_afresh = false;
  bool names_view = false;               // by --view or --snapshot
  bool implies_view = false;             // it names one, or has an option that makes sense for some views only
  bool needs_steps = false;              // as the view that it names does
  std::optional<bool> lists_every_step;  // whether --at is "all", if it is given
  std::optional<ThemeName> theme;
  std::vector<std::string> files;  // those of --state @FILE
};

// The view for crowds if the data is crowded, one without a time axis if that would say nothing, or else the usual one.
void show_suitable_view(Model& model, ViewState& view);

}  // namespace rankscope
