#include "engine/model/certainty/significance.h"

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

struct CompleteItems {
  std::vector<ItemIndex> items;
  std::size_t conditions = 0;
};

std::shared_ptr<const CompleteItems> complete_items_of(Model& model, const ViewState& view) {
  static constexpr Memo<std::tuple<RankingOptions, Filters>, CompleteItems> memo{2};
  return model.memos().get(memo, {view.ranking, view.filters}, [&] {
    const auto ranking = model.ranking(view.ranking);
    const auto summary = model.summary(view.ranking);
    const std::size_t conditions = std::ranges::count_if(
        indices(model.dataset().step_count()), [&](StepIndex step) { return !ranking->standings(step).empty(); });
    const auto is_complete = [&](ItemIndex item) { return summary->items[item].steps == conditions; };
    return CompleteItems{filtered(model.selection(view)->items, is_complete), conditions};
  });
}

// The highest is best.
std::vector<double> scores_of_item(const Dataset& dataset, const Ranking& ranking, ItemIndex item) {
  std::vector<double> scores;
  for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
    if (ranking.is_ranked(entry))
      scores.push_back(ranking.lower_is_better ? -ranking.score[entry] : ranking.score[entry]);
  }
  return scores;
}

Significance compare_items(Model& model, const ViewState& view, Progress& progress) {
  const auto ranking = model.ranking(view.ranking, progress);
  const auto complete = complete_items_of(model, view);
  std::vector<std::vector<double>> scores =
      mapped(complete->items, [&](ItemIndex item) { return scores_of_item(model.dataset(), *ranking, item); });
  FriedmanTest friedman = friedman_test(scores);
  const std::vector<std::uint32_t> order = sorted_indices(friedman.mean_ranks);
  friedman.mean_ranks = picked(friedman.mean_ranks, order);
  scores = picked(scores, order);

  const std::size_t count = order.size();
  Significance result{picked(complete->items, order), model.selection(view)->items.size() - count, complete->conditions,
                      std::move(friedman), std::vector<Significance::Pair>(count * (count - 1) / 2)};
  progress.begin("Testing each pair", result.pairs.size());
  for_each_chunk(count, 16, [&](std::size_t begin, std::size_t end) {
    for (const std::size_t earlier : indices(begin, end)) {
      progress.throw_if_cancelled();
      for (const std::size_t later : indices(earlier + 1, count)) {
        const SignedRankTest test = signed_rank_test(scores[earlier], scores[later]);
        result.pairs[&result.pair(earlier, later) - result.pairs.data()] = {.p = test.p, .direction = test.direction};
      }
      progress.advance(count - earlier - 1);
    }
  });
  const std::vector<double> adjusted = holm_adjusted(mapped(result.pairs, &Significance::Pair::p));
  for (const std::size_t index : indices(adjusted.size())) result.pairs[index].p_adjusted = adjusted[index];
  return result;
}

}  // namespace

std::string why_not_comparable(Model& model, const ViewState& view, std::size_t most_items) {
  const Dataset& dataset = model.dataset();
  const auto complete = complete_items_of(model, view);
  if (complete->conditions < 2) return "the tests need several steps, such as data sets, and the data has one";
  const std::string present = fmt::format("{} a value at all {}", complete->items.size() == 1 ? "has" : "have",
                                          format_count(complete->conditions, step_noun(dataset)));
  const std::string items = format_count(complete->items.size(), "shown " + dataset.item_noun);
  if (complete->items.size() < 2) return fmt::format("the tests need two to compare, and {} {}", items, present);
  if (complete->items.size() <= most_items) return "";
  return fmt::format("{} {}, and the pairs of more than {} are too many. Narrow them with a filter, such as the top",
                     items, present, format_count(most_items));
}

std::shared_ptr<const Significance> significance_of(Model& model, const ViewState& view, Progress& progress) {
  static constexpr Memo<std::tuple<RankingOptions, Filters>, Significance> memo{2};
  return model.memos().get(memo, {view.ranking, view.filters}, [&] { return compare_items(model, view, progress); });
}

std::string describe_p(double p) { return p < 0.001 ? "p < 0.001" : fmt::format("p = {:.2g}", p); }

}  // namespace rankscope
