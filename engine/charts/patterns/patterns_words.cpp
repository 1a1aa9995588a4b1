#include <fmt/format.h>

#include "engine/charts/patterns/patterns_chart.h"
#include "engine/model/change/coverage.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

const char* grouped_by(const Sequences& sequences) {
  return sequences.match() == MatchRule::change                  ? "who rose and who fell"
         : sequences.match() == MatchRule::shape                 ? "the shape of their movement"
         : sequences.match() == MatchRule::value                 ? "their values"
         : sequences.timeline().alignment == Alignment::calendar ? "how high they stood, and when"
                                                                 : "how high they got and how long they stayed";
}

// Rounded down, so that it never says more than is so.
std::string share_at_least(double share) { return share < 1 ? fmt::format("{:.0f}%", std::floor(100 * share)) : "all"; }

}  // namespace

std::string PatternsChart::note() const {
  if (patterns_->item_count == 0) return "";
  const std::size_t count = patterns_->all.size();
  std::string among = format_count(patterns_->item_count, dataset_.item_noun);
  if (view().filters.where.size() == 1) {
    const Attribute& attribute = dataset_.attributes[view().filters.where[0].attribute];
    among += fmt::format(" ({}: {})", attribute.name, attribute.values[view().filters.where[0].code]);
  }
  if (count == 0)
    return fmt::format("The data cuts off the lives of all {}. Line them up by the calendar to find patterns.", among);
  const HeldOut& held_out = patterns_->held_out;
  const auto is_central = [&](ItemIndex item) { return patterns_->distance[item] == 0; };
  if (count == 1 && patterns_->item_count > 1 && patterns_->cut_off.members.empty() &&
      std::ranges::all_of(patterns_->all[0].members, is_central))
    return fmt::format("All {} have the same history by this measure.", among);
  if (!held_out.beats_chance) {
    const char* const doubt = held_out.is_testable ? "no better than chance in steps held out"
                                                   : "untested, since too little of the data varies";
    if (count == 1) return fmt::format("No patterns among {}: any grouping is {}.", among, doubt);
    return fmt::format("These groups of {} are {}.", among, doubt);
  }
  std::string note = fmt::format("{} of history among {}, by {}.", format_count(count, "kind"), among,
                                 grouped_by(*patterns_->sequences));
  if (count < view().patterns.count) return note + " No more histories differ.";
  return count > 1 ? fmt::format("{} They explain {} of the variation, and {} in steps held out.", note,
                                 format_share(patterns_->explained), format_share(held_out.explained))
                   : note;
}

// Small moves do not set a group apart where the heights differ more, so the count of them is given outright.
std::string PatternsChart::describe_moves() const {
  const SummarisedRanking complete = complete_steps_of(model_, view().ranking);
  const auto [first, last] = complete.ranking->ranked_steps();
  if (first == last || patterns_->sequences->timeline().alignment != Alignment::calendar) return "";
  RankChanges changes;
  for (const Pattern& pattern : patterns_->all) {
    for (const ItemIndex item : pattern.members) {
      const ItemSummary& own = complete.summary->items[item];
      if (dataset_.entry_step[own.first] != first || dataset_.entry_step[own.last] != last) continue;
      changes = {changes.rose + (own.change > 0), changes.fell + (own.change < 0), changes.compared + 1};
    }
  }
  if (changes.rose + changes.fell == 0) return "";
  std::string text = fmt::format(" Of the {} ranked in both {} and {}, {} rose and {} fell",
                                 format_count(changes.compared), name_step(dataset_, first), name_step(dataset_, last),
                                 format_count(changes.rose), format_count(changes.fell));
  const std::size_t before = ranking_->whole_count(first);
  const std::size_t after = ranking_->whole_count(last);
  if (10 * std::min(before, after) < 9 * std::max(before, after)) {  // within a tenth is no change
    text += fmt::format(", while the list {} from {} to {}", after > before ? "grew" : "shrank", format_count(before),
                        format_count(after));
  } else if (const auto coverage = coverage_of(model_, view().ranking);
             coverage->footing[first] != coverage->footing[last]) {
    text += ", with a change of coverage in between";
  }
  return text + ".";
}

std::string PatternsChart::axes_note() const {
  const std::string how =
      ranking_->is_ensemble ? fmt::format("across {} metrics", view().ranking.metrics.size()) : ranked_how();
  std::string note = fmt::format("Up: {}.", axes_.title(ranked_by(), how, dataset_.item_noun));
  if (std::string across = describe_timeline(dataset_, patterns_->sequences->timeline()); !across.empty()) {
    across[0] = static_cast<char>(std::tolower(across[0]));
    note += fmt::format(" Across: {}{}.", across,
                        axes_.has_squeezed_ends() && !view().even_steps ? squeezed_ends_note : "");
  }
  note += describe_incomplete_steps(model_, view().ranking) + describe_moves();
  if (patterns_->all.size() > 1 && view().patterns.names.empty()) {
    note += " Each title is true of at least 80% of its members.";
    if (spec_.bounds.width() > spacing::roomy_width)
      note += " Stability, from 0 to 1, is how well a pattern recurs in a resample.";
  }
  return note;
}

std::vector<std::string> PatternsChart::break_title(const std::string& title, float room_px,
                                                    std::size_t most_lines) const {
  std::vector<std::string> lines = type_.wrap(title, parts_.title_font, room_px, most_lines);
  if (lines.size() != 2) return lines;
  for (std::size_t comma = title.rfind(", "); comma != std::string::npos && comma > 0;
       comma = title.rfind(", ", comma - 1)) {
    std::vector<std::string> clauses = {printable(title.substr(0, comma + 1)), printable(title.substr(comma + 2))};
    const auto fits = [&](const std::string& line) { return type_.width_px(line, parts_.title_font) <= room_px; };
    if (std::ranges::all_of(clauses, fits)) return clauses;
  }
  return lines;
}

std::string PatternsChart::stability_of(const Pattern& pattern) const {
  if (patterns_->all.size() < 2 || is_hole(pattern.stability)) return "";
  // Rounded down, or 0.597 would read "unstable (0.60)".
  return fmt::format(fmt::runtime(pattern.stability < least_stable ? "unstable ({:.2f})" : "stability {:.2f}"),
                     std::floor(100 * pattern.stability + 1e-9) / 100);
}

std::string PatternsChart::facts_of(const Pattern& pattern) const {
  std::string stability = stability_of(pattern);
  // Nothing is known of a name that the user gave.
  if (stability.empty() || titles_[&pattern - patterns_->all.data()] != pattern.name) return stability;
  return fmt::format("True of {} · {}", share_at_least(pattern.true_share), stability);
}

Tooltip PatternsChart::describe_pattern(const Panel& panel) const {
  const Pattern& pattern = pattern_of(panel);
  if (panel.number == 0) return {pattern.name, "Click selects them"};
  Tooltip tooltip{title_of(panel.number), "Click selects them; a double click splits the pattern"};
  if (tooltip.name != pattern.name) tooltip.facts.emplace_back("Its own name", pattern.name);
  tooltip.facts.emplace_back("Name true of", share_at_least(pattern.true_share));
  if (!pattern.exceptions.empty()) tooltip.facts.emplace_back("Not of", dataset_.label_of(pattern.exceptions.front()));
  tooltip.facts.emplace_back("Stability", fmt::format("{:.2f}", pattern.stability));
  return tooltip;
}

}  // namespace rankscope
