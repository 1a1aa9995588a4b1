#include "engine/model/look/tracks.h"

#include "engine/core/large_buffers.h"

namespace rankscope {
namespace {

double quantity_of(const Ranking& ranking, TrackRequest::Quantity quantity, EntryIndex entry) {
  if (quantity == TrackRequest::Quantity::rank) return ranking.rank[entry];
  return quantity == TrackRequest::Quantity::mean_rank ? ranking.mean_rank[entry] : ranking.score[entry];
}

bool is_within_depth(const Ranking& ranking, const TrackRequest& request, EntryIndex entry) {
  return ranking.is_ranked(entry) && (request.depth == 0 || ranking.position[entry] <= request.depth);
}

ScoreAxis fit_axis(const Dataset& dataset, const Ranking& ranking, const TrackRequest& request) {
  const bool is_rank = request.quantity != TrackRequest::Quantity::score;
  std::vector<ScoreAxis::Sample> samples;
  const auto sample = [&](EntryIndex begin, EntryIndex end) {
    for (EntryIndex entry = begin; entry < end; ++entry) {
      if (!is_within_depth(ranking, request, entry)) continue;
      samples.push_back({dataset.entry_step[entry], quantity_of(ranking, request.quantity, entry)});
    }
  };
  // Unless the scale is to be chosen from the values, the ends of each step's list are enough.
  const bool is_plain = request.scale == ScoreScale::global || (is_rank && request.scale == ScoreScale::logarithmic);
  const bool needs_all = !is_plain || request.depth > 0 || request.is_aligned;
  if (request.fitted_items.empty() && needs_all) {
    reserve_large(samples, request.depth == 0 ? ranking.order.size() : 0);
    sample(0, dataset.entry_count());
  }
  for (StepIndex step = 0; step < dataset.step_count() && request.fitted_items.empty() && !needs_all; ++step) {
    const std::span<const EntryIndex> standings = ranking.standings(step);
    if (standings.empty()) continue;
    for (const EntryIndex end : {standings.front(), standings.back()}) sample(end, end + 1);
  }
  for (const ItemIndex item : request.fitted_items) sample(dataset.item_begin[item], dataset.item_begin[item + 1]);
  if (is_rank) samples.insert(samples.end(), {{0, 1}, {0, request.reached_rank}});
  return {samples, dataset.step_count(), is_rank || ranking.lower_is_better, request.scale,
          request.may_choose_per_step};
}

glm::vec2 usual_spreads(const Ranking& ranking) {
  std::vector<float> sample = {0};
  for (std::size_t index = 0; index < ranking.order.size(); index += 1 + ranking.order.size() / 20'000)
    sample.push_back(ranking.spread[ranking.order[index]]);
  std::sort(sample.begin(), sample.end());
  const float low = sample[sample.size() / 50];
  return {low, std::max(low + 0.5F, sample[sample.size() - 1 - sample.size() / 50])};
}

TrackSet make_tracks(const Dataset& dataset, const Ranking& ranking, const TrackRequest& request) {
  auto tracks = std::make_shared<Tracks>();
  TrackSet set{tracks, fit_axis(dataset, ranking, request), large_vector(dataset.entry_count(), TrackSet::no_point)};
  if (request.depth == 0) reserve_large(tracks->points, ranking.order.size());
  const bool carries_spread = request.quantity == TrackRequest::Quantity::mean_rank;
  if (carries_spread) set.usual_spreads = usual_spreads(ranking);
  const bool has_links = !dataset.steps_are_conditions;  // which would suggest an order
  const double last = request.log_positions;
  const double log_stretch = last > 1 ? (last - 1) / std::log(last) : 0;
  const auto place_of = [&](double position) {
    return static_cast<float>(last > 1 ? log_stretch * std::log(position) : position - 1);
  };

  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    tracks->item_begin.push_back(tracks->points.size());
    const EntryIndex begin = dataset.item_begin[item];
    const EntryIndex end = dataset.item_begin[item + 1];
    const auto is_inside_at = [&](EntryIndex entry, StepIndex step) {
      return entry >= begin && entry < end && dataset.entry_step[entry] == step &&
             is_within_depth(ranking, request, entry);
    };
    bool previous_is_linkable = false;  // the item's previous ranked entry became the last point
    for (EntryIndex entry = begin; entry < end; ++entry) {
      if (!ranking.is_ranked(entry)) continue;
      const StepIndex step = dataset.entry_step[entry];
      TrackPoint point{.step = step};
      if (is_within_depth(ranking, request, entry)) {
        point.position = carries_spread ? set.spread_share(ranking.spread[entry]) : place_of(ranking.position[entry]);
        point.score = static_cast<float>(set.axis.share(quantity_of(ranking, request.quantity, entry), step));
        set.point_of_entry[entry] = tracks->points.size();
      } else if (has_links && (is_inside_at(entry - 1, step - 1) || is_inside_at(entry + 1, step + 1))) {
        // Just under the last item that is drawn at this step.
        const double last_score = quantity_of(ranking, request.quantity, ranking.standings(step)[request.depth - 1]);
        point = {step, TrackPoint::beyond, place_of(request.depth + 1.5),
                 static_cast<float>(set.axis.share(last_score, step))};
      } else {
        previous_is_linkable = false;
        continue;
      }

      if (previous_is_linkable) {
        TrackPoint& previous = tracks->points.back();
        const int outside = previous.has(TrackPoint::beyond) + point.has(TrackPoint::beyond);
        if (previous.step + 1 == step && outside < 2) {
          previous.flags |= TrackPoint::joins_next;
          point.flags |= TrackPoint::joins_previous;
        } else if (outside == 0) {
          previous.flags |= TrackPoint::skips_to_next;
        }
      }
      tracks->points.push_back(point);
      previous_is_linkable = has_links;
    }
  }
  tracks->item_begin.push_back(tracks->points.size());
  return set;
}

}  // namespace

std::shared_ptr<const TrackSet> tracks_of(Model& model, const RankingOptions& options, const TrackRequest& request) {
  static constexpr Memo<std::tuple<RankingOptions, TrackRequest>, TrackSet> memo{4};
  return model.memos().get(memo, {options, request},
                           [&] { return make_tracks(model.dataset(), *model.ranking(options), request); });
}

}  // namespace rankscope
