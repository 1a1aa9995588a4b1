#pragma once

#include "app/ui/panels/panels.h"
#include "engine/session/catalog.h"

namespace rankscope {

// The bundled datasets as pictures.
class StartPage {
 public:
  void show();
  void close() { is_open_ = false; }
  bool is_open() const { return is_open_; }
  // Returns a file once the user has chosen one.
  std::optional<std::string> draw(Gui& gui, Requests& requests);

 private:
  bool draw_card(Gui& gui, std::size_t index, glm::vec2 size_px) const;

  bool is_open_ = false;
  std::vector<BundledDataset> datasets_;
  std::vector<std::shared_ptr<const Image>> pictures_;
};

}  // namespace rankscope
