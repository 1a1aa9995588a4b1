#include "engine/import/records/join.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"

namespace rankscope::importing {
namespace {

// The column that `pick` finds in each file, end to end. It returns null for a file that has none.
template <typename Pick>
TextColumn concatenate(const std::vector<Records>& files, Pick pick) {
  TextColumn joined;
  TextCoder coder(joined);
  for (const Records& file : files) {
    const TextColumn* const column = pick(file);
    if (!column) {
      joined.codes.insert(joined.codes.end(), file.size(), no_text);
      continue;
    }
    if (joined.name.empty()) joined.name = column->name;
    std::vector<std::uint32_t> new_codes;
    new_codes.reserve(column->values.size());
    for (const std::string& value : column->values) new_codes.push_back(coder.code_of(value));
    for (const std::uint32_t code : column->codes) joined.codes.push_back(code == no_text ? no_text : new_codes[code]);
  }
  return joined;
}

// Publishers change the case of a header from year to year, so names are compared without it.
template <typename Column>
const Column* find_column(const std::vector<Column>& columns, const std::string& name) {
  auto found = std::ranges::find(columns, name, &Column::name);
  if (found == columns.end()) {
    found =
        std::ranges::find(columns, ascii_lower(name), [](const Column& column) { return ascii_lower(column.name); });
  }
  return found == columns.end() ? nullptr : &*found;
}

template <typename Column>
std::vector<std::string> names_in_any(const std::vector<Records>& files, std::vector<Column> Records::* columns) {
  std::vector<std::string> names;
  std::set<std::string> in_earlier_files;
  for (const Records& file : files) {
    for (const Column& column : file.*columns) {
      if (!in_earlier_files.contains(ascii_lower(column.name))) names.push_back(column.name);
    }
    for (const Column& column : file.*columns) in_earlier_files.insert(ascii_lower(column.name));
  }
  return names;
}

// Files are sources if they speak of the same items at the same steps: often, or with different metrics.
bool are_sources(const std::vector<Records>& files, const std::vector<FileLabel>& labels, const Records& joined,
                 bool metrics_differ) {
  const RowGroups entries = combine(groups_of(joined.item), groups_of(joined.step));
  std::vector<const std::string*> first_source(entries.count);
  std::size_t shared = 0;
  std::size_t smallest = joined.size();
  for (std::size_t file = 0, record = 0; file < files.size(); ++file) {
    smallest = std::min(smallest, files[file].size());
    for (const std::size_t end = record + files[file].size(); record < end; ++record) {
      const std::string*& source = first_source[entries.group_of_row[record]];
      if (!source) source = &labels[file].source;
      shared += *source != labels[file].source;
    }
  }
  return shared > 0 && (metrics_differ || shared * 10 >= smallest);
}

Metric concatenate_metric(const std::vector<Records>& files, const std::string& name) {
  Metric joined{.name = name};
  for (const Records& file : files) {
    if (const Metric* const metric = find_column(file.metrics, name)) {
      joined.values.insert(joined.values.end(), metric->values.begin(), metric->values.end());
      joined.holds_ranks |= metric->holds_ranks;
      joined.is_duration |= metric->is_duration;
    } else {
      joined.values.insert(joined.values.end(), file.size(), hole);
    }
  }
  return joined;
}

}  // namespace

std::string file_stem(const std::string& path) {
  if (path == "-") return "standard input";
  std::filesystem::path name = std::filesystem::path(path).filename();
  if (ascii_lower(name.extension().string()) == ".gz") name = name.stem();
  return clean_text(name.stem().string());
}

std::vector<FileLabel> label_files(const std::vector<std::string>& paths) {
  std::set<std::string> stems;
  for (const std::string& path : paths) stems.insert(file_stem(path));
  std::vector<FileLabel> labels;
  std::set<std::string> steps;
  for (const std::string& path : paths) {
    std::string name = file_stem(path);
    // As in 2020/ranking.csv and 2021/ranking.csv.
    const std::string folder = std::filesystem::path(path).parent_path().filename().string();
    if (stems.size() < paths.size()) name = clean_text(fmt::format("{} {}", folder, name));
    if (name.empty()) name = "file";
    const std::optional<StepName> split = split_step_name(name);
    const bool is_step = split && (split->is_dated || (paths.size() > 1 && names_time(name) != Hint::none));
    labels.push_back(is_step ? FileLabel{split->step, split->rest, true} : FileLabel{name, name});
    steps.insert(labels.back().step);
  }
  for (FileLabel& label : labels) {
    if (label.source.empty()) label.source = "file";
    label.names_step &= steps.size() > 1;
    label.is_alone = paths.size() == 1;
  }
  return labels;
}

FileLabel label_within(const FileLabel& file, FileLabel sheet) {
  if (!file.is_alone) sheet.source = clean_text(fmt::format("{} {}", file.source, sheet.source));
  if (sheet.source.empty()) sheet.source = "sheet";
  if (file.names_step && !sheet.names_step) {
    sheet.step = file.step;
    sheet.names_step = true;
  } else if (file.names_step) {
    sheet.step = fmt::format("{} {}", sheet.step, file.step);  // Jan 2020
  }
  return sheet;
}

Records join_records(std::vector<Records> files, const std::vector<FileLabel>& labels, const Context& context) {
  if (files.size() == 1) return std::move(files[0]);
  Records joined{.file = fmt::format("{} and {}", files[0].file, counted(files.size() - 1, "other"))};
  const std::vector<std::string> metrics = names_in_any(files, &Records::metrics);
  const std::vector<std::string> attributes = names_in_any(files, &Records::attributes);
  std::size_t size = 0;
  for (const Records& file : files) size += file.size();
  check_limit(metrics.size(), context.limits.metrics, joined.file, "metrics");
  check_limit(size * (metrics.size() + attributes.size() / 2), context.limits.values, joined.file, "values");

  joined.item = concatenate(files, [](const Records& file) { return &file.item; });
  for (Records& file : files) {
    joined.item_labels.merge(file.item_labels);
    if (joined.namesake_ids.empty()) joined.namesake_ids = file.namesake_ids;
  }
  joined.step = concatenate(files, [](const Records& file) { return &file.step; });
  for (const std::string& name : metrics) joined.metrics.push_back(concatenate_metric(files, name));
  for (const std::string& name : attributes) {
    joined.attributes.push_back(
        concatenate(files, [&](const Records& file) { return find_column(file.attributes, name); }));
  }

  const bool metrics_differ =
      std::ranges::any_of(files, [&](const Records& file) { return file.metrics.size() < metrics.size(); });
  const bool has_sources = are_sources(files, labels, joined, metrics_differ);
  context.decide("files",
                 fmt::format("{}, joined as {}", files.size(), has_sources ? "sources" : "parts of one table"));
  if (!has_sources && std::ranges::all_of(files, [](const Records& file) { return file.series.codes.empty(); }))
    return joined;
  for (std::size_t index = 0; index < files.size(); ++index) {
    TextColumn& series = files[index].series;
    if (series.codes.empty()) {
      series = constant_column(labels[index].source, files[index].size());
    } else if (has_sources) {
      for (std::string& name : series.values) name = fmt::format("{} {}", labels[index].source, name);
    }
  }
  joined.series = concatenate(files, [](const Records& file) { return &file.series; });
  return joined;
}

}  // namespace rankscope::importing
