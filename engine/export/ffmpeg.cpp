#include "engine/export/ffmpeg.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "engine/core/blocked_signal.h"
#include "engine/core/error.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// ffmpeg can end with status 0 after a failed write. SIGXFSZ, which this process ignores or blocks, ends it at the
// first byte past a file size limit instead.
void let_size_limit_kill(gpointer /*data*/) {
  std::signal(SIGXFSZ, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core_file{};
  setrlimit(RLIMIT_CORE, &no_core_file);
}

// A script that wraps ffmpeg passes the signal on as a shell does.
bool has_met_size_limit(int status) {
  return WIFSIGNALED(status) ? WTERMSIG(status) == SIGXFSZ : WIFEXITED(status) && WEXITSTATUS(status) == 128 + SIGXFSZ;
}

}  // namespace

bool Ffmpeg::is_installed() {
  g_autofree gchar* path = g_find_program_in_path("ffmpeg");
  return path != nullptr;
}

Ffmpeg::Ffmpeg(const std::vector<std::string>& arguments, OutputFile& file) : file_(file) {
  // Without -xerror, a failure to write the end of the file would not show in the status.
  const auto words = joined<std::string>(
      {{"ffmpeg", "-hide_banner", "-nostdin", "-loglevel", "error", "-xerror", "-y"}, arguments, {"/dev/stdout"}});
  std::vector<const char*> command = mapped(words, &std::string::c_str);
  command.push_back(nullptr);
  int frames = -1;
  g_autoptr(GError) error = nullptr;
  g_spawn_async_with_pipes_and_fds(nullptr, command.data(), nullptr,
                                   static_cast<GSpawnFlags>(G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD),
                                   let_size_limit_kill, nullptr, -1, fileno(output_.get()), fileno(messages_.get()),
                                   nullptr, nullptr, 0, &process_, &frames, nullptr, nullptr, &error);
  if (error != nullptr) throw Error(std::string("cannot start ffmpeg: ") + error->message);
  fcntl(frames, F_SETPIPE_SZ, 1 << 20);  // a frame would fill the usual 64 KiB over a hundred times
  frames_.reset(fdopen(frames, "wb"));
}

Ffmpeg::~Ffmpeg() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  wait();
}

int Ffmpeg::wait() {
  frames_.reset();
  int status = -1;
  TEMP_FAILURE_RETRY(waitpid(process_, &status, 0));
  process_ = 0;
  return status;
}

void Ffmpeg::fail(int status) const {
  if (has_met_size_limit(status)) file_.fail(EFBIG);
  std::string messages(600, '\0');
  messages.resize(std::max<ssize_t>(0, pread(fileno(messages_.get()), messages.data(), messages.size(), 0)));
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
  const BlockedSignal if_it_has_died(SIGPIPE);
  while (!bytes.empty()) {
    const ssize_t sent = TEMP_FAILURE_RETRY(write(fileno(frames_.get()), bytes.data(), bytes.size()));
    if (sent < 0) fail(wait());
    bytes.remove_prefix(sent);
  }
}

void Ffmpeg::finish() {
  const int status = wait();
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0) fail(status);
  std::string piece(std::size_t{1} << 20, '\0');
  off_t done = 0;
  for (ssize_t count = 0; (count = pread(fileno(output_.get()), piece.data(), piece.size(), done)) > 0; done += count)
    file_.write({piece.data(), static_cast<std::size_t>(count)});
  if (done == 0) fail(status);
}

}  // namespace rankscope
