#include "engine/core/output_file.h"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/core/error.h"

namespace rankscope {

namespace fs = std::filesystem;

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (path_.empty()) throw Error("the output file has no name");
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
  const fs::path folder = destination_.has_parent_path() ? destination_.parent_path() : ".";
  int descriptor =
      access("/proc/self/fd", F_OK) == 0 ? open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
  if (descriptor < 0) {
    name_temporary([&](const char* name) {
      descriptor = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
      return descriptor >= 0;
    });
  }
  if (fs::exists(existing)) fchmod(descriptor, static_cast<mode_t>(existing.permissions()));
  stream_ = fdopen(descriptor, "wb");
  if (stream_ == nullptr) fail(errno);
}

void OutputFile::name_temporary(const std::function<bool(const char*)>& create) {
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const fs::path name = destination_.parent_path() / fmt::format(".rankscope-{}-{}.part", getpid(), attempt);
    if (create(name.c_str())) {
      temporary_ = name;
    } else if (errno != EEXIST) {
      fail(errno);
    }
  }
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail(errno);
}

void OutputFile::commit(Durability durability) {
  if (std::fflush(stream_) != 0) fail(errno);
  if (destination_.empty()) return;
  if (durability == Durability::on_disk && fsync(fileno(stream_)) != 0) fail(errno);
  const std::string unnamed = fmt::format("/proc/self/fd/{}", fileno(stream_));
  name_temporary(
      [&](const char* name) { return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0; });
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail(errno);
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void OutputFile::fail(int error_number) const {
  throw Error(fmt::format("cannot write {}: {}", path_ == "-" ? "to standard output" : path_.string(),
                          std::generic_category().message(error_number)));
}

}  // namespace rankscope
