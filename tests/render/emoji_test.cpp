#include "tests/support/pixels.h"

namespace rankscope {
namespace {

using Emoji = testing::GlTest;

bool is_yellow(Color color) { return color.red > 200 && color.green > 150 && color.blue < 110; }
bool is_dark(Color color) { return std::max({color.red, color.green, color.blue}) < 60; }

TEST_F(Emoji, KeepTheirColoursBesideLettersInTheTextsOwn) {
  const auto draw_text = [&](const std::string& text, Color color = rgb(0)) {
    Scene scene{.size_px = {200, 60}, .background = rgb(0xffffff)};
    scene.add(Text{text, {10, 30}, {32}, color, Align::left, rgb(0xffffff)});
    return draw(scene).pixels;
  };
  const auto dark_in_letters = std::ranges::count_if(draw_text("Ab"), is_dark);
  ASSERT_GT(dark_in_letters, 100);
  for (const std::string emoji : {"⭐", "😀", "⚡"}) {
    const std::vector<Color> pixels = draw_text("Ab " + emoji);
    EXPECT_GT(std::ranges::count_if(pixels, is_yellow), 100) << emoji;
    EXPECT_GE(std::ranges::count_if(pixels, is_dark), dark_in_letters) << emoji;
    EXPECT_LT(std::ranges::count_if(pixels, is_dark), dark_in_letters + 100) << emoji;
    EXPECT_EQ(std::ranges::count_if(draw_text(emoji, rgb(0).faded(0.2F)), is_yellow), 0) << "it fades with its label";
  }
}

}  // namespace
}  // namespace rankscope
