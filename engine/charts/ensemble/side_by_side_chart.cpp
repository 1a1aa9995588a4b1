#include "engine/charts/ensemble/side_by_side_chart.h"

namespace rankscope {
namespace {

ChartSpec half_of(ChartSpec spec, const Page& page, bool is_left) {
  spec.is_panel = true;
  spec.bounds = page.body();
  (is_left ? spec.bounds.right : spec.bounds.left) = page.body().centre().x;
  if (is_left) {
    std::swap(spec.view.ranking, spec.view.comparison->ranking);
    std::swap(spec.view.filters, spec.view.comparison->filters);
  }
  return spec;
}

}  // namespace

SideBySideChart::SideBySideChart(Model& model, Typesetter& type, const ChartSpec& spec, const Page& page)
    : EnsembleChart(model, type, half_of(spec, page, false), "This selection"),
      page_(page),
      other_(model, type, half_of(spec, page, true), spec.view.comparison->name) {}

void SideBySideChart::draw(Scene& scene) const {
  page_.draw(scene);
  other_.draw(scene);
  EnsembleChart::draw(scene);
}

void SideBySideChart::draw_hovered(Scene& scene, const Hit& hit) const {
  other_.draw_hovered(scene, hit);
  EnsembleChart::draw_hovered(scene, hit);
}

std::optional<Hit> SideBySideChart::pick(glm::vec2 point_px) const {
  return is_on_left(point_px) ? other_.pick(point_px) : EnsembleChart::pick(point_px);
}

std::optional<Group> SideBySideChart::pick_group(glm::vec2 point_px) const {
  return is_on_left(point_px) ? other_.pick_group(point_px) : EnsembleChart::pick_group(point_px);
}

void SideBySideChart::draw_group(Scene& scene, const Group& group) const {
  if (is_on_left(group.rect.centre())) {
    other_.draw_group(scene, group);
  } else {
    EnsembleChart::draw_group(scene, group);
  }
}

}  // namespace rankscope
