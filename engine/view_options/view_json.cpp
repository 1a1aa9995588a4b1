#include "engine/view_options/view_json.h"

#include "engine/charts/registry.h"
#include "engine/core/error.h"
#include "engine/options/json_fields.h"
#include "engine/state/carry.h"
#include "engine/view_options/view_options.h"

namespace rankscope {

void describe(Fields& field, ViewState& view) {
  for (const ViewOption& option : view_options()) field(option.spec, option.slot_in(view));
  field.require(find_view_type(view.view) != nullptr);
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
