#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace rankscope {

// Puts indexed numbers in rising order, and finds the runs of equal ones. It keeps its working room between uses.
class NumberSorter {
 public:
  // The indices that follow must be below `index_end`.
  void begin(std::size_t index_end);

  // The number must not be NaN, and each index may come once.
  void add(std::uint32_t index, double number) {
    const std::uint64_t key = key_of(number);
    keys_[index] = key;
    lowest_ = std::min(lowest_, key);
    highest_ = std::max(highest_, key);
    slots_[count_++] = index;
  }

  // Begins with all of these that are not NaN, each under its own index. It is quicker than adding them.
  void assign(std::span<const double> numbers, bool lowest_first = true);
  std::size_t size() const { return count_; }

  // Sorts, and calls visit(begin, end) for each run of places that hold equal numbers, from the lowest.
  template <typename Visit>
  void for_each_tie(Visit visit) {
    sort_by_prefix();
    for (std::size_t begin = 0, end = 0; begin < count_; begin = end) {
      for (end = begin + 1; end < count_ && slots_[end] >> 32 == slots_[begin] >> 32;) ++end;
      if (end - begin == 1) {
        visit(begin, end);
        continue;
      }
      sort_by_key(begin, end);
      std::size_t first = begin;
      for (std::size_t place = begin + 1; place < end; ++place) {
        if (keys_[index_at(place)] == keys_[index_at(first)]) continue;
        visit(first, place);
        first = place;
      }
      visit(first, end);
    }
  }

  // For a place that has been visited.
  std::uint32_t index_at(std::size_t place) const { return static_cast<std::uint32_t>(slots_[place]); }

 private:
  static std::uint64_t key_of(double number) {
    const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);  // −0 becomes 0
    constexpr std::uint64_t sign = std::uint64_t{1} << 63;
    return (bits & sign) != 0 ? ~bits : bits | sign;
  }
  void sort_by_prefix();
  void sort_by_key(std::size_t begin, std::size_t end);

  std::vector<std::uint64_t> keys_;   // by index; they order as the numbers do
  std::vector<std::uint64_t> slots_;  // the leading bits of a key, above 32 bits of index
  std::vector<std::uint64_t> spare_;
  std::size_t count_ = 0;
  std::uint64_t lowest_ = 0;
  std::uint64_t highest_ = 0;
};

}  // namespace rankscope
