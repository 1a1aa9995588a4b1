#include "app/open/view_request.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/workspace/view_json.h"

namespace rankscope {
namespace {

std::optional<StepIndex> find_step(const Dataset& dataset, const std::string& label) {
  if (const auto found = find_name(dataset.step_labels(), label)) return *found;
  if (label == "first") return 0;
  if (label == "last") return dataset.step_count() - 1;
  return std::nullopt;
}

AttributeFilter resolve_where(const Dataset& dataset, const std::string& text, std::string_view option) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw UsageError(fmt::format("{} {}: expected COL=VALUE[@STEP]", option, text));
  AttributeFilter filter;
  filter.attribute = require_name(dataset.attribute_names(), text.substr(0, equals), "text column", option);
  const std::vector<std::string>& values = dataset.attributes[filter.attribute].values;
  std::string value = text.substr(equals + 1);
  // An @ may be part of the value itself.
  if (const std::size_t at = value.rfind('@'); at != std::string::npos && !find_name(values, value)) {
    filter.step = resolve_step(dataset, value.substr(at + 1), option);
    value.resize(at);
  }
  filter.code = require_name(values, value, dataset.attributes[filter.attribute].name, option);
  return filter;
}

Brush resolve_brush(const Dataset& dataset, const std::string& text) {
  const auto malformed = [&] {
    return UsageError(fmt::format("--brush {}: expected STEP:LO-HI with LO no greater than HI, such as {}:1-10", text,
                                  dataset.steps.back().label));
  };
  const std::size_t colon = text.rfind(':');
  if (colon == std::string::npos) throw malformed();
  Brush brush;
  const char* const end = text.data() + text.size();
  const auto low = std::from_chars(text.data() + colon + 1, end, brush.low);
  if (low.ec != std::errc() || low.ptr == end || *low.ptr != '-') throw malformed();
  const auto high = std::from_chars(low.ptr + 1, end, brush.high);
  if (high.ec != std::errc() || high.ptr != end || !(brush.low <= brush.high)) throw malformed();
  brush = {resolve_step(dataset, text.substr(0, colon), "--brush"), std::clamp(brush.low, -1e18, 1e18),
           std::clamp(brush.high, -1e18, 1e18)};
  return brush;
}

std::string resolve_color_by(const Dataset& dataset, const std::string& wanted) {
  std::vector<std::string> names = dataset.attribute_names();
  names.insert(names.end(), color_rule_names.begin(), color_rule_names.end());
  return names[require_name(names, wanted, "text column or rule", "--color-by")];
}

void resolve_weight(const Dataset& dataset, const std::string& text, RankingOptions& ranking) {
  const std::size_t equals = text.rfind('=');
  float weight = 0;
  const char* const end = text.data() + text.size();
  if (equals == std::string::npos || std::from_chars(text.data() + equals + 1, end, weight).ptr != end ||
      !(weight >= least_weight && weight <= most_weight)) {
    throw UsageError(fmt::format("--weight {}: expected COL=X, with X from {} to {}", text, least_weight, most_weight));
  }
  const std::size_t metric = require_name(dataset.metric_names(), text.substr(0, equals), "metric", "--weight");
  const auto active = std::ranges::find(ranking.metrics, metric, &ActiveMetric::metric);
  if (active == ranking.metrics.end())
    throw Error(fmt::format("--weight {}: that metric is not active; add it to --metrics", text));
  active->weight = weight;
}

// A filter that is given replaces the saved ones of its kind.
void resolve_filters(const ViewRequest& request, const Dataset& dataset, Filters& filters) {
  if (!request.where.empty()) filters.where.clear();
  for (const std::string& text : request.where) filters.where.push_back(resolve_where(dataset, text, "--where"));
  if (!request.brushes.empty()) filters.brushes.clear();
  for (const std::string& text : request.brushes) filters.brushes.push_back(resolve_brush(dataset, text));
  if (request.only.empty()) return;
  std::vector<ItemIndex>& items = filters.lasso.emplace();
  for (const std::string& name : request.only)
    items.push_back(require_name(dataset.item_names, name, "item", "--only"));
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

Comparison resolve_comparison(const std::vector<std::string>& against, const Dataset& dataset, const ViewState& view,
                              std::span<const Snapshot> snapshots) {
  const bool names_snapshot = std::ranges::find(snapshots, against[0], &Snapshot::name) != snapshots.end();
  if (against.size() == 1 && against[0] == "all" && !names_snapshot) return {"All items", view.ranking};
  if (against.size() == 1 && !snapshots.empty() && (names_snapshot || against[0].find('=') == std::string::npos)) {
    const Snapshot& snapshot = find_snapshot(snapshots, against[0], "--against");
    return {snapshot.name, snapshot.view.ranking, snapshot.view.filters};
  }
  Comparison comparison{list_names(against), view.ranking};
  for (const std::string& text : against) comparison.filters.where.push_back(resolve_where(dataset, text, "--against"));
  return comparison;
}

}  // namespace

StepIndex resolve_step(const Dataset& dataset, const std::string& label, std::string_view option) {
  if (const auto found = find_step(dataset, label)) return *found;
  return require_name(dataset.step_labels(), label, "step", option);
}

const Snapshot& find_snapshot(std::span<const Snapshot> snapshots, const std::string& wanted, std::string_view option) {
  if (snapshots.empty()) throw Error(fmt::format("{} {}: the input has no snapshots", option, wanted));
  std::vector<std::string> names;
  for (const Snapshot& snapshot : snapshots) names.push_back(snapshot.name);
  for (std::size_t index = 0; index < names.size() && !find_name(names, wanted); ++index) {
    if (wanted == std::to_string(index + 1)) return snapshots[index];
  }
  return snapshots[require_name(names, wanted, "snapshot", option)];
}

ViewState resolve_view(const ViewRequest& request, const Dataset& dataset, ViewState view,
                       std::span<const Snapshot> snapshots) {
  const std::string colored_by = view.colors.by;
  if (request.set_plain_options) request.set_plain_options(view);
  if (request.at) {
    view.step = resolve_step(dataset, request.at == "all" ? "last" : *request.at, "--at");
    view.range_start.reset();
  }
  if (request.from) view.range_start = resolve_step(dataset, *request.from, "--from");
  if (request.from && (request.at == "all" || view.range_start > view.step)) {
    throw UsageError(fmt::format("--from {}: a range must end at one later step, which --at names", *request.from));
  }
  for (const std::string& text : request.weights) resolve_weight(dataset, text, view.ranking);
  resolve_filters(request, dataset, view.filters);
  if (!request.against.empty()) {
    view.comparison = resolve_comparison(request.against, dataset, view, snapshots);
    if (view.view != View::dashboard) view.view = View::ensemble;
  }
  if (!request.highlight.empty()) view.highlighted.clear();
  for (const std::string& name : request.highlight) {
    const ItemIndex item = require_name(dataset.item_names, name, "item", "--highlight");
    if (!view.is_highlighted(item)) view.highlighted.push_back(item);
  }
  if (request.focus) view.focus = require_name(dataset.item_names, *request.focus, "item", "--focus");
  if (!view.colors.by.empty() && view.colors.by != colored_by)
    view.colors.by = resolve_color_by(dataset, view.colors.by);
  if (request.state) apply_view_changes(*request.state, dataset, view);
  return view;
}

}  // namespace rankscope
