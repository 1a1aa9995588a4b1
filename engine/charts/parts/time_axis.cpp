#include "engine/charts/parts/time_axis.h"

#include "engine/charts/parts/fitted_picture.h"
#include "engine/core/ranges.h"
#include "engine/style/label_space.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

TimeAxis::TimeAxis(const Dataset& dataset, const ViewState& view, const Rect& plot, bool ends_at_edges)
    : plot_(plot), is_true_to_time_(!view.even_steps) {
  const StepIndex last = dataset.step_count() - 1;
  const auto time = [&](StepIndex step) { return view.even_steps ? step : dataset.steps[step].time; };
  // A long leap at either end should not leave a wide empty margin.
  const double usual_gap = last > 0 ? (time(last) - time(0)) / last : 1;
  const double lead = std::min(usual_gap, last > 0 ? time(1) - time(0) : 1) / 2;
  const double tail = std::min(usual_gap, last > 0 ? time(last) - time(last - 1) : 1) / 2;
  const bool is_tight = ends_at_edges && last > 0;
  const double begin = time(0) - (is_tight ? 0 : lead);
  const double end = time(last) + (is_tight ? 0 : tail);
  const auto x_of = [&](double moment) {
    return static_cast<float>(plot.left + ((moment - begin) / (end - begin) - view.zoom.x.begin) /
                                              view.zoom.x.length() * plot.width());
  };
  for (StepIndex step = 0; step <= last; ++step) {
    columns_.push_back({x_of(step > 0 ? (time(step - 1) + time(step)) / 2 : time(0) - lead), x_of(time(step)),
                        x_of(step < last ? (time(step) + time(step + 1)) / 2 : time(last) + tail)});
  }
  first_visible_ = nearest_step(plot.left);
  last_visible_ = nearest_step(plot.right);
  if (first_visible_ < last_visible_ && x_px(first_visible_) < plot.left - 0.5F) ++first_visible_;
  if (first_visible_ < last_visible_ && x_px(last_visible_) > plot.right + 0.5F) --last_visible_;
}

StepIndex TimeAxis::nearest_step(float x_px) const {
  return std::partition_point(columns_.begin(), columns_.end() - 1,
                              [&](const Column& column) { return column.right_px <= x_px; }) -
         columns_.begin();
}

float TimeAxis::moment_px(double moment) const {
  const auto step = static_cast<StepIndex>(moment);
  return std::lerp(x_px(step), x_px(std::min<StepIndex>(step + 1, columns_.size() - 1)),
                   static_cast<float>(moment - step));
}

StepIndex TimeAxis::step_before(float x_px) const {
  const StepIndex nearest = nearest_step(x_px);
  return nearest > 0 && columns_[nearest].centre_px > x_px ? nearest - 1 : nearest;
}

std::vector<std::pair<std::string, float>> TimeAxis::date_ticks(const Dataset& dataset) const {
  constexpr float year_room_px = 46;
  constexpr float month_room_px = 70;
  const auto month_of = [&](StepIndex step) {
    const std::optional<LabelDate> date = date_of_label(dataset.steps[step].label);
    return date ? 12 * date->year + date->month - 1 : -1;
  };
  const int months = month_of(last_visible_) - month_of(first_visible_);
  if (month_of(first_visible_) < 0 || months < 3) return {};
  const float month_px = std::max(1.0F, x_px(last_visible_) - x_px(first_visible_)) / static_cast<float>(months);
  int stride = months >= 30 ? 12 : 1;  // a longer span is ticked by years
  while (stride < 12 && (12 % stride != 0 || static_cast<float>(stride) * month_px < month_room_px)) ++stride;
  if (stride == 12) stride *= static_cast<int>(round_unit(std::max(1.0F, year_room_px / (12 * month_px))));

  // The first step of each period.
  std::vector<std::pair<std::string, float>> ticks;
  for (StepIndex step = first_visible_; step <= last_visible_; ++step) {
    const int month = month_of(step);
    if (month < 0) return {};
    const bool is_yearly = step == 0 && month_of(1) - month >= 11 && month / 12 % std::max(1, stride / 12) == 0;
    if (step > 0 ? month / stride == month_of(step - 1) / stride : month % stride != 0 && !is_yearly) continue;
    const LabelDate date = *date_of_label(dataset.steps[step].label);
    ticks.emplace_back(stride >= 12 ? std::to_string(date.year) : date.month_and_year(), x_px(step));
  }
  if (ticks.size() < 2) ticks.clear();
  return ticks;
}

