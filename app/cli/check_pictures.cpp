#include "app/cli/check_pictures.h"

#include "engine/charts/compose.h"
#include "engine/core/random.h"
#include "engine/export/reference_picture.h"

namespace rankscope {
namespace {

CheckPicture picture_to_check(std::string name, Session& session, const SharedProjection& projection, Typesetter& type,
                              Progress& progress) {
  constexpr glm::ivec2 size(1024, 576);
  progress.throw_if_cancelled();
  Scene scene = compose_picture(session.model, type, session.view(), size, 1, projection);
  Progress unwatched;
  Image reference = draw_reference(scene, type, unwatched);
  return {std::move(name), std::move(scene), std::move(reference)};
}

// t-SNE would take seconds, and any cloud of dots tries a device as well.
SharedProjection cloud_of(ItemIndex items) {
  Random random(1);
  Projection cloud{std::vector<glm::vec2>(items), std::vector<std::uint32_t>(items, 1)};
  for (glm::vec2& point : cloud.points) point = {random.normal(), random.normal()};
  return std::make_shared<const Projection>(std::move(cloud));
}

}  // namespace

std::vector<CheckPicture> pictures_of_every_view(const std::string& name, Session session, Typesetter& type,
                                                 Progress& progress) {
  const ViewState start = session.view();
  const SharedProjection cloud = cloud_of(session.dataset().item_count());
  std::vector<CheckPicture> pictures;
  for (const std::string_view view : view_choices()) {
    choose_view(session.edit() = start, view);
    pictures.push_back(picture_to_check(name + "-" + std::string(view), session, cloud, type, progress));
  }
  return pictures;
}

std::vector<CheckPicture> pictures_of_crowd(Session& crowd, Typesetter& type, Progress& progress) {
  const std::string brush = crowd.dataset().steps[1].label + ":1-" + std::to_string(crowd.dataset().item_count() / 5);
  const std::vector<std::pair<std::string, GivenOptions>> variants = {
      {"gap", {{"view", "gap"}}},
      {"gap-brushed", {{"view", "gap"}, {"brush", brush}, {"zoom", "0.2,0.9,0.1,0.4"}, {"theme", "dark"}}},
      {"colorslope", {{"view", "colorslope"}}},
      {"heatmap", {{"view", "heatmap"}}},
      {"density", {{"view", "density"}}},
      {"density-tinted", {{"view", "density"}, {"uncertainty", "true"}, {"bands", "0"}}},
      {"density-difference", {{"view", "density"}, {"brush", brush}, {"against", "all"}, {"compare", "difference"}}},
      {"projection", {{"view", "projection"}, {"color-by", "average"}, {"brush", brush}}}};
  const SharedProjection cloud = cloud_of(crowd.dataset().item_count());
  const ViewState start = crowd.view();
  std::vector<CheckPicture> pictures;
  for (const auto& [name, options] : variants) {
    crowd.apply(options);
    pictures.push_back(picture_to_check("crowd-" + name, crowd, cloud, type, progress));
    crowd.edit() = start;
  }
  return pictures;
}

}  // namespace rankscope
