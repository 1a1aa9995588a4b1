#include "engine/core/output_file.h"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <glib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/core/error.h"
#include "engine/core/stream_names.h"

namespace rankscope {

namespace fs = std::filesystem;

namespace {

std::string cause_of_failed_write(int error_number) {
  std::string cause = std::generic_category().message(error_number);
  rlimit limit{};
  if (error_number == EFBIG && getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    cause += fmt::format(" (the file size limit, ulimit -f, is {} bytes)", limit.rlim_cur);
  return cause;
}

// A copy shares its position with the shell, so that what the shell writes next comes after the output.
int copy_for_appending(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
    errno = EBADF;
    return -1;
  }
  if (descriptor == STDOUT_FILENO) std::fflush(stdout);
  struct stat facts = {};
  if (fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode)) lseek(descriptor, 0, SEEK_END);
  return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (path_.empty()) throw Error("the output file has no name");
  if (path_ == "-") {
    stream_ = stdout;
  } else if (is_stream(path_)) {
    open_stream();
  } else {
    check_destination();
  }
}

void OutputFile::open_stream() {
  const std::optional<NamedDescriptor> named = descriptor_named_by(path_);
  std::error_code ignored;
  // A pipe or a terminal is opened anew, because the descriptor that is open may have been set not to block.
  const bool is_copied =
      named && named->is_own && !fs::is_fifo(path_, ignored) && !fs::is_character_file(path_, ignored);
  adopt(is_copied ? copy_for_appending(named->number)
                  : open(path_.c_str(), O_WRONLY | O_CLOEXEC | (named ? O_APPEND : 0)));
}

void OutputFile::check_destination() {
  std::error_code ignored;
  const fs::file_status existing = fs::status(path_, ignored);
  if (fs::is_directory(existing)) fail(EISDIR);
  if (fs::exists(existing) && access(path_.c_str(), W_OK) != 0) fail(errno);
  destination_ = fs::exists(existing) ? fs::canonical(path_) : path_;
  if (access((destination_.parent_path() / ".").c_str(), W_OK) != 0) fail(errno);
}

void OutputFile::open_sibling() {
  std::string name = destination_.parent_path() / ".rankscope-XXXXXX.part";
  adopt(g_mkstemp_full(name.data(), O_WRONLY | O_CLOEXEC, 0666));
  temporary_ = name;
  std::error_code ignored;
  if (const fs::file_status existing = fs::status(destination_, ignored); fs::exists(existing))
    fchmod(fileno(stream_), static_cast<mode_t>(existing.permissions()));
}

void OutputFile::adopt(int descriptor) {
  if (descriptor < 0) fail(errno);
  stream_ = fdopen(descriptor, "wb");
  if (stream_ != nullptr) return;
  const int error_number = errno;
  ::close(descriptor);
  fail(error_number);
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (stream_ == nullptr) open_sibling();
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail(errno);
}

void OutputFile::close(Durability durability) {
  if (!destination_.empty() && temporary_.empty()) open_sibling();
  if (stream_ == nullptr) return;
  if (std::fflush(stream_) != 0) fail(errno);
  if (!destination_.empty() && durability == Durability::on_disk && fsync(fileno(stream_)) != 0) fail(errno);
  if (stream_ != stdout && std::fclose(std::exchange(stream_, nullptr)) != 0) fail(errno);
}

void OutputFile::commit(Durability durability) {
  close(durability);
  if (destination_.empty()) return;
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void OutputFile::fail(int error_number) const {
  throw Error(fmt::format("cannot write {}: {}", path_ == "-" ? "to standard output" : path_.string(),
                          cause_of_failed_write(error_number)));
}

}  // namespace rankscope
