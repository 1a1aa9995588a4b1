#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <string_view>

namespace rankscope {

// A file that appears whole or not at all: bytes go to a file without a name, which not even a kill leaves behind,
// and commit() puts it in place. A file system without such files gets a hidden sibling instead.
// "-" is standard output; it, devices and pipes are written directly. Every failure throws Error.
class OutputFile {
 public:
  // `on_disk` waits for the bytes to get there, so that not even a power cut loses both versions of the file.
  enum class Durability { cached, on_disk };

  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  void commit(Durability durability = Durability::cached);

 private:
  // Tries hidden names until `create` finds one that is free.
  void name_temporary(const std::function<bool(const char*)>& create);
  [[noreturn]] void fail(int error_number) const;

  std::filesystem::path path_;
  std::filesystem::path destination_;  // path_ with links followed, so that a link stays a link; empty if direct
  std::filesystem::path temporary_;    // the hidden sibling, while there is one
  std::FILE* stream_ = nullptr;
};

}  // namespace rankscope
