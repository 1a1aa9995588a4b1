#include "engine/core/output_file.h"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fmt/core.h>
#include <unistd.h>

#include "engine/core/error.h"

namespace rankscope {

namespace fs = std::filesystem;

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (path_ == "-") {
    stream_ = stdout;
    return;
  }
  std::error_code ignored;
  const fs::file_status existing = fs::status(path_, ignored);
  if (fs::exists(existing) && !fs::is_regular_file(existing)) {
    stream_ = std::fopen(path_.c_str(), "wbe");
    if (stream_ == nullptr) fail(errno);
    return;
  }
  if (fs::exists(existing) && access(path_.c_str(), W_OK) != 0) fail(errno);
  destination_ = fs::exists(existing) ? fs::canonical(path_) : path_;
  for (int attempt = 0; stream_ == nullptr; ++attempt) {
    temporary_ = destination_.parent_path() / fmt::format(".rankscope-{}-{}.part", getpid(), attempt);
    stream_ = std::fopen(temporary_.c_str(), "wbxe");
    if (stream_ == nullptr && errno != EEXIST) fail(errno);
  }
  if (fs::exists(existing)) fs::permissions(temporary_, existing.permissions(), ignored);
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail(errno);
}

void OutputFile::commit() {
  if (std::fflush(stream_) != 0) fail(errno);
  if (temporary_.empty()) return;
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail(errno);
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void OutputFile::fail(int error_number) const {
  throw Error(fmt::format("cannot write {}: {}", path_ == "-" ? "to standard output" : path_.string(),
                          std::generic_category().message(error_number)));
}

}  // namespace rankscope
