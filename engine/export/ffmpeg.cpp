#include "engine/export/ffmpeg.h"

#include <csignal>
#include <sstream>
#include <utility>

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/core/error.h"

namespace rankscope {
namespace {

int checked(int result) {
  if (result < 0) throw Error("cannot start ffmpeg: " + std::generic_category().message(errno));
  return result;
}

}  // namespace

Ffmpeg::Descriptor::Descriptor(int number) { reset(number); }

// Moved above the numbers that the child's descriptors get, so that setting one cannot overwrite another.
void Ffmpeg::Descriptor::reset(int number) {
  if (number_ >= 0) close(number_);
  number_ = number < 0 ? -1 : fcntl(number, F_DUPFD_CLOEXEC, 10);
  if (number >= 0) close(number);
}

bool Ffmpeg::is_installed() {
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path(folder) / "ffmpeg").c_str(), X_OK) == 0) return true;
  }
  return false;
}

Ffmpeg::Ffmpeg(std::vector<std::string> arguments, std::string_view side_input)
    : output_(checked(memfd_create("video", MFD_CLOEXEC))), messages_(checked(memfd_create("messages", MFD_CLOEXEC))) {
  const Descriptor side(checked(memfd_create("side input", MFD_CLOEXEC)));
  while (!side_input.empty())
    side_input.remove_prefix(checked(
        static_cast<int>(write(side.number(), side_input.data(), std::min<std::size_t>(side_input.size(), 1 << 24)))));
  // A socket, unlike a pipe, can be written to without a signal if ffmpeg has died.
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()));
  frames_.reset(ends[0]);
  const Descriptor far_end(ends[1]);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int number = 0;
  for (const Descriptor* const given :
       std::array<const Descriptor*, 5>{&far_end, &messages_, &messages_, &output_, &side})
    posix_spawn_file_actions_adddup2(&actions, given->number(), number++);
  arguments.insert(arguments.begin(), {"ffmpeg", "-hide_banner", "-nostdin", "-loglevel", "error", "-y"});
  std::vector<char*> words(arguments.size() + 1);
  for (std::size_t index = 0; index < arguments.size(); ++index) words[index] = arguments[index].data();
  errno = posix_spawnp(&process_, "ffmpeg", &actions, nullptr, words.data(), environ);
  const int result = errno == 0 ? 0 : -1;
  posix_spawn_file_actions_destroy(&actions);
  checked(result);
}

Ffmpeg::~Ffmpeg() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  wait();
}

bool Ffmpeg::wait() {
  frames_.reset(-1);
  int status = -1;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

void Ffmpeg::fail() const {
  std::string messages(600, '\0');
  messages.resize(std::max<ssize_t>(0, pread(messages_.number(), messages.data(), messages.size(), 0)));
  messages.resize(std::min(messages.size(), messages.find('\n')));
  throw Error("ffmpeg failed: " + (messages.empty() ? "it gave no reason" : messages));
}

void Ffmpeg::feed(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(frames_.number(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) {
      wait();
      fail();
    }
    bytes.remove_prefix(std::max<ssize_t>(0, sent));
  }
}

void Ffmpeg::finish(OutputFile& file) {
  if (!wait()) fail();
  std::string piece(std::size_t{1} << 20, '\0');
  off_t done = 0;
  for (ssize_t count = 0; (count = pread(output_.number(), piece.data(), piece.size(), done)) > 0; done += count)
    file.write({piece.data(), static_cast<std::size_t>(count)});
  if (done == 0) fail();
}

}  // namespace rankscope
