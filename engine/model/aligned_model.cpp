#include "engine/model/aligned_model.h"

#include "engine/core/ranges.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// Fills `source`. Entries outside an item's life have no place, and are left out.
Dataset align_dataset(const Dataset& calendar, const Summary& summary, const Timeline& timeline,
                      std::vector<EntryIndex>& source) {
  Dataset aligned{.name = calendar.name,
                  .item_noun = calendar.item_noun,
                  .item_names = calendar.item_names,
                  .item_labels = calendar.item_labels,
                  .steps = steps_of_timeline(calendar, timeline),
                  .default_metrics = calendar.default_metrics,
                  .image_files = calendar.image_files,
                  .folder = calendar.folder};
  for (ItemIndex item = 0; item < calendar.item_count(); ++item) {
    aligned.item_begin.push_back(source.size());
    const ItemSummary& own = summary.items[item];
    for (EntryIndex entry = own.first; entry <= own.last && own.steps > 0; ++entry) {
      source.push_back(entry);
      aligned.entry_step.push_back(timeline.place_of(item, calendar.entry_step[entry]));
    }
  }
  aligned.item_begin.push_back(source.size());
  for (const Metric& metric : calendar.metrics) {
    aligned.metrics.push_back(
        {metric.name, picked(metric.values, source), metric.lower_is_better, metric.holds_ranks, metric.is_duration});
  }
  for (const Attribute& attribute : calendar.attributes)
    aligned.attributes.push_back({attribute.name, attribute.values, picked(attribute.codes, source)});
  aligned.index_entries();
  return aligned;
}

Ranking align_ranking(const Ranking& calendar, const Dataset& aligned, std::span<const EntryIndex> source,
                      AlignedModel::Order order) {
  Ranking ranking{.is_ensemble = calendar.is_ensemble,
                  .is_mean_rank = calendar.is_mean_rank,
                  .lower_is_better = calendar.lower_is_better,
                  .score = picked(calendar.score, source),
                  .mean_rank = picked(calendar.mean_rank, source),
                  .spread = picked(calendar.spread, source),
                  .rank = picked(calendar.rank, source),
                  .position = picked(calendar.position, source),
                  .list_length = std::vector(aligned.step_count(), std::ranges::max(calendar.list_length)),
                  .order_begin = {0}};
  for (const std::vector<float>& elements : calendar.elements) ranking.elements.push_back(picked(elements, source));
  std::vector<std::pair<double, EntryIndex>> keyed;
  for (StepIndex place = 0; place < aligned.step_count(); ++place) {
    keyed.clear();
    for (const EntryIndex entry : aligned.entries_at(place)) {
      if (!ranking.is_ranked(entry)) continue;
      keyed.emplace_back(order == AlignedModel::Order::position ? ranking.position[entry] : ranking.mean_rank[entry],
                         entry);
    }
    std::ranges::sort(keyed);
    for (const auto& [key, entry] : keyed) ranking.order.push_back(entry);
    ranking.order_begin.push_back(ranking.order.size());
  }
  return ranking;
}

Alignment settled_alignment_of(Model& model, const RankingOptions& ranking, Alignment alignment) {
  static constexpr Memo<RankingOptions, Alignment> memo{3};
  if (alignment != Alignment::automatic) return alignment;
  return *model.memos().get(memo, ranking,
                            [&] { return settle_alignment(model.dataset(), *model.ranking(ranking), alignment); });
}

}  // namespace

void AlignedModel::borrow_ranking(Model& calendar, const RankingOptions& options) {
  if (model.has_ranking(options)) {
    // Asking makes them the newest, and so the last to be forgotten.
    model.ranking(options);
    model.summary(options);
    return;
  }
  Ranking aligned = align_ranking(*calendar.ranking(options), model.dataset(), source, order);
  Summary summary = summarise(model.dataset(), aligned);
  model.adopt(options, std::move(aligned), std::move(summary));
}

std::shared_ptr<AlignedModel> aligned_model_of(Model& calendar, const RankingOptions& ranking, Alignment alignment,
                                               AlignedModel::Order order) {
  alignment = settled_alignment_of(calendar, ranking, alignment);
  if (alignment == Alignment::calendar || calendar.dataset().steps_are_conditions) return nullptr;
  std::vector<std::shared_ptr<AlignedModel>>& kept = calendar.aligned_models();
  std::erase_if(kept,
                [&](const auto& other) { return other->ranking != ranking || other->timeline.alignment != alignment; });
  auto found = std::ranges::find(kept, order, &AlignedModel::order);
  if (found == kept.end()) {
    Timeline timeline = make_timeline(calendar.dataset(), *calendar.ranking(ranking), alignment);
    std::vector<EntryIndex> source;
    Dataset dataset = align_dataset(calendar.dataset(), *calendar.summary(ranking), timeline, source);
    std::vector<std::size_t> present(timeline.length);
    for (StepIndex place = 0; place < timeline.length; ++place) present[place] = dataset.entries_at(place).size();
    const bool is_squeezed = squeeze_empty_ends(dataset.steps, present, timeline.origin);
    AlignedModel made{Model(std::make_shared<const Dataset>(std::move(dataset))),
                      ranking,
                      order,
                      std::move(timeline),
                      is_squeezed,
                      std::move(source)};
    found = kept.insert(found, std::make_shared<AlignedModel>(std::move(made)));
  }
  (*found)->borrow_ranking(calendar, ranking);
  return *found;
}

}  // namespace rankscope
