#include "engine/render/early_context.h"

#include "engine/core/task_pool.h"

namespace rankscope {

EarlyContext::EarlyContext(std::optional<std::string> device) : device_(std::move(device)) {
  // Loading a library holds a lock that starting a thread needs, so the caller's threads are started first.
  TaskPool::with_helpers([](TaskPool&) {});
  const auto make = [this](Progress&) {
    context_ = std::make_unique<HeadlessContext>(device_);
    context_->leave_thread();
  };
  making_.emplace(make, [] {});
}

std::unique_ptr<CurrentContext> EarlyContext::take() {
  making_->wait();
  // If only the thread could not be had, this works. If not, it gives the reason.
  if (!context_ || !context_->enter_thread()) {
    context_.reset();
    return std::make_unique<HeadlessContext>(device_);
  }
  return std::move(context_);
}

}  // namespace rankscope
