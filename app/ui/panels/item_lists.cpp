#include <fmt/format.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/analysis/sequences.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/core/ranges.h"
#include "engine/model/ensemble/most_uncertain.h"
#include "engine/model/prominence.h"
#include "engine/model/table_rows.h"
#include "engine/session/queries.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

enum class ListTab { ranks, similar, unusual, findings };
// Below these the four tabs need smaller type, and then the margins too.
constexpr float least_width_for_tabs_px = 260;
constexpr float least_width_for_margins_px = 208;
constexpr std::size_t sketch_points = 24;
constexpr std::uint32_t most_similar_items = 500;
constexpr std::uint32_t most_unusual_items = 100;

// `describe` fills in the rows that are in view.
void draw_rows(Gui& gui, WindowSession& session, std::span<const ItemIndex> items,
               const std::function<void(std::size_t first, std::span<widgets::NameRow>)>& describe) {
  const auto colors = colors_in(session.model, session.view());
  ImGui::BeginChild("rows");
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(items.size()), ImGui::GetTextLineHeightWithSpacing());
  while (clipper.Step()) {
    const std::span<const ItemIndex> visible =
        items.subspan(clipper.DisplayStart, clipper.DisplayEnd - clipper.DisplayStart);
    std::vector<widgets::NameRow> rows;
    for (const ItemIndex item : visible)
      rows.push_back({.name = session.dataset().label_of(item),
                      .dot = colors->colors[item],
                      .is_selected = session.view().is_highlighted(item)});
    describe(clipper.DisplayStart, rows);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (widgets::name_row(gui, static_cast<int>(visible[row]), rows[row]))
        session.edit().toggle_highlight(visible[row]);
      if (ImGui::IsItemHovered()) session.host.pointing.hovered = Hit{visible[row]};
    }
  }
  ImGui::EndChild();
}

// The shown items: those ranked at the step in order, and then the others.
void draw_standings(Gui& gui, WindowSession& session) {
  const Dataset& dataset = session.dataset();
  ViewState at_step = session.view();
  at_step.range_start.reset();
  const auto table = table_rows_of(session.model, at_step);
  const Ranking& ranking = *table->ranking;
  bool& is_by_spread = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("by spread"));
  is_by_spread &= ranking.is_ensemble;
  const bool lists_spreads = is_by_spread;

  const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
  widgets::text(gui, dataset.steps[at_step.step].label, gui.theme().ink, Gui::Face::strong,
                ImGui::GetContentRegionAvail().x - (ranking.is_ensemble ? 78 : 0));
  if (ranking.is_ensemble) {
    ImGui::SameLine(right - 74);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    if (widgets::button(gui, "by spread", "List first the items on which the metrics disagree most",
                        lists_spreads ? widgets::Tone::primary : widgets::Tone::quiet, true, 74)) {
      is_by_spread = !is_by_spread;
    }
    ImGui::PopStyleVar();
  }
  if (table->items.empty()) widgets::note(gui, "No item passes the filters. Remove one below.");

  const auto by_spread = lists_spreads ? most_uncertain_of(session.model, at_step) : nullptr;
  const std::vector<ItemIndex>& items = by_spread ? *by_spread : table->items;
  const bool is_duration = !ranking.is_ensemble && dataset.metrics[at_step.ranking.metrics[0].metric].is_duration;
  draw_rows(gui, session, items, [&](std::size_t first, std::span<widgets::NameRow> rows) {
    std::vector<double> figures;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::optional<EntryIndex> entry = table->ranked_entry(items[first + row], table->step);
      if (entry)
        figures.push_back(lists_spreads ? std::round(ranking.spread[*entry] * 10.0) / 10 : ranking.score[*entry]);
      rows[row].before = entry ? format_count(ranking.rank[*entry]) : "–";
      rows[row].before_width_px = 7.5F * static_cast<float>(format_count(ranking.list_length[table->step]).size());
    }
    const std::vector<std::string> texts = format_values(figures, is_duration);
    for (std::size_t row = 0; row < texts.size(); ++row) rows[row].after = (lists_spreads ? "±" : "") + texts[row];
  });
}

