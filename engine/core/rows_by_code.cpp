#include "engine/core/rows_by_code.h"

#include <algorithm>
#include <utility>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel.h"
#include "engine/core/parallel_scans.h"

namespace rankscope {

RowsByCode::RowsByCode(std::span<const std::uint32_t> codes, std::size_t code_count) : begin(code_count + 1) {
  // Each thread takes a stretch of the rows, and needs a counter for every code, which must not outweigh its rows.
  const std::size_t stretch =
      std::max({scan_chunk, 2 * code_count, chunk_count(codes.size(), usable_threads(codes.size() > scan_chunk))});
  std::vector<std::vector<std::uint32_t>> places(chunk_count(codes.size(), stretch));
  // Calls visit(counter, first row, end) for each run of one code. Counting row by row would wait for each sum.
  const auto for_each_run = [&](auto visit) {
    for_each_chunk(codes.size(), stretch, [&](std::size_t first, std::size_t last) {
      std::vector<std::uint32_t>& own = places[first / stretch];
      own.resize(code_count);
      for (std::size_t row = first, end = first; row < last; row = end) {
        const std::uint32_t code = codes[row];
        end = row + 1;
        while (end < last && codes[end] == code) ++end;
        if (code < code_count) visit(own[code], row, end);
      }
    });
  };
  for_each_run([](std::uint32_t& count, std::size_t row, std::size_t end) { count += end - row; });
  std::uint32_t placed = 0;
  for (std::size_t code = 0; code < code_count; ++code) {
    for (std::vector<std::uint32_t>& own : places) placed += std::exchange(own[code], placed);
    begin[code + 1] = placed;
  }
  rows = large_vector<std::uint32_t>(placed);
  for_each_run([&](std::uint32_t& place, std::size_t row, std::size_t end) {
    for (std::size_t at = std::exchange(place, place + (end - row)); row < end; ++row) rows[at++] = row;
  });
}

}  // namespace rankscope
