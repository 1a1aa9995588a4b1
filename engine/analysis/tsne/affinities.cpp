#include "engine/analysis/tsne/affinities.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

struct Link {
  std::uint32_t column;
  float weight;
};

// For each point, the links that lead to it, in the order of the points that they come from.
struct IncomingLinks {
  std::vector<std::size_t> begin;
  std::vector<Link> links;

  std::span<Link> of(std::size_t point) { return {links.data() + begin[point], links.data() + begin[point + 1]}; }
};

IncomingLinks incoming_links(const NeighbourGraph& graph, std::span<const float> weights, const Progress& progress) {
  // Each thread reads all the links, and takes those that lead to its own range of points.
  const auto for_each_link = [&](auto visit) {
    const std::size_t range = std::max<std::size_t>(1024, chunk_count(graph.shape_count, usable_threads()));
    for_each_chunk(graph.shape_count, range, [&](std::size_t begin, std::size_t end) {
      for (std::uint32_t from = 0; from < graph.shape_count; ++from) {
        progress.throw_if_cancelled();
        for (std::size_t at = from * graph.per_shape; at < (from + 1) * graph.per_shape; ++at) {
          if (const ShapeIndex to = graph.neighbours[at].shape; to - begin < end - begin) visit(from, to, at);
        }
      }
    });
  };
  IncomingLinks incoming{std::vector<std::size_t>(graph.shape_count + 1), large_vector<Link>(weights.size())};
  for_each_link([&](std::uint32_t /*from*/, std::uint32_t to, std::size_t /*at*/) { ++incoming.begin[to + 1]; });
  std::partial_sum(incoming.begin.begin(), incoming.begin.end(), incoming.begin.begin());
  std::vector<std::size_t> filled = incoming.begin;
  for_each_link([&](std::uint32_t from, std::uint32_t to, std::size_t at) {
    incoming.links[filled[to]++] = {from, weights[at]};
  });
  return incoming;
}

// Moves the weight of each own link that is mutual to the incoming one.
void merge_mutual_links(std::span<const Neighbour> own, std::span<float> weights, std::span<Link> incoming) {
  for (std::size_t index = 0; index < own.size() && !incoming.empty(); ++index) {
    // A binary search without branches, which would be mispredicted half of the time.
    Link* twin = incoming.data();
    for (std::size_t length = incoming.size(); length > 1; length -= length / 2)
      twin += static_cast<std::size_t>(twin[length / 2].column <= own[index].shape) * (length / 2);
    const float moved = static_cast<float>(twin->column == own[index].shape) * weights[index];
    twin->weight += moved;
    weights[index] -= moved;
  }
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
  std::vector<float> conditional = large_vector<float>(graph.neighbours.size());
  const auto own_weights = [&](std::size_t row) {
    return std::span(conditional).subspan(row * graph.per_shape, graph.per_shape);
  };
  for_each_row([&](std::size_t row) { conditional_probabilities(graph.of(row), perplexity, own_weights(row)); });

  // Each neighbour adds a link to both rows.
  IncomingLinks incoming = incoming_links(graph, conditional, progress);
  const auto for_each_link = [&](std::size_t row, auto visit) {
    for (const Link link : incoming.of(row)) visit(link);
    for (std::size_t at = row * graph.per_shape; at < (row + 1) * graph.per_shape; ++at)
      visit(Link{graph.neighbours[at].shape, conditional[at]});
  };
  Affinities affinities{.code = LinkCode(count), .row_begin = std::vector<std::size_t>(count + 1)};
  for_each_row([&](std::size_t row) {
    merge_mutual_links(graph.of(row), own_weights(row), incoming.of(row));
    std::size_t kept = 0;
    for_each_link(row, [&](Link link) { kept += static_cast<std::size_t>(link.weight >= LinkCode::least_weight); });
    affinities.row_begin[row + 1] = chunk_count(kept, Affinities::row_multiple) * Affinities::row_multiple;
  });
  std::partial_sum(affinities.row_begin.begin(), affinities.row_begin.end(), affinities.row_begin.begin());
  affinities.links = large_vector<std::uint32_t>(affinities.row_begin.back());
  for_each_row([&](std::size_t row) {
    std::uint32_t* next = affinities.links.data() + affinities.row_begin[row];
    std::uint32_t* const end = affinities.links.data() + affinities.row_begin[row + 1];
    for_each_link(row, [&](Link link) {
      if (next != end) *next = affinities.code.pack(link.column, link.weight);
      next += static_cast<std::ptrdiff_t>(link.weight >= LinkCode::least_weight);
    });
    std::fill(next, end, row);
  });
  return affinities;
}

Affinities reordered(const Affinities& affinities, std::span<const std::uint32_t> order, const Progress& progress) {
  std::vector<std::uint32_t> place(order.size());
  for (std::uint32_t index = 0; index < order.size(); ++index) place[order[index]] = index;
  Affinities result{.code = affinities.code};
  result.row_begin.reserve(order.size() + 1);
  for (const std::uint32_t row : order)
    result.row_begin.push_back(result.row_begin.back() + affinities.row_begin[row + 1] - affinities.row_begin[row]);
  result.links = large_vector<std::uint32_t>(affinities.links.size());
  for_each_chunk(order.size(), 1024, [&](std::size_t begin, std::size_t end) {
    progress.throw_if_cancelled();
    for (std::size_t row = begin; row < end; ++row) {
      std::ranges::transform(
          affinities.row(order[row]), result.links.data() + result.row_begin[row],
          [&](std::uint32_t link) { return result.code.with_column(link, place[result.code.column_of(link)]); });
    }
  });
  return result;
}

}  // namespace rankscope
