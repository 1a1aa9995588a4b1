#pragma once

#include <filesystem>
#include <vector>

namespace rankscope {

// This process's place for unsaved work. It is locked while the process lives, so whatever is found unlocked was left
// by a crash.
class AutosaveSlot {
 public:
  AutosaveSlot() = default;
  AutosaveSlot(const AutosaveSlot&) = delete;
  AutosaveSlot& operator=(const AutosaveSlot&) = delete;
  // Removes the work, unless an exception is ending the program.
  ~AutosaveSlot();

  // Makes the folder and the lock if they are missing. Throws Error.
  const std::filesystem::path& prepare();
  void clear() const;

  // Newest first.
  static std::vector<std::filesystem::path> abandoned();
  static void discard(const std::filesystem::path& abandoned);
  // Makes that work this slot's, so that it is still there after another crash. Throws.
  void take_over(const std::filesystem::path& abandoned);

 private:
  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace rankscope
