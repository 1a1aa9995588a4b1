#include "app/cli/arguments.h"

#include <algorithm>

#include <CLI/CLI.hpp>

#include "app/cli/help.h"
#include "engine/charts/registry.h"
#include "engine/core/error.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {
namespace {

// Declares descriptors to CLI11. Values arrive as text, so that every complaint has one form.
class Flags {
 public:
  explicit Flags(CLI::App& app) : app_(app) {}

  std::vector<Flag> declared;

  // Their values go straight into `owner`.
  template <typename Owner>
  void add(const Descriptors<Owner>& options, Owner& owner) {
    for (const Descriptor<Owner>& option : options)
      declare(option, [option, &owner](const Values& values) { apply_option(option, values, owner, {}); });
  }

  // Their values wait in `given` for the data, or for what a workspace was saved with.
  template <typename Owner>
  void defer(const Descriptors<Owner>& options, Scope scope, GivenOptions& given) {
    for (const Descriptor<Owner>& option : options) {
      if (option.spec.name.empty() || option.spec.scope != scope) continue;
      // `similar --count` is the length of its list, and came before the patterns' option of that name.
      if (app_.get_option_no_throw("--" + option.spec.name) != nullptr) continue;
      declare(option, [&option, &given](const Values& values) {
        Owner trial;
        if (!option.spec.needs_data()) apply_option(option, values, trial, {});
        for (const std::string& value : values) given.emplace_back(option.spec.name, value);
      });
      declared.back().is_of_view = true;
    }
  }

 private:
  template <typename Owner>
  void declare(const Descriptor<Owner>& option, const std::function<void(const Values&)>& take) {
    const std::string usual = option.spec.shows_default ? " (" + spell_option(option, Owner()).at(0) + ")" : "";
    declare(option.spec, form_of(option), option.spec.help + usual + (option.spec.repeats ? " (repeats)" : ""), take);
    declared.push_back({option.spec, form_of(option), option.spec.help + usual});
  }

  void declare(const OptionSpec& spec, const std::string& form, const std::string& help,
               const std::function<void(const Values&)>& take) {
    const auto take_all = [take](const CLI::results_t& values) {
      take(values);
      return true;
    };
    CLI::Option* const flag = form.empty() ? app_.add_flag_callback(
                                                 "--" + spec.name, [take] { take({"true"}); }, help)
                                           : app_.add_option("--" + spec.name, take_all, help)
                                                 ->type_name(form)
                                                 ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    flag->required(spec.is_required)->group(spec.group.empty() ? "Options" : spec.group);
  }

