#include "app/cli/output.h"

#include <iostream>

#include <fcntl.h>

#include "app/cli/terminal_progress.h"
#include "engine/core/error.h"
#include "engine/core/output_file.h"
#include "engine/core/stream_names.h"

namespace rankscope {

Descriptor<Output> out_option(bool is_required) {
  return {{.name = "out", .form = "FILE", .help = "Where to write; - is standard output", .is_required = is_required},
          member<&Output::path>};
}

Descriptor<Output> json_option() { return {{.name = "json", .help = "Print JSON"}, member<&Output::json>}; }

void check_output(const std::string& path, const Arguments& arguments, Writing writing) {
  require_not_input(path, arguments.open(), writing);
  // Later on, its number may belong to a file that the program has opened for itself.
  const std::optional<NamedDescriptor> descriptor = descriptor_named_by(path);
  if (descriptor && descriptor->is_own && fcntl(descriptor->number, F_GETFD) < 0)
    throw Error("cannot write " + path + ": descriptor " + std::to_string(descriptor->number) + " is not open");
}

void print(std::string_view text) {
  TerminalProgress::clear_line();
  OutputFile out("-");
  out.write(text);
  out.commit();
}

void print_aside(const std::string& line) {
  TerminalProgress::clear_line();
  std::cerr << line << '\n';
}

}  // namespace rankscope
