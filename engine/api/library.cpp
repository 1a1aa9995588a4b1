#include <numeric>

#include <fmt/core.h>
#include <rankscope/rankscope.h>

#include "engine/analysis/distances.h"
#include "engine/charts/compose.h"
#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/export/picture.h"
#include "engine/import/import.h"
#include "engine/render/headless.h"
#include "engine/workspace/workspace.h"

namespace rankscope {

struct Rankings::State {
  Workspace workspace;
  Ranking ranking;
  std::vector<std::string> warnings;

  const Dataset& dataset() const { return *workspace.dataset; }
};

std::string version() { return RANKSCOPE_VERSION; }

Rankings::Rankings(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Rankings Rankings::load(const std::vector<std::string>& paths, const ReadOptions& options) {
  if (paths.empty()) throw Error("no file was named");
  const ImportOptions reading{.item_columns = options.item_columns,
                              .time_column = options.time_column,
                              .metrics = options.metrics,
                              .lower_is_better = options.lower_is_better,
                              .sheet = options.sheet};
  auto state = std::make_shared<State>();
  Progress progress;
  if (paths.size() == 1 && is_workspace(paths[0])) {
    if (reading != ImportOptions()) throw Error(paths[0] + " is a workspace, which takes no reading options");
    state->workspace = load_workspace(paths[0], progress);
  } else {
    ImportReport report;
    state->workspace.dataset = std::make_shared<const Dataset>(import_files(paths, reading, report, progress));
    state->workspace.work.view = default_view_state(state->dataset());
    state->warnings = std::move(report.warnings);
  }
  state->ranking = rank_dataset(state->dataset(), state->workspace.work.view.ranking);
  return Rankings(std::move(state));
}

const std::vector<std::string>& Rankings::items() const { return state_->dataset().item_names; }
std::vector<std::string> Rankings::steps() const { return state_->dataset().step_labels(); }
std::vector<std::string> Rankings::metrics() const { return state_->dataset().metric_names(); }
const std::vector<std::string>& Rankings::warnings() const { return state_->warnings; }

std::optional<std::uint32_t> Rankings::rank(std::size_t item, std::size_t step) const {
  if (item >= items().size() || step >= state_->dataset().step_count())
    throw std::out_of_range(fmt::format("there is no item {} or no step {}", item, step));
  const std::optional<EntryIndex> entry = state_->dataset().find_entry(item, step);
  return entry && state_->ranking.is_ranked(*entry) ? std::optional(state_->ranking.rank[*entry]) : std::nullopt;
}

std::vector<float> Rankings::distances(std::optional<std::uint32_t> window) const {
  std::vector<ItemIndex> all(items().size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<float> matrix;
  matrix.reserve(all.size() * all.size());
  Progress progress;
  stream_distances(
      make_trajectories(state_->dataset(), state_->ranking, all), window, progress,
      [&](std::size_t, std::span<const float> row) { matrix.insert(matrix.end(), row.begin(), row.end()); });
  return matrix;
}

std::vector<Place> Rankings::project(const ProjectOptions& options) const {
  if (!(options.perplexity >= 1 && options.perplexity <= 1000)) throw Error("the perplexity must be from 1 to 1000");
  const ProjectionOptions wanted{options.perplexity, options.seed, options.window};
  Projections projections =
      wanted == state_->workspace.projections.options ? state_->workspace.projections : Projections();
  projections.options = wanted;
  Progress progress;
  const SharedProjection projection =
      projections.find_or_compute(state_->dataset(), state_->workspace.work.view.ranking, progress);
  std::vector<Place> places(items().size());
  for (std::size_t item = 0; item < places.size(); ++item)
    places[item] = {projection->points[item].x, projection->points[item].y, projection->clusters[item]};
  return places;
}

void Rankings::render(const std::string& path, const RenderOptions& options) const {
  const glm::ivec2 size(options.width, options.height);
  if (std::min(size.x, size.y) < shortest_picture_side || std::max(size.x, size.y) > longest_picture_side)
    throw Error(
        fmt::format("a picture's sides must be from {} to {} pixels", shortest_picture_side, longest_picture_side));
  ViewState view = state_->workspace.work.view;
  if (options.view && !view.choose_view(*options.view))
    throw Error(fmt::format("there is no view \"{}\"", *options.view));
  view.filters.top = options.top.value_or(view.filters.top);
  view.title = options.title.value_or(view.title);
  if (options.is_dark) view.theme = *options.is_dark ? ThemeName::dark : ThemeName::light;
  if (!options.highlight.empty()) view.highlighted.clear();
  for (const std::string& name : options.highlight) {
    const ItemIndex item = require_name(items(), name, "item", "highlight");
    if (!view.is_highlighted(item)) view.highlighted.push_back(item);
  }

  Progress progress;
  Projections projections = state_->workspace.projections;
  Model model(state_->workspace.dataset);
  Typesetter type;
  HeadlessRenderer renderer(type);
  export_picture(compose_picture(model, type, view, size, default_scale(size),
                                 needs_projection(view.view)
                                     ? projections.find_or_compute(state_->dataset(), view.ranking, progress)
                                     : nullptr),
                 path, type, std::ref(renderer), progress);
}

}  // namespace rankscope
