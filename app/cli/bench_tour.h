#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/render/canvas.h"

namespace rankscope {

struct GestureTimes {
  std::string name;
  std::vector<double> frame_ms;
  std::vector<double> uploaded_bytes;  // by frame
  int incomplete_frames = 0;
  double refining_ms = 0;      // from the last frame until the picture is complete
  PassMilliseconds pass_ms{};  // for each frame, in a second run with the timers on
};

// Plays fixed gestures offscreen. Each frame does what the window does for its chart, without the panels, and waits
// for the GPU.
class BenchTour {
 public:
  // A brief tour gives each gesture a second at most, and times nothing but its frames.
  enum class Length { full, brief };

  BenchTour(Model& model, Typesetter& type, Renderer& renderer, ChartSpec spec, Length length = Length::full);

  void draw_first_picture();
  // "copy" is the yardstick: the cached picture, copied to the screen. "layer" blends it instead. The lasso is left out
  // if there is no projection.
  std::vector<GestureTimes> play(Progress& progress);

 private:
  using Frame = std::function<void(float share)>;

  GestureTimes measure(std::string name, const ChartSpec& start, const Frame& frame);
  void time_frame(const Frame& frame, float share, GestureTimes& times);
  GestureTimes measure_briefly(std::string name, const ChartSpec& start, const Frame& frame);
  void show(const ChartSpec& spec, std::optional<Seconds> budget);
  void present(const Scene& overlay);
  Scene blank_overlay() const { return {.size_px = spec_.bounds.size(), .scale = spec_.scale}; }
  void hover(float share);
  void lasso(float share);

  Model& model_;
  Typesetter& type_;
  Renderer& renderer_;
  ChartSpec spec_;
  Length length_;
  Canvas canvas_{renderer_};
  Surface screen_;
  Target target_;
  std::unique_ptr<Chart> chart_;
};

}  // namespace rankscope
