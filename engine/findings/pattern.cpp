#include <fmt/format.h>

#include "engine/findings/findings.h"
#include "engine/findings/kinds.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/style/numbers.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

// Its panel is picked, as by a click.
ViewState view_of_pattern(const ViewState& basis, const Pattern& pattern) {
  ViewState view = basis;
  view.view = "patterns";
  view.patterns.among = std::exchange(view.filters.lasso, pattern.members);
  return view;
}

Finding describe_pattern(const Field& field, const Patterns& patterns, std::size_t index, const std::string& claim) {
  constexpr std::size_t most_examples = 2;  // the sentence must stay readable
  const Pattern& pattern = patterns.all[index];
  const Wording& words = field.words;
  const std::string title = printable(pattern_titles(patterns, field.basis.patterns.names)[index]);
  const double share = static_cast<double>(pattern.members.size()) / static_cast<double>(patterns.item_count);
  std::string text = fmt::format("Of {} kinds of history, {} is “{}”. It takes in {} of the {}{} ({})",
                                 patterns.all.size(), claim, title, format_count(pattern.members.size()),
                                 words.items(patterns.item_count), words.shown(), format_share(share));
  // Rounded down, so that it never says more than is so.
  if (title == pattern.name && pattern.true_share < 1)
    text += fmt::format(", and that name is true of {:.0f}% of them", std::floor(100 * pattern.true_share));
  std::vector<ItemIndex> examples;
  for (const ItemIndex item : pattern.notable) {
    if (!field.is_free(item) || examples.size() == most_examples) continue;
    text += (examples.empty() ? ". They include " : " and ") + words.name(item);
    examples.push_back(item);
  }
  if (const std::size_t cut_off = patterns.cut_off.members.size(); cut_off > 0)
    text += fmt::format(". The start or the end of the data leaves {} in no pattern", words.items(cut_off));
  return {.kind = FindingKind::pattern,
          .headline = "A pattern: " + title,
          .text = text + '.',
          .items = examples,
          .view = view_of_pattern(field.basis, pattern),
          .strength = field.strength(1 + patterns.explained, 1, pattern.usual_average_rank)};
}

// Whether most members' best and worst ranks lie further apart than their intervals.
bool moves_beyond_intervals(const Field& field, const Pattern& pattern) {
  const auto moves = [&](ItemIndex item) {
    return field.is_clearly_above(field.summary->items[item].best, field.summary->items[item].worst);
  };
  return 2 * std::ranges::count_if(pattern.members, moves) > std::ssize(pattern.members);
}

// Whether its name speaks of moves that could be due to a change of coverage, or lie within the intervals.
bool may_tell_of_false_moves(const Field& field, const Patterns& patterns, const Pattern& pattern) {
  const MatchRule match = patterns.sequences->match();
  const bool tells_of_moves = match == MatchRule::change || match == MatchRule::shape ||
                              std::ranges::count(pattern.claims, "change", &ClaimRange::key) > 0;
  return tells_of_moves &&
         (!field.coverage->has_one_footing || field.coverage->ends_differ || !moves_beyond_intervals(field, pattern));
}

}  // namespace

Grouping findings_grouping(const ViewState& basis) { return grouping_of(view_of_pattern(basis, {})); }

Findings find_main_patterns(const Field& field) {
  // Below these, a kind of history is an anecdote, or explains less than it leaves unexplained.
  constexpr std::size_t least_items = 30;
  constexpr std::size_t least_members = 5;
  constexpr double least_explained = 0.5;
  if (field.selection->items.size() < least_items || field.dataset.step_count() < 4) return {};
  const auto patterns = patterns_of(field.model, findings_grouping(field.basis), field.progress);
  const std::vector<Pattern>& all = patterns->all;
  if (all.size() < 2 || !patterns->held_out.beats_chance || !(patterns->explained >= least_explained)) return {};

  const auto is_sound = [&](const Pattern& pattern) {
    return pattern.members.size() >= least_members && pattern.stability >= least_stable &&
           !may_tell_of_false_moves(field, *patterns, pattern);
  };
  const auto size = [](const Pattern& pattern) { return pattern.members.size(); };
  const auto largest = std::ranges::max_element(all, {}, size);
  const bool is_tied = std::ranges::count(all, size(*largest), size) > 1;
  Findings found;
  // One that takes in nearly everything only says that the others are rare.
  if (is_sound(*largest) && 10 * size(*largest) < 9 * patterns->item_count)
    found.push_back(
        describe_pattern(field, *patterns, largest - all.begin(), is_tied ? "one of the commonest" : "the commonest"));
  const auto best = std::ranges::min_element(all, {}, &Pattern::usual_average_rank);
  if (best != largest && is_sound(*best) &&
      std::ranges::count(all, best->usual_average_rank, &Pattern::usual_average_rank) == 1) {
    found.push_back(
        describe_pattern(field, *patterns, best - all.begin(), "the one whose typical member ranks highest"));
    found.back().repeat = 1;
  }
  return found;
}

}  // namespace rankscope
