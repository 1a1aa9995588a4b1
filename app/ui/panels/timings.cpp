#include "app/ui/panels/timings.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include "engine/analysis/simd.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/core/measures.h"
#include "engine/render/context.h"

namespace rankscope {

void TimingsOverlay::toggle(Gui& gui) {
  is_on_ = !is_on_;
  gui.renderer().timers().switch_on(is_on_);
  gui.renderer().timers().collect();
  frame_ms_.clear();
  pass_ms_.clear();
}

void TimingsOverlay::record(Gui& gui, double start_seconds) {
  constexpr std::size_t remembered_frames = 120;
  // In software, the drawing is part of what the processor spends on a frame.
  if (gui.renderer().path() == DrawingPath::software) glFinish();
  frame_ms_.push_back(1000 * (glfwGetTime() - start_seconds));
  pass_ms_.push_back(gui.renderer().timers().collect());
  if (frame_ms_.size() <= remembered_frames) return;
  frame_ms_.pop_front();
  pass_ms_.pop_front();
}

void TimingsOverlay::draw(Gui& gui, glm::vec2 top_right_px, const std::map<std::string, double>& stage_seconds) const {
  if (frame_ms_.empty()) return;
  Tooltip card{fmt::format("The last {} frames", frame_ms_.size()),
               fmt::format("{} · {} drawing · {}", renderer_name(), drawing_path_name(gui.renderer().path()),
                           simd_target_name())};
  const auto add = [&](std::string name, double milliseconds) {
    card.facts.emplace_back(std::move(name), fmt::format("{:.1f} ms", milliseconds));
  };
  add("Median", percentile({frame_ms_.begin(), frame_ms_.end()}, 50));
  add("99th percentile", percentile({frame_ms_.begin(), frame_ms_.end()}, 99));
  for (std::size_t pass = 0; pass < pass_names.size(); ++pass) {
    double sum = 0;
    for (const PassMilliseconds& frame : pass_ms_) sum += frame[pass];
    add(fmt::format("GPU: {}", pass_names[pass]), sum / static_cast<double>(pass_ms_.size()));
  }
  for (const auto& [stage, seconds] : stage_seconds) add(stage, 1000 * seconds);
  card.facts.emplace_back("Peak memory", fmt::format("{} MiB", peak_memory_mib()));
  Scene scene = gui.blank_scene();
  // A card that would pass the scene's edge goes to the left of its anchor.
  scene.size_px.x = top_right_px.x;
  draw_tooltip(scene, card, top_right_px, gui.type(), gui.theme());
  gui.paint(std::move(scene), true);
}

}  // namespace rankscope
