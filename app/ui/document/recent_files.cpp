#include "app/ui/document/recent_files.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "app/ui/platform/user_folders.h"
#include "engine/core/output_file.h"
#include "engine/core/stream_names.h"
#include "engine/session/catalog.h"

namespace rankscope {
namespace {

constexpr std::size_t most_recent_entries = 8;

std::filesystem::path recent_list_path() { return state_path("recent"); }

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
  std::ifstream list(recent_list_path(), std::ios::binary);
  for (std::string path; std::getline(list, path, '\0');) {
    if (path.empty()) {
      entries.emplace_back();
    } else {
      entries.back().push_back(path);
    }
  }
  std::erase_if(entries, [](const std::vector<std::string>& files) { return !are_regular_files(files); });
  return entries;
}

void remember_files(const std::vector<std::string>& files) try {
  if (!are_regular_files(files) || find_bundled(files.front())) return;
  std::vector<std::string> newest(files.size());
  std::transform(files.begin(), files.end(), newest.begin(),
                 [](const std::string& file) { return std::filesystem::absolute(file).lexically_normal(); });
  std::vector<std::vector<std::string>> entries = recent_files();
  std::erase(entries, newest);
  entries.insert(entries.begin(), newest);
  entries.resize(std::min(entries.size(), most_recent_entries));

  std::filesystem::create_directories(recent_list_path().parent_path());
  OutputFile list(recent_list_path());
  for (std::vector<std::string>& entry : entries) {
    entry.emplace_back();
    for (const std::string& path : entry) list.write({path.c_str(), path.size() + 1});
  }
  list.commit();
} catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): see the header
}

}  // namespace rankscope
