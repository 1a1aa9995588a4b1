#include "engine/findings/findings.h"

#include "engine/core/ranges.h"
#include "engine/findings/kinds.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

constexpr std::uint32_t most_of_a_kind = 3;  // so that the list has variety

void finish_findings(Findings& findings, const Dataset& dataset, const ViewState& basis) {
  for (Finding& finding : findings) finding.ranked_by = printable(describe_ranking(dataset, basis.ranking));
  // A second of one kind is less news than the first of any other.
  std::ranges::stable_sort(findings, {}, [](const Finding& each) { return std::pair(each.repeat, -each.strength); });
}

void take_items(Field& field, const Finding& finding) {
  field.taken.insert(finding.items.begin(), finding.items.end());
}

// In an upheaval many items climb and fall at once. The greatest of each is enough.
bool retells_upheaval(const Finding& finding, const Findings& told) {
  return std::ranges::any_of(told, [&](const Finding& other) {
    return other.kind == FindingKind::upheaval && finding.steps == std::vector{other.steps[0] - 1, other.steps[0]};
  });
}

}  // namespace

ViewState findings_basis(const ViewState& view) {
  ViewState basis;
  basis.ranking = view.ranking;
  basis.filters = view.filters;
  basis.even_steps = view.even_steps;
  basis.likeness = view.likeness;
  basis.patterns = view.patterns;
  basis.patterns.among.reset();
  basis.alpha = view.alpha;
  basis.intervals = view.intervals;
  return basis;
}

Findings quick_findings(Model& model, const ViewState& basis, Progress& progress) {
  Field field(model, basis, progress);
  if (field.selection->items.empty()) return {};
  Findings findings;
  const bool are_conditions = field.dataset.steps_are_conditions;
  if (std::optional<Finding> lead = are_conditions ? find_lead_over_conditions(field) : find_close_lead(field))
    findings.push_back(std::move(*lead));
  if (field.dataset.step_count() < 2 || are_conditions) {
    finish_findings(findings, field.dataset, basis);
    return findings;
  }
  const Moves moves(field);
  // An item goes to the first kind that wants it, so a comeback is not told as a fall or a climb.
  for (std::uint32_t repeat = 0; repeat < most_of_a_kind; ++repeat) {
    const auto keep = [&](std::optional<Finding> finding) {
      progress.throw_if_cancelled();
      if (!finding || (repeat > 0 && retells_upheaval(*finding, findings))) return;
      finding->repeat = repeat;
      take_items(field, *finding);
      findings.push_back(std::move(*finding));
    };
    if (repeat == 0) keep(find_reign(field));
    if (repeat == 0) keep(find_coverage_change(field));
    // Shuffled ranks have greater moves, and more of them, than any real ones.
    if (!field.ranks_persist) break;
    keep(find_upheaval(field, findings));
    keep(find_comeback(field, moves));
    keep(find_one_way_move(field, moves, MoveKind::climb));
    keep(find_one_way_move(field, moves, MoveKind::fall));
    keep(find_rivalry(field));
    if (repeat == 0) keep(find_stay(field));
  }
  finish_findings(findings, field.dataset, basis);
  return findings;
}

Findings complete_findings(Model& model, const ViewState& basis, Findings quick, Progress& progress) {
  Field field(model, basis, progress);
  if (!field.ranks_persist || field.dataset.steps_are_conditions) return quick;
  Findings findings = std::move(quick);
  for (const Finding& finding : findings) {
    if (finding.repeat == 0 && finding.kind != FindingKind::lead) take_items(field, finding);
  }
  if (std::optional<Finding> oddest = find_oddest_history(field)) {
    std::erase_if(findings, [&](const Finding& other) {
      return other.kind != FindingKind::lead && contains(other.items, oddest->items[0]);
    });
    findings.push_back(std::move(*oddest));
  }
  for (const Finding& finding : findings) take_items(field, finding);
  std::ranges::move(find_main_patterns(field), std::back_inserter(findings));
  finish_findings(findings, field.dataset, basis);
  return findings;
}

}  // namespace rankscope
