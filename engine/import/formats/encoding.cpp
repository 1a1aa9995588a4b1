#include "engine/import/formats/encoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>

#include <fmt/format.h>
#include <glib.h>
#include <iconv.h>
#include <uchardet.h>

#include "engine/core/error.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

constexpr const char* western = "WINDOWS-1252";

std::size_t skip_ascii(std::string_view text, std::size_t at) {
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (at < text.size() && is_ascii(text[at])) ++at;
  return at;
}

// The length of the UTF-8 character at `at`, or 0 if there is none.
std::size_t character_length(std::string_view text, std::size_t at) {
  const gunichar code = g_utf8_get_char_validated(text.data() + at, std::min<std::size_t>(text.size() - at, 4));
  return code > 0x10ffff ? 0 : g_unichar_to_utf8(code, nullptr);
}

struct Utf8Census {
  std::size_t characters = 0;  // beyond ASCII
  std::size_t stray_bytes = 0;
};

Utf8Census take_census(std::string_view text) {
  Utf8Census census;
  for (std::size_t at = skip_ascii(text, 0); at < text.size();) {
    const std::size_t length = character_length(text, at);
    ++(length == 0 ? census.stray_bytes : census.characters);
    at = skip_ascii(text, at + std::max<std::size_t>(length, 1));
  }
  return census;
}

struct Conversion {
  std::string text;  // as far as it got
  bool is_complete = false;
};

// Empty if the system does not know the encoding.
std::optional<Conversion> convert_to_utf8(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, decltype(&iconv_close)> owner(converter, iconv_close);
  Conversion conversion;
  char* input = const_cast<char*>(bytes.data());  // iconv does not write to it
  std::size_t unread = bytes.size();
  std::array<char, 16384> buffer;
  do {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    conversion.is_complete = iconv(converter, &input, &unread, &output, &room) != static_cast<std::size_t>(-1);
    const bool has_failed = !conversion.is_complete && errno != E2BIG;
    conversion.text.append(buffer.data(), output);
    if (has_failed) break;
  } while (!conversion.is_complete);
  // The Hebrew and Vietnamese converters hold each letter back, in case an accent follows it.
  char* output = buffer.data();
  std::size_t room = buffer.size();
  iconv(converter, nullptr, nullptr, &output, &room);
  conversion.text.append(buffer.data(), output);
  return conversion;
}

// From a byte-order mark, or from the zero bytes that UTF-16 puts beside digits and separators.
std::optional<std::string> find_wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros = {};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == '\0';
  if (zeros[1] > start.size() / 6 && zeros[0] * 8 < zeros[1]) return "UTF-16LE";
  if (zeros[0] > start.size() / 6 && zeros[1] * 8 < zeros[0]) return "UTF-16BE";
  return std::nullopt;
}

// The cell around text[at].
std::string_view cell_around(std::string_view text, std::size_t at) {
  constexpr std::string_view separators = ",;\t\"\r\n";
  const std::size_t reach = std::min<std::size_t>(at, 40);
  text = text.substr(at - reach, reach + 80);
  const std::size_t begin = text.find_last_of(separators, reach) + 1;
  return text.substr(begin, text.find_first_of(separators, reach) - begin);
}

// Western text has few accented letters in a row, and no symbols inside its words.
bool reads_as_western(std::string_view sample) {
  const auto is_symbol = [](unsigned char byte) {
    constexpr std::string_view found_in_words = "\x8a\x8e\x92\x96\x9a\x9c\x9e\xa0\xaa\xad\xb4\xb7\xba";
    return byte >= 0x80 && byte < 0xc0 && found_in_words.find(static_cast<char>(byte)) == std::string_view::npos;
  };
  std::size_t high = 0;
  std::size_t odd = 0;
  for (std::size_t at = 1; at + 1 < sample.size(); ++at) {
    if (is_ascii(sample[at])) continue;
    ++high;
    const bool ends_before_letter = is_letter(sample[at + 1]) || !is_ascii(sample[at + 1]);
    odd += (!is_ascii(sample[at - 1]) && !is_ascii(sample[at + 1])) || (is_symbol(sample[at]) && ends_before_letter);
  }
  return odd * 20 <= high;
}

// For too little text for the detector. Whole words of high bytes that pair up are East Asian: Shift JIS has lead bytes
// below 0xa0, and Korean syllables fill a narrower range than Chinese characters.
std::string guess_from_bytes(std::string_view sample) {
  const auto has_byte_in = [&](int low, int high) {
    return std::ranges::any_of(sample, [&](unsigned char byte) { return byte >= low && byte <= high; });
  };
  const auto letters = std::ranges::count_if(sample, is_letter);
  if (std::ranges::count_if(sample, std::not_fn(is_ascii)) < letters * 2) return western;
  if (has_byte_in(0x81, 0x9f)) return "CP932";
  bool is_korean = true;
  for (std::size_t at = 0; at < sample.size(); ++at) {
    if (!is_ascii(sample[at])) is_korean &= static_cast<unsigned char>(sample[at++]) <= 0xc8;
  }
  return is_korean ? "CP949" : "GB18030";
}

