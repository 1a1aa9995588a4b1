#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace rankscope::importing {

// Cells of up to eight characters after a minus, which SIMD reads several at a time as parse_short_decimal would.
struct alignas(64) ShortDecimals {
  static constexpr std::size_t capacity = 256;
  static constexpr std::size_t word_bytes = 8;

  std::array<std::uint64_t, capacity> words = {};  // the bytes before each cell's end
  std::array<std::uint64_t, capacity> sizes = {};
  std::array<std::uint64_t, capacity> first_bytes = {};
  std::array<double, capacity> values;  // NaN where a cell is anything else

  // The `word_bytes` before the text's end, and the one byte at its start, must be readable.
  void set(std::size_t index, std::string_view text) {
    std::memcpy(&words[index], text.data() + text.size() - word_bytes, word_bytes);
    sizes[index] = text.size();
    first_bytes[index] = static_cast<unsigned char>(*text.data());
  }

  // Sets the first `count` values.
  void parse(std::size_t count, char decimal);
};

}  // namespace rankscope::importing
