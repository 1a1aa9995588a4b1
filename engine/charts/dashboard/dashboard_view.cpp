#include "engine/charts/parts/page.h"
#include "engine/charts/registry.h"

namespace rankscope {
namespace {

// The projection and the gap chart above, and the density and Colorslope below.
class DashboardChart final : public Chart {
 public:
  DashboardChart(Model& model, Typesetter& type, const ChartSpec& spec) : Chart(model, type, spec) {}

  void draw(Scene& scene) const override {
    const Page page(model_, type_, spec_);
    const Rect& body = page.body();
    const float row = std::lerp(body.top, body.bottom, 0.58F);
    const float upper_split = std::lerp(body.left, body.right, 0.28F);
    const float lower_split = std::lerp(body.left, body.right, 0.5F);
    page.draw(scene);
    page.draw_rule(scene, row);

    draw_panel(scene, "projection", {body.left, body.top, upper_split, row});
    draw_panel(scene, "gap", {upper_split, body.top, body.right, row});
    draw_panel(scene, "ensemble", {body.left, row, lower_split, body.bottom});
    draw_panel(scene, "colorslope", {lower_split, row, body.right, body.bottom});
  }

 private:
  void draw_panel(Scene& scene, const char* name, const Rect& bounds) const {
    ChartSpec panel = spec_;
    panel.view.view = name;
    panel.view.ensemble.layers = no_ensemble_layers;
    panel.view.compare_mode = CompareMode::difference;
    panel.bounds = bounds;
    panel.is_panel = panel.shares_legend = true;
    make_chart(model_, type_, panel)->draw_whole(scene);
  }
};

}  // namespace

ViewType dashboard_view() {
  return {.name = "dashboard",
          .title = "Dashboard",
          .summary = "Four linked views on one page",
          .make_chart = construct<DashboardChart>,
          .needs_projection = true,
          .shows_comparison = true,
          .holds_step_in_video = true};
}

}  // namespace rankscope
