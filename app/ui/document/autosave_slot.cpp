#include "app/ui/document/autosave_slot.h"

#include <algorithm>
#include <chrono>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include "app/ui/platform/user_folders.h"
#include "engine/core/error.h"

namespace rankscope {
namespace {

std::filesystem::path lock_path(std::filesystem::path work) { return work.replace_extension(".lock"); }

}  // namespace

const std::filesystem::path& AutosaveSlot::prepare() {
  std::error_code error;
  if (lock_ >= 0 && std::filesystem::exists(lock_path(path_), error)) return path_;
  const std::filesystem::path folder = state_path("autosave");
  std::filesystem::create_directories(folder, error);
  std::filesystem::permissions(folder, std::filesystem::perms::owner_all, error);
  // Names sort by time.
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  if (path_.empty()) path_ = folder / fmt::format("{:020}-{}.rankscope", now, getpid());
  if (lock_ >= 0) close(lock_);
  lock_ = open(lock_path(path_).c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0600);
  if (lock_ < 0)
    throw Error(fmt::format("cannot write in {}: {}", folder.string(), std::generic_category().message(errno)));
  flock(lock_, LOCK_EX);
  return path_;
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

void AutosaveSlot::take_over(const std::filesystem::path& abandoned) { std::filesystem::rename(abandoned, prepare()); }

}  // namespace rankscope
