#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/findings/kinds.h"
#include "engine/model/certainty/significance.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

constexpr std::size_t most_named_rivals = 3;  // the sentence must stay readable
// How sure first place is comes before any story about it.
constexpr double lead_strength = 100;

// "A", "A and B", "A, B, C and 4 others"
std::string name_rivals(const Field& field, std::span<const ItemIndex> rivals) {
  std::vector<std::string> names = mapped(rivals.first(std::min(rivals.size(), most_named_rivals)),
                                          [&](ItemIndex item) { return field.words.name(item); });
  if (rivals.size() > names.size()) names.push_back(format_count(rivals.size() - names.size(), "other"));
  return list_in_words(names);
}

Finding lead_of(const Field& field, ItemIndex leader, std::vector<ItemIndex> rivals, const char* view) {
  rivals.resize(std::min(rivals.size(), most_named_rivals));
  Finding finding{
      .kind = FindingKind::lead, .items = joined({{leader}, rivals}), .view = field.basis, .strength = lead_strength};
  finding.view.view = view;
  finding.view.highlighted = finding.items;
  return finding;
}

}  // namespace

std::optional<Finding> find_close_lead(const Field& field) {
  const StepIndex step = field.ranking->ranked_steps().second;
  const std::span<const EntryIndex> standings = field.ranking->standings(step);
  if (!field.intervals || standings.size() < 2 || field.rank(standings[0]) != 1 || !field.is_shown(standings[0]))
    return std::nullopt;
  const RankRange range = field.range(standings[0]);
  const bool is_one_step = field.dataset.step_count() == 1;
  if (!range.is_known() || (range.high == 1 && !is_one_step)) return std::nullopt;
  std::vector<ItemIndex> rivals;
  for (const EntryIndex entry : standings.subspan(1)) {
    if (field.range(entry).low == 1) rivals.push_back(field.item(entry));
  }
  // Those that the filters hide are not named.
  if (!std::ranges::all_of(rivals, [&](ItemIndex item) { return field.selection->is_shown[item]; })) rivals.clear();
  const ItemIndex leader = field.item(standings[0]);
  const std::string name = field.words.name(leader);
  const std::string when = is_one_step ? "" : " " + field.words.when(step);
  const std::string basis = describe_basis(*field.interval_key);
  Finding finding = lead_of(field, leader, rivals, "intervals");
  finding.steps = {finding.view.step = step};
  if (range.high == 1) {
    finding.headline = name + " is clearly first";
    finding.text =
        fmt::format("{} is first, and clear of every other {}. That goes by {}.", name, field.dataset.item_noun, basis);
    return finding;
  }
  finding.headline = "First place is too close to call";
  finding.text =
      fmt::format("First place cannot be told from second{}. {} is {}, but could be as low as {}{}. That goes by {}.",
                  when, name, field.words.place(standings[0]), ordinal(range.high),
                  rivals.empty() ? "" : ", and " + name_rivals(field, rivals) + " could be first", basis);
  return finding;
}

std::optional<Finding> find_lead_over_conditions(const Field& field) {
  if (!why_not_comparable(field.model, field.basis, most_quickly_compared).empty()) return std::nullopt;
  const auto result = significance_of(field.model, field.basis, field.progress);
  const std::vector<double>& ranks = result->friedman.mean_ranks;
  const double level = field.basis.intervals.level;
  std::vector<ItemIndex> rivals;
  for (const std::size_t place : indices(1, result->items.size())) {
    const Significance::Pair& pair = result->pair(0, place);
    if (!pair.is_told_apart(level) || pair.direction < 0) rivals.push_back(result->items[place]);
  }
  const std::string name = field.words.name(result->items[0]);
  Finding finding = lead_of(field, result->items[0], rivals, "significance");
  finding.headline = rivals.empty() ? name + " is clearly first" : "First place is too close to call";
  finding.text = fmt::format(
      "Of the {} that have all {}, {} has {} mean rank, {}. Wilcoxon tests with Holm’s adjustment at {} {}.",
      field.words.items(result->items.size()) + field.words.shown(),
      format_count(result->conditions, step_noun(field.dataset)), name,
      ranks[0] == ranks[1] ? "the joint best" : "the best", format_fixed(ranks[0], 2), format_level(1 - level),
      rivals.empty() ? "show it to be better than each of the others"
                     : "do not show it to be better than " + name_rivals(field, rivals));
  return finding;
}

}  // namespace rankscope
