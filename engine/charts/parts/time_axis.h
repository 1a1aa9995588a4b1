#pragma once

#include "engine/model/look/pictures.h"
#include "engine/style/theme.h"
#include "engine/text/typesetter.h"

namespace rankscope {

inline constexpr float time_axis_height_px = 26;
inline constexpr float step_picture_height_px = 44;

// Each step owns the band from halfway to the step before to halfway to the step after.
class TimeAxis {
 public:
  TimeAxis() = default;
  // With `ends_at_edges` the first and last steps lie on the plot's edges, instead of half a band inside them.
  TimeAxis(const Dataset& dataset, const ViewState& view, const Rect& plot, bool ends_at_edges = false);

  const std::vector<Column>& columns() const { return columns_; }
  float x_px(StepIndex step) const { return columns_[step].centre_px; }
  StepIndex nearest_step(float x_px) const;
  // The last step at or left of `x_px`, or the first step.
  StepIndex step_before(float x_px) const;
  // Where a moment between two steps lies.
  float moment_px(double moment) const;
  // Where the steps that a video has yet to reach begin, if there are any.
  std::optional<float> future_px(std::optional<double> playhead) const {
    return playhead && *playhead + 1 < static_cast<double>(columns_.size()) ? std::optional(moment_px(*playhead))
                                                                            : std::nullopt;
  }
  // The steps whose centres are in the plot; if there is none, both are the nearest.
  StepIndex first_visible() const { return first_visible_; }
  StepIndex last_visible() const { return last_visible_; }
  // With one more on either side, whose marks may reach into the plot.
  StepIndex first_near() const { return std::max(first_visible_, 1U) - 1; }
  StepIndex last_near() const { return std::min<StepIndex>(last_visible_ + 1, columns_.size() - 1); }

  // Labels under the plot, thinned so that they never touch, and grid lines in it. Labels stay within `bounds`.
  void draw(Scene& scene, const Dataset& dataset, const Rect& bounds, Typesetter& type, const Theme& theme,
            bool with_grid) const;
  void draw_pictures(Scene& scene, const Pictures& pictures) const;

 private:
  // Shades each stretch that is squeezed, and breaks the axis where it begins.
  void draw_squeezed(Scene& scene, const Dataset& dataset, const Theme& theme) const;
  // Labels and their places, the most important first.
  std::vector<std::pair<std::string, float>> candidate_ticks(const Dataset& dataset, float label_room_px) const;
  // Years or months, where the steps are dates that span several. Otherwise none.
  std::vector<std::pair<std::string, float>> date_ticks(const Dataset& dataset) const;

  Rect plot_;
  bool is_true_to_time_ = true;
  std::vector<Column> columns_;
  StepIndex first_visible_ = 0;
  StepIndex last_visible_ = 0;
};

}  // namespace rankscope
