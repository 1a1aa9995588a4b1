#pragma once

#include <rankscope/rankscope.h>

#include "engine/options/apply.h"
#include "engine/session/request_options.h"

namespace rankscope {

// One call of the library: it sorts out the options, and runs the work for the watcher.
class Call {
 public:
  Call(const Rankings::Options& options, const Rankings::Watcher& watcher);

  // Takes out the options that `descriptors` has.
  template <typename Owner>
  GivenOptions take(const Descriptors<Owner>& descriptors) {
    GivenOptions taken;
    for (const Descriptor<Owner>& option : descriptors) take_named(option.spec, taken);
    return taken;
  }

  template <typename Owner>
  Owner parse(const Descriptors<Owner>& descriptors, Owner owner = {}) {
    apply_options(descriptors, take(descriptors), owner);
    return owner;
  }

  // Throws UsageError for an option that nothing has taken. With a watcher of progress or a number of threads, the
  // work gets a thread of its own.
  void run(const std::function<void(Progress&)>& work);
  // For work that draws. The caller's thread may have an OpenGL context, and one from GLX cannot be set aside by EGL.
  void keep_off_callers_thread() { needs_own_thread_ = true; }
  // On a fork of `source` that has the options of the view and the projection.
  void run_on(const Session& source, const std::function<void(Session&, Progress&)>& work);

  // It reaches the watcher when the work has ended.
  void warn(const std::string& warning) { warnings_.push_back(warning); }

 private:
  void take_named(const OptionSpec& option, GivenOptions& taken);
  void run_watched(const std::function<void(Progress&)>& work) const;

  GivenOptions left_;
  std::vector<std::string> known_;
  const Rankings::Watcher& watcher_;
  RunOptions run_;
  bool needs_own_thread_ = false;
  std::vector<std::string> warnings_;
};

}  // namespace rankscope
