#include <algorithm>

#include "engine/core/names.h"
#include "engine/import/meaning/evidence.h"
#include "engine/import/meaning/meaning.h"
#include "engine/names/countries.h"

namespace rankscope::importing {
namespace {

constexpr std::string_view sample_names = "sample samplesize respondents participants befragte";

bool names_whole(const std::string& name) {
  const std::string compact = compact_name(name);
  return names_total(name) || is_one_of(compact, sample_names) ||
         is_one_of(compact,
                   "world worldwide worldtotal global globaltotal average mean median leagueaverage nationalaverage "
                   "national nationwide allcountries allothers subtotal durchschnitt moyenne promedio welt monde "
                   "mundo 全国 世界 전국");
}

bool has_region_word(const std::string& name) {
  if (has_word(name, "french british dutch portuguese german belgian spanish italian"))
    return false;  // a former colony
  return has_word(
             name,
             "world global total average avg mean all income countries economies regions union members oecd opec "
             "asean brics cis eu ea efta eea euro eurozone g ida ibrd hipc dividend situations development "
             "developed developing undp africa african asia europe european mediterranean america americas oceania "
             "caribbean pacific saharan baltics scandinavia international rest other afrique afrika asie asien "
             "europa amerika amérique") ||
         (has_word(name, "middle far near") && has_word(name, "east")) ||
         (has_word(name, "small fragile arab") && has_word(name, "states"));
}

// "European Union - 27 countries" or "OECD members", which need no countries around them to be known.
bool names_bloc(const std::string& name) {
  return has_word(name, "countries economies members") && has_word(name, "union area eu efta oecd opec asean");
}

// ISO 3166 has about 250 countries, so in a longer list they are few.
constexpr std::size_t most_places = 1000;
// ISO 3166 has about 5,000 regions. The names of a far longer list are not worth reading for blocs.
constexpr std::size_t most_regions = 10'000;

bool is_amid_crowd(const Dataset& dataset, ItemIndex item) {
  const EntryIndex first = dataset.item_begin[item];
  const std::span<const EntryIndex> company = dataset.entries_at(dataset.entry_step[first]);
  return company.size() > 30 && first != company.front() && first != company.back() &&
         names_total(dataset.item_names[item]);
}

void weigh_places(const std::vector<std::string>& names, const AggregatePoints& weights, std::vector<double>& points) {
  if (names.size() > most_places) return;
  const std::vector<std::string_view> codes = mapped(names, country_code_of);
  std::size_t regions = 0;
  for (ItemIndex item = 0; item < names.size(); ++item) regions += codes[item].empty() && has_region_word(names[item]);
  const std::size_t countries = codes.size() - std::ranges::count(codes, "");
  const bool are_countries = countries > 1 && countries >= regions && (countries + regions) * 2 > names.size();
  for (ItemIndex item = 0; item < names.size(); ++item) {
    const auto is_own_region = [&](const std::string& name) { return is_region_of(name, codes[item]); };
    if (are_countries) {
      points[item] += !codes[item].empty()
                          ? weights.is_a_country
                          : weights.among_countries + (has_region_word(names[item]) ? weights.has_region_word : 0);
    } else if (!codes[item].empty() && countries <= 5 && !is_own_region(names[item]) &&
               std::ranges::count_if(names, is_own_region) * 2 > std::ssize(names)) {
      points[item] += weights.holds_the_regions;
    }
  }
}

// At the last step: an item that is larger than the next three together, or a count beside shares of a hundred.
void weigh_largest(const Dataset& dataset, const Metric& ranked, const AggregatePoints& weights,
                   std::vector<double>& points) {
  std::vector<std::pair<double, ItemIndex>> values;
  double sum = 0;
  for (const EntryIndex entry : dataset.entries_at(dataset.step_count() - 1)) {
    if (!(ranked.values[entry] > 0) || ranked.holds_ranks || points[dataset.entry_item[entry]] >= aggregate_points)
      continue;
    values.emplace_back(ranked.values[entry], dataset.entry_item[entry]);
    sum += ranked.values[entry];
  }
  std::vector<std::pair<double, ItemIndex>> top(4);
  std::ranges::partial_sort_copy(values, top, std::greater());
  if (values.size() < 3 || top[0].first < top[1].first + top[2].first + top[3].first) return;
  points[top[0].second] += weights.dwarfs_the_rest *
                           (points[top[0].second] > 0 || has_word(dataset.item_names[top[0].second], "total world"));
  const auto is_share = [&](EntryIndex entry) {
    return dataset.entry_item[entry] == top[0].second
               ? ranked.values[entry] == std::floor(ranked.values[entry]) && ranked.values[entry] >= 400
               : !(ranked.values[entry] > 100);
  };
  if (std::abs(sum - top[0].first - 102) <= 18 && std::ranges::all_of(sample_entries(dataset, 500), is_share))
    points[top[0].second] += weights.count_among_shares;
}

// By item.
std::vector<double> judge_aggregates(const Dataset& dataset, const AggregatePoints& weights) {
  const Metric& ranked = dataset.metrics[dataset.default_metrics[0]];
  std::vector<double> points(dataset.item_count());
  weigh_places(dataset.item_names, weights, points);
  // A rate does not add up, but the population beside it does.
  std::vector<bool> is_sum(points.size());
  for (const Metric& metric : dataset.metrics) {
    if (metric.holds_ranks ||
        (&metric != &ranked && (&metric - dataset.metrics.data() > 2 || points.size() > most_places)))
      continue;
    const std::vector<bool> own = find_sums_of_items(dataset, metric);
    std::transform(own.begin(), own.end(), is_sum.begin(), is_sum.begin(), std::logical_or());
  }
  weigh_largest(dataset, ranked, weights, points);
  for (ItemIndex item = 0; item < points.size(); ++item) {
    const std::string& name = dataset.item_names[item];
    points[item] += is_sum[item] ? weights.sum_of_others : 0;
    if (points[item] > 0 && has_word(name, "total subtotal average")) points[item] += weights.has_whole_word;
    constexpr std::size_t longest_name = 20;
    if (name.size() <= longest_name && !is_digit(name.back()) && names_whole(name))
      points[item] += weights.named_as_whole + (is_amid_crowd(dataset, item) ? weights.amid_a_crowd : 0);
    if (points.size() <= most_regions && names_bloc(name)) points[item] += weights.named_as_whole;
    const auto ranks_it = [&](const Metric& metric) {
      return metric.holds_ranks && !is_hole(metric.values[dataset.item_begin[item]]);
    };
    if (points[item] > 0 && std::ranges::any_of(dataset.metrics, ranks_it)) points[item] += weights.has_given_rank;
  }
  return points;
}

}  // namespace

void drop_aggregates(Assembly& assembly, const Context& context) {
  Dataset& dataset = assembly.dataset;
  if (context.options.aggregates == Aggregates::keep) return;
  const std::vector<double> points = judge_aggregates(dataset, context.weights.aggregate);
  // Beside the size of a sample, these describe a poll too. Elsewhere lead is a metal.
  const auto is_sample = [&](const std::string& name) {
    return name.size() < 20 && !is_digit(name.back()) && is_one_of(fold_name(name), sample_names);
  };
  const bool is_poll = dataset.item_count() < 100 && std::ranges::any_of(dataset.item_names, is_sample);
  const std::vector<ItemIndex> found = filtered(all_items(dataset), [&](ItemIndex item) {
    return points[item] >= aggregate_points ||
           (is_poll && is_one_of(fold_name(dataset.item_names[item]), "lead spread margin moe marginoferror"));
  });
  if (found.empty() || found.size() + 2 > dataset.item_count()) return;
  for (const ItemIndex item : found) {
    for (Metric& metric : dataset.metrics) {
      const auto values =
          std::span(metric.values)
              .subspan(dataset.item_begin[item], dataset.item_begin[item + 1] - dataset.item_begin[item]);
      if (!holds_margins(metric))
        context.report.cells.leave_out_values("values of aggregates", count_known(values), dataset.item_names[item]);
      std::ranges::fill(values, hole);
    }
  }
  context.note(
      "{}: {} left out, as a total, a region or the like: {}. To rank {}, use {}", assembly.file,
      counted(found.size(), "item") + (found.size() == 1 ? " is" : " are"),
      list_names(picked(dataset.item_names, found), 8), found.size() == 1 ? "it" : "them",
      context.offer({"Rank totals and regions too", context.with(&ImportOptions::aggregates, Aggregates::keep)}));
}

}  // namespace rankscope::importing
