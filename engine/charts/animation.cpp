#include "engine/charts/animation.h"

#include "engine/charts/compose.h"

namespace rankscope {
namespace {

constexpr double closing_hold = 0.08;    // the share of a video through time that rests on its last step
constexpr double changing_share = 0.16;  // of a slide's time, spent on the way to the next

// `to`, with all that can move set to where it is `share` of the way from `from`.
void move_between(const ChartSpec& from, ChartSpec& to, float share, Model& model) {
  if (const auto own_way = type_of(to.view).move_between) return own_way(model, from, to, share);
  to.view.gap.morph = std::lerp(from.view.gap.morph, to.view.gap.morph, share);
  to.view.zoom = zoom_between(from.view.zoom, to.view.zoom, share);
  to.view.projection_zoom = zoom_between(from.view.projection_zoom, to.view.projection_zoom, share);
  to.motion.previous_focus = from.view.focus;
  to.motion.focus_progress = share;
}

}  // namespace

ViewState slide_of(const Snapshot& snapshot) {
  ViewState view = snapshot.view;
  if (view.title.empty()) view.title = snapshot.name;
  return view;
}

double slide_seconds(const ViewState& slide) {
  constexpr double letters_per_second = 18;  // about the pace of subtitles
  return 4 + static_cast<double>(slide.caption.size()) / letters_per_second;
}

Animation::Animation(Model& model, Typesetter& type, std::vector<ViewState> views, glm::ivec2 device_size, float scale,
                     ProjectionSource projections)
    : model_(model),
      type_(type),
      views_(std::move(views)),
      size_px_(glm::vec2(device_size) / scale),
      scale_(scale),
      projections_(std::move(projections)) {
  const auto prepare = type_of(views_.front()).prepare_video;
  if (views_.size() == 1 && prepare != nullptr) prepare(views_.front(), model.dataset());
}

double Animation::usual_seconds() const {
  if (views_.size() == 1) return std::clamp(0.5 * model_.dataset().step_count(), 4.0, 30.0);
  double seconds = 0;
  for (const ViewState& view : views_) seconds += slide_seconds(view);
  return seconds;
}

ChartSpec Animation::spec_of(const ViewState& view) const {
  return {.view = view,
          .bounds = Rect::of_size(size_px_),
          .scale = scale_,
          .is_presenting = views_.size() > 1,
          .projection = needs_projection(view) ? projections_(view) : nullptr};
}

Shot Animation::shot(std::size_t frame, std::size_t frames) const {
  const double share = frames > 1 ? static_cast<double>(frame) / static_cast<double>(frames - 1) : 1;
  return views_.size() == 1 ? shot_in_time(share) : shot_in_tour(share);
}

Shot Animation::shot_in_time(double share) const {
  ChartSpec spec = spec_of(views_.front());
  ViewState& view = spec.view;
  const double moment = std::lerp(1.0 * view.range_start.value_or(0), model_.dataset().step_count() - 1.0,
                                  std::min(1.0, share / (1 - closing_hold)));
  spec.motion.playhead = moment;
  view.step = static_cast<StepIndex>(moment);
  const ViewType& kind = type_of(view);
  if (kind.move_between != nullptr && moment > view.step) {
    const ChartSpec from = spec;
    ++view.step;
    kind.move_between(model_, from, spec, eased(moment - from.view.step));
  } else if (kind.holds_step_in_video) {
    view.step = views_.front().step;
  }
  return {compose_picture(model_, type_, spec)};
}

Shot Animation::shot_in_tour(double share) const {
  double seconds = share * usual_seconds();
  std::size_t slide = 0;
  while (slide + 1 < views_.size() && seconds >= slide_seconds(views_[slide]))
    seconds -= slide_seconds(views_[slide++]);
  const float change = eased((seconds / slide_seconds(views_[slide]) - 1) / changing_share + 1);
  ChartSpec from = spec_of(views_[slide]);
  if (slide + 1 == views_.size() || change == 0) return {compose_picture(model_, type_, from)};

  ChartSpec to = spec_of(views_[slide + 1]);
  // Within one kind of chart both pictures make the same move, so only what cannot move is seen to fade.
  if (from.view.view == to.view.view) {
    const ChartSpec start = from;
    const ChartSpec end = to;
    move_between(start, to, change, model_);
    move_between(end, from, 1 - change, model_);
  }
  return {compose_picture(model_, type_, from), compose_picture(model_, type_, to), change};
}

}  // namespace rankscope
