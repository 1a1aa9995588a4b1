#include <fmt/core.h>

#include "app/ui/panels.h"
#include "app/ui/widgets.h"
#include "engine/charts/numbers.h"
#include "engine/charts/tooltip.h"

namespace rankscope {
namespace {

constexpr float card_height_px = 186;

// The item's rank over its life, between its best at the top and its worst at the bottom.
void draw_sparkline(Gui& gui, Session& session, ItemIndex item, const ItemSummary& own, const Ranking& ranking) {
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
    const bool is_joined = previous && dataset.entry_step[*previous] + 1 == dataset.entry_step[entry];
    scene.add(Line{{place(is_joined ? *previous : entry), place(entry)}, theme.accent, is_joined ? 1.6F : 3});
    previous = entry;
  }
  if (const auto now = dataset.find_entry(item, session.view().step); now && ranking.is_ranked(*now)) {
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

void draw_item_card(Gui& gui, Session& session, ItemIndex item) {
  const Dataset& dataset = session.dataset();
  const auto ranking = session.model.ranking(session.view().ranking);
  const ItemSummary own = session.model.summary(session.view().ranking)->items[item];
  widgets::text(gui, dataset.item_names[item], gui.theme().ink, Gui::Face::strong);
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
    if (widgets::name_row(gui, *name, {.name = name, .after = value})) session.go_to(dataset.entry_step[entry]);
    widgets::hint("Go to that step");
  }
}

// The shown items: those ranked at the step in order, and then the others.
void draw_standings(Gui& gui, Session& session, const Rect& area_px) {
  const Dataset& dataset = session.dataset();
  const StepIndex step = session.view().step;
  const auto ranking = session.model.ranking(session.view().ranking);
  const auto colors = session.model.colors(session.view());
  ViewState at_step = session.view();
  at_step.range_start.reset();
  const auto table = session.model.table_rows(at_step);
  const std::vector<ItemIndex>& items = table->items;

  widgets::begin_panel("standings header", {area_px.left, area_px.top, area_px.right, area_px.top + 32}, {14, 9});
  widgets::text(gui, "Ranks " + describe_when(dataset.steps[step].label), gui.theme().ink, Gui::Face::strong);
  ImGui::End();

  widgets::begin_panel("standings", {area_px.left, area_px.top + 32, area_px.right, area_px.bottom}, {14, 4}, true);
  const bool is_duration =
      !ranking->is_ensemble && dataset.metrics[session.view().ranking.metrics[0].metric].is_duration;
  const float rank_width = 7.5F * static_cast<float>(format_count(ranking->list_length[step]).size());
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(items.size()), ImGui::GetTextLineHeightWithSpacing());
  while (clipper.Step()) {
    std::vector<widgets::NameRow> rows;
    std::vector<double> scores;
    for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
      const ItemIndex item = items[index];
      const auto entry = dataset.find_entry(item, step);
      const bool is_ranked = entry && ranking->is_ranked(*entry);
      if (is_ranked) scores.push_back(ranking->score[*entry]);
      rows.push_back({dataset.item_names[item], is_ranked ? format_count(ranking->rank[*entry]) : "–", "", rank_width,
                      colors->colors[item], session.view().is_highlighted(item)});
    }
    const std::vector<std::string> values = format_values(scores, is_duration);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const ItemIndex item = items[clipper.DisplayStart + row];
      if (row < values.size()) rows[row].after = values[row];
      if (widgets::name_row(gui, static_cast<int>(item), rows[row])) session.edit().toggle_highlight(item);
      if (ImGui::IsItemHovered()) session.hovered = Hit{item};
    }
  }
  ImGui::End();
}

}  // namespace

void draw_detail(Gui& gui, Session& session, const Rect& area_px, std::optional<Hit> hovered) {
  const float split = std::max(area_px.top, area_px.bottom - card_height_px);
  // Beside the table, a second list of ranks would say nothing new.
  const auto draw_upper = session.view().view == View::table ? draw_answers : draw_standings;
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
