#include "engine/style/legend.h"

#include <fmt/format.h>

#include "engine/style/label_space.h"
#include "engine/style/marks.h"

namespace rankscope {
namespace {

constexpr float swatch_px = 10;
constexpr float swatch_row_px = 17;
constexpr float after_swatch_px = 12;  // the last in a row does without
constexpr float bar_width_px = 210;
constexpr float short_bar_width_px = 130;  // one of several
constexpr float between_bars_px = 22;
constexpr float widest_swatch_label_px = 340;  // enough for a pattern's name of two claims

float title_room_px(const Legend& legend, Typesetter& type) {
  return legend.title.empty() ? 0 : std::min(type.width_px(legend.title, fonts::strong_small), 220.0F) + 10;
}

float swatch_room_px(const Legend::Swatch& swatch, Typesetter& type) {
  return swatch_px + 5 + std::min(type.width_px(swatch.label, fonts::small), widest_swatch_label_px) + after_swatch_px;
}

float first_row_y(const Rect& room) { return room.top + std::min(room.height(), legend_height_px) / 2; }

void draw_swatches(Scene& scene, const Legend& legend, const Rect& room, Typesetter& type, const Theme& theme) {
  constexpr float count_room_px = 56;
  float needed = -after_swatch_px;
  for (const Legend::Swatch& swatch : legend.swatches) needed += swatch_room_px(swatch, type);
  const bool fits_one_row = needed <= room.width() + 0.5F;
  float x = room.left;
  float y = first_row_y(room);
  for (std::size_t index = 0; index < legend.swatches.size(); ++index) {
    const Legend::Swatch& swatch = legend.swatches[index];
    const bool is_last = index + 1 == legend.swatches.size();
    const auto is_last_row = [&] { return y + swatch_row_px + swatch_px / 2 > room.bottom; };
    if (!fits_one_row && !is_last_row() && x + swatch_room_px(swatch, type) - after_swatch_px > room.right) {
      x = room.left;
      y += swatch_row_px;
    }
    if (!fits_one_row && is_last_row() &&
        x + swatch_room_px(swatch, type) - after_swatch_px > room.right - (is_last ? -1 : count_room_px)) {
      scene.add(Text{fmt::format("+{} more", legend.swatches.size() - index), {x, y}, fonts::small, theme.muted});
      return;
    }
    scene.add(Box{{x, y - swatch_px / 2, x + swatch_px, y + swatch_px / 2}, swatch.color, 2});
    const float label_px = std::min(widest_swatch_label_px, room.width() - swatch_px - 4);
    scene.add(fitted_text(type, swatch.label, label_px, {x + swatch_px + 5, y}, fonts::small, theme.ink));
    x += swatch_room_px(swatch, type);
  }
}

void draw_color_bar(Scene& scene, const Legend& legend, const Rect& room, Typesetter& type, const Theme& theme) {
  const Rect bar{room.left, room.top + 2, std::min(room.right, room.left + bar_width_px), room.top + 10};
  if (bar.width() < 20) return;  // too short to read a colour from
  const int slices = legend.bands > 0 ? legend.bands : 64;
  for (int slice = 0; slice < slices; ++slice) {
    // Each slice runs on under the later ones, so that no seam shows in a vector file.
    const float share = (slice + (legend.bands > 0 ? 1.0F : 0.5F)) / slices;
    scene.add(Box{{bar.left + bar.width() * slice / slices, bar.top, bar.right, bar.bottom}, legend.ramp.at(share)});
  }
  LabelSpace space;
  for (const Legend::Tick& tick : legend.ticks) {
    const float x = bar.left + bar.width() * tick.share;
    const float width = type.width_px(tick.label, fonts::small_figure);
    const float left = std::max(bar.left, std::min(x - width / 2, bar.right - width));
    const Text text{tick.label, {left, bar.bottom + 10}, fonts::small_figure, theme.muted};
    if (width > bar.width() || !space.claim(type.bounds(text).grown(spacing::label_clearance, 0))) continue;
    const float tick_x = std::min(x, bar.right - 1);
    scene.add(Box{{tick_x, bar.bottom, tick_x + 1, bar.bottom + 3}, theme.muted});
    scene.add(text);
  }
}

float short_bar_room_px(const Legend& legend, Typesetter& type) {
  return title_room_px(legend, type) + short_bar_width_px;
}

void draw_one_legend(Scene& scene, const Legend& legend, const Rect& room, Typesetter& type, const Theme& theme) {
  const bool is_bar = legend.swatches.empty();
  // A long title gives way only if the rest needs the room.
  const bool fits = room.width() + 0.5F >= legend_width_px(legend, type);
  const float title_room = std::min(title_room_px(legend, type), room.width() * (fits ? 1 : 0.55F));
  scene.add(fitted_text(type, legend.title, title_room - 9.5F, {room.left, is_bar ? room.top + 6 : first_row_y(room)},
                        fonts::strong_small, theme.muted));
  const Rect rest{room.left + title_room, room.top, room.right, room.bottom};
  (is_bar ? draw_color_bar : draw_swatches)(scene, legend, rest, type, theme);
}

}  // namespace

float legend_width_px(const Legend& legend, Typesetter& type) {
  float width = title_room_px(legend, type) + (legend.swatches.empty() ? bar_width_px : -after_swatch_px);
  for (const Legend::Swatch& swatch : legend.swatches) width += swatch_room_px(swatch, type);
  if (!legend.further.empty()) width = short_bar_room_px(legend, type);
  for (const Legend& bar : legend.further) width += between_bars_px + short_bar_room_px(bar, type);
  return width;
}

float legend_height_within(const Legend& legend, float width_px, Typesetter& type) {
  // Rows end ragged, so they hold a little less than their width.
  const float rows = legend.swatches.empty() || legend_width_px(legend, type) <= width_px
                         ? 1
                         : std::ceil(legend_width_px(legend, type) / std::max(1.0F, 0.88F * width_px));
  return legend_height_px + swatch_row_px * (std::min(rows, 3.0F) - 1);
}

void draw_legend(Scene& scene, const Legend& legend, const Rect& room, Typesetter& type, const Theme& theme) {
  if (legend.is_empty()) return;
  if (legend.further.empty()) {
    draw_one_legend(scene, legend, room, type, theme);
    return;
  }
  const float squeeze = std::min(1.0F, room.width() / legend_width_px(legend, type));
  float left = room.left;
  for (std::size_t index = 0; index <= legend.further.size(); ++index) {
    const Legend& bar = index == 0 ? legend : legend.further[index - 1];
    const float right = left + squeeze * short_bar_room_px(bar, type);
    draw_one_legend(scene, bar, {left, room.top, right, room.bottom}, type, theme);
    left = right + squeeze * between_bars_px;
  }
}

}  // namespace rankscope
