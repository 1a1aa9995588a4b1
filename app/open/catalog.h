#pragma once

#include <optional>
#include <string>
#include <vector>

namespace rankscope {

// An entry of datasets/catalog.json.
struct BundledDataset {
  std::string path;
  std::string title;
  std::string credit;
  std::vector<std::string> metrics;
  std::vector<std::string> lower_is_better;
};

// The first is the default. Empty if the folder is gone.
std::vector<BundledDataset> bundled_datasets();

std::optional<BundledDataset> find_bundled(const std::string& path);

}  // namespace rankscope
