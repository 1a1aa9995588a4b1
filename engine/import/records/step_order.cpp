#include "engine/import/records/step_order.h"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/steps.h"

namespace rankscope::importing {
namespace {

// In a file sorted by item, the first item may lack a category, so first appearance is not the file's order. This puts
// them in an order that every item's rows agree with, if there is one (Kahn's topological sort).
void order_categories(const Records& records, Timeline& timeline) {
  const std::size_t count = timeline.steps.size();
  std::vector<std::set<StepIndex>> followers(count);
  std::vector<std::size_t> waiting_for(count);
  std::vector<StepIndex> latest(records.item.values.size(), Timeline::no_step);
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (records.item.codes[record] == no_text) continue;
    const StepIndex step = records.step.codes[record];
    const StepIndex before = std::exchange(latest[records.item.codes[record]], step);
    if (before != Timeline::no_step && before != step) waiting_for[step] += followers[before].insert(step).second;
  }
  std::set<StepIndex> ready;
  for (StepIndex step = 0; step < count; ++step) {
    if (waiting_for[step] == 0) ready.insert(step);
  }
  Timeline sorted{.step_of_label = timeline.step_of_label};
  while (!ready.empty()) {
    const StepIndex step = ready.extract(ready.begin()).value();
    sorted.step_of_label[step] = sorted.steps.size();
    sorted.steps.push_back({timeline.steps[step].label, static_cast<double>(sorted.steps.size())});
    for (const StepIndex follower : followers[step]) {
      if (--waiting_for[follower] == 0) ready.insert(follower);
    }
  }
  if (sorted.steps.size() == count) timeline = std::move(sorted);
}

}  // namespace

std::vector<Step> order_steps(Records& records, const Context& context) {
  std::vector<bool> is_used(records.step.values.size());
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (records.item.codes[record] != no_text) is_used[records.step.codes[record]] = true;
  }
  // Empty steps still help to tell day from month, so they are dropped afterwards.
  Timeline timeline = make_timeline(records.step.values, records.step.name, records.file, context);
  if (!timeline.is_chronological) order_categories(records, timeline);
  std::vector<StepIndex> kept_index(timeline.steps.size(), Timeline::no_step);
  std::vector<std::string> strays;
  for (std::size_t label = 0; label < is_used.size(); ++label) {
    if (!is_used[label]) continue;
    if (timeline.step_of_label[label] == Timeline::no_step) {
      strays.push_back(fmt::format("\"{}\"", excerpt(records.step.values[label])));
    } else {
      kept_index[timeline.step_of_label[label]] = 0;
    }
  }
  if (!strays.empty()) {
    context.warn(fmt::format("{}: steps that are not times like the rest are left out: {}.", records.file,
                             list_names(strays, 6)));
  }
  std::vector<Step> steps;
  for (std::size_t step = 0; step < kept_index.size(); ++step) {
    if (kept_index[step] == Timeline::no_step) continue;
    kept_index[step] = steps.size();
    steps.push_back(timeline.steps[step]);
  }
  if (steps.size() > 1) context.decide("step order", timeline.is_chronological ? "by time" : "as in the file");
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (records.item.codes[record] == no_text) continue;
    const StepIndex step = timeline.step_of_label[records.step.codes[record]];
    if (step == Timeline::no_step) {
      records.item.codes[record] = no_text;
    } else {
      records.step.codes[record] = kept_index[step];
    }
  }
  return steps;
}

}  // namespace rankscope::importing
