#pragma once

#include <atomic>
#include <cstddef>
#include <exception>

namespace rankscope {

class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

// The link between long work and whoever waits for it. Every member may be called from any thread.
class Progress {
 public:
  // `stage` must be a string literal: readers keep the pointer.
  void begin(const char* stage, std::size_t total) {
    done_ = 0;
    total_ = total;
    stage_ = stage;
  }
  void advance(std::size_t amount = 1) { done_ += amount; }

  const char* stage() const { return stage_; }
  std::size_t done() const { return done_; }
  std::size_t total() const { return total_; }
  double fraction() const {
    const std::size_t total = total_;
    const std::size_t done = done_;
    return total == 0 ? 0 : done >= total ? 1 : static_cast<double>(done) / static_cast<double>(total);
  }

  void cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_; }
  // Not for use inside an OpenMP region, which exceptions must not leave: test cancelled() there.
  void throw_if_cancelled() const {
    if (cancelled_) throw Cancelled();
  }

 private:
  std::atomic<const char*> stage_ = "";
  std::atomic<std::size_t> done_ = 0;
  std::atomic<std::size_t> total_ = 0;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace rankscope
