#include "engine/data/synthetic.h"

#include <algorithm>
#include <numbers>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/random.h"

namespace rankscope {
namespace {

// Qualities run from 0 (worst) to 1; these are standard deviations in that unit.
constexpr double wander_per_step = 0.012;
constexpr double stable_disagreement = 0.09;  // between an item's metrics, constant over time
constexpr double patterned_disagreement = 0.015;
constexpr double patterned_offset = 0.02;

constexpr double most_values = 5e8;  // 4 GB of doubles

double pattern_quality(SyntheticPattern pattern, std::uint32_t step, std::uint32_t steps) {
  const double progress = steps > 1 ? step / (steps - 1.0) : 0.0;
  switch (pattern) {
    case SyntheticPattern::fluctuating: {
      // At most nine swings, and never more than one a step, which would alias.
      const double swings = std::min(9.0, steps - 1.0);
      return 0.5 - 0.22 * std::cos(std::numbers::pi * swings * progress);
    }
    case SyntheticPattern::peaking:
      return 0.15 + 0.7 * std::sin(std::numbers::pi * progress);
    default:
      return 0.1 + 0.8 * progress;
  }
}

std::vector<bool> choose_patterned(const SyntheticOptions& options, Random& random) {
  std::vector<bool> patterned(options.items, false);
  std::uint32_t wanted = options.pattern == SyntheticPattern::none ? 0 : (options.items + 5) / 10;
  for (std::uint32_t item = 0; item < options.items; ++item) {
    patterned[item] = random.below(options.items - item) < wanted;
    wanted -= patterned[item];
  }
  return patterned;
}

}  // namespace

Dataset generate_dataset(const SyntheticOptions& options) {
  const double value_count = 1.0 * options.items * options.steps * options.metrics;
  if (value_count < 1 || value_count > most_values) {
    throw Error(
        fmt::format("items × steps × metrics is {:.0f}; it must be between 1 and {:.0f}", value_count, most_values));
  }
  Random random(options.seed);
  const std::vector<bool> patterned = choose_patterned(options, random);
  const std::string pattern_name(synthetic_pattern_names[static_cast<std::size_t>(options.pattern)]);

  Dataset dataset;
  dataset.name = "Generated data";
  for (std::uint32_t step = 1; step <= options.steps; ++step)
    dataset.steps.push_back({std::to_string(step), 1.0 * step});
  for (std::uint32_t metric = 0; metric < options.metrics; ++metric) {
    dataset.metrics.push_back({.name = fmt::format("m{}", metric + 1)});
    dataset.metrics.back().values.reserve(options.items * options.steps);
    dataset.default_metrics.push_back(metric);
  }
  Attribute& labels = dataset.attributes.emplace_back(Attribute{.name = "pattern", .values = {"stable"}});
  if (options.pattern != SyntheticPattern::none) labels.values.push_back(pattern_name);

  const std::size_t digits = std::to_string(options.items).size();
  std::vector<double> bias(options.metrics);
  for (ItemIndex item = 0; item < options.items; ++item) {
    dataset.item_names.push_back(fmt::format("item{:0{}}", item + 1, digits));
    dataset.item_begin.push_back(dataset.entry_count());
    const double own = patterned[item] ? patterned_offset * random.normal() : random.uniform();
    for (double& each : bias) each = (patterned[item] ? patterned_disagreement : stable_disagreement) * random.normal();
    for (StepIndex step = 0; step < options.steps; ++step) {
      dataset.entry_step.push_back(step);
      labels.codes.push_back(patterned[item] ? 1 : 0);
      const double quality = own + (patterned[item] ? pattern_quality(options.pattern, step, options.steps) : 0);
      for (std::uint32_t metric = 0; metric < options.metrics; ++metric) {
        // Out of 100, to four decimals: short in a file, and rarely tied.
        const double value = quality + bias[metric] + wander_per_step * random.normal();
        dataset.metrics[metric].values.push_back(std::round(value * 1e6) / 1e4);
      }
    }
  }
  dataset.item_begin.push_back(dataset.entry_count());
  dataset.index_entries();
  return dataset;
}

}  // namespace rankscope
