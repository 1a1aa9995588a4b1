#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace rankscope::testing {

// A new folder that is removed with its owner.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string path(std::string_view name = "") const { return (root_ / name).string(); }
  // Returns the new file's path.
  std::string write(std::string_view name, std::string_view bytes) const;
  std::vector<std::string> list() const;

 private:
  std::filesystem::path root_;
};

std::string read_file(const std::string& path);
std::string source_path(std::string_view relative);
// Returns the exit status, or -1 if a signal ended the shell.
int run_in_shell(const std::string& command);
// The arguments that a shell gives `rankscope` for this command.
std::vector<std::string> arguments_of(const std::string& command);

}  // namespace rankscope::testing
