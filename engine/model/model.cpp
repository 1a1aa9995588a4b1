#include "engine/model/model.h"

namespace rankscope {
namespace {

constexpr Memo<RankingOptions, Ranking> ranking_memo{4};
constexpr Memo<RankingOptions, Summary> summary_memo{3};
constexpr Memo<std::tuple<RankingOptions, Filters>, Selection> selection_memo{12};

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
  return memos_.get(selection_memo, {options, filters},
                    [&] { return select_items(*dataset_, *ranking(options), filters); });
}

}  // namespace rankscope
