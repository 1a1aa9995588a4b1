#include "engine/model/ensemble/bundles.h"

#include <cmath>
#include <utility>

#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

// Links that start in one of so many bands of the axis, and end in one, form a bundle.
constexpr std::uint32_t bundle_bands = 8;
constexpr float bundle_pull = 0.88F;
constexpr std::size_t usual_bundled_points = 800'000;
// So few can be bundled again at each frame of a brush.
constexpr std::size_t most_points_bundled_alone = 8000;

std::size_t bundle_of(const TrackPoint& from, const TrackPoint& to) {
  const auto band = [](float score) {
    return std::min(bundle_bands - 1, static_cast<std::uint32_t>(score * bundle_bands));
  };
  return (std::size_t{from.step} * bundle_bands + band(from.score)) * bundle_bands + band(to.score);
}

}  // namespace

Bundles bundle_tracks(const Tracks& tracks, std::span<const std::uint32_t> items, std::uint32_t steps) {
  struct Sum {
    glm::dvec2 ends{};
    double links = 0;
  };
  std::vector<Sum> sums(std::size_t{steps} * bundle_bands * bundle_bands);
  std::size_t points = 0;
  for (const std::uint32_t item : items) {
    points += tracks.of(item).size();
    for (const TrackPoint& point : tracks.of(item)) {
      if (!point.has(TrackPoint::joins_next)) continue;
      const TrackPoint& next = *(&point + 1);
      Sum& sum = sums[bundle_of(point, next)];
      sum.ends += glm::dvec2(point.score, next.score);
      ++sum.links;
    }
  }

  auto bundled = std::make_shared<Tracks>();
  const auto pieces = static_cast<std::uint32_t>(std::clamp<std::size_t>(usual_bundled_points / (points + 1), 3, 16));
  for (const std::uint32_t item : items) {
    bundled->item_begin.resize(item + std::size_t{1}, bundled->points.size());
    for (const TrackPoint& point : tracks.of(item)) {
      bundled->points.push_back({point.step * pieces, point.flags & ~TrackPoint::skips_to_next, 0, point.score});
      if (!point.has(TrackPoint::joins_next)) continue;
      const TrackPoint& next = *(&point + 1);
      const Sum& sum = sums[bundle_of(point, next)];
      const glm::vec2 middle = sum.ends / sum.links;
      for (std::uint32_t piece = 1; piece < pieces; ++piece) {
        const float along = static_cast<float>(piece) / static_cast<float>(pieces);
        const float rise = link_y_share(along);
        const float pull = bundle_pull * link_y_share(std::min(1.0F, 2.4F * std::min(along, 1 - along)));
        bundled->points.push_back(
            {point.step * pieces + piece, TrackPoint::joins_next | TrackPoint::joins_previous, 0,
             std::lerp(std::lerp(point.score, next.score, rise), std::lerp(middle.x, middle.y, rise), pull)});
      }
    }
  }
  bundled->item_begin.resize(tracks.item_begin.size(), bundled->points.size());
  return {std::move(bundled), pieces};
}

TrackPlacement Bundles::place(TrackPlacement unbundled) const {
  const std::vector<Column> steps = std::exchange(unbundled.columns, {});
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    const float width = (steps[step + 1].centre_px - steps[step].centre_px) / static_cast<float>(pieces);
    for (std::uint32_t piece = 0; piece < pieces; ++piece) {
      const float x = steps[step].centre_px + width * static_cast<float>(piece);
      unbundled.columns.push_back({x - width / 2, x, x + width / 2});
    }
  }
  unbundled.columns.push_back(steps.back());
  unbundled.tracks = tracks;
  return unbundled;
}

std::shared_ptr<const Bundles> bundles_of(Model& model, const ViewState& view, const TrackRequest& request) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, TrackRequest>, Bundles> memo{2};
  const Dataset& dataset = model.dataset();
  const bool are_few =
      model.selection(view)->items.size() * dataset.entry_count() <= most_points_bundled_alone * dataset.item_count();
  const Filters bundled = are_few ? view.filters : Filters{view.filters.where, view.filters.top};
  return model.memos().get(memo, {view.ranking, bundled, request}, [&] {
    return bundle_tracks(*tracks_of(model, view.ranking, request)->tracks,
                         model.selection(view.ranking, bundled)->items, dataset.step_count());
  });
}

}  // namespace rankscope
