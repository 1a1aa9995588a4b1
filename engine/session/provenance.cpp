#include "engine/session/provenance.h"

#include <filesystem>

#include "engine/session/request_options.h"
#include "engine/style/numbers.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {
namespace {

Values without_folders(const Values& paths) {
  return mapped(paths, [](const std::string& path) { return std::filesystem::path(path).filename().string(); });
}

template <typename Owner>
void add_settings(Json& settings, const Descriptors<Owner>& options, const Owner& owner, const OptionContext& context,
                  const std::function<bool(const OptionSpec&)>& is_taken) {
  for (const Descriptor<Owner>& option : options) {
    if (!option.spec.name.empty() && is_taken(option.spec))
      add_setting(settings, option.spec, form_of(option), spell_option(option, owner, context));
  }
}

}  // namespace

void add_setting(Json& settings, const OptionSpec& option, const std::string& form, const Values& values) {
  if (values.empty() || values[0].empty() || (form.empty() && values[0] == "false")) return;
  const Json number = form == "N" || form == "X" ? Json::parse(values[0], nullptr, false) : Json();
  // A count of 0 stands for none.
  if (number == 0 && option.bounds.low > 0) return;
  settings[option.name] = option.repeats || values.size() > 1 ? Json(values)
                          : number.is_number()                ? number
                          : form.empty()                      ? Json(true)
                                                              : Json(values[0]);
}

Json provenance_of(const Session& session, const Flags& flags, const Json& own_settings, const std::string& method) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  Json settings = Json::object();
  ImportOptions reading = session.source->request.reading;
  reading.alias_files = without_folders(reading.alias_files);
  reading.join_files = without_folders(reading.join_files);
  // The view has the last word on these.
  reading.lower_is_better = reading.higher_is_better = {};
  reading.errors.reset();
  add_settings(settings, reading_options(), reading, {}, [](const OptionSpec&) { return true; });
  const auto is_taken = [&](const OptionSpec& option) {
    return option.scope == Scope::indirect ||
           contains(flags, option.name, [](const Flag& flag) { return flag.is_of_view ? flag.spec.name : ""; });
  };
  add_settings(settings, view_options(), view, {&session.model, session.snapshots()}, is_taken);
  add_settings(settings, projection_options(), session.projections.options, {}, is_taken);
  if (view.filters.lasso && !settings.contains("pattern"))
    settings["only"] = picked(dataset.item_names, *view.filters.lasso);
  if (session.wishes.lists_every_step && settings.contains("at")) settings["at"] = "all";
  settings.update(own_settings);
  return {{"version", RANKSCOPE_VERSION},
          {"seed", session.projections.options.seed},
          {"data",
           {{"name", dataset.name},
            {"files", without_folders(session.source->request.files)},
            {"items", dataset.item_count()},
            {"steps", dataset.step_count()}}},
          {"settings", settings},
          {"method", fmt::format("Using Rankscope {}, with {} ranked by {}, {}.", RANKSCOPE_VERSION,
                                 plural_of(dataset.item_noun), describe_ranking(dataset, view.ranking), method)}};
}

}  // namespace rankscope
