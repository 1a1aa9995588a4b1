#include "engine/core/parallel.h"
#include "engine/render/bulk_path.h"
#include "engine/render/software/crowd_raster.h"
#include "engine/render/software/density_raster.h"
#include "engine/render/software/dot_raster.h"
#include "engine/render/software/laying.h"

namespace rankscope {
namespace {

class FrameClock {
 public:
  explicit FrameClock(std::optional<Seconds> budget) : budget_(budget) {}

  Seconds spent() const { return std::chrono::steady_clock::now() - start_; }
  bool has_time() const { return !budget_ || spent() < *budget_; }

 private:
  std::optional<Seconds> budget_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// How fast one kind of work went the last time.
class CpuPace {
 public:
  // Calls draw(share) for the share of `points` that the budget allows, at most `most_share`, and returns that.
  template <typename Draw>
  double within(std::optional<Seconds> budget, double points, double most_share, const Draw& draw) {
    constexpr double least_points = 2000;
    double share = budget ? std::max(least_points, rate_ * budget->count()) / std::max(1.0, points) : 1;
    // To run a little late is better than to leave a little for another frame.
    if (1.3 * share >= most_share) share = most_share;
    const FrameClock clock(budget);
    draw(share);
    rate_ = std::max(slowest_rate, share * points / clock.spent().count());
    return share;
  }

 private:
  // Points for each second. Any slower, and the time goes to the pixels, which fewer items would not save.
  static constexpr double slowest_rate = 5e5;

  double rate_ = 4 * slowest_rate;
};

PixelGrid grid_of(const CachedMark& cached) { return {cached.target.pixels_in(cached.clip_px), cached.target.scale}; }

// Device pixels on each side of a moving picture's pixel. On a large display, the pixels would take all of its time.
int draft_side(const PixelGrid& grid) {
  constexpr double most_pixels = 1920 * 1200;
  return std::max(1, static_cast<int>(
                         std::ceil(std::sqrt(static_cast<double>(grid.area.size.x) * grid.area.size.y / most_pixels))));
}

PixelGrid coarsened(const PixelGrid& grid, int side) {
  const glm::ivec2 corner = grid.area.corner / side;
  return {{corner, (grid.area.corner + grid.area.size + (side - 1)) / side - corner},
          grid.scale / static_cast<float>(side)};
}

// Shows a sample at once, and then replaces it strip by strip with all the items.
class CrowdJob final : public MarkJob {
 public:
  explicit CrowdJob(CpuPace& pace) : pace_(pace) {}

  bool advance(CachedMark& cached, std::optional<Seconds> budget) override {
    constexpr double points_at_a_time = 100'000;  // for each thread
    const auto& strands = std::get<Strands>(cached.mark);
    const PixelGrid grid = grid_of(cached);
    if (cached.drawn == 0) {
      const int side = budget ? draft_side(grid) : 1;
      const PixelGrid draft = coarsened(grid, side);
      if (side > 1) *budget /= 4;  // laying it over a large page takes the rest of the time
      cached.drawn = pace_.within(budget, workload(cached.mark), 1, [&](double share) {
        CrowdRaster sample(strands, draft, share);
        while (!sample.is_gathered()) sample.gather(workload(cached.mark));
        cached.pixels = {sample.paint(), draft.area.corner, side};
      });
      return cached.drawn == 1 && side == 1;
    }
    if (!whole_) whole_.emplace(strands, grid, 1);
    if (cached.pixels.side > 1) cached.pixels = sharpened_to(cached.pixels, grid.area);
    const FrameClock clock(budget);
    // As in CpuPace. Another frame would draw the whole scene again.
    const auto is_nearly_done = [&, painted_before = painted_] {
      return grid.area.size.x - painted_ < 0.5 * (painted_ - painted_before);
    };
    do {
      if (!whole_->is_gathered()) {
        whole_->gather(points_at_a_time * usable_threads());
        continue;
      }
      const int left = painted_;
      painted_ = std::min(grid.area.size.x, left + columns_at_a_time(strands, budget) * usable_threads());
      whole_->paint_into(cached.pixels.bottom_up, left, painted_);
    } while (painted_ < grid.area.size.x && (clock.has_time() || is_nearly_done()));
    return painted_ >= grid.area.size.x;
  }

