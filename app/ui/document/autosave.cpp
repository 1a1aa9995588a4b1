#include "app/ui/document/autosave.h"

#include <algorithm>
#include <chrono>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include "app/ui/platform/user_folders.h"

namespace rankscope {
namespace {

std::filesystem::path lock_path(std::filesystem::path work) { return work.replace_extension(".lock"); }

}  // namespace

AutosaveSlot::AutosaveSlot() {
  const std::filesystem::path folder = state_path("autosave");
  if (folder.empty()) return;
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  std::filesystem::permissions(folder, std::filesystem::perms::owner_all, ignored);
  // Names sort by time.
  const std::filesystem::path path =
      folder /
      fmt::format("{:020}-{}.rankscope", std::chrono::system_clock::now().time_since_epoch().count(), getpid());
  lock_ = open(lock_path(path).c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0600);
  if (lock_ < 0) return;
  flock(lock_, LOCK_EX);
  path_ = path;
}

AutosaveSlot::~AutosaveSlot() {
  if (lock_ < 0) return;
  if (std::uncaught_exceptions() == 0) discard(path_);
  close(lock_);
}

void AutosaveSlot::clear() const {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

std::vector<std::filesystem::path> AutosaveSlot::abandoned() {
  std::vector<std::filesystem::path> found;
  std::error_code error;
  for (std::filesystem::directory_iterator file(state_path("autosave"), error), end; !error && file != end;
       file.increment(error)) {
    const int lock = open(lock_path(file->path()).c_str(), O_RDWR | O_CLOEXEC);
    const bool is_in_use = lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0;
    if (!is_in_use && file->path().extension() == ".rankscope") found.push_back(file->path());
    if (!is_in_use && file->path().extension() == ".lock") unlink(file->path().c_str());
    if (lock >= 0) close(lock);
  }
  std::ranges::sort(found, std::greater());
  return found;
}

void AutosaveSlot::discard(const std::filesystem::path& abandoned) {
  unlink(abandoned.c_str());
  unlink(lock_path(abandoned).c_str());
}

void AutosaveSlot::take_over(const std::filesystem::path& abandoned) const {
  std::error_code ignored;
  if (!path_.empty()) std::filesystem::rename(abandoned, path_, ignored);
}

}  // namespace rankscope
