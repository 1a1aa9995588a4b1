#include "engine/import/layout/step_names.h"

#include <vector>

#include "engine/core/names.h"
#include "engine/import/cells/calendar.h"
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

// "10 of 2019" in "Top 10 of 2019", which would pass for October.
bool is_loose_count(std::string_view step) {
  const std::vector<std::string> words = words_of(step);
  const auto is_plain = [](const std::string& word) {
    return is_all_digits(word) || is_one_of(word, "of de st nd rd th");
  };
  return step.find(' ') != std::string_view::npos && step.find('-') == std::string_view::npos &&
         std::ranges::all_of(words, is_plain) && std::ranges::count_if(words, is_all_digits) == 2;
}

using Tokens = std::span<const NameToken>;

// The longest run of up to three tokens that passes `is_date(run, text, is_within_word)`.
template <typename Test>
std::optional<StepName> split_at_date(std::string_view name, Tokens tokens, Test is_date) {
  for (std::size_t length = std::min<std::size_t>(tokens.size(), 3); length > 0; --length) {
    for (std::size_t first = 0; first + length <= tokens.size(); ++first) {
      const Tokens run = tokens.subspan(first, length);
      const std::string_view step = name.substr(run.front().begin, run.back().end - run.front().begin);
      const bool is_within_word = first > 0 && tokens[first - 1].end == run.front().begin;
      if (is_date(run, step, is_within_word))
        return StepName{std::string(step), name_without(name, run.front().begin, run.back().end), true};
    }
  }
  return std::nullopt;
}

// It has a full year and reads as a time.
bool is_date_with_year(Tokens run, std::string_view step, bool is_within_word) {
  const auto year =
      std::ranges::find_if(run, [](const NameToken& token) { return token.is_number && token.end - token.begin == 4; });
  // The 1 of "score1_2020" belongs to its word.
  if (year == run.end() || (is_within_word && year != run.begin())) return false;
  // Among other words, four digits below 1500 are more often a part number or a month and day.
  if (step.substr(year->begin - run.front().begin, 4) < "1500" || is_loose_count(step)) return false;
  const std::optional<Moment> moment = parse_moment(step);
  return moment && (moment->is_on_calendar() || (run.size() == 1 && moment->is_year()));
}

// A date, a season or a month without a full year: "Sales Dec 21", "Pts 19/20".
bool is_short_date(Tokens /*run*/, std::string_view step, bool is_within_word) {
  const bool has_slash = step.find('/') != std::string_view::npos;
  if (is_within_word || (!has_slash && std::ranges::none_of(words_of(step), month_of))) return false;
  const std::optional<Moment> moment = parse_moment(step);
  return moment && (moment->is_on_calendar() || moment->kind == MomentKind::month_name);
}

std::optional<StepName> split_at_count(std::string_view name, const std::vector<NameToken>& tokens) {
  const auto text_of = [&](const NameToken& token) { return name.substr(token.begin, token.end - token.begin); };
  for (std::size_t index = 1; index < tokens.size(); ++index) {
    const NameToken& word = tokens[index - 1];
    const bool is_short_prefix = tokens.size() == 2 && !word.is_number && word.end - word.begin == 1;  // R1, W12
    if (!tokens[index].is_number || (names_time(text_of(word)) != Hint::strong && !is_short_prefix)) continue;
    if (ascii_lower(text_of(word)) == "time") continue;  // more often what was measured
    return StepName{std::string(name.substr(word.begin, tokens[index].end - word.begin)),
                    name_without(name, word.begin, tokens[index].end)};
  }
  const auto last = std::find_if(tokens.rbegin(), tokens.rend(), std::mem_fn(&NameToken::is_number));
  if (last == tokens.rend()) return std::nullopt;
  // The "st" of 1st belongs to the number, and so does a word of time after it.
  auto after = last.base();
  const bool is_ordinal =
      after != tokens.end() && after->begin == last->end && is_one_of(ascii_lower(text_of(*after)), "st nd rd th");
  if (is_ordinal) ++after;
  if (is_ordinal && after != tokens.end() && names_time(text_of(*after)) == Hint::strong)
    return StepName{std::string(name.substr(last->begin, after->end - last->begin)),
                    name_without(name, last->begin, after->end)};
  return StepName{std::string(text_of(*last)), name_without(name, last->begin, after[-1].end)};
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
  // Versions and pairs such as 12/21 can be judged only together.
  const bool is_version = tokens.size() > 2 && name.find('.') != std::string_view::npos &&
                          ascii_lower(name.substr(0, tokens[0].end)) == "v";
  if (tokens.size() > 1 && std::all_of(tokens.begin() + is_version, tokens.end(), std::mem_fn(&NameToken::is_number)) &&
      std::ranges::all_of(name, is_ascii))
    return StepName{.step = std::string(name)};
  std::optional<StepName> split = split_at_date(name, tokens, is_date_with_year);
  if (!split) split = split_at_date(name, tokens, is_short_date);
  if (!split) split = split_at_count(name, tokens);
  if (!split) return split;
  // R, Stata and statistics offices put a letter before names that would start with a digit.
  if (is_one_of(ascii_lower(split->rest), split->is_dated ? "x y f yr fy year" : "x")) split->rest.clear();
  return split;
}

std::optional<StepName> split_step_levels(std::string_view name, std::string_view group) {
  if (group.empty() || name.size() <= group.size() + 1) return std::nullopt;
  const std::string_view lower = name.substr(group.size() + 1);
  for (const auto& [step, rest] : {std::pair(group, lower), std::pair(lower, group)}) {
    std::optional<StepName> split = split_step_name(step);
    if (split && split->rest.empty()) return StepName{split->step, std::string(rest), split->is_dated};
  }
  return std::nullopt;
}

bool are_parts_of_year(std::span<const std::string> labels) {
  return labels.size() > 1 && std::ranges::all_of(labels, [&](const std::string& label) {
           const std::optional<Moment> moment = parse_moment(label);
           if (!moment) return false;
           // Three numbered Qs are as likely to be questions or rounds of qualifying.
           const bool is_quarter = is_one_of(moment->stem, "q qtr quarter") && moment->time <= 4 && labels.size() == 4;
           return is_quarter || moment->kind == MomentKind::month_name ||
                  (moment->is_on_calendar() && moment->cycle > 0);
         });
}

std::optional<StepName> split_titled_step(std::string_view title) {
  std::optional<StepName> split = split_step_name(title);
  if (!split || split->is_dated) return split;
  const std::optional<Moment> moment = parse_moment(split->step);
  return moment && names_time(moment->stem) == Hint::strong ? split : std::nullopt;
}

}  // namespace rankscope::importing
