#pragma once

#include "engine/charts/control/picture_controller.h"

namespace rankscope {

// For a ListChart. The wheel and the page keys scroll it, and a drag over rows selects their items.
class ListController final : public PictureController {
 public:
  using PictureController::PictureController;

  bool press(Key key) override;
  void draw_overlay(Scene& overlay) override;

 private:
  void follow_pointer() override;
  Change change_to(const ChartSpec& spec) const override;
  void scroll_to(double row);
};

}  // namespace rankscope
