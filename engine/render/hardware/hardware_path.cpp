#include <deque>

#include "engine/render/bulk_path.h"
#include "engine/render/hardware/rosters.h"
#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

// A budget is what a processor may take. A GPU gets a part of it, so that a moving picture keeps up with 60 Hz.
constexpr double share_of_budget = 0.4;
// A submission that is twenty times slower than foreseen is still far from the two seconds at which drivers reset.
constexpr double seconds_per_submission = 0.04;
constexpr double least_points_per_frame = 1500;
constexpr double most_points_per_submission = Rosters::most_blocks * Rosters::block_points;

// How fast the GPU gets through one kind of work, by its own clock. The readings arrive a frame or two late, and are
// never waited for.
class GpuPace {
 public:
  // Points of workload() for each second.
  double rate() {
    constexpr double clock_tick_seconds = 1e-6;
    double points = 0;
    double seconds = clock_tick_seconds;
    for (; !pending_.empty() && pending_.front().second.is_known(); pending_.pop_front()) {
      points += pending_.front().first;
      seconds += pending_.front().second.seconds();
    }
    if (points > 0) rate_ = points / seconds;
    return rate_;
  }

  template <typename Submit>
  void measure(double points, const Submit& submit) {
    GpuSpan span;
    submit();
    span.end();
    pending_.emplace_back(points, std::move(span));
  }

 private:
  double rate_ = 2e7;  // a guess at a slow integrated GPU
  std::deque<std::pair<double, GpuSpan>> pending_;
};

// A place in the stream of commands. Making one submits all that came before.
class Fence {
 public:
  Fence() : sync_(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), [](GLsync sync) { glDeleteSync(sync); }) { glFlush(); }

  bool is_passed() const { return is_passed_within(Seconds(0)); }
  // For files, and never for a frame.
  void wait() const {
    while (!is_passed_within(Seconds(1))) {
    }
  }

 private:
  // A lost context passes every fence.
  bool is_passed_within(Seconds patience) const {
    return glClientWaitSync(sync_.get(), 0, static_cast<GLuint64>(patience.count() * 1e9)) != GL_TIMEOUT_EXPIRED;
  }

  std::shared_ptr<std::remove_pointer_t<GLsync>> sync_;
};

bool is_density(const CachedMark& cached) { return std::holds_alternative<Density>(cached.mark); }

class HardwarePath {
 public:
  explicit HardwarePath(BulkPasses& passes) : passes_(passes), rosters_(passes.tracks) {}

  GpuPace& pace_of(const Mark& mark) { return paces_[pass_of(mark)]; }
  // Takes the mark on to this share of its items.
  void submit(CachedMark& cached, double end) {
    const Portion portion{cached.drawn, end, blend_of(cached.mark) != Blend::stacked || is_density(cached)};
    pace_of(cached.mark).measure((end - cached.drawn) * workload(cached.mark), [&] { draw(cached, portion); });
    cached.drawn = end;
  }

 private:
  void draw(const CachedMark& cached, const Portion& portion) {
    if (const auto* strands = std::get_if<Strands>(&cached.mark)) {
      draw_strands(*strands, portion, cached.target, cached.clip_px);
    } else if (const auto* dots = std::get_if<Dots>(&cached.mark)) {
      const std::size_t places = dots->paints.list()->size();
      passes_.dots.draw(*dots, place_at(portion.begin, places), place_at(portion.end, places), cached.target,
                        cached.clip_px);
    } else {
      accumulate(std::get<Density>(cached.mark), portion, *cached.field);
    }
  }

  // Compute shaders write the visits and the draw commands. Nothing is read back.
  void draw_strands(const Strands& strands, const Portion& portion, const Target& target, const Rect& clip_px) {
    const StrandPass::Setup setup = passes_.strands.prepare(strands, target, clip_px);
    set_up_culling(strands, setup, clip_px.clipped(target.visible_px()));
    rosters_.for_each_batch(strands.placement, strands.paints, portion, cull_, [&](std::size_t page, GLuint blocks) {
      list_visits(blocks);
      passes_.tracks.bind_page(strands.placement, page, setup.program);
      passes_.ladders.draw_strands(setup.program, setup.levels, visits_, draws_);
    });
  }

  void set_up_culling(const Strands& strands, const StrandPass::Setup& setup, const Rect& visible_px) {
    cull_.use().set("shape", static_cast<int>(strands.shape.index()));
    cull_.set("linking_flags", static_cast<int>(linking_flags(strands))).set("margin_px", culling_margin_px(strands));
    cull_.set("area", glm::vec4(visible_px.left, visible_px.top, visible_px.right, visible_px.bottom));
    cull_.set("detail_drops_px", setup.detail_drops_px);
    if (const auto* ribbons = std::get_if<Ribbons>(&strands.shape))
      cull_.set("fade_length_px", ribbons->fade_length_px);
    if (const auto* cells = std::get_if<Cells>(&strands.shape)) cull_.set("row_px", cells->row_px);

    glm::ivec3 index_counts(0);
    for (int level = 0; level < std::ssize(setup.levels); ++level)
      index_counts[level] = setup.levels[level].index_count();
    offsets_.use().set("indices_per_strand", index_counts);
  }

  void list_visits(GLuint blocks) {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, visits_.id());
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, draws_.id());
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 4, tallies_.id());
    cull_.use().set("is_listing", 0);
    glDispatchCompute(blocks, 1, 1);
    // This also makes the last batch's draws finish reading, before their visits and commands are written over.
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    offsets_.use().set("block_count", static_cast<int>(blocks));
    glDispatchCompute(1, 1, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    cull_.use().set("is_listing", 1);
    glDispatchCompute(blocks, 1, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_UNIFORM_BARRIER_BIT | GL_COMMAND_BARRIER_BIT);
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
  GlHandle visits_ = make_scratch_buffer(Rosters::most_blocks * Rosters::block_points * sizeof(Visit));
  GlHandle tallies_ = make_scratch_buffer(Rosters::most_blocks * sizeof(glm::uvec4));
  GlHandle draws_ = make_scratch_buffer(StrandDraw::detail_levels * sizeof(StrandDraw));
  Program cull_{"cull.comp"};
  Program offsets_{"cull_offsets.comp"};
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
      return std::max(path_.pace_of(cached.mark).rate() * seconds, least_points_per_frame) / points;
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

}  // namespace

BulkPath make_hardware_path(BulkPasses& passes) {
  return [path = std::make_shared<HardwarePath>(passes)](CachedMark& cached) {
    // Half floats would stop adding small areas to a pixel that is already well covered.
    if (!is_density(cached)) cached.clear_surface(blend_of(cached.mark) == Blend::stacked ? GL_RGBA8 : GL_RGBA32F);
    return std::make_unique<HardwareJob>(*path);
  };
}

}  // namespace rankscope
