#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace rankscope {

// A set of places in a list, which can say how many of its members come before a place, and which is the nth, without
// going through them.
class CountedSet {
 public:
  // Empty, with room for the places below `place_count`.
  explicit CountedSet(std::size_t place_count = 0);

  // Adds the place, or removes it if it is a member. Call recount() after the last of these, before asking anything.
  void flip(std::uint32_t place) {
    std::uint64_t& word = words_[place / word_bits];
    word ^= std::uint64_t{1} << place % word_bits;
    block_counts_[place / block_bits] += (word >> place % word_bits & 1) != 0 ? 1 : -1;
  }
  void recount();

  std::uint32_t size() const { return before_block_.back(); }
  // `place` may be the count of places.
  std::uint32_t count_before(std::uint32_t place) const;
  // From 0, and below size().
  std::uint32_t nth(std::uint32_t index) const;

  // Visits the members in [begin, end) in rising order. With a stride, only those in every so many runs of 64 places.
  template <typename Visit>
  void for_each_between(std::uint32_t begin, std::uint32_t end, const Visit& visit, std::uint32_t stride = 1) const {
    for (std::size_t first = begin - begin % word_bits; first < end; first += std::size_t{stride} * word_bits) {
      for (std::uint64_t rest = words_[first / word_bits]; rest != 0; rest &= rest - 1) {
        const auto place = static_cast<std::uint32_t>(first + std::countr_zero(rest));
        if (place >= begin && place < end) visit(place);
      }
    }
  }

 private:
  static constexpr std::uint32_t word_bits = 64;
  static constexpr std::uint32_t block_words = 8;  // a cache line
  static constexpr std::uint32_t block_bits = block_words * word_bits;

  std::vector<std::uint64_t> words_;
  std::vector<std::int32_t> block_counts_;
  std::vector<std::uint32_t> before_block_;  // and one more, for the end
};

}  // namespace rankscope
