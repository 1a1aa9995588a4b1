#include "engine/import/cells/numbers.h"

#include <cmath>

#include <fast_float/fast_float.h>

#include "engine/core/names.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t longest_number = 400;

bool spells_missing(std::string_view text) {
  if (text.find_first_not_of("-.:?_* ") == std::string_view::npos) return true;
  if (text.starts_with(": ")) return true;  // Eurostat's mark, followed by a flag
  const std::string lower = ascii_lower(text);
  return is_one_of(lower, "na n/a n.a. n.a nan null none nil nd n.d. n/d #n/a <na> \\n missing unknown (na) (x) nr") ||
         lower == "no data" || lower == "not available";
}

// Groups of three digits, or the Indian 12,34,567.
bool is_grouped(std::string_view whole, char separator) {
  std::size_t end = whole.find(separator);
  if (end > 3 || !is_all_digits(whole.substr(0, end)) || whole[0] == '0') return false;
  while (end != std::string_view::npos) {
    whole.remove_prefix(end + 1);
    end = whole.find(separator);
    const std::string_view group = whole.substr(0, end);
    const bool may_be_short = end != std::string_view::npos && separator == ',';
    const bool has_right_size = group.size() == 3 || (may_be_short && group.size() == 2);
    if (!is_all_digits(group) || !has_right_size) return false;
  }
  return true;
}

// The position of the decimal mark among digits and separators, if there is one.
std::size_t find_decimal_mark(std::string_view digits, char decimal, DecimalClue& clue) {
  const std::size_t last = digits.find_last_of(".,");
  if (last == std::string_view::npos) return last;
  const bool is_point = digits[last] == '.';
  if (digits.find(digits[last]) != last) {
    clue = is_point ? DecimalClue::comma : DecimalClue::point;
    return std::string_view::npos;
  }
  if (is_grouped(digits, digits[last])) {
    clue = is_point ? DecimalClue::unclear_point : DecimalClue::unclear_comma;
    return digits[last] == decimal ? last : std::string_view::npos;
  }
  clue = is_point ? DecimalClue::point : DecimalClue::comma;
  return last;
}

// Digits with separators and an optional exponent.
ParsedCell parse_unsigned(std::string_view text, char decimal, int power_of_ten = 0) {
  if (text.empty() || (!is_digit(text[0]) && text[0] != '.' && text[0] != ',')) return {};
  ParsedCell cell{.kind = CellKind::number};
  const std::string_view digits = text.substr(0, text.find_first_of("eE"));
  const bool has_exponent = digits.size() < text.size();
  if (has_exponent) decimal = digits.find(',') == std::string_view::npos ? '.' : ',';
  const std::size_t mark = find_decimal_mark(digits, decimal, cell.clue);
  const std::string_view whole = digits.substr(0, mark);
  const std::size_t separator = whole.find_first_of(".,' ");
  if (separator != std::string_view::npos && !is_grouped(whole, whole[separator])) return {};

  std::string plain(whole);
  if (separator != std::string_view::npos) std::erase(plain, whole[separator]);
  if (mark != std::string_view::npos) plain.append(".").append(digits.substr(mark + 1));
  plain += text.substr(digits.size());
  if (power_of_ten != 0) plain.append("e").append(std::to_string(power_of_ten));  // exact, unlike a multiplication
  const std::optional<double> value = parse_plain_number(plain);
  if (!value) return {};
  cell.value = *value;
  return cell;
}

constexpr std::array<std::string_view, 16> currencies = {"US$", "R$", "A$", "C$", "HK$", "$",   "€",   "£",
                                                         "¥",   "₹",  "₩",  "₽",  "USD", "EUR", "GBP", "CHF"};

std::string_view take_currency(std::string_view& text) {
  const auto* const found = std::ranges::find_if(currencies, [&](std::string_view currency) {
    return take_prefix(text, currency) || take_suffix(text, currency);
  });
  text = trim(text);
  if (found == currencies.end()) return "";
  return is_one_of(*found, "US$ USD") ? "$" : *found == "EUR" ? "€" : *found == "GBP" ? "£" : *found;
}

int power_of_suffix(std::string_view suffix, bool is_attached) {
  const std::string word = ascii_lower(suffix);
  if (word == "thousand" || suffix == "K" || (is_attached && suffix == "k")) return 3;
  if (is_one_of(word, "million mn mln mio") || suffix == "M") return 6;
  if (is_one_of(word, "billion bn bln") || suffix == "B") return 9;
  if (is_one_of(word, "trillion tn") || suffix == "T") return 12;
  return 0;
}

