#include "app/ui/panels/option_widgets.h"

#include <fmt/format.h>

#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/core/error.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

// A visitor of an option's slot.
class Control {
 public:
  Control(Gui& gui, const Session& session, const OptionSpec& option)
      : gui_(gui),
        session_(session),
        option_(option),
        widget_(option.widget),
        hint_(widget_.hint != nullptr ? widget_.hint : option.help.c_str()) {}

  void operator()(bool* is_on) const {
    if (widget_.is_beside_previous) ImGui::SameLine(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x / 2);
    widgets::checkbox(gui_, widget_.label, *is_on, hint_);
  }

  void operator()(std::string* text) const { widgets::text_field(gui_, widget_.label, *text, unset_text(), hint_); }

  void operator()(std::uint32_t* count) const {
    if (!widgets::count_field(gui_, widget_.label, *count, unset_text(), hint_)) return;
    const Bounds bounds = option_.stored_bounds.value_or(option_.bounds);
    *count = std::clamp(*count, nearest<std::uint32_t>(bounds.low), nearest<std::uint32_t>(bounds.high));
  }

  void operator()(const ChoiceSlot& choice) const {
    std::size_t chosen = choice.get().value_or(0);
    if (!widget_.choice_hints.empty()) {
      if (int index = static_cast<int>(chosen); draw_buttons(widget_.label, index)) choice.set(index);
      return;
    }
    const Values names = widget_.choices.empty() ? Values(option_.choices.begin(), option_.choices.end())
                                                 : Values(widget_.choices.begin(), widget_.choices.end());
    if (widgets::name_combo(gui_, widget_.label, names, chosen, hint_)) choice.set(chosen);
  }

  void operator()(float* value) const {
    if (widget_.choices.empty()) {
      draw_slider(*value, widget_.decimals, true);
    } else {
      draw_slider_with_stops(*value);
    }
  }

  void operator()(int* count) const {
    if (auto value = static_cast<float>(*count); draw_slider(value, 0, *count != 0))
      *count = static_cast<int>(std::lround(value));
  }

  // It is chosen from the data until the user sets it.
  void operator()(std::optional<float>* option) const {
    if (float value = option->value_or(widget_.unset_position);
        draw_slider(value, widget_.decimals, option->has_value()))
      *option = value;
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) option->reset();
  }

  void operator()(std::optional<Comparison>* comparison) const {
    const ViewState& view = session_.view();
    std::vector<std::optional<Comparison>> choices = {
        std::nullopt, Comparison{name_of_selection(session_.dataset(), view), view.ranking, view.filters},
        Comparison{"All items", view.ranking}};
    std::vector<std::string> names = {"Nothing", "This selection, held", "All items"};
    for (const Snapshot& snapshot : session_.snapshots()) {
      choices.emplace_back(Comparison{snapshot.name, snapshot.view.ranking, snapshot.view.filters});
      names.push_back(snapshot.name);
    }
    std::size_t chosen = 0;
    if (*comparison) {
      chosen = std::find(choices.begin() + 2, choices.end(), *comparison) - choices.begin();
      if (chosen == choices.size()) names.push_back((*comparison)->name);
    }
    if (widgets::name_combo(gui_, widget_.label, names, chosen, hint_) && chosen < choices.size())
      *comparison = choices[chosen];
  }

  template <typename Other>
  void operator()(Other /*slot*/) const {
    throw std::logic_error("there is no control for the type of " + option_.field);
  }

 private:
  const char* unset_text() const { return widget_.unset_text != nullptr ? widget_.unset_text : ""; }
  Bounds range() const { return widget_.range.value_or(option_.bounds); }

  bool draw_buttons(const char* label, int& chosen) const {
    widgets::row_label(gui_, label);
    return widgets::segments(gui_, widget_.choices, widget_.choice_hints, chosen);
  }

  bool draw_slider(float& value, int decimals, bool is_set) const {
    const std::string format =
        is_set || widget_.unset_text == nullptr ? fmt::format("%.{}f", decimals) : widget_.unset_text;
    return widgets::slider(gui_, widget_.label, value, static_cast<float>(range().low),
                           static_cast<float>(range().high), format.c_str(), hint_);
  }

  void draw_slider_with_stops(float& value) const {
    constexpr double pull = 0.06;  // of the way between two stops
    const auto last = static_cast<double>(widget_.choices.size() - 1);
    const auto place = [&] { return (value - range().low) / (range().high - range().low) * last; };
    const auto go_to_stop = [&](double stop) {
      value = static_cast<float>(std::lerp(range().low, range().high, stop / last));
    };
    if (int stop = place() == std::round(place()) ? static_cast<int>(place()) : -1;
        draw_buttons(widget_.stops_label, stop))
      go_to_stop(stop);
    if (!draw_slider(value, widget_.decimals, true)) return;
    // The ends are easy to hit already.
    const double nearest_stop = std::round(place());
    if (nearest_stop > 0 && nearest_stop < last && std::abs(place() - nearest_stop) < pull) go_to_stop(nearest_stop);
  }

  Gui& gui_;
  const Session& session_;
  const OptionSpec& option_;
  const Widget& widget_;
  const char* hint_;
};

// The complaint about a value stays under its field until a good one is given.
void draw_spelled(Gui& gui, const ViewOption& option, ViewState& view) {
  const Widget& widget = option.spec.widget;
  std::string value = spell_option(option, view).front();
  if (!widget.choices.empty()) {
    Values choices(widget.choices.begin(), widget.choices.end());
    std::size_t chosen = std::ranges::find(choices, value) - choices.begin();
    if (chosen == choices.size()) choices.push_back(value);
    if (widgets::name_combo(gui, widget.label, choices, chosen, widget.hint))
      apply_option(option, {choices[chosen]}, view, {});
    return;
  }
  ImGuiStorage& storage = *ImGui::GetStateStorage();
  const ImGuiID was_refused = ImGui::GetID(option.spec.field.c_str());
  if (value == widget.unset_text) value.clear();
  if (widgets::text_field(gui, widget.label, value, widget.unset_text, widget.hint)) {
    std::erase(value, ' ');
    try {
      apply_option(option, {value.empty() ? widget.unset_text : value}, view, {});
      storage.SetBool(was_refused, false);
    } catch (const UsageError&) {
      storage.SetBool(was_refused, true);
    }
  }
  if (storage.GetBool(was_refused))
    widgets::paragraph(gui, fmt::format("That was not understood. {}.", widget.hint), gui.theme().bad);
}

}  // namespace

bool is_offered(const ViewOption& option, const ViewState& view) {
  const Widget& widget = option.spec.widget;
  return widget.label != nullptr && (widget.is_offered == nullptr || widget.is_offered(view));
}

void draw_option(Gui& gui, const Session& session, const ViewOption& option, ViewState& view) {
  if (!is_offered(option, view)) return;
  if (option.spec.widget.is_spelled) return draw_spelled(gui, option, view);
  std::visit(Control(gui, session, option.spec), option.slot(view));
}

void draw_options(Gui& gui, const Session& session, std::initializer_list<std::string_view> fields, ViewState& view) {
  for (const std::string_view field : fields) draw_option(gui, session, view_option(field), view);
}

}  // namespace rankscope
