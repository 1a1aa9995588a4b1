#include "engine/session/session.h"

#include "engine/charts/animation.h"
#include "engine/options/flag.h"
#include "engine/session/inputs.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {

std::vector<std::string> OpenRequest::all_files() const {
  return joined({files, reading.alias_files, reading.join_files});
}

Session::Session(Workspace workspace, std::shared_ptr<const Source> origin)
    : ViewEditor(std::move(workspace.dataset)),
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
  copy.wishes = wishes;
  copy.awaits_first_view_ = awaits_first_view_;
  copy.data_files = data_files;
  copy.option_files = option_files;
  return copy;
}

void Session::apply(const GivenOptions& options) {
  if (options.empty()) return;
  // First, for the seed of --pattern.
  const ProjectionOptions wanted = parsed(projection_options(), options, projections.options);
  if (wanted != projections.options) projections = {};
  projections.options = wanted;
  model.seed = wanted.seed;

  const ViewRequest request(options);
  ViewState changed = edit();
  request.start(changed, model, snapshots());
  request.change(changed, model, snapshots());
  edit() = std::move(changed);
  awaits_first_view_ = (awaits_first_view_ || request.starts_afresh) && !request.implies_view;
  option_files = joined({option_files, absolute_paths(request.files)});
  wishes.lists_every_step = request.lists_every_step.value_or(wishes.lists_every_step);
  wishes.names_view |= request.names_view;
  wishes.slide_edits.push_back(request.change);
  if (request.theme) wishes.slide_theme = request.theme;
}

void Session::add_snapshot(const std::string& name) {
  choose_first_view();
  history.edit().add_snapshot(name);
  wishes = {};
}

void Session::choose_first_view() {
  if (std::exchange(awaits_first_view_, false) && edit().view == ViewState().view) show_suitable_view(model, edit());
}

ViewState Session::slide(const Snapshot& snapshot) {
  ViewState view = slide_of(snapshot);
  for (const ViewEdit& change : wishes.slide_edits) change(view, model, snapshots());
  view.theme = wishes.slide_theme.value_or(view.theme);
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
