#include "engine/import/records/assemble.h"

#include <algorithm>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"
#include "engine/import/parallel.h"
#include "engine/import/records/entries.h"

namespace rankscope::importing {
namespace {

// The dataset's metrics that come from one column of values: (series, metric) for each series that has any.
using SeriesMetrics = std::vector<std::pair<std::uint32_t, std::size_t>>;

std::vector<SeriesMetrics> name_metrics(const Records& records, const EntryRecords& entries, Dataset& dataset,
                                        std::vector<MetricOrigin>& origins, const Context& context) {
  const std::size_t series_count = std::max<std::size_t>(records.series.values.size(), 1);
  check_limit(series_count, context.limits.metrics, records.file, "metrics");
  std::vector<std::vector<std::size_t>> columns_of_series(series_count);
  std::vector<std::size_t> series_in_column(records.metrics.size());
  for (std::size_t column = 0; column < records.metrics.size(); ++column) {
    for (std::size_t at = 0; at < std::max(entries.count, entries.rows.size()); ++at) {
      const std::size_t record = entries.rows.empty() ? at : entries.rows[at];
      std::vector<std::size_t>& columns = columns_of_series[series_of(records, record)];
      if (is_hole(records.metrics[column].values[record]) || (!columns.empty() && columns.back() == column)) continue;
      columns.push_back(column);
      if (++series_in_column[column] == series_count) break;
    }
  }
  std::vector<SeriesMetrics> by_column(records.metrics.size());
  std::set<std::string> names;
  for (std::uint32_t series = 0; series < series_count; ++series) {
    const auto is_written = [&](std::size_t column) { return !holds_margins(records.metrics[column]); };
    const bool has_several = std::ranges::count_if(columns_of_series[series], is_written) > 1;
    std::map<std::string, std::string> new_names;  // by column
    for (const std::size_t column : columns_of_series[series]) {
      const Metric& source = records.metrics[column];
      std::string name = source.name;
      if (holds_margins(source)) {
        name = new_names[name.substr(0, name.size() - margin_suffix.size())] + std::string(margin_suffix);
      } else if (!records.series.codes.empty() && (series_in_column[column] > 1 || names_any_value(name))) {
        name = records.series.values[series];
        if (has_several) name.append(" ").append(source.name);
      }
      if (names.contains(name)) name += fmt::format(" ({})", names.size() + 1);
      names.insert(new_names[source.name] = name);
      by_column[column].emplace_back(series, dataset.metrics.size());
      dataset.metrics.push_back({.name = name,
                                 .holds_ranks = source.holds_ranks,
                                 .is_duration = source.is_duration,
                                 .holds_errors = source.holds_errors});
      MetricOrigin& origin = origins.emplace_back(
          MetricOrigin{source.name, records.series.codes.empty() ? "" : records.series.values[series]});
      if (records.source_of_series.contains(origin.series)) origin.source = records.source_of_series.at(origin.series);
    }
  }
  check_limit(dataset.metrics.size(), context.limits.metrics, records.file, "metrics");
  check_limit(dataset.metrics.size() * entries.size(), context.limits.values, records.file, "values");
  return by_column;
}

void fill_metrics(Records& records, std::size_t column, const SeriesMetrics& targets, const EntryRecords& entries,
                  Dataset& dataset) {
  std::vector<double> values = std::move(records.metrics[column].values);  // freed on return
  const Metric* const ends = find_column(records.band_ends, records.metrics[column].name);
  for (const auto& [series, metric] : ends != nullptr ? targets : SeriesMetrics()) {
    for (std::size_t record = 0; record < values.size(); ++record) {
      if (ends->values[record] > values[record] && series_of(records, record) == series)
        dataset.metrics[metric].band_ends[{dataset.steps[records.step.codes[record]].label, values[record]}] =
            ends->values[record];
    }
  }
  std::vector<double*> by_series(std::max<std::size_t>(records.series.values.size(), 1));
  if (by_series.size() == 1 && !targets.empty() && entries.is_one_to_one()) {
    dataset.metrics[targets[0].second].values = entries.in_order(std::move(values));
    return;
  }
  for (const auto& [series, metric] : targets) {
    dataset.metrics[metric].values = large_vector(entries.size(), hole);
    by_series[series] = dataset.metrics[metric].values.data();
  }
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    // Of repeated rows, the first has the values.
    for (const std::uint32_t record : entries.of(entry) | std::views::reverse) {
      if (double* const target = by_series[series_of(records, record)]) target[entry] = values[record];
    }
  }
}

void place_clashes(const Records& records, const EntryRecords& entries, const std::vector<SeriesMetrics>& targets,
                   std::vector<Clash>& clashes) {
  std::vector<EntryIndex> entry_of(records.size());
  for (EntryIndex entry = 0; entry < entries.size(); ++entry) {
    for (const std::uint32_t record : entries.of(entry)) entry_of[record] = entry;
  }
  for (Clash& clash : clashes) {
    clash.column =
        std::ranges::find(targets[clash.column], series_of(records, clash.place), &SeriesMetrics::value_type::first)
            ->second;
    clash.place = entry_of[clash.place];
  }
}

Attribute merge_attribute(TextColumn column, const EntryRecords& entries, Duplicates rule) {
  Attribute attribute{.name = std::move(column.name)};
  std::vector<std::uint32_t> new_code(column.values.size(), no_text);
  std::vector<EntryIndex> latest_entry(column.values.size(), no_text);
  const auto keep = [&](std::uint32_t code) {
    if (new_code[code] == no_text) {
      new_code[code] = attribute.values.size();
      attribute.values.push_back(std::move(column.values[code]));
    }
    return new_code[code];
  };
  if (entries.is_one_to_one()) {
    attribute.codes = entries.in_order(std::move(column.codes));
    const auto have_all_codes = [&] { return attribute.values.size() == column.values.size(); };
    for (auto code = attribute.codes.begin(); code != attribute.codes.end() && !have_all_codes(); ++code) {
      if (*code != no_text) keep(*code);
    }
    if (std::ranges::equal(new_code, indices(new_code.size()))) return attribute;
    for (std::uint32_t& code : attribute.codes) code = code == no_text ? no_text : new_code[code];
    return attribute;
  }
  attribute.codes = large_vector(entries.size(), no_text);
  for (EntryIndex entry = 0; entry < entries.size(); ++entry) {
    const auto own = entries.of(entry);
    for (std::size_t at = 0; at < own.size(); ++at) {
      const std::uint32_t code = column.codes[own[rule == Duplicates::last ? own.size() - 1 - at : at]];
      if (code == no_text || latest_entry[code] == entry) continue;
      latest_entry[code] = entry;
      if (attribute.codes[entry] == no_text) {
        attribute.codes[entry] = keep(code);
      } else {
        attribute.further_codes.emplace_back(entry, keep(code));
      }
    }
  }
  return attribute;
}

}  // namespace

