#include "engine/api/call.h"

#include <future>

#include <omp.h>

#include "engine/core/blocked_signal.h"
#include "engine/core/error.h"
#include "engine/core/job.h"
#include "engine/core/names.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {

Call::Call(Rankings::Options options, const Rankings::Watcher& watcher)
    : left_(std::move(options)), watcher_(watcher), run_(parse(run_options())) {}

void Call::take_named(const OptionSpec& option, GivenOptions& taken) {
  if (option.name.empty()) return;
  known_.push_back(option.name);
  const auto is_named = [&](const auto& given) { return given.first == option.name; };
  std::ranges::copy_if(left_, std::back_inserter(taken), is_named);
  if (std::erase_if(left_, is_named) == 0 && option.is_required) throw UsageError("--" + option.name + " is required");
}

void Call::run_watched(const std::function<void(Progress&)>& work) const {
  constexpr std::chrono::milliseconds tick(50);
  const auto goes_on = [&](const char* stage, double fraction) {
    return !watcher_.on_progress || watcher_.on_progress(stage, fraction);
  };
  if (!goes_on("Starting", 0)) throw Cancelled();

  std::promise<void> end;
  const std::future<void> has_ended = end.get_future();
  const auto work_with_threads = [&](Progress& progress) {
    if (run_.threads) omp_set_num_threads(*run_.threads);
    work(progress);
  };
  Job job(work_with_threads, [&] { end.set_value(); });
  while (has_ended.wait_for(tick) != std::future_status::ready) {
    if (!job.progress().cancelled() && !goes_on(job.progress().stage(), job.progress().fraction())) job.cancel();
  }
  job.rethrow_failure();
}

void Call::run_checked(const std::function<void(Progress&)>& work) try {
  if (!left_.empty()) {
    const std::string& name = left_.front().first;
    const std::string& meant = known_[require_name(known_, name, "option", "options")];
    throw UsageError("options: \"" + name + "\" is written \"" + meant + "\"");
  }
  // A write past the limit on a file's size then fails, and does not end the program that uses the library.
  const BlockedSignal blocked(SIGXFSZ);
  if (watcher_.on_progress || run_.threads || needs_own_thread_) {
    run_watched(work);
  } else {
    Progress unwatched;
    work(unwatched);
  }
  if (watcher_.on_warning) std::ranges::for_each(warnings_, watcher_.on_warning);
} catch (const Cancelled&) {
  throw Rankings::Stopped();
} catch (const std::bad_alloc&) {
  throw Error(out_of_memory);
}

GivenOptions Call::take_view_options() { return joined({take(view_options()), take(projection_options())}); }

}  // namespace rankscope
