#pragma once

#include "engine/charts/control/view_editor.h"

namespace rankscope {

// The changes to a view that take more than setting a field.

void pick(ViewEditor& editor, std::vector<ItemIndex> items, Combine combine);
// Before the ranking changes: turns the brushes into a list, since the same ranks will be other items'.
void keep_brushed_items(Model& model, const RankingOptions& brushed_under, Filters& filters);
// After it has changed: errors that were named are those of the metrics that were active then.
void forget_named_errors(const RankingOptions& named_under, ViewState& view);
// The shown items, in item order. Under a top, in a view that has a current step, only those within it at that step.
std::vector<ItemIndex> listed_items(ViewEditor& editor);
// Turns the top and the brushes into a fixed list of those.
void keep_listed_items(ViewEditor& editor);
// Highlights the item, and lifts whatever would keep it out of sight.
void reveal_item(ViewEditor& editor, ItemIndex item);
// Removes brushes, the lasso, highlights and marks.
void clear_selection(ViewEditor& editor);
// Highlights the shown item that is ranked next at this step, in place of the last one.
void move_highlight(ViewEditor& editor, int direction);

// The number of the pattern whose members are exactly the picked items, if the view has patterns.
std::optional<std::uint32_t> picked_pattern(ViewEditor& editor);
std::optional<std::string> picked_name(ViewEditor& editor);
// As pick(), but picking again the one pattern that is picked lets go of it.
void pick_pattern(ViewEditor& editor, std::uint32_t number, Combine combine);
// Returns false if there are as many patterns as there can be, or it has one member.
bool split_pattern(ViewEditor& editor, std::uint32_t number);
// Groups the shown items alone, and lets go of the lasso, which then has nothing left to say.
void group_shown_items(ViewEditor& editor);

// A range that would end before its start moves along.
void go_to(ViewEditor& editor, StepIndex step);
void move_step(ViewEditor& editor, int steps);

// What the view shows, in a few words.
std::string suggest_snapshot_name(ViewEditor& editor);

// What its filters leave, to name one side of a comparison: "country: China", "Top 10, picked", "All items".
std::string name_of_selection(const Dataset& dataset, const ViewState& view);
// "2016: 1–50"
std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush);
std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter);

}  // namespace rankscope
