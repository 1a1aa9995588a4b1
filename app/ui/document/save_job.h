#pragma once

#include "engine/core/job.h"
#include "engine/session/session.h"

namespace rankscope {

// Saves the work as it was after the last finished gesture, in the background.
class SaveJob {
 public:
  SaveJob(const Session& session, std::string path, const std::function<void()>& wake)
      : subject_(settled_fork(session)),
        path_(std::move(path)),
        job_([this](Progress& progress) { subject_.save(path_, progress); }, wake) {}

  const std::string& path() const { return path_; }
  const Job& job() const { return job_; }
  // Once the job has succeeded.
  const SavedWorkspace& saved() const { return *subject_.saved; }

 private:
  static Session settled_fork(const Session& session) {
    Session fork = session.fork();
    fork.history = History(session.history.settled());
    return fork;
  }

  Session subject_;
  std::string path_;
  Job job_;
};

}  // namespace rankscope
