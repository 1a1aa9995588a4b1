#include "app/ui/document/file_watch.h"

#include <utility>

namespace rankscope {

FileWatch::FileWatch(std::vector<std::string> files) : files_(std::move(files)), reported_(look()), seen_(reported_) {}

FileWatch::Stamps FileWatch::look() const {
  Stamps stamps;
  for (const std::string& file : files_) {
    std::error_code ignored;
    stamps.emplace_back(std::filesystem::last_write_time(file, ignored), std::filesystem::file_size(file, ignored));
  }
  return stamps;
}

bool FileWatch::has_settled_on_a_change(double now) {
  if (now < last_look_ + 0.9 * seconds_between_looks) return false;
  last_look_ = now;
  const Stamps before = std::exchange(seen_, look());
  return before == seen_ && std::exchange(reported_, seen_) != seen_;
}

}  // namespace rankscope
