#pragma once

#include <map>

#include "engine/scene/scene.h"
#include "engine/state/view_state.h"

namespace rankscope {

// Item logos and step pictures. Each file is read when it is first drawn; one that cannot be read is left out and
// reported in problems().
class Pictures {
 public:
  Pictures(const Dataset& dataset, const PictureOptions& options);

  bool has_logos() const { return !logo_paths_.empty(); }
  bool has_step_pictures() const { return !step_paths_.empty(); }
  std::shared_ptr<const Image> logo(ItemIndex item) const { return load(logo_paths_, item); }
  std::shared_ptr<const Image> step_picture(StepIndex step) const { return load(step_paths_, step); }
  const std::vector<std::string>& problems() const { return problems_; }

 private:
  std::shared_ptr<const Image> load(const std::vector<std::string>& paths, std::size_t index) const;
  std::vector<std::string> match_folder(const std::string& folder, const std::vector<std::string>& names,
                                        std::string_view kind);

  std::vector<std::string> logo_paths_;
  std::vector<std::string> step_paths_;
  mutable std::map<std::string, std::shared_ptr<const Image>> images_;
  mutable std::vector<std::string> problems_;
};

// As large as fits `room`, centred and in proportion. Does nothing for a null image.
void draw_picture(Scene& scene, const std::shared_ptr<const Image>& image, const Rect& room);

}  // namespace rankscope
