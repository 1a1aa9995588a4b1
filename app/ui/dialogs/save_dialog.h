#pragma once

#include "app/ui/platform/gui.h"
#include "engine/core/job.h"
#include "engine/session/saving.h"
#include "engine/session/shown_part.h"

namespace rankscope {

// Asks where to save a workspace, and says what will be in it.
class SaveDialog {
 public:
  struct Choice {
    std::string path;
    SaveOptions options;
  };

  // Without a `path`, it offers the one that was typed last, or else the usual one. `problem` is why the last try
  // failed.
  void show(const Session& session, const std::string& path, std::string problem = "");
  // For other data.
  void forget();
  bool is_open() const { return is_open_; }
  bool is_counting() const { return counting_.has_value(); }
  // `own_path` is the workspace that the window has open, if any.
  std::optional<Choice> draw(Gui& gui, const std::string& own_path);

 private:
  void draw_contents(Gui& gui);
  // What is at that path, in words.
  const std::string& describe_target(const std::string& path);

  bool is_open_ = false;
  bool name_wants_focus_ = false;
  bool is_shown_only_ = false;
  std::string typed_path_;
  std::string problem_;
  std::pair<std::string, std::string> target_;  // a path and its description
  WorkspaceContents contents_;                  // written by `counting_` while there is one
  std::optional<Job> counting_;
};

}  // namespace rankscope
