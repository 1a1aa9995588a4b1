#include "engine/charts/parts/page.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/model/look/crowding.h"

namespace rankscope {
namespace {

// The patterns, and where they lie in the projection and in a chart of every item.
class DashboardChart final : public Chart {
 public:
  DashboardChart(Model& model, Typesetter& type, const ChartSpec& spec) : Chart(model, type, spec) {}

  void draw(Scene& scene) const override {
    const Page page(model_, type_, spec_);
    const Rect& body = page.body();
    const bool is_crowd = is_crowded(model_, view().ranking, {view().filters.where, view().filters.top});
    // A crowd's patterns get the height, and a few items' gap chart the width.
    const glm::vec2 split = body.corner() + body.size() * (is_crowd ? glm::vec2(0.62F, 0.5F) : glm::vec2(0.32F, 0.46F));
    const Rect projection =
        is_crowd ? Rect{split.x, body.top, body.right, split.y} : Rect{body.left, split.y, split.x, body.bottom};
    page.draw(scene);
    if (!is_crowd) page.draw_rule(scene, split.y);

    ChartSpec panel = spec_;
    panel.is_panel = panel.shares_legend = true;
    const auto draw_panel = [&](const char* name, const Rect& bounds) {
      // The view keeps its own name, so that all panels have the same patterns and colours.
      panel.bounds = bounds;
      find_view_type(name)->make_chart(model_, type_, panel)->draw_whole(scene);
    };
    draw_panel("patterns", {body.left, body.top, is_crowd ? split.x : body.right, is_crowd ? body.bottom : split.y});
    draw_panel("projection", projection);

    ViewState& last = panel.view;
    last.ensemble.layers = no_ensemble_layers;
    last.compare_mode = CompareMode::difference;
    const Sequences& sequences = *patterns_in(model_, view())->sequences;
    const bool has_medians =
        is_crowd && sequences.match() == MatchRule::path && sequences.timeline().alignment != Alignment::calendar;
    if (has_medians) last.time_axis = sequences.timeline().alignment;

    draw_panel(has_medians || last.comparison ? "ensemble" : "gap", {split.x, split.y, body.right, body.bottom});
  }
};

}  // namespace

ViewType dashboard_view() {
  return {.name = "dashboard",
          .title = "Dashboard",
          .summary = "The patterns, the projection and every item on one page",
          .make_chart = construct<DashboardChart>,
          .interval_use = IntervalUse::highlights,
          .needs_order = true,
          .needs_projection = true,
          .needs_patterns = true,
          .shows_comparison = true,
          .prefers_pattern_colors = [](Model&, const ViewState&) { return true; },
          .holds_step_in_video = true};
}

}  // namespace rankscope
