#include "app/ui/session.h"

#include <fmt/core.h>

#include "engine/charts/numbers.h"

namespace rankscope {

Session::Session(const Opened& opened, OpenRequest open_request, ImportReport import_report,
                 const ProjectionOptions& projection_options, std::function<void()> wake)
    : model(opened.dataset),
      history({opened.view}),
      request(std::move(open_request)),
      report(std::move(import_report)),
      projection_options_(projection_options),
      wake_(std::move(wake)) {
  advance(0);
}

void Session::advance(double now) {
  if (std::exchange(projected_ranking_, view().ranking) != view().ranking) {
    Points previous = projection_ ? projection_->points() : nullptr;
    projection_.reset();
    projection_ = std::make_unique<ProjectionJob>(model.shared_dataset(), model.ranking(view().ranking),
                                                  projection_options_, std::move(previous), wake_);
  }
  if (!last_played_) return;
  const double seconds_per_step = std::clamp(15.0 / dataset().step_count(), 0.02, 0.7);
  const auto steps = static_cast<int>((now - *last_played_) / seconds_per_step);
  *last_played_ += steps * seconds_per_step;
  move_step(steps);
  if (view().step + 1 == dataset().step_count()) last_played_.reset();
}

void Session::toggle_play(double now) {
  last_played_ = is_playing() ? std::nullopt : std::optional(now);
  if (is_playing() && view().step + 1 == dataset().step_count()) go_to(view().range_start.value_or(0));
}

void Session::move_step(int steps) {
  go_to(std::clamp<std::int64_t>(std::int64_t{view().step} + steps, 0, dataset().step_count() - 1));
}

void Session::go_to(StepIndex step) {
  edit().step = step;
  if (view().range_start > step) edit().range_start = step;
}

const std::vector<std::string>& Session::attribute_choices(std::uint32_t attribute) {
  std::vector<std::string>& choices = attribute_choices_[attribute];
  if (choices.empty()) {
    choices = dataset().attributes[attribute].values;
    std::sort(choices.begin(), choices.end());
    choices.insert(choices.begin(), "any");
  }
  return choices;
}

void Session::take_snapshot() {
  const Filters& filters = view().filters;
  std::string name = format_count(model.selection(view())->items.size(), "item");
  if (!filters.brushes.empty()) {
    name += ", " + describe_brush(dataset(), view(), filters.brushes.back());
  } else if (filters.lasso) {
    name += ", lasso";
  } else if (!filters.where.empty()) {
    name += ", " + describe_filter(dataset(), filters.where.back());
  } else if (!view().highlighted.empty()) {
    name = dataset().item_names[view().highlighted.back()];
  }
  history.edit().snapshots.push_back({++last_snapshot_id_, name, view()});
}

void Session::restore_snapshot(std::uint32_t id) {
  for (const Snapshot& snapshot : history.current().snapshots) {
    if (snapshot.id == id) edit() = snapshot.view;
  }
}

void Session::delete_snapshot(std::uint32_t id) {
  std::erase_if(history.edit().snapshots, [&](const Snapshot& snapshot) { return snapshot.id == id; });
}

void Session::clear_selection() {
  if (view().view == View::table && std::exchange(edit().table.lines, std::nullopt)) return;
  edit().marked_steps.clear();
  edit().filters.brushes.clear();
  edit().filters.lasso.reset();
  edit().highlighted.clear();
  edit().focus.reset();
}

std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush) {
  const std::string range = brush.low == brush.high ? format_count(brush.low)
                                                    : fmt::format("{}–{}", format_count(std::floor(brush.low)),
                                                                  format_count(std::ceil(brush.high)));
  return fmt::format("{}: {}{}", dataset.steps[brush.step].label, view.ranking.metrics.size() > 1 ? "mean rank " : "",
                     range);
}

std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter) {
  const Attribute& attribute = dataset.attributes[filter.attribute];
  return fmt::format("{}: {}{}", attribute.name, attribute.values[filter.code],
                     filter.step ? " " + describe_when(dataset.steps[*filter.step].label) : "");
}

}  // namespace rankscope
