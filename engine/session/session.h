#pragma once

#include "engine/charts/control/view_editor.h"
#include "engine/import/import.h"
#include "engine/view_options/view_request.h"
#include "engine/workspace/workspace.h"

namespace rankscope {

struct OpenRequest {
  std::vector<std::string> files;  // none for the default dataset
  ImportOptions reading;
  GivenOptions options;                      // of the view and the projection
  std::shared_ptr<const MemoryTable> table;  // in place of files
  // For the window: it starts with its first view chosen and its patterns found.
  bool is_for_window = false;
  bool is_remembered = false;  // `reading` is an earlier answer, and is dropped if it no longer fits the files

  // With those of --aliases and --join.
  std::vector<std::string> all_files() const;
};

// Where a session came from.
struct Source {
  OpenRequest request;  // without its options, which may name what another reading of the files lacks
  ImportReport report;
  bool is_workspace = false;
  ViewState unchanged_view;  // as it would be without the request's view options

  bool can_be_read_again() const { return !request.files.empty() && std::ranges::count(request.files, "-") == 0; }
};

// What a workspace file holds, besides the data.
struct SavedWorkspace {
  std::string path;
  UndoableState state;
  Projections projections;
  std::uint64_t fingerprint = 0;
};

// What options have asked for that no view can hold.
struct Wishes {
  bool lists_every_step = false;
  bool names_view = false;  // so a video plays that view, and not the snapshots
  // For every slide of a talk. The window keeps the theme alone.
  std::vector<ViewEdit> slide_edits;
  std::optional<ThemeName> slide_theme;
};

// An open dataset and the work on it. The window, the command line and the library each hold one, and do all that they
// do through it and the functions beside it: open.h, queries.h, drawing.h and saving.h. Use it from one thread
// at a time; fork() gives another thread its own.
class Session : public ViewEditor {
 public:
  Session(Workspace workspace, std::shared_ptr<const Source> origin);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): moving the history may allocate
  Session(Session&&) = default;
  Session& operator=(Session&&) = default;

  // The same work, without its history. It shares the data and all that has been derived so far, and is cheap.
  Session fork() const;

  const ViewState& view() const override { return history.current().view; }
  ViewState& edit() override { return history.edit().view; }
  const std::vector<Snapshot>& snapshots() const { return history.current().snapshots; }

  // Takes the options of the view and the projection. If it throws, the view is as it was. Projections that were made
  // with other options are forgotten.
  void apply(const GivenOptions& options);
  // Keeps the view as one more snapshot. The options so far were for this one, and not for every slide.
  void add_snapshot(const std::string& name);
  // Data starts in the view that suits it, unless an option implies another. That depends on the filters and takes a
  // ranking, so it waits for this call from whatever draws or stores the view.
  void choose_first_view();
  // A snapshot as a talk shows it: headed by its name unless it has a title, and changed by the wishes.
  ViewState slide(const Snapshot& snapshot);

  // Of all items: the one that is kept, or else a new one. Throws Error or Cancelled.
  SharedProjection projection_for(const ProjectionKey& key, Progress& progress);

  void warn(const std::string& warning) const;

  History history;
  Projections projections;
  std::shared_ptr<const Source> source;
  std::optional<SavedWorkspace> saved;  // the file that was last opened or saved
  Wishes wishes;
  std::vector<std::string> data_files;    // the source's, as absolute paths
  std::vector<std::string> option_files;  // the same for those that apply() has read
  std::function<void(const std::string&)> on_warning;

 private:
  bool awaits_first_view_;
};

}  // namespace rankscope
