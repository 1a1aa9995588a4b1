#include "engine/session/catalog.h"

#include <array>
#include <filesystem>
#include <fstream>

#include <dlfcn.h>
#include <link.h>
#include <nlohmann/json.hpp>

namespace rankscope {

std::filesystem::path datasets_folder() {
  // This code is part of the program, whose name in the loader's list is empty, or of the shared library.
  Dl_info unused;
  link_map* own = nullptr;
  dladdr1(RANKSCOPE_SOURCE_DATASETS, &unused, reinterpret_cast<void**>(&own), RTLD_DL_LINKMAP);
  const bool is_library = own != nullptr && *own->l_name != '\0';

  std::error_code ignored;
  const std::filesystem::path folder =
      std::filesystem::canonical(is_library ? own->l_name : "/proc/self/exe", ignored).parent_path();
  const std::array<const char*, 2> ways = {RANKSCOPE_DATASETS_FROM_PROGRAM, RANKSCOPE_DATASETS_FROM_LIBRARY};
  const std::filesystem::path installed = (folder / ways[is_library ? 1 : 0]).lexically_normal();
  return std::filesystem::exists(installed / "catalog.json", ignored) ? installed : RANKSCOPE_SOURCE_DATASETS;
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
                        entry.value("metrics", Names()), entry.value("lower_is_better", Names())});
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
