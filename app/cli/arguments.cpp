#include "app/cli/arguments.h"

#include <CLI/CLI.hpp>

#include "engine/core/error.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

// Values arrive as text, so that every complaint has one form.
void declare(CLI::App& app, const Flag& flag, GivenOptions& given) {
  const auto take = [flag, &given](Values values) {
    std::ranges::replace(values, "", flag.spec.implied_value);
    flag.check(values);
    for (const std::string& value : values) given.emplace_back(flag.spec.name, value);
    return true;
  };
  const std::string name = "--" + flag.spec.name;
  const std::string help = flag.help + (flag.spec.repeats ? " (repeats)" : "");
  const auto switch_on = [take] { take({"true"}); };
  CLI::Option* const option = flag.form.empty() ? app.add_flag_callback(name, switch_on, help)
                                                : app.add_option(name, take, help)
                                                      ->type_name(flag.form)
                                                      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (!flag.spec.implied_value.empty()) option->type_size(0, 1)->option_text(flag.form);
  option->required(flag.spec.is_required)->group(flag.spec.group.empty() ? "Options" : flag.spec.group);
}

}  // namespace

OpenRequest Arguments::open() const { return {files, parse(reading_options()), of_view}; }

Flags Command::flags() const {
  return joined({own_flags(), flags_of(run_options()), files == Files::none ? Flags() : flags_of(reading_options())});
}

std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words) {
  constexpr std::size_t help_column = 38;
  Arguments arguments;
  CLI::App app(command.summary + (command.result.empty() ? "" : ". " + command.result),
               "rankscope" + (command.name.empty() ? "" : " " + command.name));
  app.footer("Examples:\n" + command.examples);
  app.get_formatter()->column_width(help_column);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_help_ptr()->group("Options");
  app.set_version_flag("--version", "rankscope " RANKSCOPE_VERSION, "Print the version")->group("Options");
  if (command.files != Files::none) {
    app.add_option("FILE", arguments.files, "Data files or a workspace; - is standard input")
        ->required(command.files == Files::required);
  }
  for (const Flag& flag : command.flags()) declare(app, flag, flag.is_of_view ? arguments.of_view : arguments.others);
  // For the help alone. Only the first word names a command, so that a later one can name a file.
  for (const Command& listed : command.name.empty() ? commands.subspan(1) : std::span<const Command>())
    app.add_subcommand(listed.name, listed.summary)->group("Commands (each has its own --help)")->disabled();

  std::ranges::reverse(words);  // CLI11 takes them from the back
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
