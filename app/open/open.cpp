#include "app/open/open.h"

#include <filesystem>

#include <fmt/format.h>

#include "app/open/catalog.h"
#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

Opened import_data(OpenRequest& request, ImportReport& report, Progress& progress) {
  const std::optional<BundledDataset> bundled =
      request.files.size() == 1 ? find_bundled(request.files[0]) : std::nullopt;
  const bool uses_catalog_metrics = bundled && request.reading.metrics.empty() && !bundled->metrics.empty();
  if (uses_catalog_metrics) request.reading.metrics = bundled->metrics;
  if (bundled && request.reading.lower_is_better.empty()) request.reading.lower_is_better = bundled->lower_is_better;

  auto dataset = std::make_shared<Dataset>(import_files(request.files, request.reading, report, progress));
  ViewState view = default_view_state(*dataset);
  if (bundled) {
    dataset->name = bundled->title;
    view.caption = bundled->credit;
  }
  if (uses_catalog_metrics) {
    report.decisions.emplace_back("catalogue",
                                  fmt::format("ranks this bundled file by {}", fmt::join(bundled->metrics, ", ")));
  }
  view.pictures.base_folder = std::filesystem::path(request.files.front()).parent_path();
  return {std::move(dataset), std::move(view)};
}

// Of the reading options, these two can still change a workspace's view.
void choose_metrics(const ImportOptions& reading, const Dataset& dataset, RankingOptions& ranking) {
  const std::vector<std::string> names = dataset.metric_names();
  const RankingOptions saved = ranking;
  if (!reading.metrics.empty()) ranking.metrics.clear();
  for (const std::string& name : reading.metrics) {
    const ActiveMetric active = as_activated(dataset, saved, require_name(names, name, "metric", "--metrics"));
    if (std::ranges::find(ranking.metrics, active) == ranking.metrics.end()) ranking.metrics.push_back(active);
  }
  for (const std::string& name : reading.lower_is_better) {
    const bool means_all = name == "all" && !find_name(names, name);
    const std::size_t metric = means_all ? 0 : require_name(names, name, "metric", "--lower-is-better");
    for (ActiveMetric& active : ranking.metrics) active.lower_is_better |= means_all || active.metric == metric;
  }
}

Opened open_workspace(const OpenRequest& request, ImportReport& report, Progress& progress) {
  if (request.files.size() > 1) throw UsageError("a workspace cannot be joined with other files: name it alone");
  if (request.reading !=
      ImportOptions{.metrics = request.reading.metrics, .lower_is_better = request.reading.lower_is_better}) {
    throw UsageError(
        fmt::format("{} is a workspace, whose data has been read already. Of the reading options, only "
                    "--metrics and --lower-is-better apply",
                    request.files[0]));
  }
  Workspace workspace = load_workspace(request.files[0], progress);
  report.decisions.emplace_back("format", "workspace");
  std::vector<std::string> names;
  names.reserve(workspace.work.snapshots.size());
  for (const Snapshot& snapshot : workspace.work.snapshots) names.push_back(snapshot.name);
  if (!names.empty())
    report.decisions.emplace_back("snapshots", fmt::format("{}: {}", names.size(), list_names(names)));
  return {std::move(workspace.dataset), std::move(workspace.work.view), std::move(workspace.work.snapshots),
          std::move(workspace.projections), true};
}

}  // namespace

Opened open_files(OpenRequest request, ImportReport& report, Progress& progress) {
  if (request.files.empty()) {
    const std::vector<BundledDataset> bundled = bundled_datasets();
    if (bundled.empty())
      throw Error(
          fmt::format("the bundled datasets are missing from {}; name a file to open", datasets_folder().string()));
    request.files = {bundled.front().path};
  }
  Opened opened = std::ranges::any_of(request.files, is_workspace) ? open_workspace(request, report, progress)
                                                                   : import_data(request, report, progress);
  opened.unchanged_view = opened.view;
  if (request.view.reset) {
    opened.view = default_view_state(*opened.dataset);
    opened.view.pictures = opened.unchanged_view.pictures;
  }
  if (request.view.snapshot) opened.view = find_snapshot(opened.snapshots, *request.view.snapshot, "--snapshot").view;
  if (opened.is_workspace) choose_metrics(request.reading, *opened.dataset, opened.view.ranking);
  opened.view = resolve_view(request.view, *opened.dataset, std::move(opened.view), opened.snapshots);

  const ProjectionOptions saved = opened.projections.options;
  const ProjectionOptions wanted{request.perplexity.value_or(saved.perplexity), request.seed.value_or(saved.seed),
                                 request.window ? request.window : saved.window};
  if (wanted != saved) opened.projections = {};
  opened.projections.options = wanted;
  return opened;
}

}  // namespace rankscope
