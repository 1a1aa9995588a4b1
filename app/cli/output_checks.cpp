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

void require_suitable_name(Writes writes, const Arguments& arguments) {
  switch (writes) {
    case Writes::nothing:
    case Writes::report:
      return;
    case Writes::table:
      return require_name_for(arguments.json ? TextFormat::json : TextFormat::csv, arguments.out());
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
  if (writes == Writes::nothing) return;
  require_not_input(arguments.out(), arguments.open,
                    writes == Writes::workspace ? Writing::workspace : Writing::result);
  require_suitable_name(writes, arguments);
  require_open_if_descriptor(arguments.out());
}

}  // namespace rankscope
