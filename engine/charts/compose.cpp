#include "engine/charts/compose.h"

#include "engine/model/change/coverage.h"

namespace rankscope {

FindAnswers find_in_view(Model& model, const ViewState& view) {
  const auto findable = type_of(view).findable_items;
  return find_answers(model.dataset(), *model.ranking(view.ranking), *complete_steps_of(model, view.ranking).summary,
                      findable != nullptr ? findable(model, view) : model.selection(view)->items, view.step);
}

void highlight_found(Model& model, std::span<const FindTarget> wanted, ViewState& view) {
  for (const FindTarget target : wanted) {
    const std::optional<ItemIndex> item = find_in_view(model, view)[target];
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
  Scene scene = blank_scene(spec);
  make_chart(model, type, spec)->draw_whole(scene);
  return scene;
}

}  // namespace rankscope
