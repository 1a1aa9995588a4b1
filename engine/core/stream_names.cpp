#include "engine/core/stream_names.h"

#include <charconv>
#include <string>

namespace rankscope {
namespace {

constexpr int most_links_followed = 40;  // as by Linux

// `folder` is canonical, so /dev/fd has become /proc/PID/fd, and /proc/thread-self/fd /proc/PID/task/TID/fd.
std::optional<NamedDescriptor> descriptor_in(const std::filesystem::path& folder, const std::string& name) {
  if (folder.filename() != "fd" || !folder.string().starts_with("/proc/")) return std::nullopt;
  int number = 0;
  const auto [end, problem] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (problem != std::errc() || end != name.data() + name.size()) return std::nullopt;
  std::error_code ignored;
  const std::string own_folder = std::filesystem::canonical("/proc/self", ignored).string();
  return NamedDescriptor{number, !own_folder.empty() && folder.string().starts_with(own_folder + "/")};
}

}  // namespace

std::optional<NamedDescriptor> descriptor_named_by(std::filesystem::path path) {
  // One link at a time, because the last one leads on to the open file's own name.
  for (int links = 0; links < most_links_followed; ++links) {
    std::error_code error;
    const std::filesystem::path folder =
        std::filesystem::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
    if (error) break;
    if (const auto descriptor = descriptor_in(folder, path.filename())) return descriptor;
    path = folder / std::filesystem::read_symlink(path, error);
    if (error) break;
  }
  return std::nullopt;
}

bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_other(path, ignored) || descriptor_named_by(path).has_value();
}

std::filesystem::path folder_of(const std::filesystem::path& input) {
  std::error_code ignored;
  return is_stream(input) ? std::filesystem::current_path(ignored)
                          : std::filesystem::absolute(input, ignored).parent_path();
}

}  // namespace rankscope
