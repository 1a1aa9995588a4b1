#include "engine/charts/shift/shift_chart.h"
#include "engine/style/numbers.h"

namespace rankscope {

void ShiftChart::draw_bar_scale(Scene& scene, float px_per_share) const {
  const float middle = bars_room_.centre().x;
  const float half = bars_room_.width() / 2;
  const float bottom = bars_.back().line.bottom;
  const double unit = round_unit(56 / px_per_share);
  for (int tick = 1; tick * unit * px_per_share < half - 20 && tick * unit <= 1; ++tick) {
    const double share = tick * unit;
    for (const float x :
         {middle - static_cast<float>(share) * px_per_share, middle + static_cast<float>(share) * px_per_share}) {
      scene.add(Box{vertical_rule(x, bottom, bottom + 5), theme_.rule});
      scene.add(Text{format_value(100 * share) + "%", {x, bottom + 13}, fonts::tick, theme_.muted, Align::centre});
    }
  }
  scene.add(Box{{bars_room_.left, bottom, bars_room_.right, bottom + 1}, theme_.rule});
  scene.add(Box{vertical_rule(middle, bars_room_.top, bottom + 5), theme_.rule});
  const bool has_ties =
      std::ranges::any_of(bars_, [](const Bar& bar) { return bar.row->from.is_tied || bar.row->to.is_tied; });
  const char* const title =
      has_ties && half > 130 ? "Share of the divergence (= marks a tie)" : "Share of the divergence";
  scene.add(fitted_text(type_, title, 2 * half, {middle, bottom + 29}, fonts::strong_label, theme_.ink, Align::centre));
}

// A bar grows away from the middle, and its name stands on the other side, where it has room whatever the bar's length.
void ShiftChart::draw_bars(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  const float middle = bars_room_.centre().x;
  const float half = bars_room_.width() / 2;
  if (bars_.empty() || !(bars_.front().row->contribution > 0)) {
    const char* const why = shift_->divergence == 0 ? "The two lists are the same" : "No selected item moved";
    scene.add(fitted_text(type_, why, 2 * half, bars_room_.centre(), fonts::panel_title, theme_.muted, Align::centre));
    return;
  }
  const auto heading = [&](const std::string& text, int direction) {
    scene.add(fitted_text(type_, text, half - 8, {middle + 8.0F * direction, bars_room_.top - 12}, fonts::strong_label,
                          side_color(direction), direction > 0 ? Align::left : Align::right));
  };
  const bool has_no_order = key_.compares_metrics() || dataset_.steps_are_conditions;
  heading(has_no_order ? "← Higher " + where(key_.from) : "← Fell or left", -1);
  heading(has_no_order ? "Higher " + where(key_.to) + " →" : "Rose or entered →", 1);

  float ranks_px = 0;
  for (const Bar& bar : bars_) ranks_px = std::max(ranks_px, type_.width_px(ranks_of(*bar.row), fonts::tick) + 6);
  if (ranks_px > 0.6F * half) ranks_px = 0;  // the bars matter more
  const auto px_per_share =
      static_cast<float>((half - ranks_px) * shift_->divergence / bars_.front().row->contribution);
  draw_bar_scale(scene, px_per_share);
  for (const auto& [row, line] : bars_) {
    const float way = row->direction < 0 ? -1 : 1;
    const float end = middle + way * px_per_share * static_cast<float>(row->contribution / shift_->divergence);
    const float y = line.centre().y;
    const float thickness = std::min(16.0F, line.height() - 5);
    const bool is_strong = view().is_highlighted(row->item);
    const About about(scene, {row->item});
    const Font& font = is_strong ? fonts::strong_label : fonts::label;
    scene.add(Box{{std::min(middle, end), y - thickness / 2, std::max(middle, end), y + thickness / 2},
                  mix(side_color(row->direction), theme_.ink, is_strong ? 0.5F : 0)});
    scene.add(fitted_text(type_, dataset_.label_of(row->item), half - 8, {middle - 7 * way, y}, font, theme_.ink,
                          way > 0 ? Align::right : Align::left));
    if (ranks_px > 0)
      scene.add(
          Text{ranks_of(*row), {end + 5 * way, y}, fonts::tick, theme_.muted, way > 0 ? Align::left : Align::right});
  }
}

}  // namespace rankscope
