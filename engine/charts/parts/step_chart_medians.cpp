#include "engine/charts/parts/step_chart.h"

namespace rankscope {

const ItemColors* StepChart::patterns_on_this_axis() const {
  const ItemColors* const colors = is_aligned() ? spec_.aligned->patterns.get() : colors_.get();
  if (!colors->patterns || !view().highlighted.empty() || view().focus) return nullptr;
  const Sequences& sequences = *colors->patterns->sequences;
  const Alignment own = is_aligned() ? spec_.aligned->data->timeline.alignment : Alignment::calendar;
  return sequences.match() == MatchRule::path && sequences.timeline().alignment == own ? colors : nullptr;
}

bool StepChart::draw_medians(Scene& scene, Scene& text_layer, LabelSpace& space) const {
  const ItemColors* const colors = patterns_on_this_axis();
  if (colors == nullptr) return false;
  const Patterns& patterns = *colors->patterns;
  // The axis need not be a function of rank alone, but some item stands at about every median.
  const auto y_of = [&](StepIndex step, float height) -> std::optional<float> {
    const std::span<const EntryIndex> standings = ranking_->standings(step);
    if (!(height > 0) || standings.empty()) return std::nullopt;
    const double rank = std::round(patterns.sequences->heights().rank_at(height));
    return entry_y_px(*std::partition_point(standings.begin(), standings.end() - 1,
                                            [&](EntryIndex entry) { return ranking_->rank[entry] < rank; }));
  };

  for (const std::size_t index : patterns.smallest_first()) {
    const Pattern& pattern = patterns.all[index];
    // A median speaks for its pattern only while half of that is shown.
    if (2 * std::ranges::count_if(pattern.members, [&](ItemIndex item) { return is_shown(item); }) <
        std::ssize(pattern.members))
      continue;
    std::vector<std::vector<glm::vec2>> runs;
    std::vector<glm::vec2> anchors;
    bool is_joined = false;
    for (StepIndex step = 0; step < dataset_.step_count(); ++step) {
      const std::optional<float> y = y_of(step, pattern.bands.median[step]);
      if (!std::exchange(is_joined, y.has_value()) && y) runs.emplace_back(1, glm::vec2(time_.x_px(step), *y));
      if (!y) continue;
      runs.back().emplace_back(time_.x_px(step), *y);
      if (plot_.contains(runs.back().back())) anchors.push_back(runs.back().back());
    }
    const Color color = theme_.category(pattern.color);
    for (const auto& run : runs) scene.add(Line{run, theme_.page, run.size() == 2 ? 9.5F : 5.6F});
    for (const auto& run : runs) scene.add(Line{run, color, run.size() == 2 ? 7 : 3.0F});

    if (spec_.shares_legend) continue;
    std::ranges::stable_sort(anchors, {}, [](glm::vec2 anchor) { return anchor.y; });
    const Font& font = fonts::strong_label;
    const std::string name = type_.fit(colors->titles[index], font, plot_.width() / 2);
    for (const glm::vec2 anchor : anchors) {
      const auto room = space.claim_near(anchor, {type_.width_px(name, font) + spacing::name_padding, 17}, plot_,
                                         spacing::name_reach);
      if (!room) continue;
      text_layer.add(Box{*room, theme_.page.faded(0.88F), 4});
      text_layer.add(Text{name, room->centre(), font, theme_.legible(color), Align::centre});
      break;
    }
  }
  return true;
}

}  // namespace rankscope
