#include "engine/import/other_readings.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/names.h"

namespace rankscope::importing {
namespace {

class FlagList {
 public:
  void add(std::string_view name, const std::string& value) {
    // A value that starts with a dash would be taken for an option.
    flags_.push_back(fmt::format("--{}{}{}", name, value.starts_with('-') ? '=' : ' ', shell_quoted(value)));
  }

  void add_switch(std::string_view name) { flags_.push_back(fmt::format("--{}", name)); }

  template <typename Choice, std::size_t Count>
  void add_choice(std::string_view name, std::optional<Choice> given, std::optional<Choice> wanted,
                  const std::array<std::string_view, Count>& words) {
    if (wanted && wanted != given) add(name, std::string(words.at(static_cast<std::size_t>(*wanted))));
  }

  std::string text() const { return fmt::format("{}", fmt::join(flags_, " ")); }

 private:
  std::vector<std::string> flags_;
};

std::string flags_between(const ImportOptions& given, const ImportOptions& wanted) {
  FlagList flags;
  if (wanted.sheet != given.sheet) flags.add("sheet", wanted.sheet.value_or(""));
  if (wanted.header_line && wanted.header_line != given.header_line)
    flags.add("header", *wanted.header_line == 0 ? "none" : std::to_string(*wanted.header_line));
  flags.add_choice("layout", given.layout, wanted.layout, layout_names);
  if (wanted.item_columns != given.item_columns) flags.add("item", join_column_names(wanted.item_columns));
  if (wanted.time_column != given.time_column) flags.add("time", wanted.time_column.value_or(""));
  for (const auto& [column, role] : wanted.roles) {
    if (role == ColumnRole::attribute && !given.roles.contains(column)) flags.add("as-attribute", column);
  }
  for (std::size_t index = given.exclude.size(); index < wanted.exclude.size(); ++index)
    flags.add("exclude", wanted.exclude[index]);
  flags.add_choice("column-names", given.column_names, wanted.column_names, column_naming_names);
  if (wanted.ranks && !given.ranks) flags.add_switch("ranks");
  flags.add_choice("zeros", given.zeros, wanted.zeros, zeros_names);
  flags.add_choice("spellings", given.spellings, wanted.spellings, spellings_names);
  return flags.text();
}

}  // namespace

std::string offer_rival(std::string meaning, const ImportOptions& options, const Context& context) {
  std::string flags = offer_reading(std::move(meaning), options, context);
  for (OtherReading& reading : context.report.other_readings) reading.is_close_call |= reading.flags == flags;
  return flags;
}

std::string offer_reading(std::string meaning, const ImportOptions& options, const Context& context) {
  constexpr std::size_t most_readings = 12;
  std::vector<OtherReading>& readings = context.report.other_readings;
  std::string flags = flags_between(context.options, options);
  if (readings.size() < most_readings && std::ranges::count(readings, flags, &OtherReading::flags) == 0)
    readings.push_back({std::move(meaning), flags, options});
  return flags;
}

}  // namespace rankscope::importing
