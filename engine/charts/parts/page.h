#pragma once

#include "engine/charts/parts/chart.h"

namespace rankscope {

// The title, counts and caption around several panels.
class Page {
 public:
  Page(Model& model, Typesetter& type, const ChartSpec& spec);

  const Rect& body() const { return body_; }
  // The rule under the heading, or another as wide.
  void draw_rule(Scene& scene, float y_px) const;
  void draw(Scene& scene) const;

 private:
  const Theme& theme_;
  Rect bounds_;
  Rect inner_;
  Caption caption_;
  Rect body_;
  std::string title_;
  std::string counts_;
};

}  // namespace rankscope
