#include "engine/import/formats/text/plain_rows.h"

#include <bit>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/import/formats/text/plain_rows.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::importing::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t window_bytes = 64;

// Bit i is set if byte i of the window is the one wanted or, with `OrLower`, a lower one.
template <bool OrLower = false>
HWY_INLINE std::uint64_t find_in_window(const char* window, char wanted) {
  const hn::CappedTag<std::uint8_t, window_bytes> bytes;
  std::uint64_t found = 0;
  for (std::size_t at = 0; at < window_bytes; at += hn::Lanes(bytes)) {
    const auto loaded = hn::LoadU(bytes, reinterpret_cast<const std::uint8_t*>(window) + at);
    const auto raised = OrLower ? hn::Max(loaded, hn::Set(bytes, wanted)) : loaded;
    std::uint64_t bits = 0;
    hn::StoreMaskBits(bytes, hn::Eq(raised, hn::Set(bytes, wanted)), reinterpret_cast<std::uint8_t*>(&bits));
    found |= bits << at;
  }
  return found;
}

// Sets ends[0], ends[1] and so on to end_at(place) for each bit that is set, and returns how many those are. It writes
// them in batches, with a surplus, since a loop that ended with the bits would be mispredicted in every window.
template <int Batch, typename EndAt>
HWY_INLINE int write_ends(std::uint64_t bits, std::uint32_t* ends, EndAt end_at) {
  const int count = std::popcount(bits);
  do {
#pragma GCC unroll 16
    for (int index = 0; index < Batch; ++index, bits &= bits - 1) *ends++ = end_at(std::countr_zero(bits));
  } while (bits != 0);
  return count;
}

bool find_ends(std::string_view text, char delimiter, Grid& cells, bool& has_returns) {
  cells.cell_begin.resize(text.size() + 2 * window_bytes);
  cells.row_begin.resize(text.size() + 2 * window_bytes);
  std::uint32_t* const cell_ends = cells.cell_begin.data() + 1;
  std::uint32_t* row_ends = cells.row_begin.data() + 1;
  std::uint32_t count = 0;
  std::uint64_t follows_stop = 1;
  std::uint64_t all_returns = 0;
  for (std::uint32_t first = 0; first < text.size(); first += window_bytes) {
    const char* const window = text.data() + first;
    __builtin_prefetch(window + 32 * window_bytes);
    const std::uint64_t in_text = ~std::uint64_t{0} >> (window_bytes - std::min(window_bytes, text.size() - first));
    const std::uint64_t feeds = find_in_window(window, '\n') & in_text;
    const std::uint64_t returns = find_in_window(window, '\r') & in_text;
    const std::uint64_t stops = feeds | (find_in_window(window, delimiter) & in_text);
    const std::uint64_t leading_blanks =
        find_in_window<true>(window, ' ') & ~(stops | returns) & (stops << 1 | follows_stop);
    const std::uint64_t lone_returns = returns & ~(feeds >> 1 | static_cast<std::uint64_t>(window[64] == '\n') << 63);
    if (((find_in_window(window, '"') | leading_blanks | lone_returns) & in_text) != 0) return false;
    follows_stop = stops >> 63;
    all_returns |= returns;
    row_ends += write_ends<2>(feeds, row_ends,
                              [&](int place) HWY_ATTR { return count + std::popcount(stops << ((63 - place) & 63)); });
    count +=
        write_ends<10>(stops, cell_ends + count, [after = first + 1](int place) HWY_ATTR { return after + place; });
  }
  cells.cell_begin.resize(count + 1);
  cells.row_begin.resize(row_ends - cells.row_begin.data());
  has_returns = all_returns != 0;
  return true;
}

// Copies the text into the cells without its carriage returns.
void drop_returns(std::string_view text, Grid& cells) {
  cells.text.resize(text.size());
  std::uint32_t dropped = 0;
  for (std::size_t row = 0, begin = 0; row < cells.row_count(); ++row) {
    const std::span ends = std::span(cells.cell_begin).subspan(cells.row_begin[row] + 1, cells.width(row));
    const std::string_view line = text.substr(begin, ends.back() - begin);
    std::ranges::copy(line, cells.text.data() + begin - dropped);
    begin += line.size();
    for (std::uint32_t& end : ends) end -= dropped;
    if (line.ends_with("\r\n")) --ends.back(), ++dropped;
  }
}

}  // namespace

std::optional<std::string_view> split_plain_rows_kernel(std::string_view text, char delimiter, Grid& cells) {
  bool has_returns = false;
  if (delimiter == ' ' || !find_ends(text, delimiter, cells, has_returns)) return std::nullopt;
  cells.row_line.resize(cells.row_begin.size() - 1);
  if (has_returns) drop_returns(text, cells);
  for (std::uint32_t row = 0; row < cells.row_count(); ++row) {
    if (cells.row_bytes(row) == 0) return std::nullopt;
    cells.row_line[row] = row + 1;
  }
  return has_returns ? std::string_view(cells.text).substr(0, cells.cell_begin.back()) : text;
}

}  // namespace rankscope::importing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope::importing {

HWY_EXPORT(split_plain_rows_kernel);

std::optional<std::string_view> split_plain_rows(std::string_view text, char delimiter, Grid& cells) {
  return HWY_DYNAMIC_DISPATCH(split_plain_rows_kernel)(text, delimiter, cells);
}

}  // namespace rankscope::importing
#endif
