#include "engine/session/catalog.h"

#include <filesystem>
#include <fstream>

#include <nlohmann/json.hpp>

#include "engine/core/installed_folder.h"

namespace rankscope {

std::filesystem::path datasets_folder() {
  const std::optional<std::filesystem::path> installed = installed_folder("datasets");
  std::error_code ignored;
  return installed && exists(*installed / "catalog.json", ignored) ? *installed : RANKSCOPE_SOURCE_DATASETS;
}

std::vector<BundledDataset> bundled_datasets() {
  const std::filesystem::path folder = datasets_folder();
  std::ifstream file(folder / "catalog.json");
  if (!file) return {};
  using Names = std::vector<std::string>;
  std::vector<BundledDataset> datasets;
  for (const nlohmann::json& entry : nlohmann::json::parse(file)) {
    datasets.push_back({folder / entry.at("file").get<std::string>(), entry.at("title"), entry.at("credit"),
                        entry.at("summary"), folder / entry.at("picture").get<std::string>(),
                        entry.value("metrics", Names()), entry.value("lower_is_better", Names()),
                        entry.value("item_noun", "")});
  }
  return datasets;
}

std::optional<BundledDataset> find_bundled(const std::string& path) {
  for (BundledDataset& dataset : bundled_datasets()) {
    if (std::error_code ignored; std::filesystem::equivalent(path, dataset.path, ignored)) return std::move(dataset);
  }
  return std::nullopt;
}

}  // namespace rankscope
