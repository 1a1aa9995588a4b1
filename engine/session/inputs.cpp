#include "engine/session/inputs.h"

#include <filesystem>

#include "engine/core/error.h"
#include "engine/core/same_file.h"
#include "engine/core/stream_names.h"
#include "engine/model/look/pictures.h"

namespace rankscope {
namespace {

// A stream would add to the workspace instead.
bool may_replace_workspace(const std::string& output, Writing writing) {
  return writing == Writing::workspace && !is_stream(output);
}

// Under another name, a workspace could be taken for a file that may be replaced.
void require_no_workspace_at(const std::string& output) {
  if (!is_stream(output) && holds_workspace(output))
    throw UsageError("cannot write " + output + ": it holds a workspace, which would be lost. Write to another file");
}

std::vector<std::string> files_besides_data(const Session& session) {
  std::vector<std::string> files = session.option_files;
  for (const PictureOptions& options : picture_options_in(session.history.current()))
    std::ranges::copy(Pictures(session.dataset(), options).files_on_disk(), std::back_inserter(files));
  return files;
}

}  // namespace

std::vector<std::string> absolute_paths(std::vector<std::string> paths) {
  for (std::string& path : paths) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(path, error);
    if (path != "-" && !error) path = whole;
  }
  return paths;
}

void require_not_input(const std::string& output, const OpenRequest& request, Writing writing) {
  std::vector<std::string> data_files = request.all_files();
  if (may_replace_workspace(output, writing)) std::erase_if(data_files, is_workspace);
  require_different_files({&output, 1}, data_files);
  require_different_files({&output, 1}, ViewRequest(request.options).files);
  if (writing == Writing::result) require_no_workspace_at(output);
}

void require_not_input(const std::string& output, const Session& session, Writing writing) {
  if (session.source->is_workspace && may_replace_workspace(output, writing)) {
    require_different_files({&output, 1}, files_besides_data(session));
  } else {
    require_none_is_input({&output, 1}, session);
  }
  if (writing == Writing::result) require_no_workspace_at(output);
}

void require_none_is_input(std::span<const std::string> outputs, const Session& session) {
  require_different_files(outputs, session.data_files);
  require_different_files(outputs, files_besides_data(session));
}

}  // namespace rankscope
