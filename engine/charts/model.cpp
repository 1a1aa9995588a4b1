#include "engine/charts/model.h"

namespace rankscope {

std::shared_ptr<const Ranking> Model::ranking(const RankingOptions& options) {
  return rankings_.get(options, [&] { return rank_dataset(*dataset_, options); });
}

std::shared_ptr<const Summary> Model::summary(const RankingOptions& options) {
  return summaries_.get(options, [&] { return summarise(*dataset_, *ranking(options)); });
}

void Model::adopt(const RankingOptions& options, Ranking ranking, Summary summary) {
  rankings_.get(options, [&] { return std::move(ranking); });
  summaries_.get(options, [&] { return std::move(summary); });
}

std::shared_ptr<const Selection> Model::selection(const RankingOptions& options, const Filters& filters) {
  return selections_.get({options, filters}, [&] { return select_items(*dataset_, *ranking(options), filters); });
}

std::shared_ptr<const ItemColors> Model::colors(const ViewState& view) {
  const bool shows_only_leaders = view.filters.top > 0 && view.filters.top <= 100;
  return colors_.get({view.ranking, view.colors, shows_only_leaders, view.theme}, [&] {
    return color_items(*dataset_, *ranking(view.ranking), *summary(view.ranking), view.colors, shows_only_leaders,
                       theme_of(view.theme));
  });
}

std::shared_ptr<const TrackSet> Model::tracks(const RankingOptions& options, const TrackRequest& request) {
  return tracks_.get({options, request}, [&] { return make_tracks(*dataset_, *ranking(options), request); });
}

std::shared_ptr<const Bundles> Model::bundles(const ViewState& view, const TrackRequest& request) {
  return bundles_.get({view.ranking, view.filters, request}, [&] {
    return bundle_tracks(*tracks(view.ranking, request)->tracks, selection(view)->items, dataset_->step_count());
  });
}

std::shared_ptr<const std::vector<ClusterPortrait>> Model::portraits(const RankingOptions& options,
                                                                     const SharedProjection& projection) {
  return portraits_.get({options, projection},
                        [&] { return portray_clusters(*dataset_, *ranking(options), *projection); });
}

std::shared_ptr<const std::vector<EntryIndex>> Model::standouts(const ViewState& view, std::uint32_t periods) {
  return standouts_.get({view.ranking, view.filters, periods}, [&] {
    return find_standouts(*dataset_, *ranking(view.ranking), selection(view)->items, periods);
  });
}

std::shared_ptr<const std::vector<double>> Model::deviations(const ViewState& view) {
  return deviations_.get({view.ranking, view.filters, view.step}, [&] {
    return metric_deviations(*dataset_, *ranking(view.ranking), view.step, selection(view)->is_shown);
  });
}

std::shared_ptr<const TableRows> Model::table_rows(const ViewState& view) {
  return table_rows_.get({view.ranking, view.filters, view.step, view.range_start, view.table.range_rule}, [&] {
    // The top is counted in the table's own order, which in range mode is not that of any step.
    Filters without_top = view.filters;
    without_top.top = 0;
    return make_table_rows(dataset_, ranking(view.ranking), view, *selection(view.ranking, without_top),
                           *selection(view.ranking, {.where = view.filters.where}));
  });
}

std::shared_ptr<const std::vector<ItemIndex>> Model::most_uncertain(const ViewState& view) {
  const std::shared_ptr<const TableRows> table = table_rows(view);
  return most_uncertain_.get(table, [&] {
    std::vector<std::pair<float, ItemIndex>> spreads;
    for (const ItemIndex item : table->items) {
      if (const auto entry = table->ranked_entry(item, table->step))
        spreads.emplace_back(-table->ranking->spread[*entry], item);
    }
    std::ranges::sort(spreads);
    std::vector<ItemIndex> items(spreads.size());
    std::ranges::transform(spreads, items.begin(), [](const auto& spread) { return spread.second; });
    return items;
  });
}

FigureStyle Model::figure_style(std::uint32_t metric) {
  const auto [style, is_new] = figure_styles_.try_emplace(metric);
  if (is_new) style->second = figure_style_of(dataset_->metrics[metric].values, dataset_->metrics[metric].is_duration);
  return style->second;
}

std::shared_ptr<const Pictures> Model::pictures(const PictureOptions& options) {
  return pictures_.get(options, [&] { return Pictures(*dataset_, options); });
}

const NameSearch& Model::name_search() {
  if (!name_search_) name_search_.emplace(dataset_->item_names);
  return *name_search_;
}

}  // namespace rankscope
