#include <fmt/format.h>

#include "engine/findings/findings.h"
#include "engine/findings/kinds.h"
#include "engine/model/pattern_titles.h"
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
  constexpr std::size_t most_examples = 2;
  const Pattern& pattern = patterns.all[index];
  const Wording& words = field.words;
  const std::string title = printable(pattern_titles(patterns, field.basis.patterns.names)[index]);
  const double share = static_cast<double>(pattern.members.size()) / static_cast<double>(patterns.item_count);
  Finding finding{.kind = FindingKind::pattern,
                  .headline = "A pattern: " + title,
                  .text = fmt::format("Of {} kinds of history, {} is “{}”. It takes in {} of the {}{} ({})",
                                      patterns.all.size(), claim, title, format_count(pattern.members.size()),
                                      words.items(patterns.item_count), words.shown(), format_share(share)),
                  .view = view_of_pattern(field.basis, pattern),
                  .strength = field.strength(1 + patterns.explained, 1, pattern.usual_best_rank)};
  for (const ItemIndex item : pattern.notable) {
    if (!field.is_free(item) || finding.items.size() == most_examples) continue;
    finding.text += (finding.items.empty() ? ". Its best ranked include " : " and ") + words.name(item);
    finding.items.push_back(item);
  }
  finding.text += '.';
  return finding;
}

}  // namespace

Grouping findings_grouping(const ViewState& basis) { return grouping_of(view_of_pattern(basis, {})); }

Findings find_main_patterns(const Field& field) {
  constexpr std::size_t least_items = 30;
  constexpr std::size_t least_members = 5;
  constexpr double least_explained = 0.5;
  if (field.selection->items.size() < least_items || field.dataset.step_count() < 4) return {};
  const auto patterns = patterns_of(field.model, findings_grouping(field.basis), field.progress);
  const std::vector<Pattern>& all = patterns->all;
  if (all.size() < 2 || all[1].members.size() < least_members || !(patterns->explained >= least_explained)) return {};

  const bool is_tied = all[0].members.size() == all[1].members.size();
  Findings found = {describe_pattern(field, *patterns, 0, is_tied ? "one of the commonest" : "the commonest")};
  const auto best = std::ranges::min_element(all, {}, &Pattern::usual_average_rank);
  const bool is_alone = std::ranges::count(all, best->usual_average_rank, &Pattern::usual_average_rank) == 1;
  if (best != all.begin() && is_alone && best->members.size() >= least_members) {
    found.push_back(
        describe_pattern(field, *patterns, best - all.begin(), "the one whose typical member ranks highest"));
    found.back().repeat = 1;
  }
  return found;
}

}  // namespace rankscope
