#include "engine/session/saving.h"

#include <filesystem>

#include <fmt/format.h>

#include "engine/charts/registry.h"
#include "engine/core/folder_lock.h"
#include "engine/core/names.h"
#include "engine/core/stream_names.h"
#include "engine/data/subset.h"
#include "engine/import/cells/text.h"
#include "engine/session/carried_pictures.h"
#include "engine/session/catalog.h"
#include "engine/session/inputs.h"
#include "engine/session/shown_part.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// The work as a file holds it.
struct StoredWork {
  Workspace workspace;
  CarriedPictures pictures;
};

std::vector<std::string> without_folders(std::vector<std::string> messages, const std::vector<std::string>& files) {
  for (const std::string& file : files) {
    const std::string spelled = importing::clean_text(file);
    const std::string name = std::filesystem::path(spelled).filename();
    for (std::string& message : messages) {
      for (std::size_t at = 0; spelled != name && (at = message.find(spelled, at)) != std::string::npos;
           at += name.size())
        message.replace(at, spelled.size(), name);
    }
  }
  return messages;
}

StoredWork stored_form_of(const Session& session, const SaveOptions& options, Progress& progress) {
  const ImportReport& report = session.source->report;
  Workspace workspace{session.model.shared_dataset(), session.history.current(), session.projections,
                      without_folders(report.warnings, session.source->request.files),
                      without_folders(report.notes, session.source->request.files)};
  if (options.shown_only) {
    workspace = shown_part_of(session, progress);
    // They quote cells and name items, which may be among those left out.
    if (!report.warnings.empty())
      workspace.warnings = {
          "the data was read with warnings. They are left out, like the items and columns that are not shown."};
    if (!workspace.dataset->withheld.empty())
      workspace.notes = {
          "this workspace has only some of the items. Their ranks at each step are those in the whole list, but "
          "positions, and ranks over a range of steps, count only the items that are here."};
  }
  CarriedPictures pictures = carry_pictures(workspace, !options.shown_only);
  return {std::move(workspace), std::move(pictures)};
}

bool has_snapshot(const UndoableState& state, const Snapshot& wanted) {
  return std::ranges::any_of(state.snapshots, [&](const Snapshot& snapshot) {
    return snapshot.name == wanted.name && snapshot.view == wanted.view;
  });
}

// Nothing for a workspace that cannot be read.
std::optional<WorkspaceOutline> try_outline(const std::string& path) try {
  return outline_of_workspace(path);
} catch (const Error&) {
  return std::nullopt;
}

void require_no_snapshot_is_lost(const Session& session, const std::string& path, const SaveOptions& options,
                                 Progress& progress) {
  const std::optional<WorkspaceOutline> outline = try_outline(path);
  if (options.known_fingerprint) {
    if (!outline || outline->fingerprint != *options.known_fingerprint) throw WorkspaceChanged(path);
    return;
  }
  if (!outline) {
    throw UsageError(
        fmt::format("cannot write {}: it is a workspace that this release cannot read, and may hold "
                    "snapshots. Write to another file, or give --force to replace it",
                    path));
  }
  std::error_code ignored;
  const bool was_opened = session.saved && std::filesystem::equivalent(session.saved->path, path, ignored);
  if (outline->snapshots.empty() || (was_opened && session.saved->fingerprint == outline->fingerprint)) return;

  const Workspace own = stored_form_of(session, options, progress).workspace;
  const bool is_same_data = has_same_data(*own.dataset, *load_workspace(path, progress).dataset);
  std::vector<std::string> lost;
  for (const Snapshot& snapshot : outline->snapshots) {
    const bool is_known =
        has_snapshot(own.state, snapshot) || (was_opened && has_snapshot(session.saved->state, snapshot));
    if (!is_same_data || !is_known) lost.push_back("\"" + snapshot.name + "\"");
  }
  if (lost.empty()) return;
  throw UsageError(fmt::format(
      "cannot write {}: {}{} would be lost: {}. To add to that workspace, open it{}; to replace it, give --force", path,
      was_opened ? "it has changed since it was opened, and " : "", format_count(lost.size(), "snapshot"),
      list_names(lost, 6), was_opened ? " again" : " in place of the data"));
}

