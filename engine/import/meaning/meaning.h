#pragma once

#include "engine/import/records/assemble.h"

namespace rankscope::importing {

// The stages that work out what a table's records mean, in the order in which they run. An export that declares how it
// is to be read needs none of their evidence.

// From --aliases: each name's final one.
using Renames = std::unordered_map<std::string, std::string>;
Renames read_aliases(const Context& context);
void rename_items(TextColumn& names, const Renames& renames);

// By record, the rank that the file gives, if the items are to be ranked by it. Otherwise empty.
std::vector<double> given_ranks(const Records& records, const Context& context);
// Keeps one list, where ranks start again within a step or a total stands beside its parts.
void keep_one_list(Records& records, const Context& context);
// Which of the column's lists to keep, by code: those that --rows names, or else `usual`, with a note of the others.
std::vector<bool> choose_list(const TextColumn& lists, std::uint32_t usual, std::string_view file,
                              const Context& context);
// The list that is most likely meant: a final, a total, the first division, or else the one with the most rows.
std::uint32_t main_list(const TextColumn& lists);
// Applies a column that gives each row's unit.
void convert_row_units(Records& records, const Context& context);

// Joins a name to the further columns that it needs, such as a song's artist.
void complete_names(Records& records);
// Follows ids through changes of name, and tells namesakes apart. The step codes must be in the order of time.
void settle_identities(Records& records, const Context& context);
// Gives the latest spelling to names that differ only in case, spacing, quotes or dashes and never meet in a contest.
void merge_spellings(TextColumn& names, const std::function<RowGroups()>& find_contests,
                     std::span<const std::uint32_t> times, const Context& context);

// Leaves the values of several rows for one item, step and series in the first, or makes separate items of them.
std::vector<Clash> settle_repeats(Records& records, const Context& context);

// Sets which metrics are active, hold ranks and are better when lower.
void choose_metrics(Assembly& assembly, const Context& context);
// These make holes, and count them in the tally.
void drop_false_zeros(Assembly& assembly, const Context& context);
void drop_aggregates(Assembly& assembly, const Context& context);
// Asks about the clashes and gives the doubts that bear on the active metrics. Other clashes become holes.
void raise_doubts(Assembly& assembly, const Context& context);
void warn_of_unmatched_items(const Assembly& assembly, const Context& context);

// Whether the order of the steps means nothing. `column` held them, and may have had an order of its own.
bool are_conditions(const Dataset& dataset, std::string_view column, bool has_own_order, const Context& context);
// Applies --join.
void join_lookups(Dataset& dataset, const Renames& renames, const Context& context);

}  // namespace rankscope::importing
