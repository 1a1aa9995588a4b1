#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/import.h"

namespace rankscope::importing {

// What every stage of one import shares.
struct Context {
  const ImportOptions& options;
  const ImportLimits& limits;
  ImportReport& report;
  Progress& progress;
  const Weights& weights;

  void warn(std::string message) const;
  void note(std::string message) const;
  template <typename... Args>
  void warn(fmt::format_string<Args...> format, Args&&... args) const {
    warn(fmt::format(format, std::forward<Args>(args)...));
  }
  template <typename... Args>
  void note(fmt::format_string<Args...> format, Args&&... args) const {
    note(fmt::format(format, std::forward<Args>(args)...));
  }
  // Where files differ on a topic, their answers are listed together.
  void decide(std::string_view topic, std::string_view answer) const;
  // Adds a reading to the report, and returns the flags that ask for it.
  std::string offer(OtherReading reading) const;
  // The import goes on with its best guess, and in the end fails with the first question that was asked.
  void ask(ReadingQuestion question) const;

  // The options that were given, with one of them changed.
  template <typename Field, typename Value>
  ImportOptions with(Field ImportOptions::* field, Value value) const {
    ImportOptions changed = options;
    changed.*field = std::move(value);
    return changed;
  }
  // The values that --rows gives for a column.
  std::vector<std::string> rows_given(std::string_view column) const;
  // The same import, as another part of it sees it.
  Context under(const ImportOptions& own, ImportReport& own_report) const {
    return {own, limits, own_report, progress, weights};
  }
};

// Ends the import with an Error.
template <typename... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(fmt::format(format, std::forward<Args>(args)...));
}

// Throws an Error that names `subject`, what was counted and the limit, if `amount` is over it.
void check_limit(std::size_t amount, std::size_t limit, std::string_view subject, std::string_view unit);

// How large `packed_bytes` of compressed data may grow.
std::size_t unpacked_limit(std::size_t packed_bytes, const ImportLimits& limits);

// "1 row", "3 rows".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace rankscope::importing
