#include "engine/analysis/tsne/affinities.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/core/large_buffers.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

struct Link {
  std::uint32_t column;
  float weight;
};

// Sorts by column, adds up the two halves of each mutual link, and returns how many links remain.
std::size_t merge_mutual_links(std::span<Link> links) {
  std::ranges::sort(links, {}, &Link::column);
  std::size_t kept = 0;
  for (const Link link : links) {
    if (kept > 0 && links[kept - 1].column == link.column) {
      links[kept - 1].weight += link.weight;
    } else {
      links[kept++] = link;
    }
  }
  return kept;
}

}  // namespace

double usable_perplexity(double wanted, std::size_t point_count) {
  return std::max(1.0, std::min(wanted, (static_cast<double>(point_count) - 1) / 3));
}

void conditional_probabilities(std::span<const Neighbour> nearest_first, double perplexity,
                               std::span<float> probabilities) {
  if (nearest_first.empty()) return;
  const double nearest = nearest_first.front().squared_distance;
  const double range = nearest_first.back().squared_distance - nearest;
  const double scale = range > 0 ? 1 / range : 0;
  constexpr double negligible_exponent = 40;  // smaller weights would become slow subnormal floats

  // Newton's method on the logarithm of the precision, kept inside a shrinking bracket. The entropy falls as that
  // logarithm grows, with a slope of minus the variance of the exponents.
  double low = -10;
  double high = 40;
  double log_precision = 2;
  double sum = 0;
  for (int attempt = 0; attempt < 60; ++attempt) {
    const double precision = std::exp(log_precision) * scale;
    double first_moment = 0;
    double second_moment = 0;
    sum = 0;
    for (std::size_t index = 0; index < nearest_first.size(); ++index) {
      const double exponent = precision * (nearest_first[index].squared_distance - nearest);
      const float weight = exponent < negligible_exponent ? std::exp(static_cast<float>(-exponent)) : 0;
      probabilities[index] = weight;
      sum += weight;
      first_moment += weight * exponent;
      second_moment += weight * exponent * exponent;
    }
    const double mean = first_moment / sum;
    const double excess_entropy = std::log(sum) + mean - std::log(perplexity);
    if (std::abs(excess_entropy) < 1e-5) break;
    (excess_entropy > 0 ? low : high) = log_precision;
    const double newton = log_precision + excess_entropy / (second_moment / sum - mean * mean);
    log_precision = newton > low && newton < high ? newton : (low + high) / 2;
  }
  for (float& probability : probabilities) probability = static_cast<float>(probability / sum);
}

Affinities make_affinities(const NeighbourGraph& graph, double perplexity, const Progress& progress) {
  const std::size_t count = graph.shape_count;
  const auto for_each_row = [&](auto visit) {
    for_each_chunk(count, 256, [&](std::size_t begin, std::size_t end) {
      progress.throw_if_cancelled();
      for (std::size_t row = begin; row < end; ++row) visit(row);
    });
  };
  std::vector<float> conditional(graph.neighbours.size());
  for_each_row([&](std::size_t row) {
    conditional_probabilities(graph.of(row), perplexity,
                              std::span(conditional).subspan(row * graph.per_shape, graph.per_shape));
  });

  // P(i, j) = (p(j | i) + p(i | j)) / 2N, so each neighbour adds a link to both rows.
  std::vector<std::size_t> link_begin(count + 1, graph.per_shape);
  link_begin[0] = 0;
  for (const Neighbour& neighbour : graph.neighbours) ++link_begin[neighbour.shape + 1];
  std::partial_sum(link_begin.begin(), link_begin.end(), link_begin.begin());
  progress.throw_if_cancelled();
  std::vector<Link> links = large_vector<Link>(link_begin.back());
  std::vector<std::size_t> filled = link_begin;
  for (std::uint32_t row = 0; row < count; ++row) {
    progress.throw_if_cancelled();
    for (std::size_t at = row * graph.per_shape; at < (row + 1) * graph.per_shape; ++at) {
      const ShapeIndex column = graph.neighbours[at].shape;
      const float weight = conditional[at] / static_cast<float>(2 * count);
      links[filled[row]++] = {column, weight};
      links[filled[column]++] = {row, weight};
    }
  }
  conditional = std::vector<float>();
  std::vector<std::size_t> kept(count);
  for_each_row([&](std::size_t row) {
    kept[row] = merge_mutual_links(std::span(links).subspan(link_begin[row], link_begin[row + 1] - link_begin[row]));
  });

  Affinities affinities;
  for (const std::size_t length : kept) {
    const std::size_t padded = chunk_count(length, Affinities::row_multiple) * Affinities::row_multiple;
    affinities.row_begin.push_back(affinities.row_begin.back() + padded);
  }
  affinities.columns = large_vector<std::uint32_t>(affinities.row_begin.back());
  affinities.weights = large_vector<float>(affinities.row_begin.back());
  for_each_row([&](std::size_t row) {
    for (std::size_t index = 0; index < kept[row]; ++index) {
      affinities.columns[affinities.row_begin[row] + index] = links[link_begin[row] + index].column;
      affinities.weights[affinities.row_begin[row] + index] = links[link_begin[row] + index].weight;
    }
  });
  return affinities;
}

Affinities reordered(const Affinities& affinities, std::span<const std::uint32_t> order, const Progress& progress) {
  std::vector<std::uint32_t> place(order.size());
  for (std::uint32_t index = 0; index < order.size(); ++index) place[order[index]] = index;
  Affinities result;
  result.row_begin.reserve(order.size() + 1);
  for (const std::uint32_t row : order)
    result.row_begin.push_back(result.row_begin.back() + affinities.row_begin[row + 1] - affinities.row_begin[row]);
  result.columns = large_vector<std::uint32_t>(affinities.columns.size());
  result.weights = large_vector<float>(affinities.weights.size());
  for_each_chunk(order.size(), 1024, [&](std::size_t begin, std::size_t end) {
    progress.throw_if_cancelled();
    for (std::size_t row = begin; row < end; ++row) {
      std::size_t from = affinities.row_begin[order[row]];
      for (std::size_t to = result.row_begin[row]; to < result.row_begin[row + 1]; ++to, ++from) {
        result.columns[to] = place[affinities.columns[from]];
        result.weights[to] = affinities.weights[from];
      }
    }
  });
  return result;
}

}  // namespace rankscope
