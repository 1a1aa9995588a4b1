#include "app/open/view_request.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "engine/core/names.h"

namespace rankscope {
namespace {

std::optional<StepIndex> find_step(const Dataset& dataset, const std::string& label) {
  if (const auto found = find_name(dataset.step_labels(), label)) return *found;
  if (label == "first") return 0;
  if (label == "last") return dataset.step_count() - 1;
  return std::nullopt;
}

AttributeFilter resolve_where(const Dataset& dataset, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw UsageError(fmt::format("--where {}: expected COL=VALUE[@STEP]", text));
  AttributeFilter filter;
  filter.attribute = require_name(dataset.attribute_names(), text.substr(0, equals), "text column", "--where");
  const std::vector<std::string>& values = dataset.attributes[filter.attribute].values;
  std::string value = text.substr(equals + 1);
  // An @ may be part of the value itself.
  if (const std::size_t at = value.rfind('@'); at != std::string::npos && !find_name(values, value)) {
    filter.step = resolve_step(dataset, value.substr(at + 1), "--where");
    value.resize(at);
  }
  filter.code = require_name(values, value, dataset.attributes[filter.attribute].name, "--where");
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
  brush.step = resolve_step(dataset, text.substr(0, colon), "--brush");
  return brush;
}

std::string resolve_color_by(const Dataset& dataset, const std::string& wanted) {
  std::vector<std::string> names = dataset.attribute_names();
  names.insert(names.end(), color_rule_names.begin(), color_rule_names.end());
  return names[require_name(names, wanted, "text column or rule", "--color-by")];
}

}  // namespace

StepIndex resolve_step(const Dataset& dataset, const std::string& label, std::string_view option) {
  if (const auto found = find_step(dataset, label)) return *found;
  return require_name(dataset.step_labels(), label, "step", option);
}

ViewState resolve_view(const ViewRequest& request, const Dataset& dataset) {
  ViewState view = request.plain;
  view.ranking.metrics = default_ranking_options(dataset).metrics;
  view.step = resolve_step(dataset, request.at == "all" ? "last" : request.at, "--at");
  if (request.from) view.range_start = resolve_step(dataset, *request.from, "--from");
  if (request.from && (request.at == "all" || view.range_start > view.step)) {
    throw UsageError(fmt::format("--from {}: a range must end at one later step, which --at names", *request.from));
  }
  for (const std::string& text : request.where) view.filters.where.push_back(resolve_where(dataset, text));
  for (const std::string& text : request.brushes) view.filters.brushes.push_back(resolve_brush(dataset, text));
  for (const std::string& name : request.highlight) {
    const ItemIndex item = require_name(dataset.item_names, name, "item", "--highlight");
    if (!view.is_highlighted(item)) view.highlighted.push_back(item);
  }
  if (request.focus) view.focus = require_name(dataset.item_names, *request.focus, "item", "--focus");
  if (!view.colors.by.empty()) view.colors.by = resolve_color_by(dataset, view.colors.by);
  return view;
}

}  // namespace rankscope
