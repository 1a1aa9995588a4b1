#pragma once

#include <any>
#include <mutex>

#include "engine/core/job.h"
#include "engine/model/model.h"

namespace rankscope {

// Works in the background on copies of a model, and hands what they derive over to it. Each errand is for whichever key
// was asked for last: asking for another cancels the old work, and the new starts once that has stopped, so that the
// caller never waits. Errands run side by side, since a projection can take minutes.
class Worker {
 public:
  enum class Errand { view, projection, search, findings, dynamics };
  // Work calls it with each result so far, and at the end with the whole.
  template <typename Value>
  using Show = std::function<void(std::shared_ptr<const Value>)>;

  // `wake` is called from another thread whenever there is something new.
  Worker(Model& model, std::function<void()> wake) : model_(model), wake_(std::move(wake)) {}

  // Starts `work(model, progress, show)`, unless it has been started for this key. Returns what it has shown last, or
  // null.
  template <typename Value, typename Key, typename Work>
  std::shared_ptr<const Value> ask(Errand errand, const Key& key, const Work& work) {
    const Key* const asked = runs_.contains(errand) ? std::any_cast<Key>(&runs_.at(errand).key) : nullptr;
    if (asked == nullptr || *asked != key) start(errand, key, work);
    return std::static_pointer_cast<const Value>(collect(errand));
  }

  // Whether the last ask() gave the whole result. The model then has all that the work derived.
  bool is_done(Errand errand) const { return runs_.contains(errand) && runs_.at(errand).is_handed_over; }
  // That for the last key; null until it has started.
  const Job* job(Errand errand) const;
  bool is_busy() const;

  // It stays stopped until the key changes, or until forget().
  void stop(Errand errand);
  void forget(Errand errand);

 private:
  using AnyWork = std::function<void(Model&, Progress&, const Show<void>&)>;

  struct Run {
    explicit Run(const Model& source) : before(source.memos()), model(source) {}

    std::any key;  // none once it is forgotten
    MemoStore before;
    std::optional<Model> model;
    bool is_handed_over = false;
    std::mutex mutex;  // for what is shown
    std::shared_ptr<const void> shown;
    std::optional<Job> job;
  };

  void start(Errand errand, std::any key, const AnyWork& work);
  std::shared_ptr<const void> collect(Errand errand);

  Model& model_;
  std::function<void()> wake_;
  std::map<Errand, Run> runs_;
};

}  // namespace rankscope
