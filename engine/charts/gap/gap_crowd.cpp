#include "engine/charts/gap/gap_chart.h"
#include "engine/model/patterns/standouts.h"

namespace rankscope {

// The items named at the end rise out of the crowd for their last stretch; whole, their lines would be a tangle.
void GapChart::draw_named_tails(Scene& scene) const {
  scene.clip_to({time_.x_px(time_.last_visible()) - 16, plot_.top, plot_.right, plot_.bottom});
  Paints::List paints = mapped(right_labels_.labels(),
                               [&](const EdgeLabel& label) { return Paint{label.item, theme_.legible(label.color)}; });
  Ribbons tails = ribbons_;
  tails.height_px = std::min(ribbons_.height_px, crisp_line_px);
  tails.least_thickness_px = crisp_line_px;
  tails.fade_length_px = 24;
  scene.add(Strands{placement_, tails, Paints(std::move(paints))});
  scene.clip_to(plot_);
}

void GapChart::stress_in_crowd(Scene& scene, Scene& text_layer, LabelSpace& space) const {
  constexpr float period_px = 160;
  const bool stresses = options().labels.names && strong_items().empty();
  if (stresses) draw_veil(scene, crowd_is_grey_ && !has_log_ranks_ ? 0.68F : is_aligned() ? 0.5F : 0.1F);
  draw_named_tails(scene);
  if (!stresses || (is_aligned() && draw_medians(scene, text_layer, space))) return;

  std::size_t drawn = 0;
  for (const EntryIndex entry :
       standouts_of(model_, view(), static_cast<std::uint32_t>(1 + plot_.width() / period_px))) {
    const ItemIndex item = dataset_.entry_item[entry];
    const Color color = crowd_is_grey_ ? theme_.category(drawn) : mix(color_of(item), theme_.ink, 0.2F);
    if (!left_labels_.has(item) && !draw_track_callout(text_layer, space, item, false, theme_.legible(color))) continue;
    draw_strong_ribbon(scene, item, color, false);
    ++drawn;
  }
}

}  // namespace rankscope