ParsedCell parse_amount(std::string_view text, char decimal) {
  bool is_negative = text.starts_with('(') && text.ends_with(')');
  if (is_negative) text = trim(text.substr(1, text.size() - 2));
  is_negative |= take_sign(text);
  const std::string_view currency = take_currency(text);
  if (!is_negative && text.starts_with('(') && take_suffix(text, ")")) is_negative = take_prefix(text, "(");
  if (!is_negative) is_negative = take_sign(text) || take_suffix(text, "-");
  while (take_suffix(text, "%") || take_suffix(text, "*") || take_suffix(text, "†")) text = trim(text);

  const std::size_t last_digit = text.find_last_of("0123456789");
  if (last_digit == std::string_view::npos) return {};
  std::string_view suffix = text.substr(last_digit + 1);
  if (suffix == ".") suffix = "";
  const bool is_attached = !suffix.starts_with(' ');
  suffix = trim(suffix);
  const int power = !currency.empty() && suffix == "m" ? 6 : power_of_suffix(suffix, is_attached);
  const bool is_annotated = !suffix.empty() && power == 0;
  if (is_annotated && (suffix.size() > 8 || suffix.find(' ') != std::string_view::npos ||
                       (is_attached && !suffix.starts_with("°") && (suffix.size() < 2 || !find_unit(suffix))))) {
    return {};
  }
  ParsedCell cell = parse_unsigned(text.substr(0, last_digit + 1), decimal, power);
  if (cell.kind == CellKind::number && is_annotated) cell.kind = CellKind::annotated;
  cell.unit = currency.empty() && is_annotated ? suffix : currency;
  if (is_negative) cell.value = 0 - cell.value;
  return cell;
}

// "70.2 ± 3.0" and "68.4 (7.1)" without what follows the value; empty for other text.
std::string_view without_margin(std::string_view text) {
  std::size_t end = std::min({text.find("±"), text.find("+/-"), text.find("+-")});
  if (text.ends_with(')')) end = std::min(end, text.find('('));
  return end == std::string_view::npos ? std::string_view() : trim(text.substr(0, end));
}

// The 3.0 of "70.2 ± 3.0". That of "70.2 ± 3%" may be relative, and is none.
std::optional<double> margin_of(std::string_view text, char decimal) {
  const std::string_view value = without_margin(text);
  std::string_view rest = trim(text.substr(value.size()));
  if (rest.starts_with('(') && take_suffix(rest, ")")) take_prefix(rest, "(");
  if (!take_prefix(rest, "±") && !take_prefix(rest, "+/-") && !take_prefix(rest, "+-")) return std::nullopt;
  const ParsedCell margin = parse_amount(trim(rest), decimal);
  const bool is_relative = rest.ends_with('%') && !value.ends_with('%');
  return margin.kind == CellKind::word || is_relative ? std::nullopt : std::optional(margin.value);
}

ParsedCell parse_rank_or_range(std::string_view text, char decimal) {
  bool is_marked = false;
  for (const std::string_view mark : {"=", "#", "T-", "T", ">", "No."})
    is_marked = is_marked || take_prefix(text, mark);
  for (const std::string_view mark : {"=", "+", "st", "nd", "rd", "th", "(=)"}) is_marked |= take_suffix(text, mark);
  if (text.starts_with('0') && is_marked) return {};  // T-004 is an id
  const std::size_t dash = text.find('-');
  const ParsedCell low = parse_unsigned(trim(text.substr(0, dash)), decimal);
  if (low.kind != CellKind::number) return {};
  if (dash == std::string_view::npos) {
    const bool is_rank = is_marked && low.value >= 1 && low.value == std::floor(low.value);
    return is_rank ? ParsedCell{CellKind::marked_rank, low.value} : ParsedCell{};
  }
  const ParsedCell high = parse_unsigned(trim(text.substr(dash + 1)), decimal);
  return high.kind == CellKind::number && high.value > low.value
             ? ParsedCell{.kind = CellKind::range, .value = low.value, .band_end = high.value}
             : ParsedCell{};
}

}  // namespace

std::optional<double> parse_plain_number(std::string_view text) {
  double value = 0;
  const char* const begin = text.data();
  const char* const end = begin + text.size();
  const auto [stop, error] = fast_float::from_chars(begin, end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

ParsedCell parse_cell(std::string_view text, char decimal) {
  if (text.empty()) return {.kind = CellKind::missing};
  if (text.size() > longest_number) return {};
  const std::string folded = fold_to_ascii(text);
  text = without_footnotes(trim(folded));
  take_prefix(text, "'");  // a spreadsheet's mark for "keep as text"
  if (text.starts_with("=\"") && text.size() > 2 && take_suffix(text, "\"")) text.remove_prefix(2);
  if (std::ranges::none_of(text, is_digit)) return {.kind = spells_missing(text) ? CellKind::missing : CellKind::word};

  if (const std::optional<double> seconds = parse_duration(text)) return {CellKind::duration, *seconds};
  if (const ParsedCell amount = parse_amount(text, decimal); amount.kind != CellKind::word) return amount;
  if (const ParsedCell value = parse_amount(without_margin(text), decimal); value.kind != CellKind::word)
    return {CellKind::annotated, value.value, value.clue, value.unit, 0, margin_of(text, decimal)};
  return parse_rank_or_range(text, decimal);
}

}  // namespace rankscope::importing
