#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/table/cell_series.h"
#include "engine/core/ranges.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

std::string describe_steps(const Dataset& dataset, const std::vector<StepIndex>& steps) {
  if (steps.empty()) return "never";
  const auto label = [&](StepIndex step) { return dataset.steps[step].label; };
  std::string text = format_count(steps.size(), "step") + ": ";
  for (std::size_t first = 0, last = 0; first < steps.size() && text.size() < 200; first = ++last) {
    while (last + 1 < steps.size() && steps[last + 1] == steps[last] + 1) ++last;
    text += (first > 0 ? ", " : "") + label(steps[first]) + (last > first ? " to " + label(steps[last]) : "");
  }
  return text;
}

// A link: it marks its steps in every view and goes to the first, and each further click goes to the next.
void draw_answer(Gui& gui, WindowSession& session, const std::string& question, const std::vector<StepIndex>& steps) {
  const ViewState& view = session.view();
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  ImGui::BeginGroup();
  widgets::text(gui, question, gui.theme().muted, Gui::Face::small);
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 6);
  widgets::paragraph(gui, describe_steps(session.dataset(), steps),
                     steps.empty() ? gui.theme().ink : gui.theme().accent, 3);
  ImGui::EndGroup();
  if (steps.empty()) return;

  const float height = ImGui::GetItemRectSize().y;
  const bool is_marked = view.marked_steps == steps;
  ImGui::SetCursorScreenPos(corner);
  ImGui::PushID(static_cast<int>(corner.y + ImGui::GetScrollY()));
  if (ImGui::Selectable("##answer", is_marked, 0, {0, height})) {
    const auto next = std::upper_bound(steps.begin(), steps.end(), view.step);
    session.edit().range_start.reset();
    session.edit().step = is_marked && next != steps.end() ? *next : steps.front();
    session.edit().marked_steps = steps;
  }
  ImGui::PopID();
  gui.note_control(question);
  widgets::hint("Mark these steps and go to the first; click again for the next");
}

}  // namespace

void draw_answers(Gui& gui, WindowSession& session, const Rect& area_px) {
  widgets::begin_panel("answers", area_px, {14, 9}, true);
  widgets::heading(gui, "Answers");
  const Dataset& dataset = session.dataset();
  const ViewState view = session.view();
  std::vector<ItemIndex> items = view.highlighted;
  if (view.table.lines && !view.is_highlighted(view.table.lines->item)) items.push_back(view.table.lines->item);
  if (items.size() > 2) items.erase(items.begin(), items.end() - 2);
  if (items.empty()) {
    widgets::note(gui,
                  "Click one name for its longest rise and its longest unchanged run, and a second to see who led and "
                  "when they were level.");
    ImGui::End();
    return;
  }

  const bool is_ensemble = view.ranking.metrics.size() > 1;
  const TableColumn first_column = is_ensemble ? mean_rank_column : rank_column;
  std::vector<std::string> names;
  for (TableColumn column = first_column; std::cmp_less(column, dataset.metrics.size()); ++column)
    names.push_back(column_name(dataset, view.ranking, column));
  const TableColumn usual = is_ensemble ? rank_column : static_cast<TableColumn>(view.ranking.metrics[0].metric);
  const TableColumn column = std::max(first_column, view.table.asked_column.value_or(usual));
  std::size_t chosen = column - first_column;
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (widgets::name_combo(gui, "", names, chosen, "The column that the answers are about")) {
    session.edit().table.asked_column = static_cast<TableColumn>(chosen) + first_column;
  }
  gui.note_control("asked column");

  const std::vector<CellSeries> series = mapped(items, [&](ItemIndex item) {
    return cell_series(dataset, view.ranking, *session.model.ranking(view.ranking), {item, column});
  });
  if (items.size() == 2) draw_answer(gui, session, "The two are level", level_steps(series[0], series[1]));
  for (std::size_t index = 0; index < items.size(); ++index) {
    const std::string& name = dataset.label_of(items[index]);
    if (items.size() == 2)
      draw_answer(gui, session, "Longest lead of " + name, longest_lead(series[index], series[1 - index]));
    draw_answer(gui, session, "Longest rise of " + name, longest_rise(series[index]));
    draw_answer(gui, session, "Longest unchanged: " + name, longest_unchanged(series[index]));
  }
  ImGui::End();
}

}  // namespace rankscope
