#pragma once

#include "engine/charts/control/step_controller.h"

namespace rankscope {

// Besides a step chart's gestures, a double click makes an item the baseline. That and the morph are animated.
class GapController final : public StepController {
 public:
  using StepController::StepController;

 private:
  void double_click(ItemIndex item) override {
    edit().toggle_highlight(item);  // takes back the first click
    edit().focus = edit().focus == item ? std::nullopt : std::optional(item);
  }

  ChartSpec wanted(ChartSpec spec) override {
    spec = StepController::wanted(std::move(spec));
    const double now = host_.now;
    if (std::exchange(morph_to_, spec.view.gap.morph) != morph_to_ && shown_) {
      morph_from_ = shown_->view.gap.morph;
      morphing_ = host_.is_pressed ? Transition{}
                                   : Transition{now, spec.is_presenting ? slide_change_seconds : transition_seconds};
    }
    // Every ribbon bends around the new baseline, which takes longer to follow.
    if (const auto before = std::exchange(focus_to_, spec.view.focus); before != focus_to_ && shown_) {
      focus_from_ = before;
      focusing_ = {now, 1.5 * transition_seconds};
    }
    if (morphing_.is_running(now)) spec.view.gap.morph = std::lerp(morph_from_, morph_to_, morphing_.at(now));
    if (focusing_.is_running(now)) spec.motion = {focus_from_, focusing_.at(now)};
    is_moving_ |= morphing_.is_running(now) || focusing_.is_running(now);
    return spec;
  }

  float morph_from_ = 0;
  float morph_to_ = 0;
  std::optional<ItemIndex> focus_from_;
  std::optional<ItemIndex> focus_to_;
  Transition morphing_;
  Transition focusing_;
};

}  // namespace rankscope
