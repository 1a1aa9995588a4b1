#include "engine/workspace/view_upgrades.h"

#include "engine/charts/parts/axis_options.h"
#include "engine/model/patterns/pattern_marks.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/options/json_fields.h"

namespace rankscope {
namespace {

std::vector<std::uint32_t> upgrade_view_of(nlohmann::json& holder, int version) {
  std::vector<std::uint32_t> splits;
  if (!holder.contains("view") || !holder["view"].is_object()) return splits;
  nlohmann::json& view = holder["view"];
  view.emplace("rank_axis", "linear");
  if (nlohmann::json& slope = view["slope"]; slope.is_null() || slope.is_object())
    slope.emplace("row_order", "average");
  if (version == 1) view["likeness"] = {{"match", "shape"}};
  if (const auto patterns = view.find("patterns"); patterns != view.end() && patterns->contains("splits")) {
    Fields::read(patterns->at("splits"), splits, "splits");
    patterns->erase("splits");
  }
  return splits;
}

void mark_splits(Model& model, std::span<const std::uint32_t> numbers, ViewState& view) {
  for (const std::uint32_t number : numbers) {
    Grouping grouping = grouping_of(view);
    // If every life is cut off, the split waits for the calendar, which is the only way to get patterns.
    if (patterns_of(model, grouping)->all.empty()) grouping.likeness.align = Alignment::calendar;
    std::vector<Pattern> by_size = patterns_of(model, grouping)->all;
    std::ranges::stable_sort(by_size, std::greater(), [](const Pattern& pattern) { return pattern.members.size(); });
    if (number >= 1 && number <= by_size.size()) view.patterns.splits.push_back(mark_of(by_size[number - 1].founders));
  }
}

void mark_names(Model& model, ViewState& view) {
  constexpr double least_overlap = 0.3;
  if (view.patterns.names.empty()) return;
  const auto patterns = patterns_of(model, grouping_of(view));
  for (PatternName& name : view.patterns.names) {
    const auto overlap = [&](const Pattern& pattern) { return overlap_of(name.mark, pattern.members); };
    const auto nearest = std::ranges::max_element(patterns->all, {}, overlap);
    if (number_named(*patterns, name) || cut_off_title(*patterns, std::span(&name, 1)) == name.text ||
        nearest == patterns->all.end() || overlap(*nearest) < least_overlap)
      continue;
    const auto has_it = [&](const PatternName& other) {
      return number_named(*patterns, other) == nearest - patterns->all.begin() + 1;
    };
    if (std::ranges::none_of(view.patterns.names, has_it)) name.mark = mark_of(nearest->founders);
  }
}

// In those formats, `auto` chose for every view what it now does for the heatmap.
void keep_rank_axis(Model& model, ViewState& view) {
  ViewState heatmap = view;
  heatmap.view = "heatmap";
  if (has_log_ranks(model, heatmap) && !has_log_ranks(model, view)) view.rank_axis = RankAxis::logarithmic;
}

// Those formats wrote "patterns" for the rule where a column had its name.
void name_color_rule(const Dataset& dataset, ColorOptions& colors) {
  if (colors.by == "patterns" && !colors.column_in(dataset)) colors.choose(ColorRule::pattern, dataset);
}

}  // namespace

NumberedSplits upgrade_views(nlohmann::json& manifest, int version) {
  if (version > 2) return {};
  NumberedSplits splits = {upgrade_view_of(manifest, version)};
  if (!manifest.contains("snapshots") || !manifest["snapshots"].is_array()) return splits;
  for (nlohmann::json& snapshot : manifest["snapshots"]) splits.push_back(upgrade_view_of(snapshot, version));
  return splits;
}

void finish_upgrade(const std::shared_ptr<const Dataset>& dataset, const NumberedSplits& splits, UndoableState& state) {
  Model model(dataset);
  std::size_t index = 0;
  for (ViewState* const view : state.views()) {
    name_color_rule(*dataset, view->colors);
    mark_splits(model, splits.at(index++), *view);
    mark_names(model, *view);
    keep_rank_axis(model, *view);
  }
}

}  // namespace rankscope
