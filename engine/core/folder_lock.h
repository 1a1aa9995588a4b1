#pragma once

#include <filesystem>

#include "engine/core/progress.h"

namespace rankscope {

// While it lives, no other Rankscope holds one for the same folder, so a file there can be looked at and then replaced.
// A file system without locks gives none.
class FolderLock {
 public:
  // Waits for its turn. Throws Cancelled.
  FolderLock(const std::filesystem::path& file, const Progress& progress);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int folder_ = -1;
};

}  // namespace rankscope
