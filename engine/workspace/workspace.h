#pragma once

#include <memory>

#include "engine/analysis/tsne/projection.h"
#include "engine/state/history.h"

// docs/workspaces.md describes the file format.

namespace rankscope {

inline constexpr int workspace_version = 3;
inline constexpr std::string_view workspace_extension = ".rankscope";

// What a projection is of.
struct ProjectionKey {
  RankingOptions ranking;
  Likeness likeness{MatchRule::shape};  // all that format 1 knew

  bool operator==(const ProjectionKey&) const = default;
};

ProjectionKey projection_key(const RankingOptions& ranking, Likeness likeness);
inline ProjectionKey projection_key(const ViewState& view) { return projection_key(view.ranking, view.likeness); }

// Finished projections of all items, one for each key that has had one. Warm starts make a layout depend on those
// before it, so only keeping it brings back the same picture.
class Projections {
 public:
  using Kept = std::pair<ProjectionKey, SharedProjection>;

  // Null if there is none.
  SharedProjection find(const ProjectionKey& key) const;
  void keep(const ProjectionKey& key, SharedProjection projection);
  // Forgets all but the newest `spare` of those that neither the view nor a snapshot needs.
  void trim(const UndoableState& state, std::size_t spare);
  const std::vector<Kept>& all() const { return kept_; }

  ProjectionOptions options;

 private:
  std::vector<Kept> kept_;
};

struct Workspace {
  std::shared_ptr<const Dataset> dataset;
  UndoableState state;
  Projections projections;
  // What was said when the data was read.
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  std::uint64_t fingerprint = 0;  // of the file that it was loaded from
};

// What is quickly known of a file.
struct WorkspaceOutline {
  std::vector<Snapshot> snapshots;
  std::uint64_t fingerprint = 0;  // it changes with the file's contents
};

// By its first bytes, which are read only if it is a regular file.
bool holds_workspace(const std::string& path);
// By its name or its first bytes.
bool is_workspace(const std::string& path);

// The file is replaced whole or not at all. It carries `image_files`, and not the dataset's own. Throws Error or
// Cancelled.
void save_workspace(const Workspace& workspace, const std::map<std::string, std::string>& image_files,
                    const std::string& path, Progress& progress);

// These throw Error, with the reason, for a file that is damaged or from a newer release.
Workspace load_workspace(const std::string& path, Progress& progress);
WorkspaceOutline outline_of_workspace(const std::string& path);

}  // namespace rankscope