// For the views that show whole histories, where no one step is current.
void draw_members(Gui& gui, WindowSession& session) {
  const auto items = most_prominent_shown(session.model, session.view());
  const auto ranking = session.model.ranking(session.view().ranking);
  const auto summary = session.model.summary(session.view().ranking);
  widgets::text(gui, picked_name(session).value_or("Best ranked over time"), gui.theme().ink, Gui::Face::strong);
  if (items->empty()) widgets::note(gui, "No item passes the filters. Remove one below.");
  draw_rows(gui, session, *items, [&](std::size_t first, std::span<widgets::NameRow> rows) {
    for (std::size_t row = 0; row < rows.size(); ++row)
      rows[row].after = "best " + format_count(ranking->rank[summary->items[(*items)[first + row]].best]);
  });
}

// Between a share of the sketch pad's height and a level. Paths are compared by the rank's logarithm, so for them the
// pad has that axis too.
struct PadScale {
  double longest_list = 0;  // 0 for a linear pad

  double level_at(double share) const {
    return longest_list > 1 ? (std::pow(longest_list, share) - 1) / (longest_list - 1) : share;
  }
  double share_of(double level) const {
    return longest_list > 1 ? std::log1p(level * (longest_list - 1)) / std::log(longest_list) : level;
  }
};

// Its height is the whole list. A stroke becomes levels at even intervals between its ends.
void draw_sketch_pad(Gui& gui, WindowSession& session) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const Rect pad{corner.x, corner.y, corner.x + std::max(20.0F, ImGui::GetContentRegionAvail().x), corner.y + 84};
  const Rect inner = pad.grown(-6, -6);
  ImGui::InvisibleButton("sketch", to_imgui(pad.size()));
  gui.note_control("sketch");
  const auto ranking = session.model.ranking(session.view().ranking);
  const MatchRule match = settle_match(session.dataset(), *ranking, session.view().likeness.match);
  const PadScale scale{match == MatchRule::path ? height_scale_of(*ranking).longest_list : 0};
  widgets::hint(match == MatchRule::path
                    ? "Draw from left to right, across all of time. The top is rank 1, and the foot is out."
                : match == MatchRule::value
                    ? "Draw from left to right. The top is the best value, and the foot the worst."
                    : "Draw from left to right. The top is rank 1; only the shape counts, not its height.");
  std::vector<glm::vec2>& stroke = session.sketch_stroke_px;
  if (ImGui::IsItemActivated()) stroke = {to_glm(ImGui::GetMousePos())};
  for (const glm::vec2 point : stroke.empty() ? std::vector<glm::vec2>() : gui.input().pointer_trail_px) {
    if (point.x > stroke.back().x && stroke.back().x < pad.right) stroke.push_back(point);
  }
  if (!stroke.empty() && !ImGui::IsItemActive()) {
    session.edit().sketch.clear();
    auto next = stroke.begin() + 1;
    for (std::size_t index = 0; index < sketch_points && stroke.back().x > stroke.front().x + 8; ++index) {
      const float x = std::lerp(stroke.front().x, stroke.back().x, static_cast<float>(index) / (sketch_points - 1));
      while (next + 1 != stroke.end() && next->x < x) ++next;
      const float y = std::lerp(next[-1].y, next->y, (x - next[-1].x) / (next->x - next[-1].x));
      session.edit().sketch.push_back(std::clamp(scale.level_at((y - inner.top) / inner.height()), 0.0, 1.0));
    }
    stroke.clear();
  }

  const Theme& theme = gui.theme();
  Scene scene = gui.blank_scene();
  scene.clip_to(pad);
  scene.add(Box{pad, theme.page, 5});
  scene.add(Box{pad, theme.rule, 5, 1});
  Line line{stroke, theme.accent, 2};
  const std::vector<double>& levels = session.view().sketch;
  for (std::size_t index = 0; index < levels.size() && stroke.empty(); ++index)
    line.points.push_back(inner.corner() + inner.size() * glm::vec2(index / std::max(1.0, levels.size() - 1.0),
                                                                    scale.share_of(levels[index])));
  if (line.points.empty())
    scene.add(Text{"Sketch a history here", pad.centre(), fonts::label, theme.muted, Align::centre});
  scene.add(std::move(line));
  gui.paint(std::move(scene));
}

void draw_search_progress(Gui& gui, Worker& worker) {
  const Job* const job = worker.job(Errand::search);
  if (job != nullptr && job->gives_no_result()) {
    widgets::note(gui, job->progress().cancelled() ? "The search was stopped." : job->error());
    if (widgets::button(gui, "Search again", "Start this search over")) worker.forget(Errand::search);
  } else {
    widgets::note(gui, fmt::format("Comparing… {:.0f}%", job != nullptr ? 100 * job->progress().fraction() : 0));
    if (widgets::button(gui, "Stop", "Cancel this search")) worker.stop(Errand::search);
  }
}

