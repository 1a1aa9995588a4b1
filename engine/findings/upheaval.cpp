#include <fmt/format.h>

#include "engine/findings/kinds.h"
#include "engine/model/change/dynamics.h"
#include "engine/model/change/lists.h"
#include "engine/model/change/shift.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// A wrong step and the return from it are one story.
bool is_told(const Findings& told, StepIndex step) {
  return std::ranges::any_of(told, [&](const Finding& finding) {
    return finding.kind == FindingKind::upheaval && finding.steps[0] <= step + 2 && step <= finding.steps[0] + 2;
  });
}

std::size_t count_changed_ranks(const Field& field, StepIndex step) {
  const Lists lists(field.model, field.basis.ranking, field.basis.filters);
  return std::ranges::count_if(lists.entries_at(step), [&](EntryIndex entry) {
    const std::optional<EntryIndex> before = field.dataset.find_entry(field.item(entry), step - 1);
    return before && lists.has(*before) && field.rank(*before) != field.rank(entry);
  });
}

// Of the items in this step's list, those whose intervals are clear of the ones that they had a step before.
std::size_t count_clear_moves(const Field& field, StepIndex step) {
  const Lists lists(field.model, field.basis.ranking, field.basis.filters);
  return std::ranges::count_if(lists.entries_at(step), [&](EntryIndex entry) {
    const std::optional<EntryIndex> before =
        ranked_entry_at(field.dataset, *field.ranking, field.item(entry), step - 1);
    return before && (field.is_clearly_above(*before, entry) || field.is_clearly_above(entry, *before));
  });
}

bool has_new_members(const StepChange& change) {
  return std::min(change.entered, change.left) >= std::max(2U, change.items / 40);
}

// In a short or quiet list, one swap or one newcomer can stand out. An empty list is missing data.
bool moves_several_items(const Field& field, const Dynamics& dynamics, StepIndex step) {
  const StepChange& change = dynamics[step];
  if (change.items == 0 || dynamics[step - 1].items == 0) return false;
  if (field.intervals) return count_clear_moves(field, step) >= std::clamp(change.items / 5, 4U, 8U);
  const std::size_t traffic = has_new_members(change) ? change.entered + change.left : 0;
  return traffic + count_changed_ranks(field, step) >= std::clamp(change.items / 5, 4U, 8U);
}

std::string describe_traffic(const Field& field, const Dynamics& dynamics, StepIndex step) {
  const StepChange& change = dynamics[step];
  const Filters& filters = field.basis.filters;
  const std::string list = filters == Filters()                     ? "the list"
                           : filters == Filters{.top = filters.top} ? "the top " + format_count(filters.top)
                                                                    : "the list shown";
  const Wording& words = field.words;
  if (field.intervals) {
    return fmt::format("{} of the {} in {} moved by more than their intervals",
                       format_count(count_clear_moves(field, step)), words.items(change.items), list);
  }
  if (has_new_members(change)) {
    return fmt::format("{} of the {} in {} left it, and {} entered", format_count(change.left),
                       words.items(dynamics[step - 1].items), list, format_count(change.entered));
  }
  return fmt::format("{} of the {} in {} changed rank", format_count(count_changed_ranks(field, step)),
                     words.items(change.items), list);
}

std::string describe_divergence(const Dynamics& dynamics, const Upheaval& upheaval) {
  const double divergence = dynamics[upheaval.step].divergence;
  const auto is_as_high = [&](const StepChange& other) { return other.divergence >= divergence - 1e-9; };
  const bool is_highest = std::ranges::count_if(dynamics, is_as_high) == 1;
  return fmt::format("The divergence of the two lists, {:.3f}, {} the {:.3f} that is usual around then", divergence,
                     is_highest ? "is the highest of any step, and well above" : "is well above",
                     divergence - upheaval.excess);
}

}  // namespace

std::optional<Finding> find_upheaval(const Field& field, const Findings& told) {
  constexpr double least_excess = 0.07;            // of divergence; less can hardly be seen in the lists
  constexpr double least_ratio_amid_jitter = 2.5;  // where changes do not last, one must stand out further
  const auto dynamics = dynamics_of(field.model, dynamics_key(field.basis), field.progress);
  for (const Upheaval& upheaval : find_upheavals(*dynamics)) {
    const StepIndex step = upheaval.step;
    const double divergence = (*dynamics)[step].divergence;
    if (upheaval.excess < least_excess) break;
    // Amid jitter, some step always stands out a little.
    if (!field.changes_last && divergence < least_ratio_amid_jitter * (divergence - upheaval.excess)) continue;
    if (is_told(told, step) || !moves_several_items(field, *dynamics, step)) continue;
    ViewState view = field.basis;
    view.view = "shift";
    compare_with_step_before(view, step);
    return Finding{
        .kind = FindingKind::upheaval,
        .headline = "Upheaval " + field.words.when(step),
        .text = fmt::format("Between {} and {}, {}. {}.", field.words.step(step - 1), field.words.step(step),
                            describe_traffic(field, *dynamics, step), describe_divergence(*dynamics, upheaval)),
        .steps = {step},
        .view = std::move(view),
        .strength = field.strength(divergence, std::max(least_excess, divergence - upheaval.excess), 1)};
  }
  return std::nullopt;
}

}  // namespace rankscope
