#include "tests/support/files.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include <sys/wait.h>

namespace rankscope::testing {

ScratchFolder::ScratchFolder() {
  std::string name = std::filesystem::temp_directory_path() / "rankscope-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  root_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const {
  std::ofstream(root_ / name, std::ios::binary) << bytes;
  return path(name);
}

std::vector<std::string> ScratchFolder::list() const {
  std::vector<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator(root_)) names.push_back(file.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::string source_path(std::string_view relative) { return std::filesystem::path(RANKSCOPE_SOURCE_DIR) / relative; }

int run_in_shell(const std::string& command) {
  const int status = std::system(command.c_str());  // NOLINT(bugprone-command-processor): the tests' own commands
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

std::vector<std::string> arguments_of(const std::string& command) {
  const ScratchFolder folder;
  const std::string script = "rankscope() { printf '%s\\0' \"$@\"; }\n" + command + " >" + folder.path("words");
  if (run_in_shell("sh " + folder.write("script", script)) != 0) throw std::runtime_error("sh refused " + command);
  std::istringstream text(read_file(folder.path("words")));
  std::vector<std::string> words;
  for (std::string word; std::getline(text, word, '\0');) words.push_back(word);
  return words;
}

}  // namespace rankscope::testing
