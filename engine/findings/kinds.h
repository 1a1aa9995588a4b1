#pragma once

#include "engine/findings/moves.h"

namespace rankscope {

// Each gives the best finding of its kind about items that are still free, unless none is remarkable. docs/findings.md
// has the rules.

std::optional<Finding> find_reign(const Field& field);
std::optional<Finding> find_stay(const Field& field);
std::optional<Finding> find_rivalry(const Field& field);
// A climb or a fall.
std::optional<Finding> find_one_way_move(const Field& field, const Moves& moves, MoveKind kind);
std::optional<Finding> find_comeback(const Field& field, const Moves& moves);
// Apart from those that `told` has already.
std::optional<Finding> find_upheaval(const Field& field, const Findings& told);
std::optional<Finding> find_oddest_history(const Field& field);
// That first place cannot be told from second at the last step, or in data of one step, also that it can.
std::optional<Finding> find_close_lead(const Field& field);
// Who leads over conditions, and whom the tests cannot tell from it.
std::optional<Finding> find_lead_over_conditions(const Field& field);
// One for all the changes.
std::optional<Finding> find_coverage_change(const Field& field);
// The commonest, and that of the leaders.
Findings find_main_patterns(const Field& field);

}  // namespace rankscope
