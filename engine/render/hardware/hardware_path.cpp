#include "engine/render/hardware/hardware_path.h"

#include "engine/render/hardware/culled_strands.h"
#include "engine/render/hardware/gpu_pace.h"

namespace rankscope {
namespace {

// A budget is what a processor may take. A GPU gets a part of it, so that a moving picture keeps up with 60 Hz.
constexpr double share_of_budget = 0.4;
// A submission that is twenty times slower than foreseen is still far from the two seconds at which drivers reset.
constexpr double seconds_per_submission = 0.04;
constexpr double least_points_per_frame = 1500;
constexpr double most_points_per_submission = Rosters::most_blocks * Rosters::block_points;

class HardwarePath final : public BulkPath {
 public:
  explicit HardwarePath(BulkPasses& passes) : passes_(passes), rosters_(passes.tracks), strands_(passes, rosters_) {}

  std::unique_ptr<MarkJob> begin(CachedMark& cached) override;

  double rate_for(const Mark& mark) { return pace_of(mark).rate(); }
  // Takes the mark on to this share of its items.
  void submit(CachedMark& cached, double end) {
    const Portion portion{cached.drawn, end, blend_of(cached.mark) != Blend::stacked || is_density(cached)};
    pace_of(cached.mark).measure((end - cached.drawn) * workload(cached.mark), [&] { draw(cached, portion); });
    cached.drawn = end;
  }

 private:
  static bool is_density(const CachedMark& cached) { return std::holds_alternative<Density>(cached.mark); }
  GpuPace& pace_of(const Mark& mark) { return paces_[pass_of(mark)]; }

  void draw(const CachedMark& cached, const Portion& portion) {
    if (const auto* strands = std::get_if<Strands>(&cached.mark)) {
      strands_.draw(*strands, portion, cached.target, cached.clip_px);
    } else if (const auto* dots = std::get_if<Dots>(&cached.mark)) {
      const std::size_t places = dots->paints.list()->size();
      passes_.dots.draw(*dots, place_at(portion.begin, places), place_at(portion.end, places), cached.target,
                        cached.clip_px);
    } else {
      accumulate(std::get<Density>(cached.mark), portion, *cached.field);
    }
  }

  void accumulate(const Density& density, const Portion& portion, const DensityField& field) {
    const DensityGrid& grid = field.grid;
    field.bind_for_computing();
    accumulate_.use().set("field_size", grid.size).set("unit", grid.unit);
    accumulate_.set("grid", glm::vec3(grid.corner_px, grid.cell_px));
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, field.differences.id());
    for (const DensityLayer& layer : layers_of(density)) {
      accumulate_.set("plane", layer.plane).set("is_weighted", static_cast<int>(layer.is_weighted));
      rosters_.for_each_batch(layer.placement, layer.items, portion, accumulate_,
                              [](std::size_t, GLuint blocks) { glDispatchCompute(blocks, 1, 1); });
    }
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
  }

  BulkPasses& passes_;
  Rosters rosters_;
  CulledStrands strands_;
  Program accumulate_{"density_accumulate.comp"};
  std::map<Pass, GpuPace> paces_;
};

class HardwareJob final : public MarkJob {
 public:
  explicit HardwareJob(HardwarePath& path) : path_(path) {}

  // More work behind the last frame's would only delay the answer to the next gesture. Some drivers, such as Mesa 22's
  // Zink on lavapipe, never report a fence that is only polled, so the patience has an end.
  bool is_ready_for_more() override {
    constexpr int most_idle_frames = 8;
    return !submitted_ || submitted_->is_passed() || ++idle_frames_ > most_idle_frames;
  }

  bool advance(CachedMark& cached, std::optional<Seconds> budget) override {
    idle_frames_ = 0;
    const double points = std::max(1.0, workload(cached.mark));
    const auto share_within = [&](double seconds) {
      return std::max(path_.rate_for(cached.mark) * seconds, least_points_per_frame) / points;
    };
    const double end = budget ? std::min(1.0, cached.drawn + share_within(budget->count() * share_of_budget)) : 1;
    while (cached.drawn < end) {
      const double share = std::min(share_within(seconds_per_submission), most_points_per_submission / points);
      path_.submit(cached, std::min(end, cached.drawn + share));
      const std::optional<Fence> before = std::exchange(submitted_, Fence());
      if (!budget && before) before->wait();
    }
    return cached.drawn == 1;
  }

 private:
  HardwarePath& path_;
  std::optional<Fence> submitted_;
  int idle_frames_ = 0;
};

std::unique_ptr<MarkJob> HardwarePath::begin(CachedMark& cached) {
  // Half floats would stop adding small areas to a pixel that is already well covered.
  if (!is_density(cached)) cached.clear_surface(blend_of(cached.mark) == Blend::stacked ? GL_RGBA8 : GL_RGBA32F);
  return std::make_unique<HardwareJob>(*this);
}

}  // namespace

std::unique_ptr<BulkPath> make_hardware_path(BulkPasses& passes) { return std::make_unique<HardwarePath>(passes); }

}  // namespace rankscope
