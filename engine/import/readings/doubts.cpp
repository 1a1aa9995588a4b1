#include <fmt/format.h>

#include "engine/import/readings/readings.h"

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

OtherReading as_choice(const Plan& plan, const ImportOptions& options, const Table& table) {
  std::string meaning = describe_plan(plan, table);
  meaning[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(meaning[0])));
  return {meaning, options};
}

// A table of one step is a true ranking, whatever else it could be, and one of one item says nothing false.
bool has_steps(const Plan& plan) {
  return plan.layout == Layout::long_rows ? !plan.time.empty() : plan.slot_names.size() > 1;
}

void ask_about_naming(const Table& table, const Context& context) {
  const auto by = [&](ColumnNaming naming) { return context.with(&ImportOptions::column_names, naming); };
  context.ask({fmt::format("{}: a header such as \"{}\" has two parts. What do they name?", table.grid.file,
                           excerpt(table.names.back())),
               {{"A metric and an item", by(ColumnNaming::metric_and_item)},
                {"An item and a metric", by(ColumnNaming::item_and_metric)},
                {"One item", by(ColumnNaming::item)}}});
}

}  // namespace

void report_doubts(const std::vector<Reading>& readings, const Table& table, bool needs_steps, const Context& context) {
  const Plan& plan = readings[0].plan;
  for (const std::string& warning : plan.warnings) context.warn(warning);
  for (const std::string& note : plan.notes) context.note(note);
  Question question{fmt::format("{} can be read in more than one way. Which is meant?", table.grid.file),
                    {as_choice(plan, readings[0].options, table)}};
  for (const Reading& other : std::span(readings).subspan(1)) {
    const bool is_other_table = other.plan.layout != plan.layout || other.plan.key.item != plan.key.item;
    if (!is_other_table || !has_steps(other.plan) || other.score < readings[0].score * worth_offering) continue;
    context.offer(as_choice(other.plan, other.options, table));
    if (has_steps(plan) && other.score >= readings[0].score * close_call)
      question.choices.push_back(as_choice(other.plan, other.options, table));
  }
  if (question.choices.size() > 1) context.ask(question);
  if (plan.naming_is_guessed) ask_about_naming(table, context);
  if (plan.other_item && !plan.time_is_guessed) {
    const std::string& name = table.names[*plan.other_item];
    context.offer(
        {fmt::format("Items in \"{}\"", excerpt(name)), context.with(&ImportOptions::item_columns, std::vector{name})});
  }
  if (plan.layout != Layout::long_rows || !plan.time.empty()) return;
  context.decide("steps", "from the name of the file or sheet");
  if (!needs_steps) return;
  const std::string wide = context.offer({"Each column is a step", context.with(&ImportOptions::layout, Layout::wide)});
  const std::string transposed =
      context.offer({"Each row is a step", context.with(&ImportOptions::layout, Layout::transposed)});
  context.warn(
      fmt::format("{} has no column of times, so it is read as one step. Name that column with --time, or use "
                  "{} if the columns are steps or {} if the rows are.",
                  table.grid.file, wide, transposed));
}

}  // namespace rankscope::importing