  CLI::App& app_;
};

Descriptors<StageOptions> stage_options() {
  return in_group<StageOptions>(
      "Stage",
      {{{.name = "fullscreen", .help = "Fill a monitor (F11)"}, member<&StageOptions::fullscreen>},
       {{.name = "monitor", .form = "N|NAME", .help = "Which one, counted from 1"}, member<&StageOptions::monitor>},
       {{.name = "present", .help = "Hide the panels, and step through the snapshots (F5)"},
        member<&StageOptions::present>},
       {{.name = "loop", .help = "Present them unattended, round and round"}, member<&StageOptions::loop>},
       {{.name = "slide-seconds", .help = "How long each stays; by default, time to read it", .bounds = {0.1, 86400}},
        member<&StageOptions::slide_seconds>},
       {{.name = "watch", .help = "Read the files again whenever they change"}, member<&StageOptions::watch>},
       {{.name = "selection", .form = "FILE", .help = "When the window closes, write the selected items here as CSV"},
        member<&StageOptions::selection_file>}});
}

// Patterns have a seed too, so any command that takes --pattern needs it.
const Descriptors<ProjectionOptions>& seed_option() {
  static const Descriptors<ProjectionOptions> alone = {
      *std::ranges::find(projection_options(), "seed", [](const auto& option) { return option.spec.name; })};
  return alone;
}

Descriptors<Arguments> output_options(unsigned taken) {
  Descriptors<Arguments> options;
  const auto add_for = [&](unsigned group, Descriptor<Arguments> option) {
    if ((taken & group) != 0) options.push_back(std::move(option));
  };
  add_for(takes::out | takes::optional_out, {{.name = "out",
                                              .form = "FILE",
                                              .help = "Where to write; - is standard output",
                                              .is_required = (taken & takes::out) != 0},
                                             member<&Arguments::render, &RenderRequest::out>});
  add_for(takes::new_snapshot, {{.name = "add-snapshot", .form = "NAME", .help = "Keep the view as a snapshot too"},
                                member<&Arguments::new_snapshot>});
  add_for(takes::json, {{.name = "json", .help = "Print JSON"}, member<&Arguments::json>});
  add_for(takes::frames_only, {{.name = "frames-only", .help = "Skip the projection, the patterns and the lasso"},
                               member<&Arguments::frames_only>});
  add_for(takes::check, {{.name = "check", .help = "Compare each device's pictures with the processor's, and time it"},
                         member<&Arguments::check>});
  add_for(takes::check, {{.name = "pictures", .form = "DIR", .help = "Keep the pictures that differ in this folder"},
                         member<&Arguments::pictures_folder>});
  add_for(takes::rows,
          {{.name = "by", .help = "What each row is about", .choices = dynamics_rows_names, .shows_default = true},
           member<&Arguments::rows>});
  return options;
}

std::vector<Flag> add_command_options(CLI::App& app, const Command& command, Arguments& arguments) {
  const unsigned taken = command.options;
  const auto has = [&](unsigned group) { return (taken & group) != 0; };
  OpenRequest& open = arguments.open;
  Flags flags(app);
  flags.add(output_options(taken), arguments);
  if (has(takes::saving)) flags.add(save_options(), arguments.saving);
  if (has(takes::at)) flags.defer(view_options_for_help(), Scope::step, open.view);
  if (has(takes::view_numbers)) flags.defer(find_view_type(command.name)->options, Scope::numbers, open.view);
  if (has(takes::spreadsheet)) flags.add(csv_options(), arguments.csv);
  if (has(takes::window)) flags.defer(projection_options(), Scope::items, open.projection);
  if (has(takes::projection)) flags.defer(projection_options(), Scope::picture, open.projection);
  if (has(takes::filters)) flags.defer(seed_option(), Scope::picture, open.projection);
  if (has(takes::query)) flags.add(example_options(), arguments.search);
  if (has(takes::count)) flags.add(count_options(), arguments.search);
  if (has(takes::synthetic)) flags.add(synthetic_options(), arguments.synthetic);
  flags.add(run_options(), arguments.run);

  if (has(takes::files | takes::optional_files)) {
    app.add_option("FILE", open.files, "Data files or a workspace; - is standard input")->required(has(takes::files));
    flags.add(reading_options(), open.reading);
  }
  if (has(takes::filters)) flags.defer(view_options_for_help(), Scope::items, open.view);
  if (has(takes::stage)) flags.add(stage_options(), arguments.stage);
  if (has(takes::video)) flags.add(video_options(), arguments.render);
  if (has(takes::chart)) {
    flags.add(size_options(), arguments.render);
    if (has(takes::device)) flags.add(device_options(), arguments.render);
    flags.defer(view_options_for_help(), Scope::picture, open.view);
    flags.defer(view_options_for_help(), Scope::numbers, open.view);
  }
  return std::move(flags.declared);
}

std::vector<HelpEntry> help_entries(const CLI::App& app) {
  std::vector<HelpEntry> entries;
  for (const CLI::Option* const option : app.get_options()) {
    if (option->get_positional()) {
      entries.insert(entries.begin(), {"Positionals", option->get_name() + " TEXT ...", option->get_description(),
                                       option->get_required()});
    } else {
      const std::string value = option->get_expected_max() > 0 ? " " + option->get_type_name() : "";
      entries.push_back({option->get_group(), option->get_name(false, true) + value, option->get_description(),
                         option->get_required()});
    }
  }
  return entries;
}

}  // namespace

std::vector<Flag> flags_of(const Command& command) {
  Arguments unused;
  CLI::App app;
  return add_command_options(app, command, unused);
}

std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words) {
  Arguments arguments;
  CLI::App app;
  app.get_help_ptr()->group("Options");
  app.set_version_flag("--version", "rankscope " RANKSCOPE_VERSION, "Print the version")->group("Options");
  app.formatter_fn([&](const CLI::App*, const std::string&, CLI::AppFormatMode) {
    return help_text(command, commands, help_entries(app));
  });
  add_command_options(app, command, arguments);

  std::reverse(words.begin(), words.end());  // CLI11 takes them from the back
  try {
    app.parse(std::move(words));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  return arguments;
}

}  // namespace rankscope
