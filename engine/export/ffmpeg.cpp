#include "engine/export/ffmpeg.h"

#include <csignal>
#include <sstream>
#include <utility>

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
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

// Returns false if the reader has gone.
bool send_all(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    bytes.remove_prefix(std::max<ssize_t>(0, sent));
  }
  return true;
}

// ffmpeg can end with status 0 after a failed write. SIGXFSZ, which this process ignores or blocks, ends it at the
// first byte past a file size limit instead.
void let_size_limit_kill(posix_spawnattr_t& attributes) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGXFSZ);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  pthread_sigmask(SIG_BLOCK, nullptr, &signals);
  sigdelset(&signals, SIGXFSZ);
  posix_spawnattr_setsigmask(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
}

// A script that wraps ffmpeg passes the signal on as a shell does.
bool has_met_size_limit(int status) {
  return WIFSIGNALED(status) ? WTERMSIG(status) == SIGXFSZ : WIFEXITED(status) && WEXITSTATUS(status) == 128 + SIGXFSZ;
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

// A socket, unlike a pipe, can be written to without a signal if ffmpeg has died; and unlike a file, it has no size
// that could be limited.
void Ffmpeg::connect(Descriptor& near_end, Descriptor& far_end) {
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()));
  near_end.reset(ends[0]);
  far_end.reset(ends[1]);
}

Ffmpeg::Ffmpeg(std::vector<std::string> arguments, std::string side_input, OutputFile& file)
    : file_(file),
      output_(checked(memfd_create("video", MFD_CLOEXEC))),
      messages_(checked(memfd_create("messages", MFD_CLOEXEC))) {
  Descriptor far_frames;
  Descriptor far_side_input;
  connect(frames_, far_frames);
  connect(side_input_, far_side_input);
  // First, so that no process is left running if there is no thread to be had.
  side_feeder_ = std::jthread([socket = side_input_.number(), bytes = std::move(side_input)] {
    send_all(socket, bytes);
    shutdown(socket, SHUT_WR);
  });
  start(std::move(arguments),
        std::array<const Descriptor*, 5>{&far_frames, &messages_, &messages_, &output_, &far_side_input});
}

void Ffmpeg::start(std::vector<std::string> arguments, std::span<const Descriptor* const> descriptors) {
  // Without -xerror, a failure to write the end of the file would not show in the status.
  arguments.insert(arguments.begin(), {"ffmpeg", "-hide_banner", "-nostdin", "-loglevel", "error", "-xerror", "-y"});
  std::vector<char*> words(arguments.size() + 1);
  for (std::size_t index = 0; index < arguments.size(); ++index) words[index] = arguments[index].data();

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int number = 0;
  for (const Descriptor* const given : descriptors)
    posix_spawn_file_actions_adddup2(&actions, given->number(), number++);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  let_size_limit_kill(attributes);
  const int error_number = posix_spawnp(&process_, "ffmpeg", &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  errno = error_number;
  checked(error_number == 0 ? 0 : -1);

  const rlimit no_core_file{};  // which that signal would leave
  prlimit(process_, RLIMIT_CORE, &no_core_file, nullptr);
}

Ffmpeg::~Ffmpeg() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  wait();
}

int Ffmpeg::wait() {
  frames_.reset(-1);
  int status = -1;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  shutdown(side_input_.number(), SHUT_RDWR);  // frees the feeder, even if a child of ffmpeg holds the other end
  return status;
}

void Ffmpeg::fail(int status) const {
  if (has_met_size_limit(status)) file_.fail(EFBIG);
  std::string messages(600, '\0');
  messages.resize(std::max<ssize_t>(0, pread(messages_.number(), messages.data(), messages.size(), 0)));
  // Older versions stop at libx264's own options before they miss the encoder.
  for (const char* const sign :
       {"Unknown encoder 'libx264'", "Unrecognized option 'crf'", "Unrecognized option 'preset'"}) {
    if (messages.find(sign) == std::string::npos) continue;
    throw Error(
        "this ffmpeg has no libx264, the H.264 encoder that an MP4 needs. Install an ffmpeg that has it, or write a "
        "GIF or numbered PNGs");
  }
  messages.resize(std::min(messages.size(), messages.find('\n')));
  throw Error("ffmpeg failed: " + (messages.empty() ? "it gave no reason" : messages));
}

void Ffmpeg::feed(std::string_view bytes) {
  if (!send_all(frames_.number(), bytes)) fail(wait());
}

void Ffmpeg::finish() {
  const int status = wait();
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0) fail(status);
  std::string piece(std::size_t{1} << 20, '\0');
  off_t done = 0;
  for (ssize_t count = 0; (count = pread(output_.number(), piece.data(), piece.size(), done)) > 0; done += count)
    file_.write({piece.data(), static_cast<std::size_t>(count)});
  if (done == 0) fail(status);
}

}  // namespace rankscope
