#include "engine/core/counted_set.h"

#include <algorithm>
#include <numeric>

namespace rankscope {

CountedSet::CountedSet(std::size_t place_count)
    : words_(place_count / word_bits + 1),
      block_counts_(place_count / block_bits + 1),
      before_block_(block_counts_.size() + 1) {}

void CountedSet::recount() { std::partial_sum(block_counts_.begin(), block_counts_.end(), before_block_.begin() + 1); }

std::uint32_t CountedSet::count_before(std::uint32_t place) const {
  const std::uint32_t block = place / block_bits;
  std::uint32_t count = before_block_[block];
  for (std::uint32_t word = block * block_words; word < place / word_bits; ++word) count += std::popcount(words_[word]);
  return count + std::popcount(words_[place / word_bits] & ((std::uint64_t{1} << place % word_bits) - 1));
}

std::uint32_t CountedSet::nth(std::uint32_t index) const {
  const auto block = std::ranges::upper_bound(before_block_, index) - 1;
  auto word = static_cast<std::uint32_t>(block - before_block_.begin()) * block_words;
  auto to_skip = static_cast<int>(index - *block);
  for (; to_skip >= std::popcount(words_[word]); ++word) to_skip -= std::popcount(words_[word]);
  std::uint64_t rest = words_[word];
  for (; to_skip > 0; --to_skip) rest &= rest - 1;
  return word * word_bits + std::countr_zero(rest);
}

}  // namespace rankscope
