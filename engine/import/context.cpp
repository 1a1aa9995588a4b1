#include "engine/import/context.h"

#include <algorithm>
#include <span>

#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {

namespace {

std::string flags_between(const ImportOptions& given, const ImportOptions& wanted) {
  std::string flags;
  const auto add = [&](std::string_view name, const std::string& value) {
    // A value that starts with a dash would be taken for an option.
    flags += fmt::format(" --{}{}{}", name, value.starts_with('-') ? '=' : ' ', shell_quoted(value));
  };
  const auto add_choice = [&](std::string_view name, auto field, const auto& words) {
    if (wanted.*field != given.*field) add(name, std::string(words.at(static_cast<std::size_t>(*(wanted.*field)))));
  };
  if (wanted.sheet != given.sheet) add("sheet", *wanted.sheet);
  if (wanted.encoding != given.encoding) add("encoding", *wanted.encoding);
  if (wanted.decimal != given.decimal) add("decimal", {*wanted.decimal});
  if (wanted.header_line != given.header_line)
    add("header", wanted.header_line == 0 ? "none" : std::to_string(*wanted.header_line));
  add_choice("layout", &ImportOptions::layout, layout_names);
  if (wanted.item_columns != given.item_columns) add("item", join_column_names(wanted.item_columns));
  if (wanted.time_column != given.time_column) add("time", *wanted.time_column);
  for (const auto& [column, role] : wanted.roles) {
    if (!given.roles.contains(column)) add(role == ColumnRole::ignored ? "ignore" : "as-attribute", column);
  }
  for (const auto& [column, value] : std::span(wanted.rows).subspan(given.rows.size()))
    add("rows", fmt::format("{}={}", column, value));
  if (wanted.ranks != given.ranks) flags += " --ranks";
  if (wanted.higher_is_better != given.higher_is_better)
    add("higher-is-better", join_column_names(wanted.higher_is_better));
  add_choice("column-names", &ImportOptions::column_names, column_naming_names);
  add_choice("dates", &ImportOptions::dates, date_order_names);
  add_choice("duplicates", &ImportOptions::duplicates, duplicates_names);
  add_choice("aggregates", &ImportOptions::aggregates, aggregates_names);
  add_choice("units", &ImportOptions::units, units_names);
  add_choice("zeros", &ImportOptions::zeros, zeros_names);
  add_choice("spellings", &ImportOptions::spellings, spellings_names);
  return flags.erase(0, 1);
}

}  // namespace

std::string Context::offer(OtherReading reading) const {
  constexpr std::size_t most_readings = 200;
  std::vector<OtherReading>& readings = report.other_readings;
  reading.flags = flags_between(options, reading.options);
  if (readings.size() < most_readings && !contains(readings, reading.flags, &OtherReading::flags))
    readings.push_back(reading);
  return reading.flags;
}

void Context::ask(ReadingQuestion question) const {
  for (OtherReading& choice : question.choices) choice.flags = flags_between(options, choice.options);
  if (!report.question) report.question = std::move(question);
}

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

std::vector<std::string> Context::rows_given(std::string_view column) const {
  std::vector<std::string> values;
  for (const auto& [name, value] : options.rows) {
    if (fold_name(name) == fold_name(column)) values.push_back(value);
  }
  return values;
}

void check_limit(std::size_t amount, std::size_t limit, std::string_view subject, std::string_view unit) {
  if (amount <= limit) return;
  refuse("{} is over the limit of {} {}.", subject, fmt::group_digits(limit), unit);
}

std::size_t unpacked_limit(std::size_t packed_bytes, const ImportLimits& limits) {
  return std::min(limits.file_bytes, std::max(limits.free_unpacked_bytes, packed_bytes * limits.packing_ratio));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", fmt::group_digits(count), noun, count == 1 ? "" : "s");
}

}  // namespace rankscope::importing
