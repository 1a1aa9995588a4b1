#pragma once

#include <gtest/gtest.h>

#include "tests/support/charts.h"

namespace rankscope::testing {

// No text touches another, and none is cut by its layer or the page.
inline ::testing::AssertionResult has_clean_text(Studio& studio) {
  const Scene scene = studio.scene();
  LabelSpace space;
  for (const Layer& layer : scene.layers) {
    for (const Mark& mark : layer.marks) {
      const auto* const text = std::get_if<Text>(&mark);
      if (text == nullptr || text->text.empty()) continue;
      const Rect ink = studio.type.bounds(*text).grown(-0.2F, -0.12F * text->font.size_px);
      if (!layer.clip.contains(ink)) return ::testing::AssertionFailure() << '"' << text->text << "\" is clipped";
      if (!space.claim(ink))
        return ::testing::AssertionFailure()
               << '"' << text->text << "\" overlaps other text at " << ink.left << ", " << ink.top;
    }
  }
  return ::testing::AssertionSuccess();
}

}  // namespace rankscope::testing
