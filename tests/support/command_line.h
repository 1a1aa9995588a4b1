#pragma once

#include <sstream>

#include <gmock/gmock.h>

#include "app/cli/commands.h"
#include "tests/support/files.h"

namespace rankscope::testing {

class CommandLineTest : public ::testing::Test {
 protected:
  // Returns the exit status.
  int run(std::vector<std::string> words) {
    ::testing::internal::CaptureStdout();
    ::testing::internal::CaptureStderr();
    const int status = run_command_line(std::move(words));
    printed = ::testing::internal::GetCapturedStdout();
    complaints = ::testing::internal::GetCapturedStderr();
    return status;
  }

  std::vector<std::string> printed_lines() const {
    std::istringstream text(printed);
    std::vector<std::string> lines;
    for (std::string line; std::getline(text, line);) lines.push_back(line);
    return lines;
  }

  ScratchFolder folder;
  std::string printed;
  std::string complaints;
};

}  // namespace rankscope::testing