void draw_answers_to(Gui& gui, WindowSession& session, const Search& search) {
  ViewState among{
      .ranking = session.view().ranking, .filters = session.view().filters, .likeness = session.view().likeness};
  among.filters.lasso.reset();  // selecting from the answers must not change the question
  const auto found = session.worker.ask<std::vector<ScoredItem>>(
      Errand::search, std::pair(among, search),
      [among, search, window = session.projections.options.window](Model& own, Progress& progress, const auto& show) {
        show(std::make_shared<const std::vector<ScoredItem>>(search_items(own, among, search, window, progress)));
      });
  if (!found) return draw_search_progress(gui, session.worker);
  std::vector<ItemIndex> items = mapped(*found, &ScoredItem::item);
  if (items.empty()) {
    widgets::note(gui, "There is nothing to compare.");
    return;
  }
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {5, 1});
  ImGui::AlignTextToFramePadding();
  widgets::text(gui, "Select", gui.theme().muted, Gui::Face::small);
  for (const std::size_t count : {10, 50, 200}) {
    if (count > 10 && count > items.size()) break;
    ImGui::SameLine(0, 4);
    if (widgets::button(gui, std::to_string(count).c_str(), "Show so many from the top of this list. Shift adds them."))
      pick(session, {items.begin(), items.begin() + std::min<std::ptrdiff_t>(count, std::ssize(items))},
           combine_by_keys());
  }
  ImGui::PopStyleVar();
  draw_rows(gui, session, items, [&](std::size_t first, std::span<widgets::NameRow> rows) {
    for (std::size_t row = 0; row < rows.size(); ++row)
      rows[row].after = fmt::format(fmt::runtime((*found)[first + row].value < 1000 ? "{:.3f}" : "{:.3g}"),
                                    (*found)[first + row].value);
  });
}

void draw_similar(Gui& gui, WindowSession& session) {
  draw_sketch_pad(gui, session);
  Search search{.sketch = session.view().sketch, .count = most_similar_items};
  if (!search.sketch.empty()) {
    if (widgets::chip(gui, "like the sketch", "Rub it out, to search by the highlighted item"))
      session.edit().sketch.clear();
  } else if (!session.view().highlighted.empty()) {
    // The first, so that clicking an answer does not change the question.
    search.example = session.view().highlighted.front();
    widgets::text(gui, "Like " + session.dataset().label_of(*search.example), gui.theme().ink, Gui::Face::small);
  } else {
    session.worker.forget(Errand::search);
    widgets::note(gui, "Or click an item to find those that moved like it.");
    return;
  }
  draw_answers_to(gui, session, search);
}

}  // namespace

void draw_item_lists(Gui& gui, WindowSession& session, const Rect& area_px) {
  widgets::begin_panel("lists", area_px, {area_px.width() < least_width_for_margins_px ? 5 : 14, 6});
  constexpr std::array tabs = {"Ranks", "Similar", "Unusual", "Findings"};
  constexpr std::array helps = {
      "The shown items, the best first", "The items that moved like a sketch or an item, by DTW distance",
      "The items that moved least like any others", "What is remarkable in this data. Click a finding to see it."};
  int tab = ImGui::GetStateStorage()->GetInt(ImGui::GetID("tab"));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {12, 3});
  gui.fonts().push(area_px.width() < least_width_for_tabs_px ? Gui::Face::small : Gui::Face::body);
  if (widgets::segments(gui, tabs, helps, tab)) {
    ImGui::GetStateStorage()->SetInt(ImGui::GetID("tab"), tab);
    session.worker.forget(Errand::search);
    if (!session.worker.is_done(Errand::findings)) session.worker.forget(Errand::findings);
  }
  ImGui::PopFont();
  ImGui::PopStyleVar();
  if (static_cast<ListTab>(tab) == ListTab::ranks) {
    const ViewType& kind = type_of(session.view());
    (kind.time_use == TimeUse::histories ? draw_members : draw_standings)(gui, session);
  } else if (static_cast<ListTab>(tab) == ListTab::similar) {
    draw_similar(gui, session);
  } else if (static_cast<ListTab>(tab) == ListTab::findings) {
    draw_findings(gui, session);
  } else {
    widgets::note(gui, "By the mean DTW distance to the 10 nearest others.");
    draw_answers_to(gui, session, {.count = most_unusual_items});
  }
  ImGui::End();
}

}  // namespace rankscope
