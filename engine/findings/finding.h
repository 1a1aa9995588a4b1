#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "engine/state/view_state.h"

namespace rankscope {

enum class FindingKind { reign, upheaval, climb, fall, comeback, rivalry, stay, pattern, outlier, coverage, lead };
inline constexpr std::array<std::string_view, 11> finding_kind_names = {
    "reign", "upheaval", "climb", "fall", "comeback", "rivalry", "stay", "pattern", "outlier", "coverage", "lead"};

// Something remarkable in the data; see docs/findings.md. Its words have no control characters.
struct Finding {
  FindingKind kind = FindingKind::reign;
  std::string headline;
  std::string text;
  std::vector<ItemIndex> items;  // those that the text names
  std::vector<StepIndex> steps;  // those that it turns on, in order
  ViewState view;                // the one that shows it best
  double strength = 0;
  std::uint32_t repeat = 0;  // how many of its kind come before it

  std::string ranked_by;

  // To be quoted on its own.
  std::string statement() const { return text + " Ranked by " + ranked_by + "."; }
  std::string_view kind_name() const { return finding_kind_names[static_cast<std::size_t>(kind)]; }
};

using Findings = std::vector<Finding>;

}  // namespace rankscope
