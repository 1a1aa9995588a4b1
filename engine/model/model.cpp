#include "engine/model/model.h"

namespace rankscope {
namespace {

constexpr Memo<RankingOptions, Ranking> ranking_memo{4};
constexpr Memo<RankingOptions, Summary> summary_memo{3};
constexpr Memo<std::tuple<RankingOptions, Filters>, Selection> selection_memo{12};
constexpr Memo<std::tuple<RankingOptions, StepIndex>, std::vector<ItemIndex>> standing_items_memo{most_marked_steps};

}  // namespace

std::shared_ptr<const Ranking> Model::ranking(const RankingOptions& options) {
  Progress unwatched;
  return ranking(options, unwatched);
}

std::shared_ptr<const Ranking> Model::ranking(const RankingOptions& options, Progress& progress) {
  return memos_.get(ranking_memo, options, [&] { return rank_dataset(*dataset_, options, progress); });
}

std::shared_ptr<const Summary> Model::summary(const RankingOptions& options) {
  return memos_.get(summary_memo, options, [&] { return summarise(*dataset_, *ranking(options)); });
}

bool Model::has_ranking(const RankingOptions& options) const { return memos_.has(ranking_memo, options); }

void Model::adopt(const RankingOptions& options, Ranking ranking, Summary summary) {
  memos_.get(ranking_memo, options, [&] { return std::move(ranking); });
  memos_.get(summary_memo, options, [&] { return std::move(summary); });
}

std::shared_ptr<const Selection> Model::selection(const RankingOptions& options, const Filters& filters) {
  return memos_.get(selection_memo, {options, filters}, [&] {
    if (filters.brushes.empty() && !filters.lasso) return select_items(*dataset_, *ranking(options), filters);
    // A brush changes at every frame of a drag, and the other filters do not.
    return narrow_selection(*dataset_, *ranking(options), *selection(options, {filters.where, filters.top}), filters,
                            [&](StepIndex step) { return items_by_position(options, step); });
  });
}

MemoStore& Model::memos_of(const std::shared_ptr<const Selection>& selection) {
  constexpr std::size_t most_selections = 3;  // the shown one, its context, and a comparison's
  const auto known = std::ranges::find(selection_memos_, selection, [](const auto& own) { return own.first; });
  if (known != selection_memos_.end()) {
    selection_memos_.splice(selection_memos_.begin(), selection_memos_, known);
  } else {
    selection_memos_.emplace_front(selection, MemoStore());
    if (selection_memos_.size() > most_selections) selection_memos_.pop_back();
  }
  return selection_memos_.front().second;
}

StandingItems Model::items_by_position(const RankingOptions& options, StepIndex step) {
  return memos_.get(standing_items_memo, {options, step},
                    [&] { return standing_items(*dataset_, *ranking(options), step); });
}

}  // namespace rankscope
