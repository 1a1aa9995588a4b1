#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rankscope {

// Rows sorted by a code, in linear time: code c owns rows[begin[c], begin[c + 1]), in rising order. Rows whose code is
// not below the count are left out.
struct RowsByCode {
  std::vector<std::uint32_t> begin;
  std::vector<std::uint32_t> rows;

  RowsByCode() = default;
  RowsByCode(std::span<const std::uint32_t> codes, std::size_t code_count);

  std::size_t size() const { return begin.size() - 1; }
  std::span<std::uint32_t> of(std::size_t code) { return {rows.data() + begin[code], rows.data() + begin[code + 1]}; }
  std::span<const std::uint32_t> of(std::size_t code) const {
    return {rows.data() + begin[code], rows.data() + begin[code + 1]};
  }
};

}  // namespace rankscope
