#include "engine/model/worker.h"

namespace rankscope {

void Worker::start(Errand errand, std::any key, const AnyWork& work) {
  forget(errand);
  if (runs_.contains(errand)) return;  // the old work wakes the caller when it has stopped
  Run& run = runs_.try_emplace(errand, model_).first->second;
  const Show<void> show = [this, &run](std::shared_ptr<const void> value) {
    const std::lock_guard lock(run.mutex);
    // Later previews are picked up by the frames that show the progress.
    if (!std::exchange(run.shown, std::move(value))) wake_();
  };
  run.job.emplace([&run, work, show](Progress& progress) { work(*run.model, progress, show); }, wake_);
  run.key = std::move(key);
}

std::shared_ptr<const void> Worker::collect(Errand errand) {
  const Job* const own = job(errand);
  if (own == nullptr) return nullptr;
  Run& run = runs_.at(errand);
  if (own->is_done() && run.model) {
    run.is_handed_over = own->error().empty();
    if (run.is_handed_over) model_.memos().adopt(run.model->memos(), run.before);
    run.model.reset();
    run.before = {};
  }
  const std::lock_guard lock(run.mutex);
  return run.shown;
}

const Job* Worker::job(Errand errand) const {
  return runs_.contains(errand) && runs_.at(errand).key.has_value() ? &*runs_.at(errand).job : nullptr;
}

bool Worker::is_busy() const {
  return std::ranges::any_of(runs_, [](const auto& each) { return each.second.job && !each.second.job->is_done(); });
}

void Worker::stop(Errand errand) {
  if (runs_.contains(errand) && runs_.at(errand).job) runs_.at(errand).job->cancel();
}

void Worker::forget(Errand errand) {
  if (!runs_.contains(errand)) return;
  stop(errand);
  Run& run = runs_.at(errand);
  run.key.reset();
  run.is_handed_over = false;
  if (!run.job || run.job->is_done()) runs_.erase(errand);
}

}  // namespace rankscope
