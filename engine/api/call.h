#pragma once

#include <rankscope/rankscope.h>

#include "engine/questions/question.h"
#include "engine/session/request_options.h"

namespace rankscope {

// One call of the library: it sorts out the options, and runs the work for the watcher.
class Call {
 public:
  Call(Rankings::Options options, const Rankings::Watcher& watcher);

  // Takes out the options that these flags or descriptors stand for.
  template <typename Options>
  GivenOptions take(const Options& options) {
    GivenOptions taken;
    for (const auto& option : options) take_named(option.spec, taken);
    return taken;
  }
  GivenOptions take_view_options();

  template <typename Owner>
  Owner parse(const Descriptors<Owner>& descriptors, Owner owner = {}) {
    return parsed(descriptors, take(descriptors), std::move(owner));
  }

  // Returns what `work(progress)` does. Throws UsageError for an option that nothing has taken. With a watcher of
  // progress or a number of threads, the work gets a thread of its own.
  template <typename Work>
  auto run(const Work& work) {
    using Result = std::invoke_result_t<Work, Progress&>;
    if constexpr (std::is_void_v<Result>) {
      run_checked(work);
    } else {
      std::optional<Result> result;
      run_checked([&](Progress& progress) { result.emplace(work(progress)); });
      return std::move(*result);
    }
  }
  // The same for `work(session, progress)`, on a fork of `source` that has the options of the view and the projection.
  template <typename Work>
  auto run_on(const Session& source, const Work& work) {
    const GivenOptions options = take_view_options();
    return run([&](Progress& progress) {
      Session session = source.fork();
      session.on_warning = [this](const std::string& warning) { warn(warning); };
      session.apply(options);
      return work(session, progress);
    });
  }

  // For work that draws. The caller's thread may have an OpenGL context, and one from GLX cannot be set aside by EGL.
  void keep_off_callers_thread() { needs_own_thread_ = true; }
  // It reaches the watcher when the work has ended.
  void warn(const std::string& warning) { warnings_.push_back(warning); }

 private:
  void take_named(const OptionSpec& option, GivenOptions& taken);
  void run_checked(const std::function<void(Progress&)>& work);
  void run_watched(const std::function<void(Progress&)>& work) const;

  GivenOptions left_;
  std::vector<std::string> known_;
  const Rankings::Watcher& watcher_;
  RunOptions run_;
  bool needs_own_thread_ = false;
  std::vector<std::string> warnings_;
};

}  // namespace rankscope
