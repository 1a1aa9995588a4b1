#include "engine/session/open.h"

#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/charts/parts/view_patterns.h"
#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/core/stream_names.h"
#include "engine/session/catalog.h"
#include "engine/session/reading_summary.h"
#include "engine/session/request_options.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

Workspace workspace_of(Dataset dataset, const OpenRequest& request = {}, const ImportReport& report = {}) {
  if (!report.item_noun.empty()) dataset.item_noun = report.item_noun;
  if (are_consecutive(dataset.steps, report.step_noun)) dataset.step_noun = report.step_noun;
  if (dataset.name.empty()) dataset.name = describe_extent(dataset, report);
  dataset.folder = folder_of(request.files.empty() ? "-" : request.files.front());
  ViewState view = default_view_state(dataset);
  if (report.declaration && request.reading.metrics.empty()) report.declaration->weigh(dataset, view.ranking);
  return {std::make_shared<const Dataset>(std::move(dataset)), {std::move(view)}};
}

Workspace import_bundled(const BundledDataset& bundled, const OpenRequest& request, ImportReport& report,
                         Progress& progress) {
  ImportOptions reading = request.reading;
  std::vector<std::string> choices;
  if (reading.metrics.empty() && !bundled.metrics.empty()) {
    reading.metrics = bundled.metrics;
    choices.push_back(fmt::format("ranks this bundled file by {}", fmt::join(bundled.metrics, ", ")));
  }
  if (reading.lower_is_better.empty() && !bundled.lower_is_better.empty()) {
    reading.lower_is_better = bundled.lower_is_better;
    choices.push_back(fmt::format("takes lower as better for {}", fmt::join(bundled.lower_is_better, ", ")));
  }
  // Its names and zeros have been checked: names that differ in case alone are different people.
  reading.spellings = reading.spellings.value_or(Spellings::distinct);
  reading.zeros = reading.zeros.value_or(Zeros::value);
  choices.emplace_back("gives the title and the caption");

  Dataset dataset = import_files(request.files, reading, report, progress);
  report.decisions.emplace_back("catalogue", fmt::format("{}", fmt::join(choices, "; ")));
  dataset.name = bundled.title;
  if (report.item_noun.empty()) report.item_noun = bundled.item_noun;
  Workspace workspace = workspace_of(std::move(dataset), request, report);
  workspace.state.view.caption = bundled.credit;
  return workspace;
}

Workspace import_data(OpenRequest& request, ImportReport& report, Progress& progress) try {
  if (request.table) {
    Dataset dataset = import_table(*request.table, request.reading, report, progress);
    return workspace_of(std::move(dataset), request, report);
  }
  const auto bundled = request.files.size() == 1 ? find_bundled(request.files[0]) : std::nullopt;
  if (bundled) return import_bundled(*bundled, request, report, progress);
  return workspace_of(import_files(request.files, request.reading, report, progress), request, report);
} catch (const Error&) {
  if (!std::exchange(request.is_remembered, false)) throw;
  request.reading = {};
  return import_data(request, report, progress);
}

Workspace open_workspace(const OpenRequest& request, ImportReport& report, Progress& progress) {
  if (request.files.size() > 1) throw UsageError("a workspace cannot be joined with other files: name it alone");
  if (request.reading != ImportOptions{.metrics = request.reading.metrics,
                                       .lower_is_better = request.reading.lower_is_better,
                                       .higher_is_better = request.reading.higher_is_better}) {
    throw UsageError(
        fmt::format("{} is a workspace, whose data has been read already. Of the reading options, only "
                    "--metrics, --lower-is-better and --higher-is-better apply",
                    request.files[0]));
  }
  Workspace workspace = load_workspace(request.files[0], progress);
  std::ranges::transform(workspace.warnings, std::back_inserter(report.warnings), printable);
  std::ranges::transform(workspace.notes, std::back_inserter(report.notes), printable);
  report.decisions.emplace_back("format", "workspace");
  std::vector<std::string> names = mapped(workspace.state.snapshots, &Snapshot::name);
  if (!names.empty())
    report.decisions.emplace_back("snapshots", fmt::format("{}: {}", names.size(), list_names(names)));
  return workspace;
}

std::string default_file() {
  const std::vector<BundledDataset> bundled = bundled_datasets();
  if (!bundled.empty()) return bundled.front().path;
  throw Error(fmt::format("the bundled datasets are missing from {}; name a file to open", datasets_folder().string()));
}

}  // namespace

Session open_session(OpenRequest request, ImportReport& report, Progress& progress) {
  if (request.files.empty() && !request.table) request.files = {default_file()};
  const bool is_saved = std::ranges::any_of(request.files, is_workspace);
  const Workspace workspace =
      is_saved ? open_workspace(request, report, progress) : import_data(request, report, progress);
  request.table.reset();  // the dataset has all of it
  GivenOptions options = std::exchange(request.options, {});

  Session session(workspace, std::make_shared<const Source>(Source{request, report, is_saved, workspace.state.view}));
  if (is_saved) {
    session.saved = {request.files.front(), workspace.state, workspace.projections, workspace.fingerprint};
    // The reading options that a workspace takes change its view, where they have the same names.
    ImportOptions none;
    options = joined({options, spell_changes(reading_options(), none, request.reading)});
  }
  session.apply(options);
  if (request.is_for_window) {
    session.choose_first_view();
    prepare_patterns(session.model, session.view(), progress);
  }
  session.history = History(session.history.current());  // the options are no edit to undo
  return session;
}

Session generate_session(const SyntheticOptions& options) {
  Workspace workspace = workspace_of(generate_dataset(options));
  auto source = std::make_shared<const Source>(Source{.unchanged_view = workspace.state.view});
  return {std::move(workspace), std::move(source)};
}

}  // namespace rankscope
