#include "app/ui/document/recent_files.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "app/ui/platform/user_folders.h"
#include "engine/core/ranges.h"
#include "engine/core/stream_names.h"
#include "engine/session/catalog.h"

namespace rankscope {
namespace {

constexpr std::size_t most_recent_entries = 8;

bool are_regular_files(const std::vector<std::string>& files) {
  return !files.empty() && std::all_of(files.begin(), files.end(), [](const std::string& file) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(file, ignored) && !is_stream(file);
  });
}

}  // namespace

// A path may hold any byte but zero, so a zero ends each path, and an empty path ends each entry.
std::vector<std::vector<std::string>> recent_files() {
  std::vector<std::vector<std::string>> entries(1);
  std::ifstream list(state_path("recent"), std::ios::binary);
  for (std::string path; std::getline(list, path, '\0');) {
    if (path.empty()) {
      entries.emplace_back();
    } else {
      entries.back().push_back(path);
    }
  }
  return filtered(std::move(entries), are_regular_files);
}

void remember_files(const std::vector<std::string>& files) try {
  if (!are_regular_files(files) || find_bundled(files.front())) return;
  const auto newest = mapped(
      files, [](const std::string& file) { return std::filesystem::absolute(file).lexically_normal().string(); });
  std::vector<std::vector<std::string>> entries = recent_files();
  std::erase(entries, newest);
  entries.insert(entries.begin(), newest);
  entries.resize(std::min(entries.size(), most_recent_entries));

  std::string list;
  for (std::vector<std::string>& entry : entries) {
    entry.emplace_back();
    for (const std::string& path : entry) list.append(path.c_str(), path.size() + 1);
  }
  write_state_file(state_path("recent"), list);
} catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): see the header
}

}  // namespace rankscope