std::vector<std::pair<std::string, float>> TimeAxis::candidate_ticks(const Dataset& dataset,
                                                                     float label_room_px) const {
  if (auto dates = date_ticks(dataset); !dates.empty()) return dates;
  const float span_px = std::max(1.0F, x_px(last_visible_) - x_px(first_visible_));
  const auto first_number = whole_number_of_label(dataset.steps[first_visible_].label);
  const auto last_number = whole_number_of_label(dataset.steps[last_visible_].label);
  const bool is_numbered = first_number && last_number && *last_number > *first_number;
  const double range = is_numbered ? 1.0 * *last_number - *first_number : last_visible_ - first_visible_;
  const double least_stride = std::clamp(range * label_room_px / span_px, 1.0, 1e15);
  const auto stride = static_cast<long long>(is_numbered ? round_unit(least_stride) : std::ceil(least_stride));

  // Where consecutive numbers lie unevenly, as on a squeezed timeline, each stretch has a stride of its own.
  const auto stride_at = [&](StepIndex step) {
    if (!is_numbered || range != last_visible_ - first_visible_) return stride;
    const float width_px = std::max(1e-3F, columns_[step].right_px - columns_[step].left_px);
    return static_cast<long long>(round_unit(std::max(1.0, 0.999 * label_room_px / width_px)));
  };
  std::vector<StepIndex> steps;
  for (StepIndex step = first_visible_; step <= last_visible_; ++step) {
    if ((is_numbered ? whole_number_of_label(dataset.steps[step].label).value_or(0) : step) % stride_at(step) == 0)
      steps.push_back(step);
  }
  steps.insert(steps.end(), {last_visible_, first_visible_});
  // Uneven steps may miss the round numbers: there, every one that stands apart is worth naming.
  for (StepIndex step = first_visible_; step <= last_visible_; ++step) {
    if (columns_[step].right_px - columns_[step].left_px >= label_room_px) steps.push_back(step);
  }
  auto ticks = mapped(steps, [&](StepIndex step) { return std::pair(dataset.steps[step].label, x_px(step)); });
  // Round years that are no step still give the scale of a long stretch.
  if (is_numbered && is_true_to_time_ && stride > 1 && *last_number < 3000 && range > last_visible_ - first_visible_) {
    for (long long year = (*first_number / stride + 1) * stride; year < *last_number; year += stride) {
      ticks.emplace_back(std::to_string(year),
                         x_px(first_visible_) + span_px * static_cast<float>((year - *first_number) / range));
    }
  }
  return ticks;
}

void TimeAxis::draw_squeezed(Scene& scene, const Dataset& dataset, const Theme& theme) const {
  for (StepIndex begin = 1, end = 1; begin < dataset.step_count() && is_true_to_time_; begin = end) {
    while (end < dataset.step_count() && dataset.steps[end].is_squeezed == dataset.steps[begin].is_squeezed) ++end;
    const Rect stretch = Rect{x_px(begin - 1), plot_.top, x_px(end - 1), plot_.bottom}.clipped(plot_);
    if (dataset.steps[begin].is_squeezed && !stretch.is_empty())
      scene.add(Box{stretch, theme.muted.faded(opacity::set_apart)});
    const float x = x_px(begin - 1);
    if (begin == 1 || x < plot_.left || x > plot_.right) continue;
    for (const float aside : {-2.0F, 2.0F})
      scene.add(Line{{{x + aside - 2, plot_.bottom + 5}, {x + aside + 2, plot_.bottom - 5}}, theme.ink, 1.1F});
  }
}

void TimeAxis::draw(Scene& scene, const Dataset& dataset, const Rect& bounds, Typesetter& type, const Theme& theme,
                    bool with_grid) const {
  constexpr float spacing_px = 14;
  float widest = 0;
  for (StepIndex step = first_visible_; step <= last_visible_; step += 1 + (last_visible_ - first_visible_) / 40) {
    widest = std::max(widest, type.width_px(dataset.steps[step].label, fonts::tick));
  }
  draw_squeezed(scene, dataset, theme);
  LabelSpace space;
  for (const auto& [name, x] : candidate_ticks(dataset, std::min(widest, spacing::widest_step_label) + spacing_px)) {
    const std::string label = type.fit(name, fonts::tick, std::min(spacing::widest_step_label, bounds.width()));
    const float half = type.width_px(label, fonts::tick) / 2;
    const float inside_x = std::max(bounds.left + half, std::min(x, bounds.right - half));
    const Text text{label, {inside_x, plot_.bottom + 16}, fonts::tick, theme.muted, Align::centre};
    if (x < plot_.left - 1 || x > plot_.right + 1 || !space.claim(type.bounds(text).grown(spacing_px / 2 - 2, 0)))
      continue;
    // A tick of a year or a month is about the step that is nearest to it.
    const About about(scene, {.step = nearest_step(x)});
    if (with_grid) scene.add(Box{vertical_rule(x, plot_.top, plot_.bottom), theme.grid});
    scene.add(Box{vertical_rule(x, plot_.bottom + 2, plot_.bottom + 7), theme.rule});
    scene.add(text);
  }
}

void TimeAxis::draw_pictures(Scene& scene, const Pictures& pictures) const {
  constexpr float least_width_px = 24;
  float free_from = plot_.left - least_width_px;
  for (StepIndex step = first_visible_; step <= last_visible_ && pictures.has_step_pictures(); ++step) {
    const Column& column = columns_[step];
    const float half =
        std::max(least_width_px / 2, std::min(column.centre_px - column.left_px, column.right_px - column.centre_px));
    if (column.centre_px - half < free_from - 0.5F || !pictures.step_picture(step)) continue;
    free_from = column.centre_px + half;
    draw_picture(scene, pictures.step_picture(step),
                 {column.centre_px - half + 1, plot_.top - step_picture_height_px, free_from - 1, plot_.top - 6});
  }
}

}  // namespace rankscope
