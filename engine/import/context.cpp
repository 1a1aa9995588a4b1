#include "engine/import/context.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/error.h"

namespace rankscope::importing {

void Context::warn(std::string message) const {
  constexpr std::size_t most_warnings = 100;
  if (report.warnings.size() < most_warnings) {
    report.warnings.push_back(std::move(message));
  } else if (report.warnings.size() == most_warnings) {
    report.warnings.emplace_back("Further warnings are not shown.");
  }
}

void Context::note(std::string message) const {
  constexpr std::size_t most_notes = 20;
  if (report.notes.size() < most_notes) report.notes.push_back(std::move(message));
}

void Context::decide(std::string_view topic, std::string_view answer) const {
  for (auto& [known_topic, answers] : report.decisions) {
    if (known_topic != topic) continue;
    if (answers.find(answer) == std::string::npos) answers += fmt::format("; {}", answer);
    return;
  }
  report.decisions.emplace_back(topic, answer);
}

void check_limit(std::size_t amount, std::size_t limit, std::string_view subject, std::string_view unit) {
  if (amount <= limit) return;
  throw Error(fmt::format("{} is over the limit of {} {}.", subject, fmt::group_digits(limit), unit));
}

std::size_t unpacked_limit(std::size_t packed_bytes, const ImportLimits& limits) {
  return std::min(limits.file_bytes, std::max(limits.free_unpacked_bytes, packed_bytes * limits.packing_ratio));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", fmt::group_digits(count), noun, count == 1 ? "" : "s");
}

}  // namespace rankscope::importing
