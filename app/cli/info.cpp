#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "engine/core/names.h"
#include "engine/core/output_file.h"

namespace rankscope {
namespace {

std::vector<std::string> active_metric_names(const Loaded& loaded) {
  std::vector<std::string> names;
  for (const ActiveMetric& active : loaded.view.ranking.metrics) {
    names.push_back(loaded.dataset->metrics[active.metric].name);
  }
  return names;
}

std::string info_json(const Loaded& loaded) {
  const Dataset& dataset = *loaded.dataset;
  nlohmann::ordered_json info = {{"items", dataset.item_count()},
                                 {"steps", dataset.step_count()},
                                 {"metrics", dataset.metric_names()},
                                 {"active_metrics", active_metric_names(loaded)},
                                 {"attributes", dataset.attribute_names()},
                                 {"step_labels", dataset.step_labels()},
                                 {"layout", layout_name(loaded.report.layout)},
                                 {"warnings", loaded.report.warnings}};
  info["decisions"] = nlohmann::ordered_json::object();
  for (const auto& [topic, decision] : loaded.report.decisions) info["decisions"][topic] = decision;
  return info.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

std::string info_text(const Loaded& loaded) {
  const Dataset& dataset = *loaded.dataset;
  std::string text;
  const auto line = [&](std::string_view topic, const std::string& value) {
    if (!value.empty()) text += fmt::format("{:<13}{}\n", topic, value);
  };
  line("items", fmt::format("{}: {}", dataset.item_count(), list_names(dataset.item_names, 4)));
  line("steps", fmt::format("{}: {}", dataset.step_count(), list_names(dataset.step_labels(), 6)));
  line("metrics", list_names(dataset.metric_names()));
  line("active", list_names(active_metric_names(loaded)));
  line("attributes", list_names(dataset.attribute_names()));
  for (const auto& [topic, decision] : loaded.report.decisions) line(topic, decision);
  return text;
}

}  // namespace

void run_info(const Arguments& arguments) {
  const Loaded loaded = load(arguments);
  OutputFile out("-");
  out.write(arguments.json ? info_json(loaded) : info_text(loaded));
  out.commit();
}

}  // namespace rankscope
