#include "engine/import/readings/doubts.h"

#include <fmt/format.h>

#include "engine/import/other_readings.h"

namespace rankscope::importing {
namespace {

std::string describe_plan(const Plan& plan, const Table& table) {
  const auto quoted = [&](std::size_t column) { return fmt::format("\"{}\"", excerpt(table.names[column])); };
  const auto slots = [&] {
    const std::string first = excerpt(plan.slot_names.front());
    return plan.slot_names.size() == 1 ? first : fmt::format("{} to {}", first, excerpt(plan.slot_names.back()));
  };
  const std::string items = plan.layout == Layout::transposed ? "items across the columns (" + slots() + ")"
                            : plan.key.item.empty()           ? "an item in each row"
                                                              : "items in " + quoted(plan.key.item[0]);
  if (plan.layout == Layout::wide) return fmt::format("{} and steps across the columns ({})", items, slots());
  if (!plan.time.empty()) return fmt::format("{} and steps in {}", items, quoted(plan.time[0]));
  return items + (plan.layout == Layout::transposed ? " and a step in each row" : " at a single step");
}

std::string capitalised(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

void warn_of_reading(const Plan& chosen, const Plan& other, const ImportOptions& options, const Table& table,
                     const Context& context) {
  const std::string meaning = describe_plan(other, table);
  context.warn(fmt::format("{} is read with {}. For {}, use {}", table.grid.file, describe_plan(chosen, table), meaning,
                           offer_rival(capitalised(meaning), options, context)));
}

// A weak winner proves little, so its runner-up need not be as close.
bool is_close(const Reading& other, const Reading& best) {
  return other.score >= best.score * (best.score < 0.45 ? 0.4 : 0.75);
}

void warn_of_single_step(const Table& table, const Context& context) {
  const auto offer = [&](const char* meaning, Layout layout) {
    return offer_rival(meaning, with_option(context, &ImportOptions::layout, layout), context);
  };
  const std::string wide = offer("Each column is a step", Layout::wide);
  const std::string transposed = offer("Each row is a step", Layout::transposed);
  context.warn(
      fmt::format("{} has no column of times, so it is read as one step. Name that column with --time, or use "
                  "{} if the columns are steps or {} if the rows are.",
                  table.grid.file, wide, transposed));
}

void warn_of_guessed_naming(const Plan& plan, const Table& table, const Context& context) {
  const auto offer = [&](const char* meaning, ColumnNaming naming) {
    return offer_rival(meaning, with_option(context, &ImportOptions::column_names, naming), context);
  };
  const std::string swapped = offer(
      "The other part of each header names the item",
      plan.naming == ColumnNaming::metric_and_item ? ColumnNaming::item_and_metric : ColumnNaming::metric_and_item);
  const std::string whole = offer("Each whole header names an item", ColumnNaming::item);
  context.warn(
      fmt::format("{}: each header is read as a metric, such as \"{}\", and an item, such as \"{}\". For the "
                  "other way round, use {}; for whole headers as items, use {}",
                  table.grid.file, excerpt(plan.metrics[0].name), excerpt(plan.slot_names[0]), swapped, whole));
}

}  // namespace

void report_doubts(const std::vector<Reading>& readings, const Table& table, bool needs_steps, const Context& context) {
  const Plan& plan = readings[0].plan;
  for (const std::string& warning : plan.warnings) context.warn(warning);
  for (const std::string& note : plan.notes) context.note(note);
  const bool is_single_step = plan.layout == Layout::long_rows && plan.time.empty();
  // The warning of a single step offers the other layouts anyway.
  if (readings.size() > 1 && is_close(readings[1], readings[0]) &&
      !(is_single_step && needs_steps && readings[1].plan.layout != Layout::long_rows))
    warn_of_reading(plan, readings[1].plan, readings[1].options, table, context);
  if (plan.other_item && !plan.time_is_guessed) {
    Plan other = plan;
    other.key.item = {*plan.other_item};
    const std::vector<std::string> name = {table.names[*plan.other_item]};
    warn_of_reading(plan, other, with_option(context, &ImportOptions::item_columns, name), table, context);
  }
  if (plan.naming_is_guessed) warn_of_guessed_naming(plan, table, context);
  if (is_single_step) {
    context.decide("steps", "from the name of the file or sheet");
    if (needs_steps) warn_of_single_step(table, context);
  }
}

}  // namespace rankscope::importing
