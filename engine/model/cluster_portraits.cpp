#include "engine/model/cluster_portraits.h"

#include <glm/geometric.hpp>

#include "engine/analysis/dtw/dtw.h"

namespace rankscope {
namespace {

std::vector<float> typical_trajectory(const Dataset& dataset, const Ranking& ranking,
                                      std::span<const ItemIndex> members) {
  // Long trajectories cost the square of their length to compare.
  const std::size_t wanted = std::clamp<std::size_t>(4000 / dataset.step_count(), 3, 64);
  std::vector<ItemIndex> sample(std::min(wanted, members.size()));
  for (std::size_t index = 0; index < sample.size(); ++index)
    sample[index] = members[index * members.size() / sample.size()];
  const Trajectories trajectories = make_trajectories(dataset, ranking, sample, {MatchRule::shape});
  const std::vector<Levels> shapes = trajectories.shapes();
  if (shapes.empty()) return {};
  std::vector<float> squared(shapes.size() * shapes.size());
  squared_dtw(shapes, shapes, {}, squared);
  std::vector<double> totals(shapes.size());
  for (std::size_t pair = 0; pair < squared.size(); ++pair)
    totals[pair / shapes.size()] += std::sqrt(squared[pair]) * trajectories.copies[pair % shapes.size()];
  return shapes[std::ranges::min_element(totals) - totals.begin()].with_zeros();
}

std::vector<ClusterPortrait> portray_clusters(const Dataset& dataset, const Ranking& ranking,
                                              const Projection& projection) {
  std::vector<ClusterPortrait> portraits;
  for (ItemIndex item = 0; item < projection.clusters.size(); ++item) {
    const std::uint32_t cluster = projection.clusters[item];
    if (cluster > portraits.size()) portraits.resize(cluster);
    if (cluster > 0) portraits[cluster - 1].members.push_back(item);
  }
  for (ClusterPortrait& portrait : portraits) {
    if (portrait.members.empty()) continue;
    glm::dvec2 sum(0);
    for (const ItemIndex item : portrait.members) sum += projection.points[item];
    const glm::vec2 mean = sum / static_cast<double>(portrait.members.size());
    const auto distance = [&](ItemIndex item) { return glm::distance(projection.points[item], mean); };
    portrait.centre = projection.points[std::ranges::min(portrait.members, {}, distance)];
    portrait.typical = typical_trajectory(dataset, ranking, portrait.members);
  }
  return portraits;
}

}  // namespace

std::shared_ptr<const std::vector<ClusterPortrait>> portraits_of(Model& model, const RankingOptions& options,
                                                                 const SharedProjection& projection) {
  static constexpr Memo<std::tuple<RankingOptions, SharedProjection>, std::vector<ClusterPortrait>> memo;
  return model.memos().get(memo, {options, projection},
                           [&] { return portray_clusters(model.dataset(), *model.ranking(options), *projection); });
}

}  // namespace rankscope
