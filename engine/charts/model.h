#pragma once

#include <list>
#include <tuple>

#include "engine/charts/bundles.h"
#include "engine/charts/cluster_portraits.h"
#include "engine/charts/item_colors.h"
#include "engine/charts/numbers.h"
#include "engine/charts/pictures.h"
#include "engine/charts/table_rows.h"
#include "engine/charts/tracks.h"
#include "engine/state/selection.h"
#include "engine/text/search.h"

namespace rankscope {

// Remembers the last few results of a pure function.
template <typename Key, typename Value, std::size_t capacity>
class Memo {
 public:
  bool has(const Key& key) const {
    return std::any_of(results_.begin(), results_.end(), [&](const auto& result) { return result.first == key; });
  }

  template <typename Compute>
  std::shared_ptr<const Value> get(const Key& key, Compute compute) {
    const auto known =
        std::find_if(results_.begin(), results_.end(), [&](const auto& result) { return result.first == key; });
    if (known != results_.end()) {
      results_.splice(results_.begin(), results_, known);
    } else {
      results_.emplace_front(key, std::make_shared<const Value>(compute()));
      if (results_.size() > capacity) results_.pop_back();
    }
    return results_.front().second;
  }

 private:
  std::list<std::pair<Key, std::shared_ptr<const Value>>> results_;
};

// A dataset and all that charts derive from it. Each result depends on a small part of a ViewState and is kept while
// that part stays the same, which is also what keeps it on the GPU.
class Model {
 public:
  explicit Model(std::shared_ptr<const Dataset> dataset) : dataset_(std::move(dataset)) {}

  const Dataset& dataset() const { return *dataset_; }
  const std::shared_ptr<const Dataset>& shared_dataset() const { return dataset_; }

  std::shared_ptr<const Ranking> ranking(const RankingOptions& options);
  std::shared_ptr<const Summary> summary(const RankingOptions& options);
  bool has_ranking(const RankingOptions& options) const { return rankings_.has(options); }
  // Takes what another thread has computed.
  void adopt(const RankingOptions& options, Ranking ranking, Summary summary);
  std::shared_ptr<const Selection> selection(const RankingOptions& options, const Filters& filters);
  std::shared_ptr<const Selection> selection(const ViewState& view) { return selection(view.ranking, view.filters); }
  std::shared_ptr<const ItemColors> colors(const ViewState& view);
  std::shared_ptr<const TrackSet> tracks(const RankingOptions& options, const TrackRequest& request);
  // Of the shown items alone.
  std::shared_ptr<const Bundles> bundles(const ViewState& view, const TrackRequest& request);
  std::shared_ptr<const std::vector<ClusterPortrait>> portraits(const RankingOptions& options,
                                                                const SharedProjection& projection);
  std::shared_ptr<const std::vector<EntryIndex>> standouts(const ViewState& view, std::uint32_t periods);
  // Of each active metric, at the view's step.
  std::shared_ptr<const std::vector<double>> deviations(const ViewState& view);
  std::shared_ptr<const TableRows> table_rows(const ViewState& view);
  // The items of the table that have a rank, from the largest spread.
  std::shared_ptr<const std::vector<ItemIndex>> most_uncertain(const ViewState& view);
  FigureStyle figure_style(std::uint32_t metric);
  std::shared_ptr<const Pictures> pictures(const PictureOptions& options);

  const NameSearch& name_search();

 private:
  std::shared_ptr<const Dataset> dataset_;
  Memo<RankingOptions, Ranking, 3> rankings_;
  Memo<RankingOptions, Summary, 3> summaries_;
  Memo<std::tuple<RankingOptions, Filters>, Selection, 12> selections_;
  Memo<std::tuple<RankingOptions, ColorOptions, bool, ThemeName>, ItemColors, 3> colors_;
  Memo<std::tuple<RankingOptions, TrackRequest>, TrackSet, 4> tracks_;
  Memo<std::tuple<RankingOptions, Filters, TrackRequest>, Bundles, 2> bundles_;
  Memo<std::tuple<RankingOptions, SharedProjection>, std::vector<ClusterPortrait>, 1> portraits_;
  Memo<std::tuple<RankingOptions, Filters, std::uint32_t>, std::vector<EntryIndex>, 2> standouts_;
  Memo<std::tuple<RankingOptions, Filters, StepIndex>, std::vector<double>, 1> deviations_;
  Memo<std::tuple<RankingOptions, Filters, StepIndex, std::optional<StepIndex>, RangeRule>, TableRows, 2> table_rows_;
  Memo<std::shared_ptr<const TableRows>, std::vector<ItemIndex>, 1> most_uncertain_;
  std::map<std::uint32_t, FigureStyle> figure_styles_;
  Memo<PictureOptions, Pictures, 1> pictures_;
  std::optional<NameSearch> name_search_;
};

}  // namespace rankscope
