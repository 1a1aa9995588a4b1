#pragma once

#include <map>
#include <mutex>

#include "engine/model/model.h"
#include "engine/scene/image.h"
#include "engine/state/history.h"

namespace rankscope {

// Item logos and step pictures. Each file is read when it is first drawn; one that cannot be read is left out and
// reported in problems().
class Pictures {
 public:
  // The dataset must outlive it.
  Pictures(const Dataset& dataset, const PictureOptions& options);

  bool has_logos() const { return !logo_paths_.empty(); }
  bool has_step_pictures() const { return !step_paths_.empty(); }
  std::shared_ptr<const Image> logo(ItemIndex item) const { return load(logo_paths_, item); }
  std::shared_ptr<const Image> step_picture(StepIndex step) const { return load(step_paths_, step); }
  std::vector<std::string> problems() const;
  // Adds the bytes of every image that can be drawn, by path.
  void collect_files(std::map<std::string, std::string>& files) const;
  // The images that are read from the disk, and not from a workspace.
  std::vector<std::string> files_on_disk() const;

 private:
  std::string bytes_of(const std::string& path) const;
  std::shared_ptr<const Image> load(const std::vector<std::string>& paths, std::size_t index) const;
  std::vector<std::string> match_folder(const std::string& folder, const std::vector<std::string>& names,
                                        std::string_view kind);

  const std::map<std::string, std::string>& carried_;  // these win over the disk
  std::vector<std::string> logo_paths_;
  std::vector<std::string> step_paths_;
  // Guards the two below: an export draws from a copy of the window's model, on another thread.
  std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();
  mutable std::map<std::string, std::shared_ptr<const Image>> images_;
  mutable std::vector<std::string> problems_;
};

// Those of the view and the snapshots, each once.
std::vector<PictureOptions> picture_options_in(const UndoableState& state);

// What a workspace must carry to show the same pictures anywhere.
std::map<std::string, std::string> image_files_of(const Dataset& dataset, const UndoableState& state);

std::shared_ptr<const Pictures> pictures_of(Model& model, const PictureOptions& options);

}  // namespace rankscope
