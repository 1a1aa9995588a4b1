#pragma once

#include <filesystem>

#include "app/ui/platform/gui.h"
#include "engine/session/catalog.h"

namespace rankscope {

// A file browser, beside the bundled datasets and the recent files.
class OpenDialog {
 public:
  void show();
  void close() { is_open_ = false; }
  // Returns the files once the user has chosen some.
  std::vector<std::string> draw(Gui& gui);

 private:
  struct Entry {
    std::string name;
    bool is_folder = false;
    std::uintmax_t bytes = 0;
    bool is_selected = false;
  };

  void enter(const std::filesystem::path& folder);
  void draw_places(Gui& gui);
  void draw_path_field(Gui& gui);
  void draw_entries(Gui& gui);

  bool is_open_ = false;
  bool path_wants_focus_ = false;
  std::vector<BundledDataset> bundled_;
  std::vector<std::vector<std::string>> recent_;
  std::filesystem::path folder_;
  std::string typed_path_;
  std::vector<Entry> entries_;
  std::size_t last_clicked_ = 0;
  std::string problem_;
  std::vector<std::string> chosen_;
};

}  // namespace rankscope
