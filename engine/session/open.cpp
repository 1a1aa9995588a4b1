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
                                       .higher_is_better = request.reading.higher_is_better,
                                       .errors = request.reading.errors,
                                       .group_by = request.reading.group_by,
                                       .group_rule = request.reading.group_rule}) {
    throw UsageError(
        fmt::format("{} is a workspace, whose data has been read already. Of the reading options, only "
                    "--metrics, --lower-is-better, --higher-is-better, --errors, --group-by and --group-rule apply",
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

// The view keeps its metrics and its credit. The rest of it, and the snapshots, are about the members.
Workspace workspace_of_groups(const Workspace& members, const ImportOptions& reading, ImportReport& report) {
  const Dataset& dataset = *members.dataset;
  const std::size_t attribute = require_name(dataset.attribute_names(), *reading.group_by, "text column", "--group-by");
  const GroupRule rule = reading.group_rule.value_or(GroupRule::median);
  const auto groups = std::make_shared<const Dataset>(dataset_of_groups(dataset, attribute, rule));
  ViewState view = default_view_state(*groups);
  view.ranking = members.state.view.ranking;
  for (ActiveMetric& active : view.ranking.metrics) active.lower_is_better &= rule != GroupRule::count;
  view.caption = members.state.view.caption;
  // Sums of counts are counts. No other errors carry over.
  if (reading.errors == errors_of_counts && rule == GroupRule::sum) view.intervals.errors = errors_of_counts;
  report.decisions.emplace_back("groups",
                                fmt::format("{} by {}", groups->item_count(), dataset.attributes[attribute].name));
  return {groups, {std::move(view)}};
}

// The reading options that a workspace takes change its view, where they have the same names.
GivenOptions view_options_in(const ImportOptions& reading, bool is_saved) {
  ImportOptions none;
  return spell_changes(reading_options(), none, is_saved ? reading : ImportOptions{.errors = reading.errors});
}

std::string default_file() {
  const std::vector<BundledDataset> bundled = bundled_datasets();
  if (!bundled.empty()) return bundled.front().path;
  throw Error(fmt::format("the bundled datasets are missing from {}; name a file to open", datasets_folder().string()));
}

}  // namespace

Session open_session(OpenRequest request, ImportReport& report, Progress& progress) {
  if (request.files.empty() && !request.table) request.files = {default_file()};
  if (request.reading.group_rule && !request.reading.group_by) throw UsageError("--group-rule needs --group-by");
  const bool is_saved = std::ranges::any_of(request.files, is_workspace);
  request.reading.needs_steps = !is_saved && ViewRequest(request.options).needs_steps;
  Workspace workspace = is_saved ? open_workspace(request, report, progress) : import_data(request, report, progress);
  request.table.reset();  // the dataset has all of it
  // Whatever reads the file again, such as a copied command, must find the same conditions under any view.
  if (std::exchange(request.reading.needs_steps, false) && workspace.dataset->steps_are_conditions &&
      report.layout != Layout::long_rows)
    request.reading.layout = report.layout;
  GivenOptions options = std::exchange(request.options, {});
  const GivenOptions of_reading = view_options_in(request.reading, is_saved);
  if (request.reading.group_by) {
    Model members(workspace.dataset);
    ViewRequest(of_reading).change(workspace.state.view, members, {});
    workspace = workspace_of_groups(workspace, request.reading, report);
  } else {
    options = joined({options, of_reading});
  }
  // Groups are other data than the workspace's, and must not be saved over it.
  const bool is_same_work = is_saved && !request.reading.group_by;
  Session session(workspace,
                  std::make_shared<const Source>(Source{request, report, is_same_work, workspace.state.view}));
  if (is_same_work)
    session.saved = {request.files.front(), workspace.state, workspace.projections, workspace.fingerprint};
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
