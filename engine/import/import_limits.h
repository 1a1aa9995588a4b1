#pragma once

#include <cstddef>

namespace rankscope {

// Each is checked before the memory that it guards is allocated. docs/input.md states them.
struct ImportLimits {
  std::size_t file_bytes = 3'000'000'000;    // also once unpacked; below 2³², because cells are 32-bit offsets
  std::size_t markup_bytes = 1'000'000'000;  // of one XML part of a workbook, whose tree takes several times as much
  // Packed data may grow to `free_unpacked_bytes`, and beyond that to `packing_ratio` times its own size.
  std::size_t free_unpacked_bytes = 256'000'000;
  std::size_t packing_ratio = 200;
  std::size_t columns = 1'000'000;
  std::size_t cells = 400'000'000;   // rows × columns of one file
  std::size_t values = 400'000'000;  // (item, step) pairs that exist × metrics
  std::size_t metrics = 10'000;
  std::size_t nesting = 64;  // of JSON, and of XML within a cell
};

}  // namespace rankscope
