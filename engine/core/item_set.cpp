#include "engine/core/item_set.h"

#include <algorithm>
#include <bit>

namespace rankscope {

ItemSet::ItemSet(std::size_t item_count, std::span<const std::uint32_t> members) : ItemSet(item_count) {
  for (const std::uint32_t item : members) add(item);
}

void ItemSet::intersect(const ItemSet& other) {
  for (std::size_t index = 0; index < words_.size(); ++index) words_[index] &= other.words_[index];
}

ItemSet ItemSet::differences_from(ItemSet other) const {
  for (std::size_t index = 0; index < words_.size(); ++index) other.words_[index] ^= words_[index];
  return other;
}

ItemSet ItemSet::places_in(std::span<const std::uint32_t> items) const {
  ItemSet places(items.size());
  for (std::size_t first = 0; first < items.size(); first += word_bits) {
    // Without a branch, which would be a coin toss.
    std::uint32_t word = 0;
    for (std::size_t place = std::min(first + word_bits, items.size()); place-- > first;)
      word = 2 * word + static_cast<std::uint32_t>((*this)[items[place]]);
    places.words_[first / word_bits] = word;
  }
  return places;
}

std::vector<std::uint32_t> ItemSet::members() const {
  std::size_t count = 0;
  for (const std::uint32_t word : words_) count += std::popcount(word);
  std::vector<std::uint32_t> items(count);
  auto next = items.begin();
  for (std::uint32_t index = 0; index < words_.size(); ++index) {
    for (std::uint32_t rest = words_[index]; rest != 0; rest &= rest - 1)
      *next++ = index * word_bits + std::countr_zero(rest);
  }
  return items;
}

}  // namespace rankscope
