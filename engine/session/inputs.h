#pragma once

#include "engine/session/session.h"

namespace rankscope {

// Keeps an output from replacing what it is made from.

// A save may replace the workspace that was opened, and nothing else may.
enum class Writing { result, workspace };

// So that they mean the same files after the working folder has changed. "-" stays.
std::vector<std::string> absolute_paths(std::vector<std::string> paths);

// Throws UsageError if it is one of the files that opening the request would read.
void require_not_input(const std::string& output, const OpenRequest& request, Writing writing = Writing::result);
// The same for all that a session has read, and for the logos and step pictures of its views.
void require_not_input(const std::string& output, const Session& session, Writing writing = Writing::result);
void require_none_is_input(std::span<const std::string> outputs, const Session& session);

}  // namespace rankscope
