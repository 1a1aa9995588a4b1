#include "engine/charts/ensemble/deviation_strip.h"

#include <fmt/format.h>

#include "engine/model/ensemble/deviations.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float deviation_name_px = 14;
constexpr double negligible_deviation = 0.02;  // bars for less would magnify noise

}  // namespace

DeviationStrip::DeviationStrip(Model& model, const ViewState& view, std::span<const Distribution> distributions,
                               const Rect& area)
    : dataset_(model.dataset()), area_(area) {
  for (const ActiveMetric& active : view.ranking.metrics) names_.push_back(dataset_.metrics[active.metric].name);
  const auto count = static_cast<float>(names_.size());
  for (const Distribution& own : distributions) pitch_px_ = std::min(pitch_px_, (own.right_px - own.left_px) / count);
  for (const Distribution& own : distributions) {
    const float left = std::clamp(own.x_px - pitch_px_ * count / 2, own.left_px,
                                  std::max(own.left_px, own.right_px - pitch_px_ * count));
    steps_.push_back({own.step, left, deviations_of(model, view, own.step)});
    for (const double deviation : steps_.back().deviations) largest_ = std::fmax(largest_, std::abs(deviation));
  }
  extent_ = std::max(0.1, std::ceil(largest_ * 20) / 20);  // a round 5%, for the scale's labels
}

Rect DeviationStrip::bar_rect(const Bars& bars, std::size_t slot) const {
  const float left = bars.left_px + pitch_px_ * static_cast<float>(slot);
  const float zero = area_.centre().y;
  const double deviation = is_hole(bars.deviations[slot]) ? 0 : bars.deviations[slot];
  const float end = zero - static_cast<float>(deviation / extent_) * (area_.height() / 2 - deviation_name_px);
  return {left, std::min(zero, end), left + pitch_px_ - (pitch_px_ > 3 ? 1 : 0), std::max(zero, end)};
}

void DeviationStrip::draw(Scene& scene, Typesetter& type, const Theme& theme) const {
  const Rect scale = area_.grown(0, -deviation_name_px);
  const auto draw_tick = [&](const std::string& label, float y) {
    scene.add(Text{label, {area_.left - spacing::tick_gap, y}, {10, 400, true}, theme.muted, Align::right});
  };
  draw_tick(fmt::format("+{:.0f}%", 100 * extent_), scale.top);
  draw_tick(fmt::format("−{:.0f}%", 100 * extent_), scale.bottom);
  draw_tick("0", scale.centre().y);
  if (largest_ < negligible_deviation) {
    const std::string advice =
        fmt::format("No metric favours these {} over the others. Select a few to see one that does.",
                    plural_of(dataset_.item_noun));
    scene.add(fitted_text(type, advice, area_.width() - 8, {area_.left + 4, scale.top + 6}, fonts::small, theme.muted));
  }
  LabelSpace space;
  for (const Bars& bars : steps_) {
    const float right = bars.left_px + pitch_px_ * static_cast<float>(names_.size());
    scene.add(Box{horizontal_rule(scale.centre().y, bars.left_px - 2, right + 1), theme.rule});
    std::vector<std::size_t> strongest;
    for (std::size_t slot = 0; slot < names_.size(); ++slot) {
      const double deviation = bars.deviations[slot];
      if (is_hole(deviation) || bar_rect(bars, slot).height() < 0.25F) continue;  // too thin to see
      scene.add(Box{bar_rect(bars, slot), deviation > 0 ? theme.top_zone : theme.bottom_zone});
      space.reserve(bar_rect(bars, slot));
      if (std::abs(deviation) >= negligible_deviation) strongest.push_back(slot);
    }
    std::ranges::stable_sort(strongest, std::greater(),
                             [&](std::size_t slot) { return std::abs(bars.deviations[slot]); });
    strongest.resize(std::min<std::size_t>(strongest.size(), 5));
    for (const std::size_t slot : strongest) {
      const Rect bar = bar_rect(bars, slot);
      const Text name = fitted_text(type, names_[slot], 70,
                                    {bar.centre().x, bars.deviations[slot] > 0 ? bar.top - 7 : bar.bottom + 7},
                                    fonts::on_bar, theme.ink, Align::centre);
      const Rect room = type.bounds(name);
      if (room.left > area_.left - 2 && space.claim(room.grown(2, -0.5F))) scene.add(name);
    }
  }
}

std::optional<Group> DeviationStrip::pick(glm::vec2 point_px) const {
  for (const Bars& bars : steps_) {
    const float slot = std::floor((point_px.x - bars.left_px) / pitch_px_);
    if (!area_.contains(point_px) || !(slot >= 0 && slot < static_cast<float>(names_.size()))) continue;
    const double deviation = bars.deviations[static_cast<std::size_t>(slot)];
    const float left = bars.left_px + slot * pitch_px_;
    const std::string amount = is_hole(deviation) ? "no value"
                                                  : fmt::format("{:.1f}% of the list {}", std::abs(100 * deviation),
                                                                deviation > 0 ? "higher" : "lower");
    return Group{.rect = {left, area_.top, left + pitch_px_, area_.bottom},
                 .tooltip = {names_[static_cast<std::size_t>(slot)],
                             dataset_.steps[bars.step].label,
                             {{"Against their mean rank", amount}}},
                 .step = bars.step};
  }
  return std::nullopt;
}

}  // namespace rankscope
