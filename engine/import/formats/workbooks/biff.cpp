#include "engine/import/formats/workbooks/biff.h"

#include <algorithm>

#include "engine/import/formats/bytes.h"
#include "engine/import/formats/text/encoding.h"
#include "engine/import/formats/workbooks/workbook.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t biff_header_bytes = 4;  // a type and a length

std::uint16_t biff_word_at(std::string_view bytes, std::size_t at) { return little_endian_number(bytes.substr(at, 2)); }

}  // namespace

void BiffReader::fail(std::string_view reason) const { refuse_damaged_workbook(file_, reason); }

bool BiffReader::is_continued() const {
  return stream_.size() >= biff_header_bytes && BiffType{biff_word_at(stream_, 0)} == BiffType::continuation;
}

BiffType BiffReader::take_record() {
  if (stream_.size() < biff_header_bytes || stream_.size() < biff_header_bytes + biff_word_at(stream_, 2))
    fail("it is cut short");
  const BiffType type{biff_word_at(stream_, 0)};
  record_ = stream_.substr(biff_header_bytes, biff_word_at(stream_, 2));
  stream_.remove_prefix(biff_header_bytes + record_.size());
  return type;
}

BiffType BiffReader::next_record() {
  while (is_continued()) take_record();
  return take_record();
}

void BiffReader::continue_record() {
  while (record_.empty()) {
    if (!is_continued()) fail("a record is too short");
    take_record();
  }
}

void BiffReader::skip(std::size_t bytes) {
  while (bytes > 0) {
    continue_record();
    const std::size_t step = std::min(bytes, record_.size());
    record_.remove_prefix(step);
    bytes -= step;
  }
}

std::uint8_t BiffReader::byte() {
  continue_record();
  const auto value = static_cast<std::uint8_t>(record_.front());
  record_.remove_prefix(1);
  return value;
}

std::uint64_t BiffReader::little_endian(int bytes) {
  std::uint64_t value = 0;
  for (int index = 0; index < bytes; ++index) value |= std::uint64_t{byte()} << (8 * index);
  return value;
}

std::string BiffReader::text(std::size_t length) {
  if (length == 0 && !has_more()) return "";  // some writers leave out the flags of an empty text
  if (dialect_.has_unicode) return unicode_text(length);
  std::string bytes;
  while (bytes.size() < length) bytes += static_cast<char>(byte());
  if (std::ranges::all_of(bytes, is_ascii)) return bytes;
  if (std::optional<std::string> text = utf8_of_encoded(bytes, dialect_.code_page)) return std::move(*text);
  refuse("{} has text that is not {}. Name its encoding with --encoding.", file_, dialect_.code_page);
}

// [MS-XLS], section 2.5.293. Characters take one byte or two, and each continuation says anew which.
std::string BiffReader::unicode_text(std::size_t length) {
  constexpr std::uint8_t wide = 1;
  constexpr std::uint8_t phonetic = 4;
  constexpr std::uint8_t formatted = 8;
  std::uint8_t flags = byte();
  std::size_t trailing_bytes = (flags & formatted) != 0 ? std::size_t{4} * word() : 0;
  if ((flags & phonetic) != 0) trailing_bytes += double_word();
  std::u16string units;
  while (units.size() < length) {
    if (record_.empty()) {
      flags = byte();
    } else {
      units += static_cast<char16_t>((flags & wide) != 0 ? word() : byte());
    }
  }
  skip(trailing_bytes);
  return utf8_of_utf16(units);
}

}  // namespace rankscope::importing
