#pragma once

#include "engine/model/memo.h"
#include "engine/model/summary.h"
#include "engine/state/selection.h"

namespace rankscope {

struct AlignedModel;

// For the capacity of results by step: more than a wide ensemble view has marks at.
inline constexpr std::size_t most_marked_steps = 64;

// A dataset and all that is derived from it. Each result depends on a small part of a ViewState and is kept while that
// part stays the same, which is also what keeps it on the GPU. The three that everything builds on are here; each of
// the others has a file of its own, with a function that takes the model. Use one model from one thread at a time.
class Model {
 public:
  explicit Model(std::shared_ptr<const Dataset> dataset) : dataset_(std::move(dataset)) {}

  const Dataset& dataset() const { return *dataset_; }
  const std::shared_ptr<const Dataset>& shared_dataset() const { return dataset_; }
  MemoStore& memos() { return memos_; }
  const MemoStore& memos() const { return memos_; }
  // For results that follow from one selection. A brush makes a new one at every frame, so only the latest few keep
  // theirs.
  MemoStore& memos_of(const std::shared_ptr<const Selection>& selection);
  using SelectionMemos = std::list<std::pair<std::shared_ptr<const Selection>, MemoStore>>;  // the latest first
  const SelectionMemos& recent_selections() const { return selection_memos_; }
  // For aligned_model_of().
  std::vector<std::shared_ptr<AlignedModel>>& aligned_models() { return aligned_.models; }

  std::shared_ptr<const Ranking> ranking(const RankingOptions& options);
  // Throws Cancelled.
  std::shared_ptr<const Ranking> ranking(const RankingOptions& options, Progress& progress);
  std::shared_ptr<const Summary> summary(const RankingOptions& options);
  bool has_ranking(const RankingOptions& options) const;
  // For a dataset whose ranks follow from another's.
  void adopt(const RankingOptions& options, Ranking ranking, Summary summary);

  std::shared_ptr<const Selection> selection(const RankingOptions& options, const Filters& filters);
  std::shared_ptr<const Selection> selection(const ViewState& view) { return selection(view.ranking, view.filters); }
  StandingItems items_by_position(const RankingOptions& options, StepIndex step);

  std::uint64_t seed = 1;  // of the patterns' resamples; a session keeps it equal to the projection's

 private:
  // These change as they are used, so a copy, which may go to another thread, starts without them.
  struct Unshared {
    Unshared() = default;
    Unshared(const Unshared& /*other*/) noexcept {}
    Unshared& operator=(const Unshared& other) noexcept {
      if (this != &other) models.clear();
      return *this;
    }

    std::vector<std::shared_ptr<AlignedModel>> models;
  };

  std::shared_ptr<const Dataset> dataset_;
  MemoStore memos_;
  SelectionMemos selection_memos_;
  Unshared aligned_;
};

}  // namespace rankscope
