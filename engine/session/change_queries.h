#pragma once

#include "engine/core/csv_writer.h"
#include "engine/model/dynamics.h"
#include "engine/model/place_changes.h"
#include "engine/model/shift.h"
#include "engine/session/session.h"

namespace rankscope {

// How the ranking of the shown items changes; see docs/change.md. Each throws Error or Cancelled.

struct FlowRow {
  StepIndex step = 0;
  std::string from;
  std::string to;
  std::uint32_t count = 0;
};

// The moves that some item makes, step by step and from the top tier down.
std::vector<FlowRow> flow_of_shown(Session& session, Progress& progress);

std::shared_ptr<const Dynamics> dynamics_of_shown(Session& session, Progress& progress);
std::shared_ptr<const std::vector<PlaceChange>> place_changes_of_shown(Session& session, Progress& progress);

struct ShownShift {
  ShiftKey key;
  std::shared_ptr<const Shift> shift;
};

// The options with --view shift before them, under which --from may name a later step than --at.
GivenOptions for_shift(GivenOptions options);
// Throws UsageError unless the view says what to compare.
ShownShift shift_of_shown(Session& session, Progress& progress);

void write_flow_rows(const Dataset& dataset, std::span<const FlowRow> rows, CsvWriter& csv);
void write_dynamics_rows(const Dataset& dataset, const Dynamics& dynamics, CsvWriter& csv);
void write_place_rows(const Dataset& dataset, std::span<const PlaceChange> places, CsvWriter& csv);
void write_shift_rows(const Dataset& dataset, const Shift& shift, CsvWriter& csv);
std::string shift_json(const Dataset& dataset, const ShownShift& shown);

}  // namespace rankscope
