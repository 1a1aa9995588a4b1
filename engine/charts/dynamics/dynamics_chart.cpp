#include "engine/charts/dynamics/dynamics_chart.h"

#include <numeric>
#include <ranges>

#include <fmt/format.h>

#include "engine/model/change/shift.h"
#include "engine/style/numbers.h"

namespace rankscope {

DynamicsChart::DynamicsChart(Model& model, Typesetter& type, ChartSpec spec)
    : StepChart(model, type, std::move(spec)),
      dynamics_(dynamics_of(model, dynamics_key(view()))),
      places_(place_changes_of(model, view().ranking, view().filters)),
      upheavals_(find_upheavals(*dynamics_)),
      panels_{{{divergence_words(dataset_, *dynamics_, upheavals_)},
               {.words = flux_words(dataset_, *dynamics_), .shows_shares = true},
               {turnover_words(dataset_, *dynamics_)},
               {agreement_words(dataset_, *dynamics_)},
               {.words = place_words(dataset_, *places_), .shows_shares = true}}} {
  set_ranges();
  lay_out_panels(lay_out_frame("Dynamics", {}));
  time_ = TimeAxis(dataset_, view(), plot_);
}

void DynamicsChart::set_ranges() {
  panels_[divergence].high = panels_[flux].high = 0.01;
  panels_[turnover].high = 1.25;
  panels_[agreement].low = 0.9;
  for (const StepChange& change : *dynamics_) {
    panels_[divergence].high = std::fmax(panels_[divergence].high, change.divergence);
    panels_[flux].high = std::fmax(panels_[flux].high, change.flux);
    panels_[turnover].high = std::fmax(panels_[turnover].high, change.turnover);
    panels_[agreement].low = std::fmin(panels_[agreement].low, std::fmin(change.kendall, change.rbo));
  }
  panels_[agreement].low -= 0.06 * (1 - panels_[agreement].low);
}

void DynamicsChart::lay_out_panels(const Rect& room) {
  constexpr float scale_room_px = 46;
  constexpr float place_axis_px = 36;
  constexpr float most_lanes_share = 0.25F;  // of the height
  const float text_px = std::clamp(0.25F * room.width(), std::min(250.0F, 0.32F * room.width()), 330.0F);
  const float headroom_px = std::min(20.0F, room.height() / 30);  // for the names of peaks
  lanes_ = std::min(view().highlighted.size(),
                    static_cast<std::size_t>(most_lanes_share * std::max(0.0F, room.height()) / lane_px));
  const float under_time_px = lane_px * lanes_ + time_axis_height_px + 4;

  // Shares of the room, with most for the panels that carry labels.
  constexpr std::array weights = {1.25F, 0.95F, 0.95F, 1.15F, 0.9F};
  const float px_per_weight = std::max(10.0F, room.height() - under_time_px - place_axis_px) /
                              std::accumulate(weights.begin(), weights.end(), 0.0F);
  const float left = room.left + text_px + scale_room_px;
  float top = room.top;
  for (std::size_t row = 0; row < panels_.size(); ++row) {
    const float bottom = top + weights[row] * px_per_weight;
    panels_[row].text_room = {room.left, top + headroom_px / 2, room.left + text_px,
                              bottom + (row == places ? place_axis_px : 0)};
    panels_[row].plot = {left, std::min(top + headroom_px, bottom - 1), std::max(left + 8, room.right), bottom};
    top = bottom + (row == agreement ? under_time_px : 0);
  }
  const Rect& first = panels_[divergence].plot;
  set_plot({first.left, first.top, first.right, panels_[agreement].plot.bottom + lane_px * lanes_}, 0, 0, 0, 0);
}

float DynamicsChart::place_x_px(double place) const {
  const auto count = static_cast<double>(places_->size());
  const double share = has_log_places() ? std::log(place) / std::log(count) : (place - 0.5) / count;
  const Rect inner = panels_[places].plot.grown(has_log_places() ? -4 : 0, 0);
  return inner.left + inner.width() * static_cast<float>(share);
}

Group DynamicsChart::step_group(StepIndex step) const {
  const StepChange& change = (*dynamics_)[step];
  const Column& column = time_.columns()[step];
  Group group{.rect = {column.left_px, plot_.top, column.right_px, plot_.bottom},
              .tooltip = {dataset_.steps[step].label, format_count(change.items, dataset_.item_noun)},
              .step = step};
  if (step == 0) return group;
  group.tooltip.attributes +=
      fmt::format(": {} entered and {} left", format_count(change.entered), format_count(change.left));
  group.tooltip.facts = {{"Divergence", format_measure(change.divergence)},
                         {"Flux", is_hole(change.flux) ? format_measure(hole) : format_share(change.flux)},
                         {"Turnover", format_measure(change.turnover)},
                         {"Kendall’s τ", format_measure(change.kendall)},
                         {"Rank-biased overlap", format_measure(change.rbo)}};
  group.on_click = [step](ViewState& edited) {
    edited.view = "shift";
    compare_with_step_before(edited, step);
  };
  return group;
}

Group DynamicsChart::place_group(float x_px) const {
  // The first place whose right edge is past the pointer.
  const auto numbers = std::views::iota(std::size_t{1}, places_->size());
  const auto before = std::ranges::partition_point(
      numbers, [&](std::size_t number) { return place_x_px(number) + place_x_px(number + 1.0) < 2 * x_px; });
  const std::size_t index = before - numbers.begin();
  const PlaceChange& place = (*places_)[index];
  const Rect& area = panels_[places].plot;
  const float x = place_x_px(index + 1.0);
  Group group{
      .rect = {x - 1, area.top, x + 1, area.bottom},
      .tooltip = {"Place " + format_count(index + 1),
                  fmt::format("{} in {}, among {}", format_count(place.held_twice - place.kept, "change"),
                              format_count(place.held_twice, "chance"), format_count(place.holders, "holder"))}};
  const auto holders = holders_of(model_, view().ranking, view().filters, index);
  group.items = holders->items;
  add_names(group.tooltip, dataset_, group.items, [&](ItemIndex item) {
    return format_count(holders->steps[std::ranges::find(group.items, item) - group.items.begin()], "time");
  });
  return group;
}

std::optional<Group> DynamicsChart::pick_group(glm::vec2 point_px) const {
  if (dataset_.step_count() < 2 || places_->empty()) return std::nullopt;
  if (panels_[places].plot.contains(point_px)) return place_group(point_px.x);
  return plot_.contains(point_px) ? std::optional(step_group(step_at(point_px.x))) : std::nullopt;
}

}  // namespace rankscope
