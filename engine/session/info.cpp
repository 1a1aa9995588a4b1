#include "engine/session/info.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/options/json_text.h"
#include "engine/session/provenance.h"
#include "engine/session/reading_summary.h"

namespace rankscope {
namespace {

std::vector<std::string> active_metric_names(const Session& session) {
  return mapped(session.view().ranking.metrics,
                [&](const ActiveMetric& active) { return session.dataset().metrics[active.metric].name; });
}

std::vector<std::string> metric_names_with(const Dataset& dataset, bool Metric::* flag) {
  std::vector<std::string> names;
  for (const Metric& metric : dataset.metrics) {
    if (metric.*flag) names.push_back(metric.name);
  }
  return names;
}

// "item: name; time: year; metric: points, goals", in the order in which the roles first appear.
std::string describe_columns(const std::vector<ColumnReport>& columns) {
  std::vector<std::pair<ColumnRole, std::vector<std::string>>> by_role;
  for (const ColumnReport& column : columns) {
    auto found = std::ranges::find_if(by_role, [&](const auto& group) { return group.first == column.role; });
    if (found == by_role.end()) found = by_role.insert(found, {column.role, {}});
    found->second.push_back(column.name);
  }
  std::string text;
  for (const auto& [role, names] : by_role) {
    text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", role_name(role), list_names(names, 6));
  }
  return text;
}

Json tally_json(const CellTally& cells) {
  Json json = {{"total", cells.total},     {"values", cells.values},   {"holes", cells.holes},
               {"names", cells.names},     {"steps", cells.steps},     {"attributes", cells.attributes},
               {"headers", cells.headers}, {"left_out", Json::array()}};
  for (const LeftOutCells& own : cells.left_out)
    json["left_out"].push_back({{"reason", own.reason}, {"cells", own.count}, {"examples", own.examples}});
  return json;
}

}  // namespace

std::string info_json(const Session& session) {
  const ImportReport& report = session.source->report;
  const Dataset& dataset = session.dataset();
  Json info = {{"items", dataset.item_count()},           {"steps", dataset.step_count()},
               {"metrics", dataset.metric_names()},       {"active_metrics", active_metric_names(session)},
               {"attributes", dataset.attribute_names()}, {"step_labels", dataset.step_labels()},
               {"layout", layout_name(report.layout)},    {"warnings", report.warnings}};
  info["decisions"] = Json::object();
  for (const auto& [topic, decision] : report.decisions) info["decisions"][topic] = decision;
  for (const ColumnReport& column : report.columns) {
    info["columns"].push_back({{"name", column.name}, {"role", role_name(column.role)}});
  }
  info["sheets"] = report.sheets;
  info["summary"] = describe_reading(session);
  info["cells"] = tally_json(report.cells);
  info["notes"] = report.notes;
  info["other_readings"] = Json::array();
  for (const OtherReading& other : report.other_readings)
    info["other_readings"].push_back({{"meaning", other.meaning}, {"options", other.flags}});
  info["steps_are"] = step_kind_names[dataset.steps_are_conditions ? 1 : 0];
  info["errors"] = Json::object();
  for (const Metric& metric : dataset.metrics) {
    if (!metric.errors.columns.empty()) info["errors"][metric.name] = metric.errors.columns;
  }
  info.update(provenance_of(session, {}, Json::object(), "the data was read as " + describe_extent(dataset, report)));
  return json_text(info);
}

std::string info_text(const Session& session) {
  const ImportReport& report = session.source->report;
  const Dataset& dataset = session.dataset();
  std::string text;
  const auto line = [&](std::string_view topic, const std::string& value) {
    if (!value.empty()) text += fmt::format("{:<12} {}\n", topic, value);
  };
  line("name", dataset.name);
  line("read as", describe_reading(session));
  line("items", fmt::format("{}: {}", dataset.item_count(), list_names(dataset.item_names, 4)));
  line("steps", fmt::format("{}: {}", dataset.step_count(), list_names(dataset.step_labels(), 6)));
  line("metrics", list_names(dataset.metric_names()));
  line("active", list_names(active_metric_names(session)));
  line("given ranks", list_names(metric_names_with(dataset, &Metric::holds_ranks)));
  line("durations", list_names(metric_names_with(dataset, &Metric::is_duration)));
  line("lower wins", list_names(metric_names_with(dataset, &Metric::lower_is_better)));
  line("attributes", list_names(dataset.attribute_names()));
  // A workspace holds a dataset as it is, with no columns to detect.
  if (!report.columns.empty()) line("layout", std::string(layout_name(report.layout)));
  line("columns", describe_columns(report.columns));
  if (report.cells.total > 0) line("cells", describe_tally(report.cells));
  for (const LeftOutCells& cells : report.cells.left_out) line("left out", describe_left_out(cells));
  for (const auto& [topic, decision] : report.decisions) line(topic, decision);
  return text;
}

}  // namespace rankscope
