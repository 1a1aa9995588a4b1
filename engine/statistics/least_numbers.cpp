#include "engine/statistics/least_numbers.h"

#include <algorithm>
#include <utility>

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// A batch of this many numbers stays in the processor's last cache.
constexpr std::size_t numbers_in_batch = std::size_t{1} << 19;

}  // namespace

LeastNumbers::LeastNumbers(std::size_t items, std::size_t kept, std::size_t rows)
    : kept_(kept),
      batch_size_(std::min(rows, std::max({kept, numbers_in_batch / items, lanes}))),
      height_(kept + batch_size_),
      counts_(chunk_count(items, lanes)) {
  Lanes empty;
  empty.fill(none);
  rows_.assign(counts_.size() * height_, empty);
}

void LeastNumbers::set_row(std::size_t row, std::span<const std::int32_t> numbers) {
  for (const std::size_t run : indices(counts_.size()))
    std::copy_n(&numbers[run * lanes], lanes, rows_of(run)[kept_ + row].begin());
}

void LeastNumbers::keep_least(std::span<Lanes> rows, const Lanes& given) const {
  // The least number that `kept_` are no greater than, or else the greatest of all, lies from `low` to `high`.
  Lanes low;
  Lanes high = {};
  low.fill(none - 1);
  for (const Lanes& row : rows) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      low[lane] = std::min(low[lane], row[lane]);
      high[lane] = std::max(high[lane], row[lane] == none ? 0 : row[lane]);
    }
  }
  for (std::size_t lane = 0; lane < lanes; ++lane) low[lane] = std::min(low[lane], high[lane]);
  const auto wanted = static_cast<std::int32_t>(kept_);
  while (low != high) {
    Lanes middle;
    Lanes greater = {};
    for (std::size_t lane = 0; lane < lanes; ++lane) middle[lane] = low[lane] + (high[lane] - low[lane]) / 2;
    for (const Lanes& row : rows) {
#pragma GCC unroll 16
      for (std::size_t lane = 0; lane < lanes; ++lane) greater[lane] += row[lane] > middle[lane] ? 1 : 0;
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const bool is_enough = std::ssize(rows) - greater[lane] >= wanted;
      high[lane] = is_enough ? middle[lane] : high[lane];
      low[lane] = is_enough ? low[lane] : std::min(middle[lane] + 1, high[lane]);
    }
  }
  // Those below it move to the front, and it fills the rest.
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    std::size_t count = 0;
    for (const Lanes& row : rows) {
      const std::int32_t number = row[lane];
      rows[count][lane] = number;
      count += number < high[lane] ? 1 : 0;
    }
    for (; count < kept_; ++count) rows[count][lane] = std::cmp_less(count, given[lane]) ? high[lane] : none;
  }
}

void LeastNumbers::take_batch(std::size_t rows) {
  for_each_chunk(counts_.size(), 1 + numbers_in_batch / 16 / lanes / height_, [&](std::size_t begin, std::size_t end) {
    for (const std::size_t run : indices(begin, end)) {
      Lanes counts = counts_[run];
      for (const Lanes& row : rows_of(run).subspan(kept_, rows)) {
        for (std::size_t lane = 0; lane < lanes; ++lane) counts[lane] += row[lane] != none ? 1 : 0;
      }
      counts_[run] = counts;
      keep_least(rows_of(run).first(kept_ + rows), counts);
    }
  });
}

std::uint32_t LeastNumbers::at(std::size_t item, std::size_t order) const {
  std::vector<std::int32_t> own = mapped(std::span(rows_).subspan(item / lanes * height_, kept_),
                                         [&](const Lanes& row) { return row[item % lanes]; });
  std::ranges::nth_element(own, own.begin() + static_cast<std::ptrdiff_t>(order));
  return own[order];
}

}  // namespace rankscope
