#pragma once

#include "engine/session/session.h"

namespace rankscope {

// The changes to a session that take more than setting a field.

void pick(Session& session, std::vector<ItemIndex> items, Combine combine);
// Before the ranking changes: turns the brushes into a list, since the same ranks will be other items'.
void keep_brushed_items(Model& model, const RankingOptions& brushed_under, Filters& filters);
// The shown items, in item order. Under a top, in a view that has a current step, only those within it at that step.
std::vector<ItemIndex> listed_items(Session& session);
// Turns the top and the brushes into a fixed list of those.
void keep_listed_items(Session& session);
// Highlights the item, and lifts whatever would keep it out of sight.
void reveal_item(Session& session, ItemIndex item);
// Closes the table's line chart if it is open, and otherwise removes brushes, the lasso, highlights and marks.
void clear_selection(Session& session);
// Highlights the shown item that is ranked next at this step, in place of the last one.
void move_highlight(Session& session, int direction);

// The number of the pattern whose members are exactly the picked items, if the view has patterns.
std::optional<std::uint32_t> picked_pattern(Session& session);
std::optional<std::string> picked_name(Session& session);
// As pick(), but picking again the one pattern that is picked lets go of it.
void pick_pattern(Session& session, std::uint32_t number, Combine combine);
// Returns false if there are as many patterns as there can be, or it has one member.
bool split_pattern(Session& session, std::uint32_t number);
// Groups the shown items alone, and lets go of the lasso, which then has nothing left to say.
void group_shown_items(Session& session);

// A range that would end before its start moves along.
void go_to(Session& session, StepIndex step);
void move_step(Session& session, int steps);

// What the view shows, in a few words.
std::string suggest_snapshot_name(Session& session);
void restore_snapshot(Session& session, std::uint32_t id);
void delete_snapshot(Session& session, std::uint32_t id);
// The next or previous one from that which is shown, or from the ends.
void turn_snapshot(Session& session, int direction);

// "2016: 1–50"
std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush);
std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter);

}  // namespace rankscope