 private:
  // For each thread. Every item may cross every column, so among a million a few columns fill a frame.
  static int columns_at_a_time(const Strands& strands, std::optional<Seconds> budget) {
    constexpr double crossings_per_second = 1e8;
    constexpr double most = 32;
    const double items = std::max<double>(1, strands.paints.size());
    return static_cast<int>(budget ? std::clamp(budget->count() * crossings_per_second / items, 1.0, most) : most);
  }

  CpuPace& pace_;
  std::optional<CrowdRaster> whole_;
  int painted_ = 0;
};

// Strands that cover one another are thick, so few are in view, and OpenGL draws those.
class StackJob final : public MarkJob {
 public:
  explicit StackJob(StrandPass& pass) : pass_(pass) {}

  bool advance(CachedMark& cached, std::optional<Seconds> budget) override {
    // Items that are drawn in order are no fair sample: the next ones may be the first that are in view.
    constexpr double points_at_a_time = 200'000;
    constexpr std::size_t visits_at_a_time = 2000;
    constexpr std::size_t visits_without_budget = 1'000'000;
    const auto& strands = std::get<Strands>(cached.mark);
    const std::size_t places = strands.paints.list()->size();
    const std::size_t places_at_a_time = place_at(points_at_a_time / std::max(1.0, workload(cached.mark)), places) + 1;
    const FrameClock clock(budget);
    do {
      next_ = pass_.draw(strands, next_, std::min(places, next_ + places_at_a_time), cached.target, cached.clip_px,
                         budget ? visits_at_a_time : visits_without_budget);
      // The driver would put off the work until the clock had been read.
      if (budget) glFinish();
    } while (next_ < places && clock.has_time());
    cached.drawn = static_cast<double>(next_) / static_cast<double>(places);
    return next_ == places;
  }

 private:
  StrandPass& pass_;
  std::size_t next_ = 0;
};

class DensityJob final : public MarkJob {
 public:
  explicit DensityJob(CpuPace& pace) : pace_(pace) {}

  bool advance(CachedMark& cached, std::optional<Seconds> budget) override {
    const DensityGrid& grid = cached.field->grid;
    differences_.resize(grid.difference_count());
    const double left = 1 - cached.drawn;
    pace_.within(budget, workload(cached.mark), left, [&](double share) {
      const double end = share == left ? 1 : cached.drawn + share;
      for (const DensityLayer& layer : layers_of(std::get<Density>(cached.mark))) {
        const std::size_t places = layer.items.list()->size();
        add_density_differences(layer, {place_at(cached.drawn, places), place_at(end, places), share < 1}, grid,
                                differences_);
      }
      cached.drawn = end;
    });
    upload<std::uint32_t>(cached.field->differences, differences_);
    return cached.drawn == 1;
  }

 private:
  CpuPace& pace_;
  std::vector<std::uint32_t> differences_;
};

class DotsJob final : public MarkJob {
 public:
  bool advance(CachedMark& cached, std::optional<Seconds> budget) override {
    constexpr std::size_t places_at_a_time = 1U << 16;
    const auto& dots = std::get<Dots>(cached.mark);
    const std::size_t places = dots.paints.list()->size();
    const PixelGrid grid = grid_of(cached);
    if (next_ == 0) cached.pixels = {Image::blank(grid.area.size.x, grid.area.size.y), grid.area.corner};
    const FrameClock clock(budget);
    do {
      const std::size_t first = std::exchange(next_, std::min(places, next_ + places_at_a_time));
      paint_dots(dots, first, next_, grid, cached.pixels.bottom_up);
    } while (next_ < places && clock.has_time());
    cached.drawn = static_cast<double>(next_) / static_cast<double>(places);
    return next_ == places;
  }

 private:
  std::size_t next_ = 0;
};

}  // namespace

BulkPath make_software_path(BulkPasses& passes) {
  return [&passes, crowd_pace = CpuPace(),
          density_pace = CpuPace()](CachedMark& cached) mutable -> std::unique_ptr<MarkJob> {
    if (std::holds_alternative<Density>(cached.mark)) return std::make_unique<DensityJob>(density_pace);
    if (std::holds_alternative<Strands>(cached.mark) && blend_of(cached.mark) == Blend::stacked) {
      cached.clear_surface(GL_RGBA8);
      return std::make_unique<StackJob>(passes.strands);
    }
    if (std::holds_alternative<Dots>(cached.mark)) return std::make_unique<DotsJob>();
    return std::make_unique<CrowdJob>(crowd_pace);
  };
}

}  // namespace rankscope
