#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/model/change/shift.h"

namespace rankscope {

void draw_shift_sides(Gui& gui, WindowSession& session) {
  const std::vector<std::string> names = session.dataset().metric_names();
  if (names.size() < 2) return;
  ViewState& view = session.edit();
  const auto metrics = compared_metrics(session.dataset(), view);

  constexpr std::array kinds = {"Steps", "Metrics"};
  constexpr std::array helps = {"Two steps: drag the slider’s knobs to choose them",
                                "Two metrics, at the slider’s step"};
  widgets::row_label(gui, "Compare");
  if (int kind = metrics ? 1 : 0; widgets::segments(gui, kinds, helps, kind)) {
    const std::vector<ActiveMetric>& active = view.ranking.metrics;
    const std::uint32_t first = active.front().metric;
    view.shift = {};
    view.range_start = kind == 0 ? std::optional(0U) : std::nullopt;
    if (kind == 1)
      view.shift.between = {
          first, active.size() > 1 ? active[1].metric : static_cast<std::uint32_t>((first + 1) % names.size())};
    return;
  }
  if (!metrics) return;
  for (const std::size_t side : {0, 1}) {
    std::size_t chosen = (*metrics)[side].metric;
    if (!widgets::name_combo(gui, side == 0 ? "Metric" : "Against", names, chosen, "Each is ranked by itself"))
      continue;
    view.shift.between = {(*metrics)[0].metric, (*metrics)[1].metric};
    // Choosing the other side's metric swaps the two.
    if (view.shift.between[1 - side] == chosen) view.shift.between[1 - side] = view.shift.between[side];
    view.shift.between[side] = chosen;
  }
}

}  // namespace rankscope