void drop_unusable_records(Records& records, const Context& context) {
  std::vector<char> is_total(records.step.values.size());
  if (is_total.size() > 2 && !context.report.declaration)
    std::ranges::transform(records.step.values, is_total.begin(), names_total);
  std::vector<char> has_value(records.item.values.size());
  const auto is_empty = [&](std::size_t record) {
    return std::ranges::all_of(records.metrics, [&](const Metric& metric) { return is_hole(metric.values[record]); });
  };
  const auto lacks_a_name = [&](std::size_t record) {
    return records.item.codes[record] == no_text || records.step.codes[record] == no_text ||
           series_of(records, record) == no_text;
  };
  // Quick passes show that most files have nothing to drop.
  const auto has_blanks = [](const TextColumn& column) { return count_equal(column.codes, no_text) > 0; };
  const auto is_full = [](const Metric& metric) {
    return count_indices(metric.values.size(),
                         [values = metric.values.data()](std::size_t at) { return is_hole(values[at]); }) == 0;
  };
  const bool may_drop = contains(is_total, 1) || has_blanks(records.item) || has_blanks(records.step) ||
                        has_blanks(records.series) || std::ranges::none_of(records.metrics, is_full);
  for (std::size_t record = 0; record < records.size() && may_drop; ++record) {
    if (is_empty(record)) {
      records.item.codes[record] = no_text;
    } else if (lacks_a_name(record)) {
      drop_record(records, record, "values without an item, step or metric", "", context);
    } else if (const std::uint32_t step = records.step.codes[record]; is_total[step] != 0) {
      drop_record(records, record, "totals over the steps", records.step.values[step], context);
    }
  }
  for_each_index(records.size(), [items = records.item.codes.data(), flags = has_value.data()](std::size_t record) {
    if (items[record] != no_text) raise_flag(flags[items[record]]);
  });
  const auto empty = filtered(index_list(has_value.size()), [&](std::uint32_t item) { return has_value[item] == 0; });
  note_empty(picked(records.item.values, empty), "item", records, context);
  if (may_drop) erase_dropped(records);
  if (!contains(is_total, 1)) return;
  context.note("{}: the total over all steps is left out.", records.file);
  recode(records.step, [](const std::string& label) { return names_total(label) ? "" : label; });
}

Assembly assemble_dataset(Records records, std::vector<Step> steps, const Context& context) {
  context.progress.begin("Sorting", 0);
  Assembly assembly{.doubts = std::move(records.doubts), .file = records.file};
  Dataset& dataset = assembly.dataset;
  std::optional<EntryRecords> sorted = entries_as_they_stand(records, dataset);
  if (!sorted) sorted = sort_into_entries(records, false, dataset, context);
  if (!sorted) {
    assembly.clashes = settle_repeats(records, context);
    sorted = sort_into_entries(records, true, dataset, context);
  }
  const EntryRecords& entries = *sorted;
  dataset.steps = std::move(steps);
  for (std::size_t item = 0; item < dataset.item_count() && !records.item_labels.empty(); ++item) {
    const auto label = records.item_labels.find(dataset.item_names[item]);
    dataset.item_labels.push_back(label != records.item_labels.end() ? label->second : dataset.item_names[item]);
  }
  const std::vector<SeriesMetrics> targets = name_metrics(records, entries, dataset, assembly.origins, context);
  if (!assembly.clashes.empty()) place_clashes(records, entries, targets, assembly.clashes);

  const Duplicates rule = context.options.duplicates.value_or(Duplicates::first);
  dataset.attributes.resize(records.attributes.size());
  const std::size_t tasks = targets.size() + records.attributes.size();
  run_in_parallel("Sorting", tasks, tasks * entries.size(), context.progress, [&](std::size_t column) {
    if (column < targets.size()) return fill_metrics(records, column, targets[column], entries, dataset);
    const std::size_t index = column - targets.size();
    dataset.attributes[index] = merge_attribute(std::move(records.attributes[index]), entries, rule);
  });
  dataset.index_entries();
  std::erase_if(dataset.attributes, [](const Attribute& attribute) { return attribute.values.empty(); });
  return assembly;
}

}  // namespace rankscope::importing
