#include "app/ui/document/autosave.h"

namespace rankscope {
namespace {

constexpr double least_pause_seconds = 2;
constexpr double most_pause_seconds = 120;

}  // namespace

void Autosave::start() {
  save_.reset();
  copied_.reset();
  problem_.clear();
  slot_.clear();
}

void Autosave::take_over(const std::filesystem::path& abandoned, const Session& session) try {
  slot_.take_over(abandoned);
  copied_ = session.history.current();
} catch (const std::runtime_error& error) {
  fail(error.what());
}

void Autosave::fail(std::string problem) {
  problem_ = std::move(problem);
  pause_seconds_ = std::clamp(2 * pause_seconds_, least_pause_seconds, most_pause_seconds);
}

void Autosave::collect() {
  if (const Job& job = save_->job(); job.error().empty()) {
    copied_ = save_->saved().state;
    problem_.clear();
    // Large data must not keep a core busy.
    pause_seconds_ = 10 * job.seconds();
  } else {
    fail(job.error());
  }
  save_.reset();
}

void Autosave::update(const Session& session, bool has_unsaved_work, double now) {
  if (save_ && !save_->job().is_done()) return;
  if (save_) collect();
  if (!has_unsaved_work && std::exchange(copied_, std::nullopt)) slot_.clear();
  if (!has_unsaved_work || copied_ == session.history.settled()) {
    due_.reset();
    problem_.clear();
    return;
  }
  if (due_ && now >= *due_) {
    due_.reset();
    try {
      save_.emplace(session, slot_.prepare(), SaveOptions{.force = true}, wake_);
    } catch (const std::runtime_error& error) {
      fail(error.what());
    }
  }
  if (!due_ && !save_) due_ = now + std::clamp(pause_seconds_, least_pause_seconds, most_pause_seconds);
}

std::filesystem::path Autosave::save_now(const Session& session) {
  save_.reset();
  Progress unwatched;
  Session fork = session.fork();
  save_session(fork, slot_.prepare(), {.force = true}, unwatched);
  return slot_.prepare();
}

std::optional<double> Autosave::next_update_in(double now) const {
  if (save_) return 0.05;
  return due_ ? std::optional(std::max(0.0, *due_ - now)) : std::nullopt;
}

}  // namespace rankscope
