// The calls of the library that take structs in place of the command line's options.

#include <fmt/format.h>

#include "engine/analysis/distances.h"
#include "engine/api/call.h"
#include "engine/api/state.h"
#include "engine/core/error.h"
#include "engine/options/apply.h"
#include "engine/session/open.h"
#include "engine/session/request_options.h"

namespace rankscope {

Rankings Rankings::load(const std::vector<std::string>& paths, const ReadOptions& options) {
  if (paths.empty()) throw Error("no file was named");
  const ImportOptions reading{.item_columns = options.item_columns,
                              .time_column = options.time_column,
                              .metrics = options.metrics,
                              .lower_is_better = options.lower_is_better,
                              .sheet = options.sheet};
  ImportReport report;
  Progress progress;
  return Rankings(std::make_shared<const State>(open_session({paths, reading}, report, progress), progress));
}

std::optional<std::uint32_t> Rankings::rank(std::size_t item, std::size_t step) const {
  const Dataset& dataset = state_->session.dataset();
  if (item >= dataset.item_count() || step >= dataset.step_count())
    throw std::out_of_range(fmt::format("there is no item {} or no step {}", item, step));
  const std::optional<EntryIndex> entry = dataset.find_entry(item, step);
  return entry && state_->ranking->is_ranked(*entry) ? std::optional(state_->ranking->rank[*entry]) : std::nullopt;
}

std::vector<float> Rankings::distances(std::optional<std::uint32_t> window) const {
  const Dataset& dataset = state_->session.dataset();
  Progress progress;
  const Trajectories trajectories =
      make_trajectories(dataset, *state_->ranking, all_items(dataset), checked_likeness(state_->session));
  return all_distances(trajectories, trajectories.window_or_usual(window), progress);
}

std::vector<Place> Rankings::project(const ProjectOptions& options) const {
  Session session = state_->session.fork();
  session.apply_to_projection(
      {{"perplexity", fmt::format("{}", options.perplexity)}, {"seed", std::to_string(options.seed)}});
  if (options.window != session.projections.options.window) session.projections = {};
  session.projections.options = {options.perplexity, options.seed, options.window};
  Progress progress;
  const SharedProjection layout =
      session.projection_for(projection_key(session.view().ranking, checked_likeness(session)), progress);
  std::vector<Place> places(items().size());
  for (std::size_t item = 0; item < places.size(); ++item) places[item] = place_in(*layout, item);
  return places;
}

void Rankings::render(const std::string& path, const RenderOptions& options) const {
  GivenOptions given = {{"size", fmt::format("{}x{}", options.width, options.height)}};
  if (options.view) given.emplace_back("view", *options.view);
  if (options.title) given.emplace_back("title", *options.title);
  if (options.is_dark) given.emplace_back("theme", *options.is_dark ? "dark" : "light");
  for (const std::string& name : options.highlight) given.emplace_back("highlight", name);

  RenderRequest request{path};
  apply_options(size_options(), given, request);
  Session session = state_->session.fork();
  session.apply(given);
  if (options.top) session.edit().filters.top = *options.top;  // here 0 stands for all
  const Watcher nobody;
  Call call({}, nobody);
  call.keep_off_callers_thread();
  call.run([&](Progress& progress) { render_picture(session, request, progress); });
}

}  // namespace rankscope
