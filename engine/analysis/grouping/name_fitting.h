#pragma once

#include <functional>

#include "engine/analysis/grouping/kmeans.h"
#include "engine/data/dataset.h"

namespace rankscope {

// Items in item order, unless they are a resample.
using Members = std::vector<ItemIndex>;

// The least share of a group's members of which its name must be true.
inline constexpr double least_true_share = 0.8;

// Names these groups so that each name is true of at least this share of the members, and gives for each of the items
// a bit for every group whose name is true of it. Several threads may call it at once.
using NameTest = std::function<std::vector<std::uint32_t>(std::span<const Members> groups, double least_share,
                                                          std::span<const ItemIndex> items)>;

// By group, empty ones too. `partition` is indexed like the items.
std::vector<Members> members_by_group(std::span<const ItemIndex> items, const Partition& partition);

// Groups shade into one another, so many members near a border belie their group's name and bear out a neighbour's.
// This moves those over, the cheapest first, at a limited cost in explained variance. Before that, a vast and varied
// group, which no telling name would fit, is halved at the expense of the two most similar ones. Only `group_of` is
// kept up.
void fit_to_names(const Rows& rows, std::span<const ItemIndex> items, const NameTest& test, const Progress& progress,
                  Partition& partition);

}  // namespace rankscope