// Returns false, and adds nothing, if the file holds other data or cannot be read.
bool add_work_of(const std::string& path, const Session& session, StoredWork& work, Progress& progress) {
  Workspace other;
  try {
    other = load_workspace(path, progress);
  } catch (const Error&) {
    return false;
  }
  if (!has_same_data(*work.workspace.dataset, *other.dataset)) return false;
  work.pictures.files.merge(carry_pictures(other, true).files);
  UndoableState& own = work.workspace.state;
  const auto add = [&](const Snapshot& snapshot) {
    own.add_snapshot(snapshot.name);
    own.snapshots.back().view = snapshot.view;
  };
  for (const Snapshot& snapshot : other.state.snapshots) {
    if (!has_snapshot(own, snapshot)) add(snapshot);
  }
  const auto differs = [&](const ViewState* view) { return differ_in_work(*view, other.state.view); };
  if (std::ranges::all_of(own.views(), differs) && (!session.saved || differs(&session.saved->state.view)))
    add({.name = "The other save's view", .view = other.state.view});
  Projections& projections = work.workspace.projections;
  for (const auto& [key, projection] : other.projections.all()) {
    if (other.projections.options == projections.options && !projections.find(key)) projections.keep(key, projection);
  }
  return true;
}

std::string free_name_beside(const std::filesystem::path& path) {
  for (int number = 2;; ++number) {
    std::filesystem::path name = path;
    name.replace_filename(fmt::format("{} ({}){}", path.stem().string(), number, workspace_extension));
    if (std::error_code ignored; !std::filesystem::exists(name, ignored)) return name;
  }
}

void check_save(const Session& session, const std::string& path, const SaveOptions& options, Progress& progress) {
  require_not_input(path, session, Writing::workspace);
  if (!options.force && !options.keeps_both && !is_stream(path) && holds_workspace(path))
    require_no_snapshot_is_lost(session, path, options, progress);
}

}  // namespace

SavedWorkspace save_session(Session& session, const std::string& path, const SaveOptions& options, Progress& progress) {
  session.choose_first_view();
  std::optional<FolderLock> lock;
  if (!is_stream(path)) lock.emplace(path, progress);
  check_save(session, path, options, progress);
  StoredWork work = stored_form_of(session, options, progress);
  SavedWorkspace saved{path, session.history.current(), session.projections};
  saved.projections.trim(saved.state, 0);
  if (options.keeps_both && holds_workspace(path) && !add_work_of(path, session, work, progress))
    saved.path = free_name_beside(path);
  save_workspace(work.workspace, work.pictures.files, saved.path, progress);
  if (lock) saved.fingerprint = outline_of_workspace(saved.path).fingerprint;
  for (const std::string& problem : work.pictures.problems) session.warn(problem);
  if (!options.shown_only) session.saved = saved;
  return saved;
}

void save_with_projection(Session& session, const std::string& path, const SaveOptions& options, Progress& progress) {
  require_workspace_name(path);
  check_save(session, path, options, progress);  // so that a refusal need not wait for a projection
  session.choose_first_view();
  UndoableState state = session.history.current();
  for (const ViewState* const view : state.views()) {
    if (needs_projection(*view)) session.projection_for(projection_key(*view), progress);
  }
  save_session(session, path, options, progress);
}

std::string describe_save(const Session& session, const SaveOptions& options, Progress& progress) {
  const WorkspaceContents contents = describe_contents(session, progress);
  std::string held = "The workspace holds " + (options.shown_only ? contents.shown_only : contents.whole) + ".";
  if (contents.unused.empty()) return held;
  return options.shown_only
             ? fmt::format("{} It leaves out {}.", held, contents.unused)
             : fmt::format("{} With --shown-only it would leave out {}, which no view uses.", held, contents.unused);
}

void require_workspace_name(const std::string& path) {
  if (!path.ends_with(workspace_extension))
    throw UsageError("--out " + path + ": expected a name that ends in .rankscope");
}

std::string usual_workspace_path(const Session& session) {
  const std::filesystem::path file = session.source->request.files.empty() ? "" : session.source->request.files.front();
  std::error_code ignored;
  const bool is_bundled = find_bundled(file).has_value();
  const bool is_own_file = !is_bundled && std::filesystem::is_regular_file(file, ignored) && !is_stream(file);
  const std::string stem = is_own_file || is_bundled ? file.stem().stem().string() : "workspace";
  return folder_of(is_own_file ? file : "-") / (stem + std::string(workspace_extension));
}

}  // namespace rankscope
