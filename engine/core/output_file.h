#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace rankscope {

// A file that appears whole or not at all: bytes go to a temporary sibling, and commit() renames it into place.
// "-" is standard output; it, devices and pipes are written directly. Every failure throws Error.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail(int error_number) const;

  std::filesystem::path path_;
  std::filesystem::path destination_;  // path_ with links followed, so that a link stays a link
  std::filesystem::path temporary_;    // empty when writing directly
  std::FILE* stream_ = nullptr;
};

}  // namespace rankscope
