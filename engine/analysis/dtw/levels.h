#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace rankscope {

// Where in a sequence its live part lies: all but the zeros at either end, which are most of a short life's path.
struct LiveExtent {
  std::uint32_t size = 0;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool starts_with_zero() const { return begin > 0; }
  bool ends_with_zero() const { return end < size; }
  std::uint32_t length() const { return end - begin; }

  bool operator==(const LiveExtent&) const = default;
};

// A view of a sequence, of which only the live part need be stored.
class Levels {
 public:
  Levels() = default;
  Levels(const float* live, LiveExtent extent) : live_(live), extent_(extent) {}
  Levels(const std::vector<float>& all) : Levels(std::span(all)) {}  // NOLINT(google-explicit-constructor)
  explicit Levels(std::span<const float> all) {
    const auto is_live = [](float level) { return level != 0; };
    const auto end = std::find_if(all.rbegin(), all.rend(), is_live).base();
    const auto begin = std::find_if(all.begin(), end, is_live);
    live_ = std::to_address(begin);
    extent_ = {static_cast<std::uint32_t>(all.size()), static_cast<std::uint32_t>(begin - all.begin()),
               static_cast<std::uint32_t>(end - all.begin())};
  }

  std::size_t size() const { return extent_.size; }
  bool empty() const { return extent_.size == 0; }
  const LiveExtent& extent() const { return extent_; }
  std::span<const float> live() const { return {live_, extent_.length()}; }
  // Before the live part, the difference wraps around to a large number.
  float operator[](std::size_t step) const {
    return step - extent_.begin < extent_.length() ? live_[step - extent_.begin] : 0;
  }

  std::vector<float> with_zeros() const {
    std::vector<float> all(size());
    std::ranges::copy(live(), all.begin() + extent_.begin);
    return all;
  }

  bool operator==(const Levels& other) const {
    return extent_ == other.extent_ && std::ranges::equal(live(), other.live());
  }

 private:
  const float* live_ = nullptr;
  LiveExtent extent_;
};

}  // namespace rankscope
