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
    const auto new_codes = mapped(column->values, [&](const std::string& value) { return coder.code_of(value); });
    for (const std::uint32_t code : column->codes) joined.codes.push_back(code == no_text ? no_text : new_codes[code]);
  }
  return joined;
}

template <typename Column>
std::vector<std::string> names_in_any(const std::vector<Records>& files, std::vector<Column> Records::* columns) {
  std::vector<std::string> names;
  std::set<std::string> in_earlier_files;
  for (const Records& file : files) {
    for (const Column& column : file.*columns) {
      if (!in_earlier_files.contains(fold_name(column.name))) names.push_back(column.name);
    }
    for (const Column& column : file.*columns) in_earlier_files.insert(fold_name(column.name));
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

Metric concatenate_metric(const std::vector<Records>& files, std::vector<Metric> Records::* columns,
                          const std::string& name) {
  Metric joined{.name = name};
  for (const Records& file : files) {
    if (const Metric* const metric = find_column(file.*columns, name)) {
      joined.values.insert(joined.values.end(), metric->values.begin(), metric->values.end());
      joined.holds_ranks |= metric->holds_ranks;
      joined.is_duration |= metric->is_duration;
      joined.holds_errors |= metric->holds_errors;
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
  const bool stems_repeat = sorted_distinct(mapped(paths, file_stem)).size() < paths.size();
  std::vector<FileLabel> labels;
  std::set<std::string> steps;
  for (const std::string& path : paths) {
    std::string name = file_stem(path);
    // As in 2020/ranking.csv and 2021/ranking.csv.
    const std::string folder = std::filesystem::path(path).parent_path().filename().string();
    if (stems_repeat) name = clean_text(fmt::format("{} {}", folder, name));
    if (name.empty()) name = "file";
    const std::optional<StepName> split = split_step_name(name);
    const bool is_step = split && (split->is_dated || (paths.size() > 1 && names_time(name) != Hint::none));
    labels.push_back(is_step ? FileLabel{split->step, split->rest, true} : FileLabel{name, name});
    steps.insert(labels.back().step);
  }
  for (FileLabel& label : labels) {
    label.names_step &= steps.size() > 1;
    label.is_alone = paths.size() == 1;
  }
  return labels;
}

FileLabel label_within(const FileLabel& file, FileLabel sheet) {
  if (!file.is_alone) sheet.source = clean_text(fmt::format("{} {}", file.source, sheet.source));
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
    std::ranges::move(file.doubts, std::back_inserter(joined.doubts));
    std::ranges::copy(file.name_parts, std::back_inserter(joined.name_parts));
    if (joined.namesake_ids.empty()) joined.namesake_ids = file.namesake_ids;
  }
  joined.step = concatenate(files, [](const Records& file) { return &file.step; });
  for (const std::string& name : metrics) joined.metrics.push_back(concatenate_metric(files, &Records::metrics, name));
  for (const std::string& name : names_in_any(files, &Records::band_ends))
    joined.band_ends.push_back(concatenate_metric(files, &Records::band_ends, name));
  for (const std::string& name : attributes) {
    joined.attributes.push_back(
        concatenate(files, [&](const Records& file) { return find_column(file.attributes, name); }));
  }

  const bool metrics_differ =
      std::ranges::any_of(files, [&](const Records& file) { return file.metrics.size() < metrics.size(); });
  const bool has_sources = are_sources(files, labels, joined, metrics_differ);
  context.decide("files",
                 fmt::format("{}, joined as {}", files.size(), has_sources ? "sources" : "parts of one table"));
  const bool has_series =
      has_sources || std::ranges::any_of(files, [](const Records& file) { return !file.series.codes.empty(); });
  for (std::size_t index = 0; index < files.size(); ++index) {
    const std::string source = labels[index].source.empty() ? "file" : labels[index].source;
    Records& file = files[index];
    file.part = constant_column(source, file.size());
    if (!has_series) continue;
    const bool is_plain = file.series.codes.empty();
    if (is_plain) file.series = file.part;
    for (std::string& name : file.series.values) {
      const std::string own = file.source_of_series[name];
      if (has_sources && !is_plain) name = fmt::format("{} {}", source, name);
      joined.source_of_series[name] = has_sources ? clean_text(fmt::format("{} {}", source, own)) : own;
    }
  }
  joined.part = concatenate(files, [](const Records& file) { return &file.part; });
  if (has_series) joined.series = concatenate(files, [](const Records& file) { return &file.series; });
  return joined;
}

}  // namespace rankscope::importing
