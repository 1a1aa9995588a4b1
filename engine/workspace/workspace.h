#pragma once

#include <memory>

#include "engine/analysis/projection.h"
#include "engine/state/history.h"

// docs/workspaces.md describes the file format.

namespace rankscope {

inline constexpr int workspace_version = 1;
inline constexpr std::string_view workspace_extension = ".rankscope";

// Finished projections of all items, one for each ranking that has had one. Warm starts make a layout depend on those
// before it, so only keeping it brings back the same picture.
class Projections {
 public:
  using Kept = std::pair<RankingOptions, SharedProjection>;

  // Null if there is none.
  SharedProjection find(const RankingOptions& ranking) const;
  void keep(const RankingOptions& ranking, SharedProjection projection);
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
};

// By its name or its first bytes.
bool is_workspace(const std::string& path);

// The file is replaced whole or not at all. `image_files` are carried along with the dataset's own. Throws Error or
// Cancelled.
void save_workspace(const Workspace& workspace, const std::map<std::string, std::string>& image_files,
                    const std::string& path, Progress& progress);

// Throws Error, with the reason, for a file that is damaged or from a newer release.
Workspace load_workspace(const std::string& path, Progress& progress);

}  // namespace rankscope
