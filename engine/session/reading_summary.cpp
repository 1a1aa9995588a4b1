#include "engine/session/reading_summary.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/names.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// The calendar knows that dates are a week apart, but only the file knows that they are seasons or rounds.
std::string noun_for_steps(const Dataset& dataset, const ImportReport& report) {
  const std::string& by_name = report.step_noun;
  const bool is_unit = by_name == "year" || by_name == "month" || by_name == "week" || by_name == "day";
  return by_name.empty() || is_unit ? step_noun(dataset) : by_name;
}

}  // namespace

bool are_consecutive(std::span<const Step> steps, std::string_view noun) {
  const double unit_days = noun == "quarter"  ? 91.3
                           : noun == "month"  ? 30.4
                           : noun == "week"   ? 7
                           : noun == "season" ? 365.25
                                              : 1;
  std::size_t fitting = 0;
  for (std::size_t step = 1; step < steps.size(); ++step) {
    // A step's time counts days, or else the unit itself.
    const double gap = steps[step].time - steps[step - 1].time;
    fitting += gap == 1 || std::abs(gap / unit_days - 1) < 0.1;
  }
  return fitting > 0 && 10 * fitting >= 9 * (steps.size() - 1);
}

std::string describe_extent(const Dataset& dataset, const ImportReport& report) {
  const std::string steps = dataset.step_count() == 1
                                ? "at one step"
                                : "over " + format_count(dataset.step_count(), noun_for_steps(dataset, report));
  return format_count(dataset.item_count(), dataset.item_noun) + " " + steps;
}

std::string describe_reading(const Session& session) {
  const ImportReport& report = session.source->report;
  return fmt::format("{}{}, ranked by {}", describe_extent(session.dataset(), report),
                     report.list.empty() ? "" : " in " + report.list,
                     describe_ranking(session.dataset(), session.view().ranking));
}

std::vector<std::vector<std::string>> preview_reading(const Session& session, std::size_t items, std::size_t steps) {
  const Dataset& dataset = session.dataset();
  const std::shared_ptr<const Ranking> ranking = session.model.ranking(session.view().ranking);
  const Metric& metric = dataset.metrics[session.view().ranking.metrics[0].metric];
  std::vector<StepIndex> shown(std::min<std::size_t>(steps, dataset.step_count()));
  std::iota(shown.begin(), shown.end(), dataset.step_count() - shown.size());
  if (shown.size() > 1) shown[0] = 0;

  std::vector<std::vector<std::string>> rows = {{ranking->is_mean_rank  ? "mean rank"
                                                 : ranking->is_ensemble ? "score"
                                                                        : metric.name}};
  for (const StepIndex step : shown) rows[0].push_back(dataset.steps[step].label);
  for (const EntryIndex leader : ranking->standings(shown.back()) | std::views::take(items)) {
    const ItemIndex item = dataset.entry_item[leader];
    rows.push_back({dataset.label_of(item)});
    for (const StepIndex step : shown) {
      const std::optional<EntryIndex> entry = ranked_entry_at(dataset, *ranking, item, step);
      rows.back().push_back(entry ? format_value(ranking->score[*entry], metric.is_duration && !ranking->is_ensemble)
                                  : "–");
    }
  }
  return rows;
}

std::string describe_tally(const CellTally& cells) {
  std::size_t left_out = 0;
  for (const LeftOutCells& own : cells.left_out) left_out += own.count;
  std::vector<std::string> parts;
  const auto add = [&](std::size_t count, const std::string& text) {
    if (count > 0) parts.push_back(text);
  };
  add(cells.values, format_count(cells.values, "value"));
  add(cells.holes, format_count(cells.holes) + " marked as missing");
  add(cells.names, format_count(cells.names, "name"));
  add(cells.steps, format_count(cells.steps, "step"));
  add(cells.attributes, format_count(cells.attributes, "attribute"));
  add(cells.headers, format_count(cells.headers) + " in headers");
  add(left_out, format_count(left_out) + " left out");
  return fmt::format("{}: {}", format_count(cells.total), fmt::join(parts, ", "));
}

std::string describe_left_out(const LeftOutCells& cells) {
  return fmt::format("{}: {}{}", cells.reason, format_count(cells.count, "cell"),
                     cells.examples.empty() ? "" : fmt::format(" (such as {})", list_names(cells.examples)));
}

}  // namespace rankscope
