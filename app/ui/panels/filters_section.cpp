#include "app/ui/panels/option_widgets.h"
#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/model/lookup/attribute_choices.h"

namespace rankscope {
namespace {

// Lists the attribute's values in order, under "any".
void draw_attribute_filter(Gui& gui, WindowSession& session, std::uint32_t index, bool is_at_step) {
  const Attribute& attribute = session.dataset().attributes[index];
  const std::vector<AttributeFilter>& where = session.view().filters.where;
  const auto current = std::ranges::find(where.rbegin(), where.rend(), index, &AttributeFilter::attribute);
  const auto kept_choices = attribute_choices_of(session.model, index);
  const std::vector<std::string>& choices = *kept_choices;
  std::size_t chosen =
      current == where.rend()
          ? 0
          : std::find(choices.begin() + 1, choices.end(), attribute.values[current->code]) - choices.begin();

  ImGui::PushID(static_cast<int>(index));
  widgets::row_label(gui, attribute.name.c_str());
  const bool has_changed =
      widgets::name_combo(gui, "", choices, chosen, "Show the items with this value. Ctrl adds a second value.");
  gui.note_control("filter " + attribute.name);
  ImGui::PopID();
  if (!has_changed) return;

  std::vector<AttributeFilter>& edited = session.edit().filters.where;
  if (chosen == 0 || !ImGui::GetIO().KeyCtrl)
    std::erase_if(edited, [&](const AttributeFilter& filter) { return filter.attribute == index; });
  if (chosen == 0) return;
  const auto code =
      static_cast<std::uint32_t>(std::ranges::find(attribute.values, choices[chosen]) - attribute.values.begin());
  edited.push_back({index, code, is_at_step ? std::optional(session.view().step) : std::nullopt});
}

}  // namespace

void draw_filters_section(Gui& gui, WindowSession& session) {
  if (!widgets::section(gui, "Show")) return;
  draw_options(gui, session, {"filters.top"}, session.edit());
  const std::vector<Attribute>& attributes = session.dataset().attributes;
  const std::vector<AttributeFilter>& where = session.view().filters.where;
  bool is_at_step =
      where.empty() ? ImGui::GetStateStorage()->GetBool(ImGui::GetID("at step")) : where.back().step.has_value();
  for (std::uint32_t index = 0; index < attributes.size(); ++index) {
    if (attributes[index].values.size() > 1) draw_attribute_filter(gui, session, index, is_at_step);
  }
  if (!attributes.empty() && widgets::checkbox(gui, "At the current step only", is_at_step,
                                               "Otherwise an item is shown if it has the value at any step")) {
    ImGui::GetStateStorage()->SetBool(ImGui::GetID("at step"), is_at_step);
    for (AttributeFilter& filter : session.edit().filters.where)
      filter.step = is_at_step ? std::optional(session.view().step) : std::nullopt;
  }
  const Filters& filters = session.view().filters;
  if ((filters.top > 0 || !filters.brushes.empty()) &&
      widgets::button(gui, "Keep these items", "Turn those that the Ranks tab lists now into a fixed selection"))
    keep_listed_items(session);
}

}  // namespace rankscope
