#include "engine/analysis/tsne/coarse_to_fine.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/analysis/neighbours/quick_neighbours.h"
#include "engine/analysis/tsne/interpolation.h"
#include "engine/analysis/tsne/nested_samples.h"
#include "engine/analysis/tsne/preview.h"
#include "engine/analysis/tsne/start_layout.h"
#include "engine/analysis/tsne/tsne.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// Each shape then has about five neighbours in the sample before.
constexpr double most_sample_growth = 6;
// A settled layout's radius grows as about this power of its number of points. A few iterations could not get there.
constexpr double expansion_exponent = 1.0 / 3;
// The landmarks need only settle the overall arrangement.
constexpr TsneOptions starting_afresh = {.exaggerated_iterations = 100, .plain_iterations = 150};
// For landmarks that start from an earlier layout, whose arrangement exaggeration would wipe out.
constexpr TsneOptions moving_on = {.exaggerated_iterations = 0, .plain_iterations = 420, .easing_iterations = 60};
constexpr double usual_neighbours_per_perplexity = 3;
constexpr double least_sharpening_neighbours = 30;

// A preview costs as much as several iterations, so only some iterations get one.
constexpr std::size_t iterations_per_whole_frame = 6;
constexpr int iterations_per_landmark_frame = 30;
constexpr int gliding_frames = 3;  // over which the shapes that join a sample move to their own places

float expansion(std::size_t from_count, std::size_t to_count) {
  return static_cast<float>(std::pow(static_cast<double>(to_count) / from_count, expansion_exponent));
}

// A short, mild exaggeration draws in the shapes that were placed badly. Small samples can afford more iterations.
TsneOptions sharpening(std::size_t shapes) {
  const double plain = std::clamp(60 * std::pow(5e5 / static_cast<double>(shapes), 0.3), 60.0, 240.0);
  return {.exaggerated_iterations = 30,
          .plain_iterations = static_cast<int>(plain),
          .exaggeration = 2.5F,
          .momentum = 0.9F,
          .haste = 1.5F,
          .opening = 1,
          .exaggerated_per_repulsion = 3,
          .plain_per_repulsion = shapes < 50'000 ? 2 : 3,
          .is_large = true};
}

// A small layout, such as a high perplexity gives, would collapse under exaggeration. The iterations that it takes
// to shrink grow as the square of its radius.
TsneOptions with_exaggeration_to_suit(TsneOptions schedule, std::span<const glm::vec2> start) {
  constexpr float radius_for_all = 80;
  const float share = std::min(1.0F, layout_radius(start) / radius_for_all);
  const auto spared = static_cast<int>((1 - share * share) * static_cast<float>(schedule.exaggerated_iterations));
  schedule.exaggerated_iterations -= spared;
  schedule.plain_iterations += spared;
  return schedule;
}

// The usual neighbours, cut to as few as a third.
struct Neighbourhood {
  std::size_t count;
  double perplexity;
};

Neighbourhood cut_neighbourhood(double perplexity) {
  const double usual = usual_neighbours_per_perplexity * perplexity;
  const double kept = std::clamp(least_sharpening_neighbours, perplexity, usual);
  // The nearest hold most of the weight. Given all of it, they have about this perplexity.
  return {static_cast<std::size_t>(kept), perplexity * std::sqrt(kept / usual)};
}

class CoarseToFine {
 public:
  CoarseToFine(const Trajectories& trajectories, const ProjectionOptions& options, Progress& progress,
               ShapeObserver observer)
      : trajectories_(trajectories),
        options_(options),
        window_(trajectories.window_or_usual(options.window)),
        progress_(progress),
        observer_(std::move(observer)),
        samples_(trajectories, window_, options.seed, progress),
        landmarks_(samples_.of_size(std::min<std::size_t>(options.sizes.landmarks, trajectories.shape_count()))),
        points_(trajectories.shape_count(), no_place) {
    std::ranges::sort(landmarks_);  // and so by length
  }

  void lay_out_landmarks(const std::optional<std::vector<glm::vec2>>& earlier) {
    TsneSolver solver = landmark_solver(earlier);
    if (observer_) preview_.emplace(trajectories_, landmarks_, window_, progress_);
    if (observer_ && earlier) preview_->start_from(*earlier);
    progress_.begin("Landmarks", solver.total_iterations());
    solve(solver, progress_, 1, [&] {
      const int left = solver.total_iterations() - solver.iteration();
      if (earlier && left % iterations_per_landmark_frame == 0)
        show(landmarks_, solver.points(), 1 + left / iterations_per_landmark_frame);
    });
    show(landmarks_, solver.points(), 1);
    keep(landmarks_, solver.points());
  }

