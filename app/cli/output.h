#pragma once

#include "app/cli/arguments.h"
#include "engine/session/inputs.h"

namespace rankscope {

// Where a command's result goes, and in what form.

struct Output {
  std::string path = "-";
  bool json = false;
};

Descriptor<Output> out_option(bool is_required = false);
Descriptor<Output> json_option();
inline Output output_of(const Arguments& arguments) { return arguments.parse<Output>({out_option(), json_option()}); }

// Throws if the command must not write there. It reads no data, so a refusal comes at once.
void check_output(const std::string& path, const Arguments& arguments, Writing writing = Writing::result);

inline double in_hundredths(double number) { return std::round(number * 100) / 100; }

// On standard output, at once.
void print(std::string_view text);
// A line on standard error.
void print_aside(const std::string& line);

}  // namespace rankscope
