#include "app/ui/document/remembered_readings.h"

#include <filesystem>
#include <fstream>

#include <fmt/format.h>

#include "app/ui/platform/user_folders.h"
#include "app/ui/run_window.h"
#include "engine/core/stream_names.h"
#include "engine/options/apply.h"
#include "engine/session/catalog.h"
#include "engine/session/inputs.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

// Empty for a pipe, whose name means other data each time.
std::filesystem::path answer_path(const std::vector<std::string>& files) {
  std::string key;
  for (const std::string& file : files) {
    std::error_code unknown;
    if (is_stream(file) || !std::filesystem::is_regular_file(file, unknown)) return {};
    key += std::filesystem::canonical(file, unknown).string() + '\0';
  }
  return key.empty() ? "" : state_path("readings") / fmt::format("{:016x}", std::hash<std::string>()(key));
}

}  // namespace

// A zero ends each option's name and each value.
std::optional<ImportOptions> remembered_reading(const std::vector<std::string>& files) try {
  std::ifstream answer(answer_path(files), std::ios::binary);
  if (!answer) return std::nullopt;
  GivenOptions given;
  for (std::string name, value; std::getline(answer, name, '\0') && std::getline(answer, value, '\0');)
    given.emplace_back(name, value);
  ImportOptions reading;
  apply_options(reading_options(), given, reading);
  return reading;
} catch (const std::runtime_error&) {
  return std::nullopt;
}

void remember_reading(const OpenRequest& request) try {
  const std::filesystem::path path = answer_path(request.files);
  if (path.empty() || find_bundled(request.files[0])) return;
  ImportOptions wanted = request.reading;
  for (auto* files : {&wanted.alias_files, &wanted.join_files}) *files = absolute_paths(*files);
  std::string answer;
  ImportOptions none;
  for (const auto& [name, value] : spell_changes(reading_options(), none, wanted))
    answer += fmt::format("{0}{2}{1}{2}", name, value, '\0');
  write_state_file(path, answer);
} catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): see the header
}

OpenRequest as_remembered(OpenRequest request) {
  const std::optional<ImportOptions> answer =
      request.reading == ImportOptions() ? remembered_reading(request.files) : std::nullopt;
  request.reading = answer.value_or(request.reading);
  request.is_remembered = answer.has_value();
  return request;
}

}  // namespace rankscope