  std::vector<glm::vec2> sharpen() {
    const std::vector<std::size_t> sizes = growing_sizes(landmarks_.size(), points_.size(), most_sample_growth);
    std::size_t work = 0;
    for (const std::size_t size : sizes)
      work += size * (QuickEffort::for_sample(trajectories_, size).work() + sharpening(size).total_iterations());
    progress_.begin("Sharpening", work);
    std::size_t placed = landmarks_.size();
    for (const std::size_t size : sizes) {
      progress_.throw_if_cancelled();
      const float factor = expansion(std::exchange(placed, size), size);
      for (glm::vec2& point : points_) point *= factor;
      lay_out_sample(samples_.of_size(size));
    }
    return std::move(points_);
  }

 private:
  TsneSolver landmark_solver(const std::optional<std::vector<glm::vec2>>& earlier) const {
    const Trajectories sample = select_shapes(trajectories_, landmarks_);
    const double perplexity = usable_perplexity(options_.perplexity, landmarks_.size());
    const NeighbourGraph graph = find_neighbours(
        sample, static_cast<std::size_t>(usual_neighbours_per_perplexity * perplexity), window_, progress_);
    Affinities affinities = make_affinities(graph, perplexity, progress_);
    if (!earlier) return {std::move(affinities), fresh_layout(sample, options_.seed), starting_afresh};
    std::vector<glm::vec2> places = picked(*earlier, landmarks_);
    for (glm::vec2& place : places) place *= expansion(points_.size(), places.size());
    return {std::move(affinities), continued_layout(places, graph, options_.seed), moving_on};
  }

  void lay_out_sample(std::vector<ShapeIndex> sample) {
    std::vector<glm::vec2> start = picked(points_, sample);
    Affinities affinities = link_and_place(sample, start);
    const std::vector<std::uint32_t> order = order_by_place(start);
    progress_.throw_if_cancelled();
    sample = picked(sample, order);
    affinities = reordered(affinities, order, progress_);
    TsneSolver solver(std::move(affinities), picked(start, order),
                      with_exaggeration_to_suit(sharpening(start.size()), start));

    // A frame costs as much for a small sample as for the whole, so small samples go longer between frames.
    const auto interval = static_cast<int>(iterations_per_whole_frame * points_.size() / sample.size());
    solve(solver, progress_, sample.size(), [&] {
      if (solver.iteration() % interval == 0)
        show(sample, solver.points(), std::max(1, gliding_frames - solver.iteration() / interval));
    });
    if (sample.size() < points_.size()) show(sample, solver.points(), 1);
    keep(sample, solver.points());
  }

  // Finds the sample's affinities, and a place for each of its points that has none.
  Affinities link_and_place(std::span<const ShapeIndex> sample, std::span<glm::vec2> points) const {
    const Neighbourhood near = cut_neighbourhood(usable_perplexity(options_.perplexity, sample.size()));
    const NeighbourGraph graph = quick_neighbours(select_shapes(trajectories_, sample).shapes(), near.count, window_,
                                                  QuickEffort::for_sample(trajectories_, sample.size()), progress_);
    place_missing_points(points, graph, progress_);
    part_coincident_points(points, options_.seed);
    return make_affinities(graph, near.perplexity, progress_);
  }

  void keep(std::span<const ShapeIndex> sample, std::span<const glm::vec2> points) {
    for (std::size_t index = 0; index < sample.size(); ++index) points_[sample[index]] = points[index];
  }

  // Every shape takes one of `steps_left` equal steps towards its place.
  void show(std::span<const ShapeIndex> sample, std::span<const glm::vec2> points, int steps_left) {
    if (!preview_) return;
    preview_->approach(sample, points, 1.0F / static_cast<float>(steps_left));
    if (!observer_(preview_->points())) preview_.reset();
  }

  const Trajectories& trajectories_;
  const ProjectionOptions& options_;
  DtwWindow window_;
  Progress& progress_;
  ShapeObserver observer_;
  NestedSamples samples_;
  std::vector<ShapeIndex> landmarks_;
  std::vector<glm::vec2> points_;   // by shape; no_place until a sample has held it
  std::optional<Preview> preview_;  // while the observer wants frames
};

}  // namespace

std::vector<glm::vec2> lay_out_coarse_to_fine(const Trajectories& trajectories, const ProjectionOptions& options,
                                              const std::optional<std::vector<glm::vec2>>& earlier, Progress& progress,
                                              const ShapeObserver& observer) {
  progress.begin("Sampling", trajectories.shape_count());
  CoarseToFine layout(trajectories, options, progress, observer);
  layout.lay_out_landmarks(earlier);
  return layout.sharpen();
}

}  // namespace rankscope
