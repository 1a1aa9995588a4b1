#include "tests/fuzz/targets.h"

#include <cmath>
#include <set>
#include <stdexcept>

#include "engine/core/error.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/steps.h"
#include "engine/import/formats/json/json.h"
#include "engine/import/formats/text/encoding.h"
#include "engine/import/formats/workbooks/workbook.h"
#include "engine/import/layout/columns.h"
#include "engine/import/layout/step_names.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/invariants.h"

namespace rankscope::fuzz {
namespace {

using importing::is_valid_utf8;

// Small, so that reaching a limit is quick.
constexpr ImportLimits small_limits = {.file_bytes = 100'000,
                                       .markup_bytes = 100'000,
                                       .free_unpacked_bytes = 100'000,
                                       .columns = 500,
                                       .cells = 20'000,
                                       .values = 50'000,
                                       .metrics = 200};

void require(bool holds, std::string_view promise) {
  if (!holds) throw std::logic_error(std::string(promise));
}

std::string take_until(std::string_view& input, char separator) {
  const std::string_view part = input.substr(0, input.find(separator));
  input.remove_prefix(std::min(part.size() + 1, input.size()));
  return std::string(part);
}

bool imports(const std::string& bytes, const ImportOptions& options = {}) {
  ImportReport report;
  Progress progress;
  bool is_accepted = true;
  try {
    const Dataset dataset = import_bytes("input", bytes, options, report, progress, small_limits);
    const std::string_view broken = testing::broken_invariant(dataset, report);
    require(broken.empty(), broken);
  } catch (const Error& error) {
    require(is_valid_utf8(error.what()), "an error is not UTF-8");
    is_accepted = report.question.has_value();
  }
  for (const std::string& warning : report.warnings) require(is_valid_utf8(warning), "a warning is not UTF-8");
  for (const std::string& note : report.notes) require(is_valid_utf8(note), "a note is not UTF-8");
  for (const auto& row : report.preview) require(row.size() == report.columns.size(), "the preview is ragged");
  return is_accepted;
}

ImportOptions options_from(const std::string& words) {
  const auto has = [&](std::string_view word) { return words.find(word) != std::string::npos; };
  ImportOptions options{.ranks = has("ranks")};
  for (const Layout layout : {Layout::long_rows, Layout::wide, Layout::transposed, Layout::matches}) {
    if (has(layout_name(layout))) options.layout = layout;
  }
  if (has("sum")) options.duplicates = Duplicates::sum;
  if (has("mean")) options.duplicates = Duplicates::mean;
  if (has("last")) options.duplicates = Duplicates::last;
  if (has("head")) options.tiebreak = TieBreak::head_to_head;
  if (has("mdy")) options.dates = DateOrder::mdy;
  if (has("item")) options.item_columns = {"name", "team"};
  if (has("time")) options.time_column = "year";
  if (has("metrics")) options.metrics = {"value"};
  if (has("rows")) options.rows = {{"team", "x"}};
  if (has("exclude")) options.exclude = {"A"};
  if (has("zeros")) options.zeros = Zeros::absent;
  if (has("merge")) options.spellings = Spellings::merge;
  if (has("keep")) options.aggregates = Aggregates::keep;
  if (has("units")) options.units = Units::ignore;
  if (has("season")) options.rows = {{"season", "2020"}};
  if (has("none")) options.header_line = 0;
  if (has("line")) options.header_line = 2;
  if (has("parts")) options.column_names = ColumnNaming::metric_and_item;
  if (has("roles"))
    options.roles = {{"value", ColumnRole::attribute}, {"team", ColumnRole::metric}, {"name", ColumnRole::ignored}};
  return options;
}

std::string zip_of_listed_members(std::string_view input) {
  std::vector<std::pair<std::string, std::string>> members;
  while (!input.empty()) {
    std::string name = take_until(input, '\f');
    members.emplace_back(std::move(name), take_until(input, '\f'));
  }
  return testing::zip_of(members);
}

}  // namespace

bool text(std::string_view input) {
  const ImportOptions options = input.starts_with('!') ? options_from(take_until(input, '\n')) : ImportOptions();
  return imports(std::string(input), options);
}

bool cells(std::string_view input) {
  std::vector<std::string> labels;
  while (!input.empty()) {
    const std::string cell = take_until(input, '\n');
    for (const char decimal : {'.', ','})
      require(std::isfinite(importing::parse_cell(cell, decimal).value), "a value is not finite");
    if (const auto score = importing::parse_score(cell))
      require(score->first >= 0 && score->second >= 0, "goals are negative");
    const std::string label = importing::clean_text(cell);
    require(is_valid_utf8(label) && is_valid_utf8(importing::excerpt(cell)), "cleaned text is not UTF-8");
    if (const auto name = importing::split_step_name(label)) {
      require(!name->step.empty() && is_valid_utf8(name->step) && is_valid_utf8(name->rest), "a name is split badly");
    }
    if (!label.empty() && std::ranges::count(labels, label) == 0) labels.push_back(label);
  }
  ImportReport report;
  Progress progress;
  try {
    const std::vector<Step> steps =
        importing::make_timeline(labels, "", "input", {{}, small_limits, report, progress, {}}).steps;
    std::set<std::string> distinct;
    for (std::size_t step = 0; step < steps.size(); ++step) {
      require(step == 0 || steps[step].time > steps[step - 1].time, "times do not increase");
      require(distinct.insert(steps[step].label).second, "two steps share a label");
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

bool json(std::string_view input) { return importing::looks_like_json(input) && imports(std::string(input)); }

bool workbook(std::string_view input) {
  if (input.starts_with("PK")) return imports(std::string(input));
  if (input.starts_with("<table")) return imports(testing::ods_of(input));
  if (importing::take_prefix(input, "!")) return imports(zip_of_listed_members(input));
  testing::XlsxParts parts{.sheets = {{"2019", take_until(input, '\f')}}};
  parts.strings = take_until(input, '\f');
  parts.styles = take_until(input, '\f');
  if (!input.empty()) parts.sheets.emplace_back("2020", take_until(input, '\f'));
  parts.after_rows = input;
  parts.calculation = "fullCalcOnLoad='1'";
  return imports(testing::xlsx_of(parts));
}

bool xls(std::string_view input) {
  const std::string bytes(input);
  return imports(importing::is_compound_file(bytes) ? bytes : testing::compound_file_of("Workbook", bytes));
}

}  // namespace rankscope::fuzz
