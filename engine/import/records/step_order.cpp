#include <algorithm>
#include <set>
#include <utility>

#include "engine/core/names.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/cells/steps.h"
#include "engine/import/records/assemble.h"

namespace rankscope::importing {
namespace {

// In a file sorted by item, the first item may lack a label, so first appearance is not the file's order. This puts
// them in an order that every item's rows agree with, if there is one (Kahn's topological sort).
std::vector<std::uint32_t> order_in_file(const Records& records) {
  const std::size_t count = records.step.values.size();
  std::vector<std::set<StepIndex>> followers(count);
  std::vector<std::size_t> waiting_for(count);
  std::vector<StepIndex> latest(records.item.values.size(), Timeline::no_step);
  for (std::size_t record = 0; record < records.size(); ++record) {
    const StepIndex step = records.step.codes[record];
    const StepIndex before = std::exchange(latest[records.item.codes[record]], step);
    if (before != Timeline::no_step && before != step) waiting_for[step] += followers[before].insert(step).second;
  }
  std::set<StepIndex> ready;
  for (StepIndex step = 0; step < count; ++step) {
    if (waiting_for[step] == 0) ready.insert(step);
  }
  std::vector<std::uint32_t> order;
  while (!ready.empty()) {
    const StepIndex step = ready.extract(ready.begin()).value();
    order.push_back(step);
    for (const StepIndex follower : followers[step]) {
      if (--waiting_for[follower] == 0) ready.insert(follower);
    }
  }
  return order.size() == count ? order : index_list(count);
}

std::vector<std::uint32_t> order_as_given(const Records& records) {
  std::unordered_map<std::string_view, std::size_t> place_of;
  for (const std::string& label : records.ordered_steps) place_of.emplace(label, place_of.size());
  std::vector<std::uint32_t> order = order_in_file(records);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t step) { return place_of[records.step.values[step]]; });
  return order;
}

// Nothing unless a declaration has every step.
std::optional<Timeline> declared_timeline(const Records& records, const Context& context) {
  if (!context.report.declaration) return std::nullopt;
  Timeline timeline{context.report.declaration->steps};
  std::unordered_map<std::string_view, StepIndex> step_of;
  for (StepIndex step = 0; step < timeline.steps.size(); ++step) step_of.emplace(timeline.steps[step].label, step);
  for (const std::string& label : records.step.values) {
    if (!step_of.contains(label)) return std::nullopt;
    timeline.step_of_label.push_back(step_of[label]);
  }
  return timeline;
}

Timeline timeline_of_records(const Records& records, const Context& context) {
  if (std::optional<Timeline> declared = declared_timeline(records, context)) return std::move(*declared);
  return make_timeline(records.step.values, records.step.name, records.file, context, [&] {
    return records.ordered_steps.empty() ? order_in_file(records) : order_as_given(records);
  });
}

}  // namespace

std::vector<Step> order_steps(Records& records, const Context& context) {
  std::uint32_t* const codes = records.step.codes.data();
  std::vector<char> is_used(records.step.values.size());
  for_each_index(records.size(), [=, flags = is_used.data()](std::size_t record) { raise_flag(flags[codes[record]]); });
  // Empty steps still help to tell day from month, so they are dropped afterwards.
  const Timeline timeline = timeline_of_records(records, context);
  std::vector<StepIndex> kept_index(timeline.steps.size(), Timeline::no_step);
  std::vector<std::string> strays;
  for (std::size_t label = 0; label < is_used.size(); ++label) {
    if (is_used[label] == 0) continue;
    if (timeline.step_of_label[label] == Timeline::no_step) {
      strays.push_back(in_quotes(records.step.values[label]));
    } else {
      kept_index[timeline.step_of_label[label]] = 0;
    }
  }
  if (!strays.empty())
    context.warn("{}: steps that are not times like the rest are left out: {}.", records.file, list_names(strays, 6));
  std::vector<Step> steps;
  std::vector<std::string> empty;
  for (std::size_t step = 0; step < kept_index.size(); ++step) {
    if (kept_index[step] == Timeline::no_step) {
      empty.push_back(timeline.steps[step].label);
      continue;
    }
    kept_index[step] = steps.size();
    steps.push_back(timeline.steps[step]);
  }
  note_empty(empty, "step", records, context);
  if (steps.size() > 1) context.decide("step order", timeline.is_chronological ? "by time" : "as in the file");
  for (std::size_t record = 0; record < records.size() && !strays.empty(); ++record) {
    if (timeline.step_of_label[codes[record]] == Timeline::no_step)
      drop_record(records, record, "values at steps that are not times", text_at(records.step, record), context);
  }
  const std::vector<StepIndex> step_of = mapped(
      timeline.step_of_label, [&](StepIndex step) { return step == Timeline::no_step ? step : kept_index[step]; });
  if (!std::ranges::equal(step_of, indices(step_of.size())))
    for_each_index(records.size(),
                   [=, of_label = step_of.data()](std::size_t record) { codes[record] = of_label[codes[record]]; });
  erase_dropped(records);
  return steps;
}

}  // namespace rankscope::importing
