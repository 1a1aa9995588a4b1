#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rankscope {

// A bit for each item. A million fit the processor's cache, and shaders read the words as they are.
class ItemSet {
 public:
  ItemSet() = default;
  // Empty, with room for the items below `item_count`.
  explicit ItemSet(std::size_t item_count) : words_((item_count + word_bits - 1) / word_bits) {}
  ItemSet(std::size_t item_count, std::span<const std::uint32_t> members);

  bool operator[](std::uint32_t item) const { return (words_[item / word_bits] >> item % word_bits & 1) != 0; }
  void add(std::uint32_t item) { words_[item / word_bits] |= 1U << item % word_bits; }
  void remove(std::uint32_t item) { words_[item / word_bits] &= ~(1U << item % word_bits); }
  // In these two, both sets must have the same room.
  void intersect(const ItemSet& other);
  // The items that are in just one of them.
  ItemSet differences_from(ItemSet other) const;

  // The indices of those `items` that are in this set.
  ItemSet places_in(std::span<const std::uint32_t> items) const;
  // In rising order.
  std::vector<std::uint32_t> members() const;
  std::span<const std::uint32_t> words() const { return words_; }

  bool operator==(const ItemSet&) const = default;

 private:
  static constexpr std::uint32_t word_bits = 32;

  std::vector<std::uint32_t> words_;
};

}  // namespace rankscope
