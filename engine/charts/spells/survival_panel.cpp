#include "engine/charts/spells/survival_panel.h"

#include <fmt/format.h>

#include "engine/style/label_space.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {

std::string describe_length(double duration, const std::string& unit) {
  return duration == std::floor(duration) ? format_count(duration, unit)
                                          : fmt::format("{:.3g} {}", duration, plural_of(unit));
}

void draw_survival(Scene& scene, const Spells& spells, const Rect& plot, Typesetter& type, const Theme& theme) {
  const std::vector<SurvivalPoint>& curve = spells.survival.curve;
  if (curve.empty()) {
    scene.add(fitted_text(type, "None starts within the data", plot.width(), plot.centre(), fonts::note, theme.muted,
                          Align::centre));
    return;
  }
  const double longest = curve.back().duration > 0 ? curve.back().duration : 1;
  const auto x_of = [&](double duration) {
    return std::lerp(plot.left, plot.right, static_cast<float>(duration / longest));
  };
  const auto y_of = [&](double share) { return std::lerp(plot.bottom, plot.top, static_cast<float>(share)); };
  LabelSpace rows;
  for (const double share : {0.0, 1.0, 0.5, 0.25, 0.75}) {
    if (!rows.claim(tick_row(y_of(share)))) continue;
    scene.add(Box{horizontal_rule(y_of(share), plot.left, plot.right), share == 0 ? theme.rule : theme.grid});
    scene.add(Text{fmt::format("{:.0f}%", 100 * share),
                   {plot.left - spacing::tick_gap, y_of(share)},
                   fonts::tick,
                   theme.muted,
                   Align::right});
  }
  const std::vector<double> ticks =
      round_ticks(0, longest, std::min<double>(plot.width() / spacing::tick_pitch, std::max(1.0, longest)));
  const std::vector<std::string> labels = format_values(ticks);
  LabelSpace space;
  for (std::size_t index = 0; index < ticks.size(); ++index) {
    const Text label{labels[index], {x_of(ticks[index]), plot.bottom + 13}, fonts::tick, theme.muted, Align::centre};
    if (space.claim(type.bounds(label).grown(spacing::label_clearance, 0))) scene.add(label);
  }
  scene.add(fitted_text(type, "Length, in " + plural_of(spells.unit), plot.width(), {plot.centre().x, plot.bottom + 29},
                        fonts::small, theme.muted, Align::centre));

  Line line{{{plot.left, plot.top}}, theme.accent, 2.2F};
  for (std::size_t index = 0; index < curve.size(); ++index) {
    const SurvivalPoint& point = curve[index];
    const float x = x_of(point.duration);
    if (index + 1 < curve.size() && !is_hole(point.low))
      scene.add(Box{{x, y_of(point.high), x_of(curve[index + 1].duration), y_of(point.low)},
                    mix(theme.page, theme.accent, 0.18F)});
    line.points.emplace_back(x, line.points.back().y);
    line.points.emplace_back(x, y_of(point.survival));
  }
  scene.add(std::move(line));
  for (const SurvivalPoint& point : curve) {
    const float y = y_of(point.survival);
    if (point.censored > 0) scene.add(Box{vertical_rule(x_of(point.duration), y - 4, y + 4), theme.ink});
  }
  if (is_hole(spells.survival.median)) return;
  const glm::vec2 median(x_of(spells.survival.median), y_of(0.5));
  const bool is_left = median.x > plot.centre().x;
  scene.add(dot_at(median, theme.ink, 7));
  scene.add(fitted_text(type, "Median: " + describe_length(spells.survival.median, spells.unit), plot.width() / 2,
                        median + glm::vec2(is_left ? -8 : 8, is_left ? 10 : -10), fonts::strong_label, theme.ink,
                        is_left ? Align::right : Align::left, theme.page));
}

}  // namespace rankscope
