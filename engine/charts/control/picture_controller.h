#pragma once

#include "engine/charts/control/controller.h"

namespace rankscope {

// For a view without gestures of its own. A click highlights an item or selects a group. The chart need not say what
// lies under the pointer, since any text that it draws about an item can be pointed at.
class PictureController : public Controller {
 public:
  using Controller::Controller;

  void draw_overlay(Scene& overlay) override;

 protected:
  void follow_pointer() override;
  Change change_to(const ChartSpec& spec) const override;

 private:
  void study(const Scene& scene) override;
  std::optional<Hit> hit_under_pointer() const;

  std::vector<std::pair<Rect, Hit>> names_;
  std::optional<Group> group_;
};

}  // namespace rankscope
