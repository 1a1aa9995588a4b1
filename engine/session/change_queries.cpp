#include "engine/session/change_queries.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/core/error.h"
#include "engine/model/flow.h"
#include "engine/session/queries.h"

namespace rankscope {
namespace {

void require_two_steps(const Dataset& dataset, std::string_view advice) {
  if (dataset.step_count() < 2)
    throw Error(fmt::format("the data has only one step, \"{}\", {}", dataset.steps.front().label, advice));
}

double count_or_hole(std::uint32_t count, bool is_known) { return is_known ? count : hole; }

}  // namespace

std::vector<FlowRow> flow_of_shown(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  require_two_steps(dataset, "so nothing can move between tiers");
  shown_items(session, progress);
  const ViewState& view = session.view();
  const Tiers tiers = tiers_of(session.model, view);
  const auto flow = flow_of(session.model, {view.ranking, view.filters, tiers, Periods(dataset.step_count())});
  std::vector<FlowRow> rows;
  for (StepIndex step = 1; step < dataset.step_count(); ++step) {
    progress.throw_if_cancelled();
    for (std::uint32_t from = 0; from <= tiers.out(); ++from) {
      for (std::uint32_t to = 0; to <= tiers.out(); ++to) {
        if (const std::uint32_t count = flow->count({step, from, to}); count > 0)
          rows.push_back({step, tiers.name(from), tiers.name(to), count});
      }
    }
  }
  return rows;
}

std::shared_ptr<const Dynamics> dynamics_of_shown(Session& session, Progress& progress) {
  shown_items(session, progress);
  return dynamics_of(session.model, dynamics_key(session.view()), progress);
}

std::shared_ptr<const std::vector<PlaceChange>> place_changes_of_shown(Session& session, Progress& progress) {
  shown_items(session, progress);
  return place_changes_of(session.model, session.view().ranking, session.view().filters);
}

GivenOptions for_shift(GivenOptions options) {
  options.emplace(options.begin(), "view", "shift");
  return options;
}

ShownShift shift_of_shown(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  if (!compared_metrics(dataset, view)) {
    require_two_steps(dataset, "so there are no two to compare. --between A,B compares two metrics");
    if (!view.range_start)
      throw UsageError("say what to compare: --from STEP for two steps, or --between A,B for two metrics");
  }
  shown_items(session, progress);
  ShownShift shown{shift_key(session.model, view, view.filters)};
  shown.shift = shift_of(session.model, shown.key);
  const Shift& shift = *shown.shift;
  if (!shift.rows.empty() && is_hole(shift.divergence)) {
    session.warn(fmt::format("no shown item has a rank in \"{}\", so the divergence is undefined",
                             shown.key.name_of(dataset, shift.left == 0 ? shown.key.from : shown.key.to)));
  }
  return shown;
}

void write_flow_rows(const Dataset& dataset, std::span<const FlowRow> rows, CsvWriter& csv) {
  csv.text("step").text("from").text("to").text("count").end_row();
  for (const FlowRow& row : rows)
    csv.text(dataset.steps[row.step].label).text(row.from).text(row.to).integer(row.count).end_row();
}

void write_dynamics_rows(const Dataset& dataset, const Dynamics& dynamics, CsvWriter& csv) {
  for (const char* const name :
       {"step", "items", "entered", "left", "flux", "turnover", "kendall", "rbo", "divergence"})
    csv.text(name);
  csv.end_row();
  for (StepIndex step = 0; step < dynamics.size(); ++step) {
    const StepChange& change = dynamics[step];
    csv.text(dataset.steps[step].label).integer(change.items);
    csv.number(count_or_hole(change.entered, step > 0)).number(count_or_hole(change.left, step > 0));
    csv.number(change.flux).number(change.turnover).number(change.kendall).number(change.rbo).number(change.divergence);
    csv.end_row();
  }
}

void write_place_rows(const Dataset& dataset, std::span<const PlaceChange> places, CsvWriter& csv) {
  csv.text("position").text("change").text("diversity").end_row();
  long long position = 0;
  for (const PlaceChange& place : places)
    csv.integer(++position)
        .number(place.change(dataset.step_count()))
        .number(place.diversity(dataset.step_count()))
        .end_row();
}

void write_shift_rows(const Dataset& dataset, const Shift& shift, CsvWriter& csv) {
  csv.text("item").text("rank_from").text("rank_to").text("contribution").end_row();
  for (const ShiftRow& row : shift.rows) {
    csv.text(dataset.item_names[row.item]);
    csv.number(count_or_hole(row.from.rank, row.from.rank > 0)).number(count_or_hole(row.to.rank, row.to.rank > 0));
    csv.number(row.contribution).end_row();
  }
}

std::string shift_json(const Dataset& dataset, const ShownShift& shown) {
  using Json = nlohmann::ordered_json;  // it writes a hole as null
  const auto& [key, shift] = shown;
  const Json json = {{"from", key.name_of(dataset, key.from)},
                     {"to", key.name_of(dataset, key.to)},
                     {"alpha", key.alpha < infinite_alpha ? Json(key.alpha) : Json("inf")},
                     {"divergence", shift->divergence},
                     {"rbo", shift->rbo},
                     {"kendall", shift->kendall},
                     {"common", shift->common},
                     {"entered", shift->entered},
                     {"left", shift->left}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace rankscope
