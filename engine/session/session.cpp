#include "engine/session/session.h"

#include "engine/charts/animation.h"
#include "engine/options/lookup.h"
#include "engine/options/parsing.h"
#include "engine/session/edits.h"
#include "engine/session/inputs.h"
#include "engine/view_options/auto_view.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {

std::vector<std::string> OpenRequest::all_files() const {
  std::vector<std::string> all = files;
  for (const auto* more : {&reading.alias_files, &reading.join_files})
    all.insert(all.end(), more->begin(), more->end());
  return all;
}

Session::Session(Workspace workspace, std::shared_ptr<const Source> origin)
    : model(std::move(workspace.dataset)),
      history(std::move(workspace.state)),
      projections(std::move(workspace.projections)),
      source(std::move(origin)),
      data_files(absolute_paths(source->request.all_files())),
      awaits_first_view_(!source->is_workspace) {
  model.seed = projections.options.seed;
}

Session Session::fork() const {
  Session copy({model.shared_dataset(), history.current(), projections}, source);
  copy.model = model;
  copy.saved = saved;
  copy.applied = applied;
  copy.awaits_first_view_ = awaits_first_view_;
  copy.data_files = data_files;
  copy.option_files = option_files;
  return copy;
}

void Session::apply(const GivenOptions& options) {
  if (options.empty()) return;
  ViewState changed = edit();
  apply_options(view_options(), options, changed, {&model, snapshots()});
  if (!changed.filters.brushes.empty() && values_given(options, "brush").empty() &&
      values_given(options, "state").empty()) {
    const Values snapshot = values_given(options, "snapshot");
    const ViewState& start = snapshot.empty() ? edit() : find_snapshot(snapshots(), snapshot.back(), "--snapshot").view;
    if (start.ranking != changed.ranking) keep_brushed_items(model, start.ranking, changed.filters);
  }
  settle_view(options, model, changed);
  applied.push_back(options);
  std::ranges::copy(absolute_paths(files_named_by(options)), std::back_inserter(option_files));
  edit() = std::move(changed);
  if (const Values reset = values_given(options, "reset"); !reset.empty() && parse_switch(reset.back()))
    awaits_first_view_ = true;
  if (implies_a_view(options) || !values_given(options, "snapshot").empty()) awaits_first_view_ = false;
}

void Session::choose_first_view() {
  if (std::exchange(awaits_first_view_, false) && edit().view == ViewState().view) show_suitable_view(model, edit());
}

void Session::apply_to_projection(const GivenOptions& options) {
  ProjectionOptions wanted = projections.options;
  apply_options(projection_options(), options, wanted);
  if (wanted != projections.options) projections = {};
  projections.options = wanted;
  model.seed = wanted.seed;
}

ViewState Session::slide(const Snapshot& snapshot) {
  ViewState view = slide_of(snapshot);
  for (const GivenOptions& given : applied) {
    for (const ViewOption& option : view_options()) {
      // Those would make every slide the same.
      if (option.spec.phase != Phase::start)
        apply_option(option, values_given(given, option.spec.name), view, {&model, snapshots(), &given});
    }
    settle_view(given, model, view);
  }
  return view;
}

SharedProjection Session::projection_for(const ProjectionKey& key, Progress& progress) {
  if (!projections.find(key)) {
    // From a copy, so that a ranking that only this needs is not kept.
    const std::shared_ptr<const Ranking> ranks = Model(model).ranking(key.ranking, progress);
    projections.keep(key, std::make_shared<const Projection>(
                              project_all_items(dataset(), *ranks, key.likeness, projections.options, progress)));
  }
  return projections.find(key);
}

void Session::warn(const std::string& warning) const {
  if (on_warning) on_warning(warning);
}

}  // namespace rankscope
