#include "app/cli/output_checks.h"

#include <fcntl.h>

#include "engine/core/error.h"
#include "engine/core/stream_names.h"
#include "engine/core/text_formats.h"
#include "engine/session/distance_file.h"
#include "engine/session/inputs.h"

namespace rankscope {
namespace {

// Later on, its number may belong to a file that the program has opened for itself.
void require_open_if_descriptor(const std::string& path) {
  const std::optional<NamedDescriptor> descriptor = descriptor_named_by(path);
  if (descriptor && descriptor->is_own && fcntl(descriptor->number, F_GETFD) < 0)
    throw Error("cannot write " + path + ": descriptor " + std::to_string(descriptor->number) + " is not open");
}

void require_name_for_sentences(const Arguments& arguments) {
  if (arguments.names_workspace()) return;
  if (arguments.json) return require_name_for(TextFormat::json, arguments.out());
  try {
    // Only a name that promises no format at all suits both.
    for (const TextFormat format : {TextFormat::csv, TextFormat::json}) require_name_for(format, arguments.out());
  } catch (const UsageError&) {
    throw UsageError("cannot write " + arguments.out() +
                     ": give a name that ends in .txt for the list, in .json with --json, or in .rankscope for a tour");
  }
}

void require_suitable_name(Writes writes, const Arguments& arguments) {
  switch (writes) {
    case Writes::nothing:
    case Writes::report:
      return;
    case Writes::table:
      return require_name_for(arguments.json ? TextFormat::json : TextFormat::csv, arguments.out());
    case Writes::sentences:
      return require_name_for_sentences(arguments);
    case Writes::distances:
      return require_distance_file_name(arguments.out());
    case Writes::picture:
      return check_render_request(arguments.render);
    case Writes::workspace:
      return require_workspace_name(arguments.out());
  }
}

}  // namespace

void check_output(Writes writes, const Arguments& arguments) {
  if (const std::optional<std::string>& selection = arguments.stage.selection_file) {
    require_not_input(*selection, arguments.open);
    require_name_for(TextFormat::csv, *selection);
    require_open_if_descriptor(*selection);
  }
  if (writes == Writes::nothing) return;
  const bool saves = writes == Writes::workspace || (writes == Writes::sentences && arguments.names_workspace());
  if (!saves && (arguments.saving.shown_only || arguments.saving.force))
    throw UsageError("--shown-only and --force are for a tour: give --out a name that ends in .rankscope");
  require_not_input(arguments.out(), arguments.open, saves ? Writing::workspace : Writing::result);
  require_suitable_name(writes, arguments);
  require_open_if_descriptor(arguments.out());
}

}  // namespace rankscope
