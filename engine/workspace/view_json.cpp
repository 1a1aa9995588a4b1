#include "engine/workspace/view_json.h"

#include "engine/core/error.h"
#include "engine/state/carry.h"
#include "engine/workspace/json_fields.h"

namespace rankscope {

// Fields finds these by their argument's namespace, so they cannot be in an unnamed one.

static void describe(Fields& field, ActiveMetric& active) {
  field("metric", active.metric);
  field("lower_is_better", active.lower_is_better);
  field("weight", active.weight, least_weight, most_weight);
}

void describe(Fields& field, RankingOptions& ranking) {
  field("metrics", ranking.metrics);
  field("percentiles", ranking.percentiles);
}

static void describe(Fields& field, AttributeFilter& filter) {
  field("attribute", filter.attribute);
  field("code", filter.code);
  field("step", filter.step);
}

static void describe(Fields& field, Brush& brush) {
  field("step", brush.step);
  field("low", brush.low);
  field("high", brush.high);
  field.require(brush.low <= brush.high);
}

static void describe(Fields& field, Filters& filters) {
  field("where", filters.where);
  field("top", filters.top);
  field("brushes", filters.brushes);
  field("lasso", filters.lasso);
}

static void describe(Fields& field, Span& span) {
  field("begin", span.begin, 0, 1);
  field("end", span.end, 0, 1 + 1e-9);
  field.require(span.length() > 1e-10);
}

static void describe(Fields& field, Zoom& zoom) {
  field("x", zoom.x);
  field("y", zoom.y);
}

static void describe(Fields& field, GapLabels& labels) {
  field("start", labels.start);
  field("middle", labels.middle);
  field("end", labels.end);
  field("names", labels.names);
  field("initials", labels.initials);
}

static void describe(Fields& field, GapOptions& gap) {
  field("morph", gap.morph, 0, 1);
  field("room", gap.room, 1.05, 20);
  field("scale", gap.scale, score_scale_names);
  field("box_width", gap.box_width, 0, 1);
  field("curvature", gap.curvature, 0, 1);
  field("link_end", gap.link_end, 0, 1);
  field("link_middle", gap.link_middle, 0, 1);
  field("shading", gap.shading, 0, 1);
  field("labels", gap.labels);
  field("holes", gap.holes, hole_style_names);
  field("landmarks", gap.landmarks);
  field("landmark_unit", gap.landmark_unit, 1e-300, 1e300);
  field("inspector", gap.inspector, inspector_names);
  field("baseline", gap.baseline, baseline_names);
}

static void describe(Fields& field, SlopeOptions& slope) {
  field("palette", slope.palette, palette_names);
  field("measure", slope.measure, measure_names);
  field("line_width", slope.line_width_px, 0.5, 32);
  field("row_order", slope.row_order, row_order_names);
}

static void describe(Fields& field, EnsembleOptions& ensemble) {
  field("paths", ensemble.paths, paths_names);
  field("histograms", ensemble.layers.histograms);
  field("circles", ensemble.layers.circles);
  field("deviations", ensemble.layers.deviations);
  field("detail", ensemble.layers.detail);
  field("bands", ensemble.bands, 0, 64);
  field("smoothing", ensemble.smoothing_px, 1, 64);
  field("uncertainty", ensemble.uncertainty);
}

static void describe(Fields& field, Comparison& comparison) {
  field("name", comparison.name);
  field("ranking", comparison.ranking);
  field("filters", comparison.filters);
}

static void describe(Fields& field, TableCell& cell) {
  field("item", cell.item);
  field("column", cell.column);
}

static void describe(Fields& field, TableOptions& table) {
  field("first_row", table.first_row, 0, 1e10);
  field("first_column", table.first_column);
  field("range_rule", table.range_rule, range_rule_names);
  field("lines", table.lines);
  field("lines_measure", table.lines_measure, measure_names);
  field("asked_column", table.asked_column);
  field("bars", table.bars);
}

static void describe(Fields& field, ColorOptions& colors) {
  field("by", colors.by);
  field("top_zone", colors.top_zone);
  field("bottom_zone", colors.bottom_zone);
}

static void describe(Fields& field, PictureOptions& pictures) {
  field("logos", pictures.logos);
  field("steps", pictures.steps);
  field("base_folder", pictures.base_folder);
}

void describe(Fields& field, ViewState& view) {
  field("view", view.view, view_names);
  field("ranking", view.ranking);
  field("filters", view.filters);
  field("highlighted", view.highlighted);
  field("focus", view.focus);
  field("step", view.step);
  field("range_start", view.range_start);
  field("marked_steps", view.marked_steps);
  field("even_steps", view.even_steps);
  field("zoom", view.zoom);
  field("projection_zoom", view.projection_zoom);
  field("gap", view.gap);
  field("slope", view.slope);
  field("ensemble", view.ensemble);
  field("comparison", view.comparison);
  field("compare_mode", view.compare_mode, compare_mode_names);
  field("sketch", view.sketch, 0, 1);
  field("table", view.table);
  field("colors", view.colors);
  field("pictures", view.pictures);
  field("theme", view.theme, theme_names);
  field("title", view.title);
  field("caption", view.caption);
}

namespace {

// NOLINTNEXTLINE(misc-no-recursion): as deep as a ViewState
nlohmann::json changed_fields(const nlohmann::json& from, const nlohmann::json& to) {
  if (!from.is_object() || !to.is_object()) return to;
  nlohmann::json changes = nlohmann::json::object();
  for (const auto& [name, value] : to.items()) {
    if (value != from.at(name)) changes[name] = changed_fields(from.at(name), value);
  }
  return changes;
}

// A misspelt name would otherwise change nothing, in silence.
// NOLINTNEXTLINE(misc-no-recursion): as deep as a ViewState
void require_known_fields(const nlohmann::json& given, const nlohmann::json& known) {
  for (std::size_t index = 0; given.is_array() && index < given.size(); ++index)
    require_known_fields(given[index], known.at(index));
  if (!given.is_object()) return;
  for (const auto& [name, value] : given.items()) {
    if (!known.contains(name)) throw Damage("there is no field \"" + name + "\" there");
    require_known_fields(value, known.at(name));
  }
}

}  // namespace

std::string view_changes(const ViewState& from, const ViewState& to) {
  return from == to ? "" : print_json(changed_fields(Fields::write(from), Fields::write(to)));
}

void apply_view_changes(const std::string& json, const Dataset& dataset, ViewState& view) try {
  const nlohmann::json given = parse_json(json, "it");
  Fields::read(given, view, "view");
  require_known_fields(given, Fields::write(view));
  if (!fits_dataset(view, dataset)) throw Damage("it refers to an item, step or column that the data lacks");
} catch (const Damage& damage) {
  throw Error(std::string("--state: ") + damage.what());
}

}  // namespace rankscope
