#include "engine/import/readings/readings.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/readings/plan_scores.h"

namespace rankscope::importing {
namespace {

// Told that the table is wide, take every column of numbers unless the names say better.
Plan plan_as_told(const PlanDraft& start, Layout layout) {
  if (layout == Layout::transposed) return plan_transposed(start);
  if (layout != Layout::wide) return plan_long(start);
  StepColumns steps = find_step_columns(start.columns, start.free.for_values(), start.context);
  const auto is_left_out = [&](std::size_t column) { return !std::ranges::binary_search(steps.columns, column); };
  const bool takes_all =
      !steps.is_dated && steps.metrics.size() <= 1 && std::ranges::any_of(start.free.metrics(), is_left_out);
  return plan_wide(start, std::move(steps), takes_all);
}

// A layout and its columns of time, and at times of items. The rest of the plan follows from them.
struct Candidate {
  Layout layout = Layout::long_rows;
  PlanDraft draft;
  double ceiling = 1;
};

// Each layout with the likeliest time, and the long one with each other time, with two, and with none.
std::vector<Candidate> make_candidates(const PlanDraft& start, const StepColumns& named_steps,
                                       const PlanScores& scores) {
  PlanDraft likeliest = start;
  likeliest.take_time();
  const ColumnList time = likeliest.plan.time;
  const auto ceiling_of = [&](Layout layout) { return time.empty() ? 1 : scores.of_steps(layout, time); };
  std::vector<Candidate> candidates;
  if (start.plan.key.item.empty())
    candidates.push_back({Layout::transposed, likeliest, ceiling_of(Layout::transposed)});
  if (start.plan.time.empty() && (!start.table().has_header || !named_steps.columns.empty()))
    candidates.push_back(
        {Layout::wide, start, are_parts_of_year(named_steps.steps) ? 1 : scores.of_steps(Layout::wide, {})});
  candidates.push_back({Layout::long_rows, likeliest, ceiling_of(Layout::long_rows)});
  // With --duplicates, repeated rows are what the user expects, and no reason for another time.
  if (time.empty() || !start.plan.time.empty() || start.context.options.duplicates) return candidates;

  std::vector<ColumnList> others = {{}};
  for (const std::size_t other : find_other_times(start.columns, start.free.undecided(), time)) {
    others.push_back({other});
    // Rounds that start again each season.
    const Profile& profile = start.columns.profile(other);
    if (time.size() == 1 && profile.is_count() && !profile.is_time()) others.push_back({time[0], other});
  }
  for (const ColumnList& other : others) {
    Candidate& candidate =
        candidates.emplace_back(Candidate{Layout::long_rows, start, scores.of_steps(Layout::long_rows, other)});
    candidate.draft.may_have_steps = !other.empty();
    candidate.draft.free.take(candidate.draft.plan.time = other);
  }
  return candidates;
}

// Where two columns of words tell the rows apart, either may be the steps.
std::optional<Candidate> swap_words(const PlanDraft& start, const Plan& plan) {
  const auto is_words = [&](std::size_t column) { return start.columns.profile(column).is_words(); };
  if (plan.layout != Layout::long_rows || !plan.time_is_guessed || !start.plan.key.item.empty() ||
      !is_words(plan.time[0]) || !is_words(plan.key.item[0]))
    return std::nullopt;
  Candidate swapped{Layout::long_rows, start};
  swapped.draft.free.take(swapped.draft.plan.time = plan.key.item);
  swapped.draft.free.take(swapped.draft.plan.key.item = plan.time);
  return swapped;
}

ImportOptions options_for(const Plan& plan, const Candidate& candidate) {
  const std::vector<std::string>& names = candidate.draft.table().names;
  ImportOptions options = candidate.draft.context.with(&ImportOptions::layout, plan.layout);
  if (plan.layout != Layout::wide && !plan.time.empty() && plan.time.size() <= 2)
    options.time_column =
        fmt::format("{}{}", names[plan.time[0]], plan.time.size() > 1 ? "," + names[plan.time[1]] : "");
  if (options.item_columns.empty() && !candidate.draft.plan.key.item.empty())
    options.item_columns = {names[plan.key.item[0]]};
  for (const std::size_t column : candidate.draft.may_have_steps ? ColumnList() : candidate.draft.time_candidates)
    options.roles.emplace(names[column], ColumnRole::attribute);
  return options;
}

std::string describe_plan(const Plan& plan, const Table& table) {
  const auto quoted = [&](std::size_t column) { return in_quotes(table.names[column]); };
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
  return {capitalised(describe_plan(plan, table)), options};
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

std::vector<Reading> weigh_readings(Columns& columns, bool file_names_step, const Context& context) {
  const PlanDraft start(columns, file_names_step, context);
  std::optional<Layout> layout = context.options.layout;
  if (!layout && context.options.column_names) layout = Layout::transposed;
  if (!layout && is_own_format(columns.table())) layout = Layout::long_rows;
  if (layout) return {{.plan = plan_as_told(start, *layout), .options = context.options}};

  const StepColumns named_steps =
      start.plan.time.empty() ? find_step_columns(columns, start.free.for_values(), context) : StepColumns();
  const PlanScores scores(start, named_steps);
  std::vector<Candidate> candidates = make_candidates(start, named_steps, scores);
  // A plan costs passes over the rows. The most promising come first, and none is made that could not matter.
  std::vector<std::uint32_t> order =
      sorted_indices(mapped(candidates, [](const Candidate& candidate) { return -candidate.ceiling; }));
  std::vector<Reading> readings;
  std::pair<std::size_t, std::string> failure;  // of the first long candidate, since its advice suits most files
  for (std::size_t at = 0; at < order.size(); ++at) {
    const Candidate candidate = candidates[order[at]];
    const auto outdoes_it = [&](const Reading& reading) {
      return reading.score * (reading.plan.layout == candidate.layout ? 1 : worth_offering) >= candidate.ceiling;
    };
    if (std::ranges::any_of(readings, outdoes_it)) continue;
    try {
      Plan plan = candidate.layout == Layout::wide
                      ? plan_wide(candidate.draft, named_steps, !columns.table().has_header)
                      : plan_as_told(candidate.draft, candidate.layout);
      if (const std::optional<Candidate> swapped = swap_words(start, plan)) {
        order.push_back(candidates.size());
        candidates.push_back(*swapped);
      }
      readings.push_back({plan, scores.of(plan), options_for(plan, candidate)});
    } catch (const UnfitLayout& unfit) {
      if (candidate.layout == Layout::long_rows && (failure.second.empty() || order[at] < failure.first))
        failure = {order[at], unfit.what()};
    }
  }
  if (readings.empty()) throw Error(failure.second);
  std::ranges::stable_sort(readings, std::greater(), &Reading::score);
  return readings;
}

void find_conditions(std::vector<Reading>& readings, Columns& columns, const Context& context) {
  const Plan plan = readings[0].plan;
  if (has_steps(plan) || plan.layout != Layout::long_rows || plan.metrics.size() < 2 || plan.key.item.empty() ||
      context.options.layout)
    return;
  const std::string_view corner = columns.name(plan.key.item[0]);
  const bool rows_are_items =
      names_item(corner) != Hint::none || !item_noun_in(corner).empty() || !context.options.item_columns.empty();
  // Papers give each data set a row, and have more of those than of methods.
  const bool rows_are_steps = !rows_are_items && (names_trial(corner) || has_word(corner, "data") ||
                                                  columns.table().row_count() >= 2 * plan.metrics.size());
  const auto with = [&](Layout layout) { return context.with(&ImportOptions::layout, layout); };
  if (!rows_are_items && !rows_are_steps) {
    context.ask(
        {fmt::format("{} has no column of times. What are the items compared over?", columns.table().grid.file),
         {{"Each row is a condition", with(Layout::transposed)}, {"Each column is a condition", with(Layout::wide)}}});
  }
  const ImportOptions options = with(rows_are_steps ? Layout::transposed : Layout::wide);
  readings = weigh_readings(columns, false, context.under(options, context.report));
  context.note("{}: each {} is taken as a condition. For the {}s, use {}.", columns.table().grid.file,
               rows_are_steps ? "row" : "column", rows_are_steps ? "column" : "row",
               context.offer({rows_are_steps ? "Each column is a condition" : "Each row is a condition",
                              with(rows_are_steps ? Layout::wide : Layout::transposed)}));
}

void report_doubts(const std::vector<Reading>& readings, const Table& table, bool needs_steps, const Context& context) {
  const Plan& plan = readings[0].plan;
  for (const std::string& warning : plan.warnings) context.warn(warning);
  for (const std::string& note : plan.notes) context.note(note);
  ReadingQuestion question{fmt::format("{} can be read in more than one way. Which is meant?", table.grid.file),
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
      "{} has no column of times, so it is read as one step. Name that column with --time, or use "
      "{} if the columns are steps or {} if the rows are.",
      table.grid.file, wide, transposed);
}

}  // namespace rankscope::importing
