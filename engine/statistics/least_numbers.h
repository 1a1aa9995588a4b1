#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace rankscope {

// Keeps the least few of the many numbers that each item is given, a batch of rows at a time. It selects by bisection,
// which takes no branch and does several items at once.
class LeastNumbers {
 public:
  static constexpr std::size_t lanes = 16;
  static constexpr std::int32_t none = std::numeric_limits<std::int32_t>::max();

  // For at most `rows` numbers of each item, which must not be negative.
  LeastNumbers(std::size_t items, std::size_t kept, std::size_t rows);

  std::size_t batch_size() const { return batch_size_; }
  // A number for each item, or `none`, up to a multiple of `lanes`. Different rows may be set at once.
  void set_row(std::size_t row, std::span<const std::int32_t> numbers);
  // The first so many rows have been set.
  void take_batch(std::size_t rows);

  // How many numbers it was given.
  std::size_t count_of(std::size_t item) const { return counts_[item / lanes][item % lanes]; }
  // `order` counts from 0, and must be under both that and the number kept.
  std::uint32_t at(std::size_t item, std::size_t order) const;

 private:
  using Lanes = std::array<std::int32_t, lanes>;

  std::span<Lanes> rows_of(std::size_t run) { return std::span(rows_).subspan(run * height_, height_); }
  void keep_least(std::span<Lanes> rows, const Lanes& given) const;

  std::size_t kept_;
  std::size_t batch_size_;
  std::size_t height_;
  std::vector<Lanes> rows_;  // by run of items: those that are kept, and then the batch
  std::vector<Lanes> counts_;
};

}  // namespace rankscope
