#include "engine/import/declaration.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/core/error.h"

namespace rankscope {
namespace {

constexpr std::string_view declaration_mark = "rankscope ";
constexpr std::array<std::pair<const char*, Declaration::Columns Declaration::*>, 5> declared_lists = {
    {{"lowest_first", &Declaration::lowest_first},
     {"ranks", &Declaration::ranks},
     {"durations", &Declaration::durations},
     {"numbers", &Declaration::numbers},
     {"text", &Declaration::text}}};

[[noreturn]] void refuse_declaration(std::string_view file) {
  throw Error(
      fmt::format("{}: the header that starts with \"rankscope\" says how to read this export, but it is "
                  "damaged. Export the data again, or delete that column.",
                  file));
}

}  // namespace

void Declaration::add(const Declaration& other) {
  if (ranked_by != other.ranked_by || percentiles != other.percentiles || combine != other.combine) {
    ranked_by.clear();
    percentiles = false;
    combine = CombineRule::rank;
  }
  for (const auto& [key, list] : declared_lists) std::ranges::copy(other.*list, std::back_inserter(this->*list));
}

void Declaration::weigh(const Dataset& dataset, RankingOptions& ranking) const {
  ranking.percentiles = percentiles;
  ranking.combine = combine;
  for (ActiveMetric& active : ranking.metrics) {
    for (const auto& [column, weight] : ranked_by) {
      if (column == dataset.metrics[active.metric].name) active.weight = weight;
    }
  }
}

std::string header_of(const Declaration& declaration) {
  nlohmann::ordered_json json;
  // By way of its shortest spelling, so that 0.1 is not written as 0.10000000149.
  for (const auto& [column, weight] : declaration.ranked_by)
    json["ranked_by"][column] = nlohmann::ordered_json::parse(fmt::format("{}", weight));
  if (declaration.percentiles) json["percentiles"] = true;
  if (declaration.combine != CombineRule::rank)
    json["combine"] = combine_rule_names[static_cast<std::size_t>(declaration.combine)];
  if (declaration.has_conditions) json["conditions"] = true;
  for (const auto& [key, list] : declared_lists) {
    if (!(declaration.*list).empty()) json[key] = declaration.*list;
  }
  for (const auto& [column, ends] : declaration.band_ends) json["bands"][column] = ends;
  for (const Step& step : declaration.steps)
    json["steps"].push_back(nlohmann::ordered_json::array({step.label, step.time}));
  return std::string(declaration_mark) + json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

bool is_declaration(std::string_view header) {
  return header.starts_with(declaration_mark) && header.substr(declaration_mark.size()).starts_with('{');
}

Declaration parse_declaration(std::string_view header, std::string_view file) try {
  // The parser and the destructor go to any depth, but copying does not.
  const auto json =
      nlohmann::ordered_json::parse(header.substr(declaration_mark.size()),
                                    [](int depth, auto /*event*/, const auto& /*value*/) { return depth < 8; });
  Declaration declaration{.percentiles = json.value("percentiles", false),
                          .has_conditions = json.value("conditions", false)};
  const auto* const rule = std::ranges::find(combine_rule_names, json.value("combine", std::string("rank")));
  if (rule == combine_rule_names.end()) refuse_declaration(file);
  declaration.combine = static_cast<CombineRule>(rule - combine_rule_names.begin());
  for (const auto& [column, weight] : json.at("ranked_by").items())
    declaration.ranked_by.emplace_back(column, std::clamp<double>(weight.get<double>(), least_weight, most_weight));
  for (const auto& [key, list] : declared_lists) declaration.*list = json.value(key, Declaration::Columns());
  declaration.band_ends = json.value("bands", declaration.band_ends);
  for (const auto& step : json.value("steps", nlohmann::ordered_json::array())) {
    const double time = step.at(1);
    if (!declaration.steps.empty() && time <= declaration.steps.back().time) refuse_declaration(file);
    declaration.steps.push_back({step.at(0), time});
  }
  return declaration;
} catch (const nlohmann::json::exception&) {
  refuse_declaration(file);
}

}  // namespace rankscope
