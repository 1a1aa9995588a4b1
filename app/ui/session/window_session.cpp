#include "app/ui/session/window_session.h"

#include <fmt/core.h>

#include "engine/analysis/outliers.h"
#include "engine/analysis/similarity.h"
#include "engine/model/table_rows.h"
#include "engine/style/numbers.h"

namespace rankscope {

namespace {

// Ranking so many values takes about a frame.
constexpr std::size_t most_values_ranked_at_once = 100'000;
constexpr std::size_t most_search_answers = 500;
constexpr std::size_t spare_projections = 6;

bool differ_in_weights_alone(RankingOptions a, const RankingOptions& b) {
  for (std::size_t slot = 0; slot < std::min(a.metrics.size(), b.metrics.size()); ++slot)
    a.metrics[slot].weight = b.metrics[slot].weight;
  return a == b;
}

std::vector<ScoredItem> run_search(const Dataset& dataset, const Ranking& ranking, std::vector<ItemIndex> items,
                                   const WindowSession::Search& search, DtwWindow window, Progress& progress) {
  if (search.example) {
    std::erase(items, *search.example);
    items.push_back(*search.example);
  }
  const Trajectories trajectories = make_trajectories(dataset, ranking, items);
  std::vector<ScoredItem> found =
      search.example           ? nearest_to_item(trajectories, items.size() - 1, most_search_answers, window)
      : !search.sketch.empty() ? nearest_to_sketch(trajectories, search.sketch, most_search_answers, window)
                               : find_outliers(trajectories, most_search_answers / 5, window, progress);
  for (ScoredItem& each : found) each.item = items[each.item];
  return found;
}

}  // namespace

WindowSession::WindowSession(const Opened& source, OpenRequest open_request, ImportReport import_report,
                             const std::function<void()>& wake)
    : model(source.dataset),
      history({source.view, source.snapshots}),
      projections(source.projections),
      opened(source),
      request(std::move(open_request)),
      report(std::move(import_report)),
      wake_(wake),
      shown_ranking_(source.view.ranking),
      ranking_(wake),
      searching_(wake) {
  advance(0, false);
}

bool WindowSession::is_ready(const RankingOptions& ranking) const {
  // Slides must not be seen with the wrong ranking.
  return ranking == shown_ranking_ || model.has_ranking(ranking) || is_presenting ||
         ranking.metrics.size() * dataset().entry_count() <= most_values_ranked_at_once;
}

const ViewState& WindowSession::view() const {
  const ViewState& wanted = history.current().view;
  if (is_ready(wanted.ranking)) return wanted;
  stand_in_ = wanted;
  stand_in_.ranking = shown_ranking_;
  return stand_in_;
}

void WindowSession::advance_ranking() {
  const RankingOptions& wanted = history.current().view.ranking;
  if (is_ready(wanted)) {
    shown_ranking_ = wanted;
    ranking_.forget();
    return;
  }
  // A slider that keeps moving would otherwise cancel every ranking before it could be shown.
  const RankingOptions next =
      ranking_.key() && differ_in_weights_alone(*ranking_.key(), wanted) ? *ranking_.key() : wanted;
  auto* const done = ranking_.get(next, [next, data = model.shared_dataset()](Progress& progress) {
    Ranking ranking = rank_dataset(*data, next, progress);
    Summary summary = summarise(*data, ranking);
    return std::pair(std::move(ranking), std::move(summary));
  });
  if (done == nullptr && ranking_.is_working()) return;
  if (done != nullptr) {
    model.adopt(next, std::move(done->first), std::move(done->second));
    shown_ranking_ = next;
    stage_seconds["Ranking"] = ranking_.job()->seconds();
  } else if (!ranking_.job()->error().empty()) {
    analysis_error_ = ranking_.job()->error();
    edit().ranking = shown_ranking_;
  } else {
    return;  // it finished this instant, and has asked for another frame
  }
  ranking_.forget();
  wake_();
}

void WindowSession::advance_projection(bool is_mid_gesture) {
  if (projecting_ && projecting_->job().is_done()) {
    layout_ = projecting_->layout();
    analysis_error_ = projecting_->job().error();
    stage_seconds["Projection"] = projecting_->job().seconds();
    if (analysis_error_.empty()) projections.keep(projected_ranking_, layout_);
    projections.trim(history.current(), spare_projections);
    projecting_.reset();
  }
  const RankingOptions& wanted = history.current().view.ranking;
  if (wanted == projected_ranking_) return;
  layout_ = projection();
  projecting_.reset();
  projected_ranking_ = {};
  if (is_mid_gesture || wanted != shown_ranking_) return;
  projected_ranking_ = wanted;
  if (SharedProjection kept = projections.find(wanted)) {
    layout_ = std::move(kept);
  } else {
    projecting_ = std::make_unique<ProjectionJob>(model.shared_dataset(), model.ranking(wanted), projections.options,
                                                  layout_, wake_);
  }
}

const Job* WindowSession::background_job() const {
  return ranking_.job() != nullptr ? ranking_.job() : projecting_ ? &projecting_->job() : nullptr;
}

const std::vector<ScoredItem>* WindowSession::search(const Search& wanted) {
  Filters filters = view().filters;
  filters.lasso.reset();
  const RankingOptions& options = view().ranking;
  return searching_.get(
      {options, filters, wanted},
      [wanted, data = model.shared_dataset(), ranking = model.ranking(options),
       shown = model.selection(options, filters), window = projections.options.window](Progress& progress) {
        return run_search(*data, *ranking, shown->items, wanted, window, progress);
      });
}

void WindowSession::pick(std::vector<ItemIndex> items, Combine combine) {
  pick_items(dataset(), *model.ranking(view().ranking), std::move(items), combine, edit().filters);
}

void WindowSession::advance(double now, bool is_mid_gesture) {
  advance_ranking();
  advance_projection(is_mid_gesture);
  if (!last_played_) return;
  const double seconds_per_step = std::clamp(15.0 / dataset().step_count(), 0.02, 0.7);
  const auto steps = static_cast<int>((now - *last_played_) / seconds_per_step);
  *last_played_ += steps * seconds_per_step;
  move_step(steps);
  if (view().step + 1 == dataset().step_count()) last_played_.reset();
}

void WindowSession::toggle_play(double now) {
  last_played_ = is_playing() ? std::nullopt : std::optional(now);
  if (is_playing() && view().step + 1 == dataset().step_count()) go_to(view().range_start.value_or(0));
}

void WindowSession::move_step(int steps) {
  go_to(std::clamp<std::int64_t>(std::int64_t{view().step} + steps, 0, dataset().step_count() - 1));
}

void WindowSession::go_to(StepIndex step) {
  edit().step = step;
  if (view().range_start > step) edit().range_start = step;
}

const std::vector<std::string>& WindowSession::attribute_choices(std::uint32_t attribute) {
  std::vector<std::string>& choices = attribute_choices_[attribute];
  if (choices.empty()) {
    choices = dataset().attributes[attribute].values;
    std::sort(choices.begin(), choices.end());
    choices.insert(choices.begin(), "any");
  }
  return choices;
}

void WindowSession::take_snapshot() {
  const Filters& filters = view().filters;
  std::string name = format_count(model.selection(view())->items.size(), "item");
  if (!filters.brushes.empty()) {
    name += ", " + describe_brush(dataset(), view(), filters.brushes.back());
  } else if (filters.lasso) {
    name += ", picked";
  } else if (!filters.where.empty()) {
    name += ", " + describe_filter(dataset(), filters.where.back());
  } else if (!view().highlighted.empty()) {
    name = dataset().item_names[view().highlighted.back()];
  }
  last_snapshot_id_ = history.edit().add_snapshot(
      name, std::max(last_snapshot_id_, thumbnails.empty() ? 0 : thumbnails.rbegin()->first));
}

void WindowSession::restore_snapshot(std::uint32_t id) {
  for (const Snapshot& snapshot : history.current().snapshots) {
    if (snapshot.id == id) edit() = snapshot.view;
  }
}

void WindowSession::delete_snapshot(std::uint32_t id) {
  std::erase_if(history.edit().snapshots, [&](const Snapshot& snapshot) { return snapshot.id == id; });
}

void WindowSession::turn_snapshot(int direction) {
  const std::vector<Snapshot>& snapshots = history.current().snapshots;
  if (snapshots.empty()) return;
  const std::ptrdiff_t count = std::ssize(snapshots);
  const std::ptrdiff_t shown =
      std::ranges::find(snapshots, history.current().view, &Snapshot::view) - snapshots.begin();
  edit() = snapshots[shown == count && direction > 0 ? 0 : (shown + direction + count) % count].view;
}

void WindowSession::move_highlight(int direction) {
  ViewState at_step = view();
  if (at_step.view != View::table) at_step.range_start.reset();
  const auto rows = table_rows_of(model, at_step);
  if (rows->items.empty()) return;
  std::vector<ItemIndex>& highlighted = edit().highlighted;
  const std::ptrdiff_t row = highlighted.empty() ? -1 : rows->row_of[highlighted.back()];
  const ItemIndex item =
      rows->items[row < 0 ? 0 : std::clamp<std::ptrdiff_t>(row + direction, 0, std::ssize(rows->items) - 1)];
  if (!highlighted.empty()) highlighted.pop_back();
  std::erase(highlighted, item);
  highlighted.push_back(item);
}

void WindowSession::clear_selection() {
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
