#include "engine/import/formats/text/encoding.h"

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <utility>

#include <fmt/format.h>
#include <glib.h>

#include "engine/core/error.h"
#include "engine/core/task_pool.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 10> usual_encodings = {
    {{"windows-1252", "Western European"},
     {"windows-1250", "Central European"},
     {"windows-1251", "Cyrillic"},
     {"windows-1254", "Turkish"},
     {"macintosh", "Western, from an old Mac"},
     {"gb18030", "Simplified Chinese"},
     {"big5", "Traditional Chinese"},
     {"cp932", "Japanese"},
     {"cp949", "Korean"},
     {"utf-16le", "UTF-16"}}};

// In whole blocks, which compile to vector instructions. GLib checks a byte at a time.
std::size_t count_leading_ascii(std::string_view bytes) {
  constexpr std::size_t block = 256;
  std::size_t count = 0;
  for (; count + block <= bytes.size(); count += block) {
    std::uint8_t others = 0;
    for (const char byte : std::span(bytes).subspan(count).first<block>())
      others |= static_cast<signed char>(byte) <= 0;
    if (others != 0) break;
  }
  return count;
}

// A count of leading bytes that are valid UTF-8 without zeros. It stops at the start of the first piece that is not.
std::size_t count_valid_pieces(std::string_view bytes) {
  constexpr std::size_t piece = std::size_t{1} << 20;
  const auto start_of_character = [&](std::size_t at) {
    const std::size_t last = std::min(bytes.size(), at + 3);
    while (at > 0 && at < last && (bytes[at] & 0xc0) == 0x80) ++at;
    return at;
  };
  std::vector<char> is_valid(chunk_count(bytes.size(), piece));
  for_each_chunk(bytes.size(), piece, [&](std::size_t begin, std::size_t end) {
    const std::string_view own = bytes.substr(0, start_of_character(end)).substr(start_of_character(begin));
    is_valid[begin / piece] = static_cast<char>(is_valid_utf8(own.substr(count_leading_ascii(own))));
  });
  return start_of_character(std::min(bytes.size(), (std::ranges::find(is_valid, 0) - is_valid.begin()) * piece));
}

std::string marked_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
  return bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff") ? "UTF-16" : "UTF-8";
}

// `good` is how many bytes did decode. Each choice shows the first cell that is not ASCII.
[[noreturn]] void ask_for_encoding(std::string_view bytes, std::size_t good, const std::string& encoding,
                                   std::string_view file, const Context& context) {
  const auto line = std::ranges::count(bytes.substr(0, good), '\n');
  ReadingQuestion question{fmt::format(
      "{}, line {}: this is not {} text. Name its encoding, or save it as UTF-8 or xlsx.", file, line + 1, encoding)};
  for (const auto& [name, meaning] : usual_encodings) {
    const std::optional<std::string> text = utf8_of_encoded(bytes, name);
    // UTF-16 has zero bytes beside its separators, and other text has none.
    if (!text || (bytes.find('\0') != std::string_view::npos) != (name[0] == 'u')) continue;
    const std::size_t at = std::min<std::size_t>(good, std::ranges::find_if_not(*text, is_ascii) - text->begin());
    const std::size_t begin = text->find_last_of(",;\t\n", at) + 1;
    question.choices.push_back(
        {meaning, context.with(&ImportOptions::encoding, name), "",
         "\"" + excerpt(text->substr(begin, text->find_first_of(",;\t\r\n", begin + 1) - begin)) + "\""});
  }
  if (question.choices.empty())
    refuse("{}, line {}: this is not text, or its encoding is a rare one. Name that with --encoding.", file, line + 1);
  context.ask(question);
  throw Error(question.text);
}

}  // namespace

bool is_valid_utf8(std::string_view text) { return g_utf8_validate_len(text.data(), text.size(), nullptr) != 0; }

std::string utf8_of_utf16(std::u16string_view units) {
  const auto is_half = [&](std::size_t at, char16_t first) {
    return at < units.size() && (units[at] & 0xfc00) == first;
  };
  std::string text;
  for (std::size_t at = 0; at < units.size(); ++at) {
    gunichar code = units[at];
    if (is_half(at, 0xd800) && is_half(at + 1, 0xdc00)) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (units[++at] & 0x3ff);
    } else if (is_half(at, 0xd800) || is_half(at, 0xdc00)) {
      code = 0xfffd;
    }
    std::array<char, 6> bytes;
    text.append(bytes.data(), g_unichar_to_utf8(code, bytes.data()));
  }
  return text;
}

std::optional<std::string> utf8_of_encoded(std::string_view bytes, const std::string& encoding, std::size_t* good) {
  gsize size = 0;
  // Without a place for the count, GLib refuses a last character that is cut short.
  const std::unique_ptr<gchar, decltype(&g_free)> text(
      g_convert(bytes.empty() ? "" : bytes.data(), std::ssize(bytes), "UTF-8", encoding.c_str(), good, &size, nullptr),
      g_free);
  if (!text || (good && *good < bytes.size()) || !is_valid_utf8({text.get(), size})) return std::nullopt;
  return std::string(text.get(), size);
}

std::string decode_text(std::string bytes, std::string_view file, const Context& context) {
  const std::string encoding = context.options.encoding.value_or(marked_encoding(bytes));
  context.decide("encoding", encoding);
  if (encoding == "UTF-8") {
    const gchar* end = bytes.data() + count_valid_pieces(bytes);
    const auto is_valid_from = [&] { return g_utf8_validate_len(end, bytes.data() + bytes.size() - end, &end) != 0; };
    // GLib refuses zero bytes. In the first line they tell of UTF-16, and further down they are padding.
    if (!is_valid_from() && *end == '\0' && std::cmp_greater(end - bytes.data(), bytes.find('\n')))
      std::ranges::replace(bytes, '\0', ' ');
    if (!is_valid_from()) ask_for_encoding(bytes, end - bytes.data(), encoding, file, context);
  } else {
    if (!utf8_of_encoded("", encoding))
      refuse("--encoding: \"{}\" is not known. Examples: utf-8, utf-16, windows-1252, cp932.", encoding);
    std::size_t good = 0;
    std::optional<std::string> text = utf8_of_encoded(bytes, encoding, &good);
    if (!text) ask_for_encoding(bytes, good, encoding, file, context);
    bytes = std::move(*text);
  }
  constexpr std::string_view byte_order_mark = "\ufeff";
  if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
  check_limit(bytes.size(), context.limits.file_bytes, file, "bytes");
  return bytes;
}

}  // namespace rankscope::importing
