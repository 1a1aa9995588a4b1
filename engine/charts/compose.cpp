#include "engine/charts/compose.h"

#include "engine/charts/ensemble/side_by_side_chart.h"
#include "engine/charts/gap/gap_chart.h"
#include "engine/charts/projection/projection_chart.h"
#include "engine/charts/slope/colorslope_chart.h"
#include "engine/charts/slope/heatmap_chart.h"
#include "engine/charts/table/lines_chart.h"
#include "engine/charts/table/table_chart.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

void draw_step_chart(Scene& scene, View kind, Model& model, Typesetter& type, const ChartSpec& spec) {
  const std::unique_ptr<StepChart> chart = make_step_chart(kind, model, type, spec);
  chart->draw(scene);
  chart->draw_marked_steps(scene, spec.view);
  chart->draw_inspector(scene, spec.view.step);
  chart->draw_playhead(scene);
}

// The projection and the gap chart above, and the density and Colorslope below.
void draw_dashboard(Scene& scene, Model& model, Typesetter& type, ChartSpec spec) {
  const Page page(model, type, spec);
  const Rect& body = page.body();
  const float row = std::lerp(body.top, body.bottom, 0.58F);
  const float upper_split = std::lerp(body.left, body.right, 0.28F);
  const float lower_split = std::lerp(body.left, body.right, 0.5F);
  page.draw(scene);
  page.draw_rule(scene, row);

  spec.is_panel = true;
  spec.view.ensemble.layers = no_ensemble_layers;
  spec.view.compare_mode = CompareMode::difference;
  const auto panel = [&](View kind, const Rect& bounds) {
    ChartSpec own = spec;
    own.view.view = kind;
    own.bounds = bounds;
    return own;
  };
  ProjectionChart(model, type, panel(View::gap, {body.left, body.top, upper_split, row})).draw(scene);
  draw_step_chart(scene, View::gap, model, type, panel(View::gap, {upper_split, body.top, body.right, row}));
  draw_step_chart(scene, View::ensemble, model, type,
                  panel(View::ensemble, {body.left, row, lower_split, body.bottom}));
  draw_step_chart(scene, View::colorslope, model, type,
                  panel(View::colorslope, {lower_split, row, body.right, body.bottom}));
}

}  // namespace

std::unique_ptr<StepChart> make_step_chart(View kind, Model& model, Typesetter& type, ChartSpec spec) {
  switch (kind) {
    case View::colorslope:
      return std::make_unique<ColorslopeChart>(model, type, std::move(spec));
    case View::heatmap:
      return std::make_unique<HeatmapChart>(model, type, std::move(spec));
    case View::ensemble:
      if (spec.view.comparison && spec.view.compare_mode == CompareMode::side_by_side)
        return std::make_unique<SideBySideChart>(model, type, spec);
      return std::make_unique<EnsembleChart>(model, type, std::move(spec));
    case View::table:
      return std::make_unique<LinesChart>(model, type, spec);
    default:
      return std::make_unique<GapChart>(model, type, std::move(spec));
  }
}

bool needs_projection(View view) { return view == View::projection || view == View::dashboard; }

Findings find_in_view(Model& model, const ViewState& view) {
  const bool has_own_field = view.view == View::colorslope || view.view == View::heatmap;
  return find_answers(model.dataset(), *model.ranking(view.ranking), *model.summary(view.ranking),
                      has_own_field ? ColorScale(model, view).shown : model.selection(view)->items, view.step);
}

void highlight_findings(Model& model, std::span<const Finding> wanted, ViewState& view) {
  for (const Finding finding : wanted) {
    const std::optional<ItemIndex> item = find_in_view(model, view)[finding];
    if (item && !view.is_highlighted(*item)) view.highlighted.push_back(*item);
  }
}

float default_scale(glm::ivec2 device_size) {
  return std::max(1.0F, std::min(device_size.x / 1600.0F, device_size.y / 900.0F));
}

float presentation_scale(glm::ivec2 device_size) {
  return std::max(1.0F, std::min(device_size.x / 1152.0F, device_size.y / 648.0F));
}

Scene compose_picture(Model& model, Typesetter& type, const ViewState& view, glm::ivec2 device_size, float scale,
                      const SharedProjection& projection) {
  return compose_picture(model, type,
                         {.view = view,
                          .bounds = Rect::of_size(glm::vec2(device_size) / scale),
                          .scale = scale,
                          .projection = projection});
}

Scene compose_picture(Model& model, Typesetter& type, const ChartSpec& spec) {
  const ViewState& view = spec.view;
  Scene scene{.size_px = spec.bounds.size(), .scale = spec.scale, .background = theme_of(view.theme).page};
  if (view.view == View::dashboard) {
    draw_dashboard(scene, model, type, spec);
  } else if (view.view == View::projection) {
    ProjectionChart(model, type, spec).draw(scene);
  } else if (view.view == View::table && !view.table.lines) {
    TableChart(model, type, spec).draw(scene);
  } else {
    draw_step_chart(scene, view.view, model, type, spec);
  }
  return scene;
}

}  // namespace rankscope
