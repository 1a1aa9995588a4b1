#include "engine/import/cells/short_decimals.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/import/cells/short_decimals.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::importing::HWY_NAMESPACE {
namespace {

static_assert(std::endian::native == std::endian::little);

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::CappedTag<std::uint64_t, 8>;
using Word = hn::Vec<Words>;
constexpr Words words;
constexpr hn::RebindToFloat<Words> doubles;

HWY_INLINE Word all(std::uint64_t value) { return hn::Set(words, value); }
HWY_INLINE Word in_each_byte(char value) { return all(0x0101010101010101U * static_cast<unsigned char>(value)); }

// Of eight digits, one to a byte and the first in the lowest. Neighbours are joined into pairs, fours and eights.
HWY_INLINE auto number_of(Word digits) {
  const Word tens = hn::Add(hn::ShiftLeft<3>(digits), hn::ShiftLeft<1>(digits));
  const Word pairs = hn::And(hn::Add(tens, hn::ShiftRight<8>(digits)), all(0x00ff00ff00ff00ff));
  const Word hundreds = hn::Add(hn::Add(hn::ShiftLeft<6>(pairs), hn::ShiftLeft<5>(pairs)), hn::ShiftLeft<2>(pairs));
  const Word fours = hn::Add(hundreds, hn::ShiftRight<16>(pairs));
  // The last bits of 2^52 count ones.
  const auto as_double = [origin = hn::Set(doubles, 0x1p52)](Word four) HWY_ATTR {
    return hn::Sub(hn::Or(origin, hn::BitCast(doubles, hn::And(four, all(0xffff)))), origin);
  };
  return hn::MulAdd(as_double(fours), hn::Set(doubles, 10'000), as_double(hn::ShiftRight<32>(fours)));
}

}  // namespace

void parse_short_decimals_kernel(ShortDecimals& cells, std::size_t count, char decimal) {
  const Word zero = hn::Zero(words);
  for (std::size_t at = 0; at < count; at += hn::Lanes(words)) {
    const auto is_negative = hn::Eq(hn::Load(words, &cells.first_bytes[at]), all('-'));
    const Word spare = hn::Sub(hn::IfThenElse(is_negative, all(9), all(8)), hn::Load(words, &cells.sizes[at]));
    const Word own_bytes = hn::Shl(all(~std::uint64_t{0}), hn::ShiftLeft<3>(hn::And(spare, all(7))));
    const Word digits = hn::And(hn::Xor(hn::Load(words, &cells.words[at]), in_each_byte('0')), own_bytes);
    const Word over_nine = hn::And(hn::Or(hn::Add(digits, in_each_byte(0x7f - 9)), digits), in_each_byte('\x80'));
    const Word mark = hn::ShiftRight<7>(over_nine);  // 1 in the byte of the decimal mark
    const Word mark_byte = hn::Sub(hn::ShiftLeft<8>(mark), mark);
    const Word wrong_length = hn::ShiftRight<3>(spare);
    const Word second_mark = hn::And(mark, hn::Sub(mark, all(1)));
    const Word other_mark = hn::And(hn::Xor(digits, in_each_byte(static_cast<char>(decimal ^ '0'))), mark_byte);
    const Word faults = hn::Or(hn::Or(wrong_length, second_mark), hn::Or(other_mark, hn::ShiftRight<56>(mark)));

    // The whole part moves up into the mark's byte, where a 1 is then worth the power of ten to divide by.
    const auto is_whole = hn::Eq(mark, zero);
    const Word whole_part = hn::IfThenZeroElse(is_whole, hn::Sub(mark, all(1)));
    const Word joined =
        hn::Or(hn::ShiftLeft<8>(hn::And(digits, whole_part)), hn::AndNot(hn::Or(whole_part, mark_byte), digits));
    const auto size =
        hn::Div(number_of(joined), number_of(hn::IfThenElse(is_whole, all(std::uint64_t{1} << 56), mark)));
    const auto value = hn::IfThenElse(hn::RebindMask(doubles, is_negative), hn::Sub(hn::Zero(doubles), size), size);
    hn::Store(hn::IfThenElse(hn::RebindMask(doubles, hn::Eq(faults, zero)), value, hn::NaN(doubles)), doubles,
              &cells.values[at]);
  }
}

}  // namespace rankscope::importing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope::importing {

HWY_EXPORT(parse_short_decimals_kernel);

void ShortDecimals::parse(std::size_t count, char decimal) {
  HWY_DYNAMIC_DISPATCH(parse_short_decimals_kernel)(*this, count, decimal);
}

}  // namespace rankscope::importing
#endif
