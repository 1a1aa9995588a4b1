#include "engine/export/csv.h"

#include <algorithm>
#include <charconv>
#include <set>

#include <fmt/format.h>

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

}  // namespace

std::vector<std::string> export_headers(const Dataset& dataset) {
  std::set<std::string> taken;
  if (!dataset.tie_order.empty()) taken.emplace(tie_order_column);
  const auto unused = [&](std::string wanted) {
    while (!taken.insert(wanted).second) wanted += '_';
    return wanted;
  };
  // The data's own columns have the first claim to their names.
  std::vector<std::string> headers(2);
  for (const Attribute& attribute : dataset.attributes) headers.push_back(unused(attribute.name));
  for (const Metric& metric : dataset.metrics) headers.push_back(unused(metric.name));
  headers[0] = unused("item");
  headers[1] = unused("step");
  if (!dataset.tie_order.empty()) headers.emplace_back(tie_order_column);
  return headers;
}

void write_export(const Dataset& dataset, std::span<const ItemIndex> items, const std::string& last_header,
                  CsvWriter& csv, Progress& progress) {
  for (const std::string& header : export_headers(dataset)) csv.text(header);
  if (!last_header.empty()) csv.text(last_header);
  csv.end_row();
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
      if (!last_header.empty()) csv.text("");
      csv.end_row();
    }
  }
}

}  // namespace rankscope
