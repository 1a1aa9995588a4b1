#include "engine/export/csv.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "engine/core/csv_writer.h"
#include "engine/data/league.h"

namespace rankscope {
namespace {

// h:mm:ss with every digit of the fraction, so that the column is read back as the same durations.
std::string clock_text(double seconds) {
  std::array<char, 400> digits{};
  const char* const end = std::to_chars(digits.begin(), digits.end(), seconds, std::chars_format::fixed).ptr;
  const char* const point = std::find<const char*>(digits.data(), end, '.');
  const auto whole = static_cast<long long>(seconds);
  return fmt::format("{}:{:02}:{:02}{}", whole / 3600, whole / 60 % 60, whole % 60, std::string_view(point, end));
}

// `wanted`, lengthened until no metric or attribute has that name.
std::string unused_header(const Dataset& dataset, std::string wanted) {
  const auto is_taken = [&](const auto& column) { return column.name == wanted; };
  while (std::any_of(dataset.metrics.begin(), dataset.metrics.end(), is_taken) ||
         std::any_of(dataset.attributes.begin(), dataset.attributes.end(), is_taken)) {
    wanted += '_';
  }
  return wanted;
}

}  // namespace

void export_csv(const Dataset& dataset, std::span<const ItemIndex> items, const std::string& path, Progress& progress) {
  OutputFile file(path);
  CsvWriter csv(file, FormulaGuard::on);
  csv.text(unused_header(dataset, "item")).text(unused_header(dataset, "step"));
  for (const Attribute& attribute : dataset.attributes) csv.text(attribute.name);
  for (const Metric& metric : dataset.metrics) csv.text(metric.name);
  if (!dataset.tie_order.empty()) csv.text(tie_order_column);
  csv.end_row();

  // A progress line would mingle with rows that go to the terminal.
  progress.begin(path == "-" ? "" : "Writing", items.size());
  for (const ItemIndex item : items) {
    progress.throw_if_cancelled();
    progress.advance();
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      csv.text(dataset.item_names[item]).text(dataset.steps[dataset.entry_step[entry]].label);
      for (const Attribute& attribute : dataset.attributes) {
        const std::uint32_t code = attribute.codes[entry];
        csv.text(code == Attribute::missing ? std::string_view() : attribute.values[code]);
      }
      for (const Metric& metric : dataset.metrics) {
        const double value = metric.values[entry];
        if (metric.is_duration && value >= 0 && value < 1e15) {
          csv.text(clock_text(value));
        } else {
          csv.number(value);
        }
      }
      if (!dataset.tie_order.empty()) csv.integer(dataset.tie_order[entry] + std::int64_t{1});
      csv.end_row();
    }
  }
  file.commit();
}

}  // namespace rankscope
