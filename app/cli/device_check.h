#pragma once

#include "app/cli/bench_tour.h"
#include "app/cli/check_pictures.h"
#include "engine/render/headless_context.h"
#include "engine/scene/image_difference.h"
#include "engine/session/open.h"

namespace rankscope {

inline constexpr std::uint32_t check_crowd_items = 100'000;

struct PictureVerdict {
  std::string name;
  ImageDifference difference;
  std::string error;  // of the driver, if it drew nothing

  bool is_right() const;
};

struct DeviceVerdict {
  std::vector<PictureVerdict> pictures;
  std::vector<std::pair<glm::ivec2, std::vector<GestureTimes>>> gestures;  // by size
  std::string error;                                                       // that cut the check short

  bool is_right() const { return error.empty() && std::ranges::all_of(pictures, &PictureVerdict::is_right); }
};

// If it differs and `kept_as` is not empty, writes what was drawn, the reference and their difference to files whose
// names start so. Throws ContextLost.
PictureVerdict check_picture(const CheckPicture& picture, Renderer& renderer, const std::string& kept_as = "");

// Draws the bundled data and a crowd with the hardware path. The references are made once, for any number of devices.
class DeviceCheck {
 public:
  explicit DeviceCheck(Progress& progress);

  // Pictures that differ are kept in `folder`, unless that is empty.
  DeviceVerdict run_on(const GraphicsDevice& device, const std::string& folder);

 private:
  Progress& progress_;
  Typesetter type_;
  Session crowd_ = generate_session({.items = check_crowd_items, .steps = 5, .metrics = 2});
  std::vector<CheckPicture> pictures_;
};

}  // namespace rankscope
