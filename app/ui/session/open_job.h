#pragma once

#include "engine/core/job.h"
#include "engine/session/open.h"

namespace rankscope {

// Opens files in the background.
class OpenJob {
 public:
  OpenJob(OpenRequest request, const std::function<void()>& on_done)
      : request_(std::move(request)),
        job_([this](Progress& progress) { session_ = open_session(request_, report_, progress); }, on_done) {}

  const OpenRequest& request() const { return request_; }
  const Job& job() const { return job_; }
  // These two are for once the job is done. The report is there even if it failed.
  const ImportReport& report() const { return report_; }
  Session& session() { return *session_; }

 private:
  OpenRequest request_;
  ImportReport report_;
  std::optional<Session> session_;
  Job job_;
};

}  // namespace rankscope
