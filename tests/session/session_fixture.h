#pragma once

#include "engine/session/command_text.h"
#include "engine/session/open.h"
#include "tests/support/command_line.h"

namespace rankscope::testing {

class SessionTest : public CommandLineTest {
 protected:
  Session open(const OpenRequest& request) {
    ImportReport report;
    return open_session(request, report, progress);
  }

  CopiedCommand copy(const Session& session, const RenderRequest& request, bool is_csv = false) const {
    return command_for(session, request, is_csv, folder.path("kept"));
  }

  // The view that a shell and the command line make of the session's copied command.
  ViewState view_of_copied_command(const Session& session) {
    const std::string command = copy(session, {folder.path("copied.rankscope")}).text;
    std::vector<std::string> words = arguments_of(command);
    EXPECT_EQ(std::exchange(words.at(0), "save"), "render");
    EXPECT_EQ(run(words), 0) << command << '\n' << complaints;
    return load_workspace(folder.path("copied.rankscope"), progress).state.view;
  }

  Progress progress;
  std::string liga = source_path("datasets/liga-2013-14.csv");
};

}  // namespace rankscope::testing