std::string guess_code_page(std::string_view bytes) {
  // Only the cells with other than ASCII go to the detector: a file's many digits would drown them.
  std::string sample = " ";
  for (std::size_t at = skip_ascii(bytes, 0); at < bytes.size() && sample.size() < 200'000;) {
    const std::string_view cell = cell_around(bytes, at);
    sample.append(cell).append(" ");
    at = skip_ascii(bytes, cell.data() + cell.size() - bytes.data());
  }
  // The detector takes a list of names for any language at all, so the commonest code page gets the first say.
  if (reads_as_western(sample)) return western;
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string guess = uchardet_get_charset(detector.get());
  if (guess == "SHIFT_JIS") return "CP932";            // what Windows writes is a superset
  if (guess == "MAC-CYRILLIC") return "WINDOWS-1251";  // alike in most small letters, and far commoner
  if (guess.empty() || guess.starts_with("UTF") || guess == "ISO-8859-1" || guess == western)
    return guess_from_bytes(sample);
  return guess;
}

std::string decode_code_page(std::string_view bytes, std::string_view file, const Context& context) {
  std::string encoding = guess_code_page(bytes);
  std::optional<Conversion> conversion = convert_to_utf8(bytes, encoding);
  for (const char* fallback : {western, "ISO-8859-1"}) {
    if (!conversion || !conversion->is_complete) conversion = convert_to_utf8(bytes, encoding = fallback);
  }
  if (!conversion) throw Error(fmt::format("{} is not UTF-8, and this system cannot convert it.", file));
  std::string text = std::move(conversion->text);
  context.decide("encoding", encoding);
  context.warn(fmt::format("{} is not UTF-8 and was read as {}. If \"{}\" looks wrong, use --encoding.", file, encoding,
                           excerpt(cell_around(text, skip_ascii(text, 0)))));
  return text;
}

// UTF-8 that somebody edited in another encoding.
std::string repair_stray_bytes(std::string_view bytes) {
  std::array<std::string, 256> readings;
  std::string text;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = is_ascii(bytes[at]) ? skip_ascii(bytes, at) - at : character_length(bytes, at);
    if (length > 0) {
      text += bytes.substr(at, length);
      at += length;
      continue;
    }
    std::string& reading = readings[static_cast<unsigned char>(bytes[at])];
    if (reading.empty()) reading = convert_to_utf8(bytes.substr(at, 1), western).value_or(Conversion()).text;
    if (reading.empty()) reading = "\ufffd";
    text += reading;
    ++at;
  }
  return text;
}

std::string decode_as(std::string_view bytes, const std::string& encoding, std::string_view file) {
  std::optional<Conversion> conversion = convert_to_utf8(bytes, encoding);
  if (!conversion) {
    throw Error(
        fmt::format("--encoding: \"{}\" is not known. Examples: utf-8, utf-16, windows-1252, cp932.", encoding));
  }
  if (!conversion->is_complete || !is_valid_utf8(conversion->text)) {
    throw Error(fmt::format("{}, line {}: this is not {} text. Name its encoding with --encoding.", file,
                            std::ranges::count(conversion->text, '\n') + 1, encoding));
  }
  return std::move(conversion->text);
}

std::string decode_unmarked(std::string bytes, std::string_view file, const Context& context) {
  const std::string_view start = std::string_view(bytes).substr(0, 4096);
  const auto is_control = [](char byte) { return is_blank(byte) && byte != ' ' && (byte < '\t' || byte > '\r'); };
  if (static_cast<std::size_t>(std::ranges::count_if(start, is_control)) > 2 + start.size() / 16) {
    throw Error(fmt::format("{} is not text, and not an xlsx, xls, ods, zip or gzip file. Save it as CSV.", file));
  }
  const Utf8Census census = take_census(bytes);
  if (census.stray_bytes > census.characters) return decode_code_page(bytes, file, context);
  context.decide("encoding", "UTF-8");
  if (census.stray_bytes == 0) return bytes;
  context.warn(fmt::format("{} is UTF-8 except for {}, read as {}. If names look wrong, use --encoding.", file,
                           counted(census.stray_bytes, "byte"), western));
  return repair_stray_bytes(bytes);
}

}  // namespace

bool is_valid_utf8(std::string_view text) { return take_census(text).stray_bytes == 0; }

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

std::optional<std::string> utf8_of_encoded(std::string_view bytes, const std::string& encoding) {
  std::optional<Conversion> conversion = convert_to_utf8(bytes, encoding);
  return conversion && conversion->is_complete ? std::optional(std::move(conversion->text)) : std::nullopt;
}

std::string decode_text(std::string bytes, std::string_view file, const Context& context) {
  const std::optional<std::string> encoding =
      context.options.encoding ? context.options.encoding : find_wide_encoding(bytes);
  if (encoding) context.decide("encoding", *encoding);
  std::string text = encoding ? decode_as(bytes, *encoding, file) : decode_unmarked(std::move(bytes), file, context);
  constexpr std::string_view byte_order_mark = "\ufeff";
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  check_limit(text.size(), context.limits.file_bytes, file, "bytes");
  return text;
}

}  // namespace rankscope::importing
