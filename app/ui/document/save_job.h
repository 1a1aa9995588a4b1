#pragma once

#include "engine/core/job.h"
#include "engine/session/saving.h"

namespace rankscope {

// Saves the work as it was after the last finished gesture, in the background.
class SaveJob {
 public:
  SaveJob(const Session& session, std::string path, const SaveOptions& options, const std::function<void()>& wake)
      : subject_(settled_fork(session)),
        path_(std::move(path)),
        options_(options),
        job_([this](Progress& progress) { saved_ = save_session(subject_, path_, options_, progress); }, wake) {}

  const std::string& path() const { return path_; }
  const SaveOptions& options() const { return options_; }
  const Job& job() const { return job_; }
  // Once the job has succeeded.
  const SavedWorkspace& saved() const { return saved_; }

 private:
  static Session settled_fork(const Session& session) {
    Session fork = session.fork();
    fork.history = History(session.history.settled());
    return fork;
  }

  Session subject_;
  std::string path_;
  SaveOptions options_;
  SavedWorkspace saved_;
  Job job_;
};

}  // namespace rankscope
