#include "engine/import/layout/step_names.h"

#include <vector>

#include "engine/core/names.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

// A run of digits or of letters within a name.
struct NameToken {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool is_number = false;
};

std::vector<NameToken> tokens_of(std::string_view name) {
  std::vector<NameToken> tokens;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_number = is_digit(name[at]);
    if (!is_number && !is_letter(name[at])) continue;
    if (tokens.empty() || tokens.back().end != at || tokens.back().is_number != is_number) {
      tokens.push_back({at, at, is_number});
    }
    ++tokens.back().end;
  }
  return tokens;
}

std::string name_without(std::string_view name, std::size_t begin, std::size_t end) {
  constexpr std::string_view joiners = " _-.,:/";
  std::string_view before = name.substr(0, begin);
  std::string_view after = name.substr(end);
  if (after.starts_with(')') && take_suffix(before, "(")) after.remove_prefix(1);
  before = before.substr(0, before.find_last_not_of(joiners) + 1);
  after.remove_prefix(std::min(after.find_first_not_of(joiners), after.size()));
  return std::string(before).append(before.empty() || after.empty() ? "" : " ").append(after);
}

// The longest run of tokens that has a full year and reads as a time.
std::optional<StepName> split_at_year(std::string_view name, const std::vector<NameToken>& tokens) {
  const auto is_full_year = [](const NameToken& token) { return token.is_number && token.end - token.begin == 4; };
  for (std::size_t length = std::min<std::size_t>(tokens.size(), 3); length > 0; --length) {
    for (std::size_t first = 0; first + length <= tokens.size(); ++first) {
      const auto run = tokens.begin() + first;
      // The 1 of "score1_2020" belongs to its word.
      const bool ends_word = first > 0 && tokens[first - 1].end == run->begin && !is_full_year(*run);
      if (ends_word || std::none_of(run, run + length, is_full_year)) continue;
      const std::size_t end = run[length - 1].end;
      const std::string_view step = name.substr(run->begin, end - run->begin);
      const std::optional<Moment> moment = parse_moment(step);
      if (moment && (moment->is_on_calendar() || (length == 1 && moment->is_year()))) {
        return StepName{std::string(step), name_without(name, run->begin, end), true};
      }
    }
  }
  return std::nullopt;
}

std::optional<StepName> split_at_count(std::string_view name, const std::vector<NameToken>& tokens) {
  const auto text_of = [&](const NameToken& token) { return name.substr(token.begin, token.end - token.begin); };
  for (std::size_t index = 1; index < tokens.size(); ++index) {
    const NameToken& word = tokens[index - 1];
    const bool is_short_prefix = tokens.size() == 2 && word.end - word.begin == 1;  // R1, W12
    if (!tokens[index].is_number || (names_time(text_of(word)) != Hint::strong && !is_short_prefix)) continue;
    if (ascii_lower(text_of(word)) == "time") continue;  // more often what was measured
    return StepName{std::string(name.substr(word.begin, tokens[index].end - word.begin)),
                    name_without(name, word.begin, tokens[index].end)};
  }
  const auto last =
      std::find_if(tokens.rbegin(), tokens.rend(), [](const NameToken& token) { return token.is_number; });
  if (last == tokens.rend()) return std::nullopt;
  return StepName{std::string(text_of(*last)), name_without(name, last->begin, last->end)};
}

}  // namespace

std::optional<StepName> split_step_name(std::string_view name) {
  constexpr std::size_t longest_name = 200;
  if (name.size() > longest_name) return std::nullopt;
  name = without_footnotes(name);
  const std::optional<Moment> moment = parse_moment(name);
  if (moment && (moment->kind != MomentKind::numbered || moment->stem.empty() || moment->stem == ":")) {
    const bool is_count =
        moment->kind == MomentKind::numbered || (moment->kind == MomentKind::number && !moment->is_year());
    return StepName{.step = std::string(name), .is_dated = !is_count};
  }
  const std::vector<NameToken> tokens = tokens_of(name);
  std::optional<StepName> split = split_at_year(name, tokens);
  if (!split) return split_at_count(name, tokens);
  // R, Stata and statistics offices put a letter before names that would start with a digit.
  if (is_one_of(ascii_lower(split->rest), "x y f yr fy year")) split->rest.clear();
  return split;
}

}  // namespace rankscope::importing
