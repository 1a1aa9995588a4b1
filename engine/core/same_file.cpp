#include "engine/core/same_file.h"

#include <map>
#include <optional>

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/core/error.h"

namespace rankscope {
namespace {

using FileIdentity = std::pair<dev_t, ino_t>;

std::optional<FileIdentity> identity_of_regular_file(const std::string& path, int descriptor_for_dash) {
  struct stat facts = {};
  const int result = path == "-" ? fstat(descriptor_for_dash, &facts) : stat(path.c_str(), &facts);
  if (result != 0 || !S_ISREG(facts.st_mode)) return std::nullopt;
  return FileIdentity(facts.st_dev, facts.st_ino);
}

}  // namespace

void require_different_files(std::span<const std::string> outputs, std::span<const std::string> inputs) {
  std::map<FileIdentity, std::string> existing_outputs;
  for (const std::string& output : outputs) {
    if (const auto identity = identity_of_regular_file(output, STDOUT_FILENO))
      existing_outputs.emplace(*identity, output);
  }
  if (existing_outputs.empty()) return;
  for (const std::string& input : inputs) {
    const auto identity = identity_of_regular_file(input, STDIN_FILENO);
    const auto output = identity ? existing_outputs.find(*identity) : existing_outputs.end();
    if (output == existing_outputs.end()) continue;
    throw UsageError(fmt::format("cannot write {}: it is also an input ({}). Write to another file",
                                 output->second == "-" ? "to standard output" : output->second,
                                 input == "-" ? "standard input" : input));
  }
}

}  // namespace rankscope
