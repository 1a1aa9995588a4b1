#include <fmt/format.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/core/ranges.h"
#include "engine/model/patterns/pattern_titles.h"

namespace rankscope {
namespace {

struct LikenessChoice {
  Likeness likeness;
  const char* words;
};

constexpr std::array<LikenessChoice, 7> likeness_choices = {
    {{{}, "Whatever suits the data"},
     {{MatchRule::path, Alignment::start}, "How high and how long"},
     {{MatchRule::path, Alignment::calendar}, "How high, and when"},
     {{MatchRule::path, Alignment::peak}, "The way to the peak and down"},
     {{MatchRule::change}, "Who rose and who fell"},
     {{MatchRule::shape}, "The shape of the moves alone"},
     {{MatchRule::value}, "The values themselves"}}};

// The choice that says most of a likeness which flags have set in another combination.
std::size_t nearest_choice(Likeness likeness) {
  const auto exact = std::ranges::find(likeness_choices, likeness, &LikenessChoice::likeness);
  if (exact != likeness_choices.end()) return exact - likeness_choices.begin();
  return std::ranges::find(likeness_choices, likeness.match,
                           [](const LikenessChoice& choice) { return choice.likeness.match; }) -
         likeness_choices.begin();
}

void draw_count(Gui& gui, WindowSession& session, const Patterns& patterns) {
  constexpr float most_on_slider = 16;
  PatternOptions& options = session.edit().patterns;
  const std::uint32_t before = options.count;
  const auto found = static_cast<std::uint32_t>(patterns.unsplit_count);
  auto count = static_cast<float>(before > 0 ? before : found);
  if (widgets::slider(gui, "How many", count, 1, most_on_slider, "%.0f", "The number of patterns"))
    options.count = static_cast<std::uint32_t>(std::lround(count));
  if (bool is_automatic = options.count == 0;
      widgets::checkbox(gui, "As many as the data has", is_automatic, "Until one more would explain little"))
    options.count = is_automatic ? 0 : std::max(1U, found);
}

void draw_breakdown(Gui& gui, WindowSession& session) {
  const std::vector<std::string> attributes = session.dataset().attribute_names();
  const auto keys = joined({std::vector<std::string>{"", "none"}, attributes});
  const auto labels = joined({std::vector<std::string>{"From the data", "None"}, attributes});
  std::string& breakdown = session.edit().patterns.breakdown;
  std::size_t chosen = std::ranges::find(keys, breakdown) - keys.begin();
  if (keys.size() > 2 &&
      widgets::name_combo(gui, "Bars show", labels, chosen, "The attribute whose spread is drawn under each pattern"))
    breakdown = keys[chosen];
}

void draw_picked(Gui& gui, WindowSession& session) {
  if (const std::optional<std::uint32_t> number = picked_pattern(session); number > 0U) {
    std::string name = *picked_name(session);
    widgets::text(gui, "Name of the selected pattern", gui.theme().muted);
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::PushID(fmt::format("name of pattern {}", *number).c_str());
    if (widgets::text_field(gui, "", name, "its own",
                            "Your name for the selected pattern. Clear it for the one it came with."))
      rename_pattern(*patterns_in(session.model, session.view()), *number, name, session.edit().patterns.names);
    ImGui::PopID();
    gui.note_control("Name");
    if (widgets::button(gui, "Split in two", "Or double-click its panel")) split_pattern(session, *number);
    ImGui::SameLine(0, 4);
  }
  if (session.view().filters.lasso) {
    if (widgets::button(gui, "Group only these", "Find the patterns among the selected items"))
      group_shown_items(session);
  } else {
    widgets::note(gui, "Select a pattern to rename or split it.");
  }
}

void draw_likeness(Gui& gui, WindowSession& session) {
  ViewState& view = session.edit();
  const auto words = mapped(likeness_choices, [](const LikenessChoice& choice) { return std::string(choice.words); });
  std::size_t chosen = nearest_choice(view.likeness);
  widgets::text(gui, "Items are alike by", gui.theme().muted);
  ImGui::SetNextItemWidth(-FLT_MIN);
  ImGui::PushID("likeness");
  const bool has_changed = widgets::name_combo(gui, "", words, chosen,
                                               "For the patterns, the projection, and the similar and unusual items");
  ImGui::PopID();
  gui.note_control("Alike by");
  if (has_changed) view.likeness = likeness_choices[chosen].likeness;
}

}  // namespace

void draw_likeness_section(Gui& gui, WindowSession& session) {
  if (!widgets::section(gui, "Likeness and patterns")) return;
  draw_likeness(gui, session);
  if (!needs_patterns(session.model, session.view())) return;
  const auto patterns = patterns_in(session.model, session.view());
  draw_count(gui, session, *patterns);
  if (type_of(session.view()).has_option("patterns.breakdown")) draw_breakdown(gui, session);
  draw_picked(gui, session);
}

}  // namespace rankscope
