#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace rankscope {

// A file that appears whole or not at all: bytes go to a hidden sibling, and commit() puts that in place.
// "-" is standard output; it, devices and pipes are written directly, and a name such as /dev/stdout adds to the file
// that is open there. Every failure throws Error.
class OutputFile {
 public:
  // `on_disk` waits for the bytes to get there, so that not even a power cut loses both versions of the file.
  enum class Durability { cached, on_disk };

  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  // Ends the writing but leaves the earlier file in place, so that many files can wait for their commit().
  void close(Durability durability = Durability::cached);
  void commit(Durability durability = Durability::cached);
  // Also for whoever makes the bytes, and meets what would have stopped this file.
  [[noreturn]] void fail(int error_number) const;

 private:
  void open_stream();
  void check_destination();
  // Only at the first byte, so that a process that is killed during long work leaves nothing behind.
  void open_sibling();
  // Takes the descriptor over; a negative one is a failure with errno.
  void adopt(int descriptor);

  std::filesystem::path path_;
  std::filesystem::path destination_;  // path_ with links followed, so that a link stays a link; empty if direct
  std::filesystem::path temporary_;    // the hidden sibling, while there is one
  std::FILE* stream_ = nullptr;
};

}  // namespace rankscope
