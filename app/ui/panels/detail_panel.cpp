#include <fmt/format.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/charts/registry.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float item_card_height_px = 186;

// The item's rank over its life, between its best at the top and its worst at the bottom.
void draw_sparkline(Gui& gui, WindowSession& session, ItemIndex item, const ItemSummary& own, const Ranking& ranking) {
  const Dataset& dataset = session.dataset();
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const Rect frame{corner.x, corner.y, corner.x + ImGui::GetContentRegionAvail().x, corner.y + 62};
  ImGui::Dummy(to_imgui(frame.size()));
  const Rect plot{frame.left + 4, frame.top + 4, frame.right - 4, frame.bottom - 17};
  const auto step_of = [&](EntryIndex entry) -> const Step& { return dataset.steps[dataset.entry_step[entry]]; };
  const auto share = [](double value, double from, double to) {
    return static_cast<float>(to > from ? (value - from) / (to - from) : 0.5);
  };
  const auto place = [&](EntryIndex entry) {
    return plot.corner() +
           plot.size() * glm::vec2(share(step_of(entry).time, step_of(own.first).time, step_of(own.last).time),
                                   share(ranking.rank[entry], ranking.rank[own.best], ranking.rank[own.worst]));
  };

  Scene scene = gui.blank_scene();
  const Theme& theme = gui.theme();
  std::optional<EntryIndex> previous;
  for (EntryIndex entry = own.first; entry <= own.last; ++entry) {
    if (!ranking.is_ranked(entry)) continue;
    const bool is_joined =
        previous && !dataset.steps_are_conditions && dataset.entry_step[*previous] + 1 == dataset.entry_step[entry];
    scene.add(Line{{place(is_joined ? *previous : entry), place(entry)}, theme.accent, is_joined ? 1.6F : 3});
    previous = entry;
  }
  if (const auto now = ranked_entry_at(dataset, ranking, item, session.view().step)) {
    scene.add(Line{{place(*now), place(*now)}, theme.ink, 6});
  }
  const auto label = [&](EntryIndex entry) {
    return gui.type().fit(step_of(entry).label, fonts::tick, frame.width() / 2 - 4);
  };
  scene.add(Text{label(own.first), {frame.left, frame.bottom - 5}, fonts::tick, theme.muted});
  if (own.steps > 1)
    scene.add(Text{label(own.last), {frame.right, frame.bottom - 5}, fonts::tick, theme.muted, Align::right});
  gui.paint(std::move(scene));
}

void draw_item_card(Gui& gui, WindowSession& session, ItemIndex item) {
  const Dataset& dataset = session.dataset();
  const auto ranking = session.model.ranking(session.view().ranking);
  const ItemSummary own = session.model.summary(session.view().ranking)->items[item];
  widgets::text(gui, dataset.label_of(item), gui.theme().ink, Gui::Face::strong);
  widgets::text(gui, describe_hit(session.model, session.view(), {item}).attributes, gui.theme().muted,
                Gui::Face::small);
  if (own.steps == 0) {
    widgets::note(gui, "It has no value for the active metrics.");
    return;
  }
  draw_sparkline(gui, session, item, own, *ranking);
  for (const auto& [name, entry] : {std::pair("Best rank", own.best), std::pair("Worst rank", own.worst)}) {
    const std::string value = fmt::format("{} {}", format_count(ranking->rank[entry]),
                                          describe_when(dataset.steps[dataset.entry_step[entry]].label));
    if (widgets::name_row(gui, *name, {.name = name, .after = value})) go_to(session, dataset.entry_step[entry]);
    widgets::hint("Go to that step");
  }
}

}  // namespace

void draw_detail(Gui& gui, WindowSession& session, const Rect& area_px, std::optional<Hit> hovered) {
  const float split = std::max(area_px.top, area_px.bottom - item_card_height_px);
  const auto draw_upper = type_of(session.view()).lists_ranks ? draw_answers : draw_item_lists;
  if (split > area_px.top + 60) draw_upper(gui, session, {area_px.left, area_px.top, area_px.right, split - 4});

  widgets::begin_panel("detail", {area_px.left, split, area_px.right, area_px.bottom}, {14, 4});
  ImGui::Separator();
  ImGui::Dummy({0, 0});
  const ViewState& view = session.view();
  const std::optional<ItemIndex> item = hovered                     ? hovered->item
                                        : !view.highlighted.empty() ? view.highlighted.back()
                                                                    : view.focus;
  if (item) {
    draw_item_card(gui, session, *item);
  } else {
    widgets::heading(gui, "Detail");
    widgets::note(gui, "Point at an item to see its history, and click to keep it highlighted.");
  }
  ImGui::End();
}

}  // namespace rankscope
