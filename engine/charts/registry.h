#pragma once

#include "engine/charts/parts/view_type.h"

namespace rankscope {

// In the toolbar's order.
const std::vector<ViewType>& view_types();
// Null for a name that no view has.
const ViewType* find_view_type(std::string_view name);
const ViewType& type_of(const ViewState& view);
const ViewType& crowd_view();
// What the window shows beside any view that has no projection of its own.
const ViewType& side_view();
inline bool needs_projection(const ViewState& view) { return type_of(view).needs_projection; }

// Of the view that the spec names.
std::unique_ptr<Chart> make_chart(Model& model, Typesetter& type, const ChartSpec& spec);

// What --view takes: the presets' names, and then the views'.
std::vector<std::string_view> view_choices();
// Returns false, and changes nothing, for a name that is not one of those.
bool choose_view(ViewState& view, std::string_view name);
// Changes to a view that draws ViewState::comparison, unless this one does.
void show_comparison(ViewState& view);

}  // namespace rankscope
