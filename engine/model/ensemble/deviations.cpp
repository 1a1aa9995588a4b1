#include "engine/model/ensemble/deviations.h"

#include "engine/core/ranges.h"
#include "engine/model/ensemble/selection_sums.h"

namespace rankscope {
namespace {

// In fixed point, so that taking an item out undoes taking it in.
class DeviationSums {
 public:
  DeviationSums(std::shared_ptr<const Dataset> dataset, std::shared_ptr<const Ranking> ranking, StepIndex step)
      : dataset_(std::move(dataset)), ranking_(std::move(ranking)), step_(step), sums_(ranking_->element_count()) {}

  void flip(std::span<const ItemIndex> items, const Selection& selection) {
    // Nearly every read misses the cache, and in short loops many of them wait at once.
    std::vector<EntryIndex> joining;
    std::vector<EntryIndex> leaving;
    for (const ItemIndex item : items) {
      if (const auto entry = dataset_->find_entry(item, step_))
        (selection.is_shown[item] ? joining : leaving).push_back(*entry);
    }
    for (std::size_t slot = 0; slot < sums_.size(); ++slot) {
      const Sum gained = sum_of(joining, slot);
      const Sum lost = sum_of(leaving, slot);
      sums_[slot].parts += gained.parts - lost.parts;
      sums_[slot].items += gained.items - lost.items;
    }
  }

  std::vector<double> means() const {
    return mapped(sums_, [](const Sum& sum) {
      return sum.items > 0 ? static_cast<double>(sum.parts) / static_cast<double>(sum.items) / parts_per_list : hole;
    });
  }

 private:
  static constexpr double parts_per_list = 0x1p32;
  struct Sum {
    std::int64_t parts = 0;
    std::int64_t items = 0;
  };

  Sum sum_of(std::span<const EntryIndex> entries, std::size_t slot) const {
    const double parts_per_rank = parts_per_list / std::max(1.0, ranking_->list_length[step_]);
    Sum sum;
    for (const EntryIndex entry : entries) {
      const double ranks = ranking_->mean_rank[entry] - ranking_->element(slot, entry);
      if (is_hole(ranks)) continue;
      sum.parts += static_cast<std::int64_t>(ranks * parts_per_rank);
      ++sum.items;
    }
    return sum;
  }

  std::shared_ptr<const Dataset> dataset_;
  std::shared_ptr<const Ranking> ranking_;
  StepIndex step_;
  std::vector<Sum> sums_;  // by active metric
};

}  // namespace

std::vector<double> deviations_of(Model& model, const ViewState& view, StepIndex step) {
  static constexpr SumMemo<DeviationSums> memo{most_marked_steps};
  const auto make_empty = [&] { return DeviationSums(model.shared_dataset(), model.ranking(view.ranking), step); };
  return sum_over_selection(model, memo, view, step, make_empty)->means();
}

}  // namespace rankscope
