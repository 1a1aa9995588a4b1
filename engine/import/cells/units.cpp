#include <array>
#include <cmath>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/data/dataset.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

// These take a metric prefix.
constexpr std::array<std::pair<std::string_view, Unit>, 10> metric_units = {{{"B", {"bytes"}},
                                                                             {"bps", {"bit rate"}},
                                                                             {"m", {"length"}},
                                                                             {"g", {"mass"}},
                                                                             {"t", {"mass", 1e6}},
                                                                             {"s", {"time"}},
                                                                             {"W", {"power"}},
                                                                             {"Wh", {"energy"}},
                                                                             {"Hz", {"frequency"}},
                                                                             {"l L", {"volume"}}}};

// In lower case.
constexpr std::array<std::pair<std::string_view, Unit>, 21> other_units = {{{"byte bytes", {"bytes"}},
                                                                            {"kb", {"bytes", 1e3}},
                                                                            {"mb", {"bytes", 1e6}},
                                                                            {"gb", {"bytes", 1e9}},
                                                                            {"tb", {"bytes", 1e12}},
                                                                            {"kib", {"bytes", 0x1p10}},
                                                                            {"mib", {"bytes", 0x1p20}},
                                                                            {"gib", {"bytes", 0x1p30}},
                                                                            {"tib", {"bytes", 0x1p40}},
                                                                            {"ft feet", {"length", 0.3048}},
                                                                            {"mi mile miles", {"length", 1609.344}},
                                                                            {"lb lbs", {"mass", 453.59237}},
                                                                            {"oz", {"mass", 28.349523125}},
                                                                            {"tonne tonnes", {"mass", 1e6}},
                                                                            {"sec secs second seconds", {"time"}},
                                                                            {"min mins minute minutes", {"time", 60}},
                                                                            {"hr hrs hour hours", {"time", 3600}},
                                                                            {"day days", {"time", 86400}},
                                                                            {"week weeks", {"time", 604800}},
                                                                            {"km/h kph", {"speed"}},
                                                                            {"mph", {"speed", 1.609344}}}};

std::optional<double> conversion_factor(std::string_view from, std::string_view to) {
  const std::optional<Unit> first = find_unit(from);
  const std::optional<Unit> second = find_unit(to);
  return first && second && first->quantity == second->quantity ? std::optional(first->size / second->size)
                                                                : std::nullopt;
}

}  // namespace

std::optional<Unit> find_unit(std::string_view text) {
  if (text == "h") return Unit{"time", 3600};
  constexpr std::array<std::pair<std::string_view, int>, 11> prefixes = {{{"", 0},
                                                                          {"n", -9},
                                                                          {"μ", -6},
                                                                          {"u", -6},
                                                                          {"m", -3},
                                                                          {"c", -2},
                                                                          {"k", 3},
                                                                          {"K", 3},
                                                                          {"M", 6},
                                                                          {"G", 9},
                                                                          {"T", 12}}};
  for (const auto& [spellings, unit] : other_units) {
    if (is_one_of(ascii_lower(text), spellings)) return unit;
  }
  for (const auto& [prefix, power] : prefixes) {
    for (const auto& [spellings, unit] : metric_units) {
      if (text.starts_with(prefix) && is_one_of(text.substr(prefix.size()), spellings))
        return Unit{unit.quantity, unit.size * std::pow(10, power)};
    }
  }
  return std::nullopt;
}

bool all_convert(std::span<const std::string> units, std::string_view to) {
  return std::ranges::all_of(units, [&](const std::string& unit) { return conversion_factor(unit, to).has_value(); });
}

double converted(double value, std::string_view from, std::string_view to) {
  // By way of 15 digits, so that 700 MB is 0.7 GB and not 0.7000000000000001.
  return parse_plain_number(fmt::format("{:.15g}", value * conversion_factor(from, to).value_or(1))).value_or(hole);
}

}  // namespace rankscope::importing
