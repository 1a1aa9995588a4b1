#pragma once

#include <filesystem>
#include <map>
#include <mutex>

#include "engine/model/model.h"
#include "engine/scene/image.h"
#include "engine/state/history.h"

namespace rankscope {

// Item logos and step pictures. Each file is read when it is first drawn; one that cannot be read is left out and
// reported in problems(). Whoever wrote a column chose its paths, so they must lead into the data's folder, or into one
// that the user has named.
class Pictures {
 public:
  struct Files {
    std::vector<std::string> paths;  // by item or by step, or none at all; empty where there is no picture
    bool is_column = false;
  };

  // The dataset must outlive it.
  Pictures(const Dataset& dataset, const PictureOptions& options);

  bool has_logos() const { return !logos_.paths.empty(); }
  bool has_step_pictures() const { return !step_pictures_.paths.empty(); }
  std::shared_ptr<const Image> logo(ItemIndex item) const { return load(logos_, item); }
  std::shared_ptr<const Image> step_picture(StepIndex step) const { return load(step_pictures_, step); }
  std::vector<std::string> problems() const;

  const Files& logos() const { return logos_; }
  const Files& step_pictures() const { return step_pictures_; }
  // One of those two's images, or null.
  std::shared_ptr<const Image> load(const Files& files, std::size_t index) const;
  // The images that are read from the disk, and not from a workspace.
  std::vector<std::string> files_on_disk() const;

 private:
  // Nothing if it leads outside the folders.
  std::optional<std::filesystem::path> locate(const std::string& path_in_column) const;
  std::string bytes_of(const std::string& path, bool is_in_column) const;
  std::vector<std::string> match_folder(const std::string& folder, const std::vector<std::string>& names,
                                        std::string_view kind);

  const std::map<std::string, std::string>& carried_;  // these win over the disk
  std::vector<std::filesystem::path> folders_;         // the data's, and any that was named; with links followed
  Files logos_;
  Files step_pictures_;
  // Guards the two below: an export draws from a copy of the window's model, on another thread.
  std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();
  mutable std::map<std::string, std::shared_ptr<const Image>> images_;
  mutable std::vector<std::string> problems_;
};

// Larger images are shrunk to this as they are read.
inline constexpr int longest_logo_side = 384;

// Those of the view and the snapshots, each once.
std::vector<PictureOptions> picture_options_in(const UndoableState& state);

std::shared_ptr<const Pictures> pictures_of(Model& model, const PictureOptions& options);

}  // namespace rankscope
