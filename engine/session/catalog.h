#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace rankscope {

// An entry of datasets/catalog.json.
struct BundledDataset {
  std::string path;
  std::string title;
  std::string credit;
  std::string summary;
  std::string picture;
  std::vector<std::string> metrics;
  std::vector<std::string> lower_is_better;
  std::string item_noun;  // if the file does not say
};

// Beside the installed program or library, or else in the checkout that it was built from.
std::filesystem::path datasets_folder();

// The first is the default. Empty if the folder is gone.
std::vector<BundledDataset> bundled_datasets();

std::optional<BundledDataset> find_bundled(const std::string& path);

}  // namespace rankscope
