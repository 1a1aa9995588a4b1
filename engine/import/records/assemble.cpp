#include "engine/import/records/assemble.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/parallel.h"
#include "engine/import/records/cell_accounts.h"
#include "engine/import/records/item_names.h"
#include "engine/import/records/step_order.h"
#include "engine/import/records/zeros.h"

namespace rankscope::importing {
namespace {

// The records of each entry, by series and then in file order: entry e owns records[begin[e], begin[e + 1]).
struct EntryRecords {
  std::vector<std::uint32_t> begin;
  std::vector<std::uint32_t> records;

  std::size_t size() const { return begin.size() - 1; }
  // The usual case. It allows loops so tight that many scattered loads are under way at once.
  bool is_one_to_one() const { return records.size() == size(); }
  std::span<const std::uint32_t> of(std::size_t entry) const {
    return {records.data() + begin[entry], records.data() + begin[entry + 1]};
  }
};

void drop_unusable_records(Records& records, const Context& context) {
  enum class Use : std::uint8_t { none, kept, excluded };
  std::vector<Use> use(records.item.values.size());
  for (const std::string& name : context.options.exclude) {
    use[require_name(records.item.values, name, "item", "--exclude")] = Use::excluded;
  }
  for (std::size_t record = 0; record < records.size(); ++record) {
    std::uint32_t& item = records.item.codes[record];
    if (std::ranges::all_of(records.metrics, [&](const Metric& metric) { return is_hole(metric.values[record]); })) {
      item = no_text;
    } else if (item == no_text || records.step.codes[record] == no_text || series_of(records, record) == no_text) {
      drop_record(records, record, "values without an item, step or metric", "", context);
    } else if (use[item] == Use::excluded) {
      drop_record(records, record, "values that --exclude drops", records.item.values[item], context);
    } else {
      use[item] = Use::kept;
    }
  }
  std::vector<std::string> empty;
  for (std::size_t item = 0; item < use.size(); ++item) {
    if (use[item] == Use::none) empty.push_back(records.item.values[item]);
  }
  note_empty(empty, "item", records, context);
}

EntryRecords make_entries(Records& records, Dataset& dataset, const Context& context) {
  RowsByCode by_item(records.item.codes, records.item.values.size());
  const std::vector<std::uint32_t>& step_of = records.step.codes;
  const auto place = [&](std::uint32_t record) { return std::pair(step_of[record], series_of(records, record)); };
  EntryRecords entries;
  reserve_large(entries.begin, by_item.rows.size() + 1);
  reserve_large(dataset.entry_step, by_item.rows.size());
  std::size_t repeats = 0;
  std::size_t repeated_values = 0;
  std::string example;
  const Duplicates rule = context.options.duplicates.value_or(Duplicates::first);
  for (std::size_t item = 0; item < records.item.values.size(); ++item) {
    context.progress.throw_if_cancelled();
    const std::span<std::uint32_t> own = by_item.of(item);
    if (own.empty()) continue;
    if (!std::ranges::is_sorted(own, {}, place)) std::ranges::stable_sort(own, {}, place);
    dataset.item_names.push_back(std::move(records.item.values[item]));
    dataset.item_begin.push_back(dataset.entry_count());
    for (std::size_t at = 0; at < own.size(); ++at) {
      if (at == 0 || step_of[own[at]] != step_of[own[at - 1]]) {
        entries.begin.push_back(by_item.begin[item] + at);
        dataset.entry_step.push_back(step_of[own[at]]);
      } else if (place(own[at]) == place(own[at - 1])) {
        if (repeats++ == 0)
          example = fmt::format("\"{}\" at {}", dataset.item_names.back(), dataset.steps[step_of[own[at]]].label);
        repeated_values += count_values(records, own[rule == Duplicates::last ? at - 1 : at]);
      }
    }
  }
  dataset.item_begin.push_back(dataset.entry_count());
  entries.begin.push_back(by_item.rows.size());
  entries.records = std::move(by_item.rows);
  if (rule == Duplicates::first || rule == Duplicates::last)
    context.report.cells.leave_out_values("values in repeated rows", repeated_values, example);
  if (repeats > 0 && !context.options.duplicates) {
    context.warn(
        fmt::format("{}: {} for one item and step, such as {}. The first is used; choose with --duplicates first, "
                    "last, sum or mean.",
                    records.file, counted(repeats, "repeated row"), example));
  }
  return entries;
}

double merge_values(std::span<const std::uint32_t> records, const std::vector<double>& values, Duplicates rule) {
  if (records.size() == 1 || rule == Duplicates::first) return values[records.front()];
  if (rule == Duplicates::last) return values[records.back()];
  long double sum = 0;  // wide enough that no mean of doubles overflows
  std::size_t count = 0;
  for (const std::uint32_t record : records) {
    if (is_hole(values[record])) continue;
    sum += values[record];
    ++count;
  }
  if (count == 0) return hole;
  if (rule == Duplicates::mean) sum /= count;
  if (std::abs(sum) > std::numeric_limits<double>::max()) throw Error("--duplicates sum: a sum is too large to hold.");
  return static_cast<double>(sum);
}

// The dataset's metrics that come from one column of values: (series, metric) for each series that has any.
using SeriesMetrics = std::vector<std::pair<std::uint32_t, std::size_t>>;

std::vector<SeriesMetrics> name_metrics(const Records& records, const EntryRecords& entries, Dataset& dataset,
                                        std::vector<MetricOrigin>& origins, const Context& context) {
  const std::size_t series_count = std::max<std::size_t>(records.series.values.size(), 1);
  check_limit(series_count, context.limits.metrics, records.file, "metrics");
  std::vector<std::vector<std::size_t>> columns_of_series(series_count);
  std::vector<std::size_t> series_in_column(records.metrics.size());
  for (std::size_t column = 0; column < records.metrics.size(); ++column) {
    for (const std::uint32_t record : entries.records) {
      std::vector<std::size_t>& columns = columns_of_series[series_of(records, record)];
      if (is_hole(records.metrics[column].values[record]) || (!columns.empty() && columns.back() == column)) continue;
      columns.push_back(column);
      if (++series_in_column[column] == series_count) break;
    }
  }
  std::vector<SeriesMetrics> by_column(records.metrics.size());
  std::set<std::string> names;
  for (std::uint32_t series = 0; series < series_count; ++series) {
    for (const std::size_t column : columns_of_series[series]) {
      const Metric& source = records.metrics[column];
      std::string name = source.name;
      if (!records.series.codes.empty() && (series_in_column[column] > 1 || names_any_value(name))) {
        name = records.series.values[series];
        if (columns_of_series[series].size() > 1) name.append(" ").append(source.name);
      }
      if (names.contains(name)) name += fmt::format(" ({})", names.size() + 1);
      names.insert(name);
      by_column[column].emplace_back(series, dataset.metrics.size());
      dataset.metrics.push_back({.name = name, .holds_ranks = source.holds_ranks, .is_duration = source.is_duration});
      origins.push_back({source.name, records.series.codes.empty() ? "" : records.series.values[series]});
    }
  }
  check_limit(dataset.metrics.size(), context.limits.metrics, records.file, "metrics");
  check_limit(dataset.metrics.size() * entries.size(), context.limits.values, records.file, "values");
  return by_column;
}

void fill_metrics(Records& records, std::size_t column, const SeriesMetrics& targets, const EntryRecords& entries,
                  Duplicates rule, Dataset& dataset) {
  const std::vector<double> values = std::move(records.metrics[column].values);  // freed on return
  std::vector<double*> by_series(std::max<std::size_t>(records.series.values.size(), 1));
  for (const auto& [series, metric] : targets) {
    dataset.metrics[metric].values = large_vector(entries.size(), hole);
    by_series[series] = dataset.metrics[metric].values.data();
  }
  if (by_series.size() == 1 && by_series[0] && entries.is_one_to_one()) {
    for (std::size_t entry = 0; entry < entries.size(); ++entry) by_series[0][entry] = values[entries.records[entry]];
    return;
  }
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    for (std::span<const std::uint32_t> rest = entries.of(entry); !rest.empty();) {
      const std::uint32_t series = series_of(records, rest[0]);
      std::size_t length = 1;
      while (length < rest.size() && series_of(records, rest[length]) == series) ++length;
      if (by_series[series]) by_series[series][entry] = merge_values(rest.first(length), values, rule);
      rest = rest.subspan(length);
    }
  }
}

Attribute merge_attribute(TextColumn column, const EntryRecords& entries, Duplicates rule) {
  Attribute attribute{.name = std::move(column.name), .codes = large_vector(entries.size(), no_text)};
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
    std::ranges::transform(entries.records, attribute.codes.begin(),
                           [&](std::uint32_t record) { return column.codes[record]; });
    for (std::uint32_t& code : attribute.codes) code = code == no_text ? no_text : keep(code);
    return attribute;
  }
  for (EntryIndex entry = 0; entry < entries.size(); ++entry) {
    const std::span<const std::uint32_t> own = entries.of(entry);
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

Dataset assemble_dataset(Records records, std::vector<MetricOrigin>& origins, const Context& context) {
  context.progress.begin("Sorting", 0);
  settle_spellings(records.item, records.file, context);
  separate_namesakes(records);
  drop_unusable_records(records, context);
  Dataset dataset;
  dataset.steps = order_steps(records, context);
  if (context.options.zeros == Zeros::absent) drop_absent_zeros(records, dataset.steps, context);
  if (dataset.steps.empty()) throw Error(fmt::format("{} has no row with an item, a step and a number.", records.file));
  const EntryRecords entries = make_entries(records, dataset, context);
  for (std::size_t item = 0; item < dataset.item_count() && !records.item_labels.empty(); ++item) {
    const auto label = records.item_labels.find(dataset.item_names[item]);
    dataset.item_labels.push_back(label != records.item_labels.end() ? label->second : dataset.item_names[item]);
  }
  const std::vector<SeriesMetrics> targets = name_metrics(records, entries, dataset, origins, context);

  const Duplicates rule = context.options.duplicates.value_or(Duplicates::first);
  dataset.attributes.resize(records.attributes.size());
  const std::size_t tasks = 1 + targets.size() + records.attributes.size();
  run_in_parallel("Sorting", tasks, tasks * entries.size(), context.progress, [&](std::size_t task) {
    if (task == 0) {
      reserve_large(dataset.entry_item, entries.size());
      reserve_large(dataset.entries_by_step, entries.size());
      dataset.index_entries();
    } else if (const std::size_t column = task - 1; column < targets.size()) {
      fill_metrics(records, column, targets[column], entries, rule, dataset);
    } else {
      const std::size_t index = column - targets.size();
      dataset.attributes[index] = merge_attribute(std::move(records.attributes[index]), entries, rule);
    }
  });
  std::erase_if(dataset.attributes, [](const Attribute& attribute) { return attribute.values.empty(); });
  return dataset;
}

}  // namespace rankscope::importing
