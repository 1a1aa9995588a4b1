#pragma once

#include "engine/model/patterns/patterns.h"
#include "engine/model/summary.h"
#include "engine/style/legend.h"

namespace rankscope {

// An item keeps its colour through filters and across views, but see choose_coloring, and patterns change with the
// items grouped.
struct ItemColors {
  std::string by;  // the attribute or rule that was used
  std::vector<Color> colors;
  Legend legend;
  // If the colours stand for patterns: those, and by pattern, its title. The legend then has a swatch for each.
  std::shared_ptr<const Patterns> patterns;
  std::vector<std::string> titles;
};

// Whether every value is a colour, such as a team's.
bool holds_colors(const Attribute& attribute);

// The attribute's code in most of the item's entries (the latest of equals), or Attribute::missing.
std::uint32_t usual_code(const Dataset& dataset, const Attribute& attribute, ItemIndex item);

// Charts ask colors_in(), which knows the view and chooses between these two.
std::shared_ptr<const ItemColors> colors_of(Model& model, const ViewState& view);
std::shared_ptr<const ItemColors> pattern_colors_of(Model& model, const std::shared_ptr<const Patterns>& patterns,
                                                    const ViewState& view);

}  // namespace rankscope
