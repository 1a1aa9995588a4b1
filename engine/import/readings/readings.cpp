#include "engine/import/readings/readings.h"

#include <algorithm>

#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/layout/time_columns.h"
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

// Dates down the side of thousands of columns, the first of which are not dated. Weighing all their names would take
// longer than reading the file.
bool is_plainly_transposed(const PlanDraft& start) {
  constexpr std::size_t many_columns = 2000;
  constexpr std::size_t names_judged = 100;
  Columns& columns = start.columns;
  if (columns.size() < many_columns || !start.plan.key.item.empty() || start.time_candidates != ColumnList{0})
    return false;
  const bool has_row_for_each_date =
      columns.profile(0).is_time() && columns.text(0).values.size() == columns.table().row_count();
  ColumnList first = start.free.for_values();
  first.resize(std::min(first.size(), names_judged));
  const StepColumns steps = find_step_columns(columns, first, start.context);
  return has_row_for_each_date && start.free.texts().empty() && !steps.is_dated;
}

// Plans the table in each way that has a chance. Each plan costs passes over the rows, so cheap tests come first.
class ReadingSearch {
 public:
  explicit ReadingSearch(const PlanDraft& start)
      : start_(start),
        columns_(start.columns),
        named_steps_(start.plan.time.empty() ? find_step_columns(columns_, start.free.for_values(), start.context)
                                             : StepColumns()),
        scores_(start, named_steps_) {}

  // Of readings with equal scores, the one that is tried first wins.
  std::vector<Reading> run() {
    try_transposed();
    try_wide();
    try_long();
    if (readings_.empty()) throw Error(failure_);
    std::ranges::stable_sort(readings_, std::greater(), &Reading::score);
    return std::move(readings_);
  }

 private:
  const std::string& name_of(std::size_t column) const { return columns_.table().names[column]; }
  bool has_time() const { return !start_.plan.time.empty() || !start_.time_candidates.empty(); }

  // Returns the plan's place among the readings, if it works.
  template <typename MakePlan>
  std::optional<std::size_t> add(MakePlan make_plan) try {
    Reading reading{.plan = make_plan(), .options = start_.context.options};
    reading.score = scores_.of(reading.plan);
    reading.options.layout = reading.plan.layout;
    if (reading.plan.time.size() == 1 && reading.plan.layout != Layout::wide)
      reading.options.time_column = name_of(reading.plan.time[0]);
    readings_.push_back(std::move(reading));
    return readings_.size() - 1;
  } catch (const UnfitLayout& unfit) {
    if (!has_tried_long_) failure_ = unfit.what();
    return std::nullopt;
  }

  void add_long(const ColumnList& time, std::optional<std::size_t> item = std::nullopt) {
    PlanDraft draft = start_;
    draft.plan.time = time;
    if (item) draft.plan.key.item = {*item};
    draft.free.take(time);
    draft.free.take(draft.plan.key.item);
    const std::optional<std::size_t> added = add([&] { return plan_long(draft); });
    if (added && item) readings_[*added].options.item_columns = {name_of(*item)};
    if (!added || time.size() < 2) return;
    readings_[*added].options.time_column = name_of(time[0]) + "," + name_of(time[1]);
    // Two columns are worth joining only if that ends the repeats.
    if (readings_[*added].plan.rows.distinct * 20 < columns_.table().row_count() * 19) readings_.pop_back();
  }

  void try_transposed() {
    if (!start_.plan.key.item.empty()) return;
    if (has_time()) {
      const std::size_t time = start_.plan.time.empty() ? start_.time_candidates[0] : start_.plan.time[0];
      const bool has_few_steps = columns_.text(time).values.size() * 2 < columns_.table().row_count();
      if (has_few_steps && find_split_date(columns_, start_.free.undecided()).empty()) return;
    } else {
      // Beside numbers or trials, the header has the only names there are.
      const std::string_view corner = columns_.name(0);
      const bool is_other =
          names_identifier(corner) || names_item(corner) != Hint::none || names_rank(corner) != Hint::none;
      const bool has_names = !start_.free.texts().empty() && !(names_trial(corner) && start_.free.texts().size() == 1);
      // Above dates, the corner names the items beside it.
      const bool is_dated = columns_.profile(0).is_time() && !names_identifier(corner) &&
                            std::ranges::all_of(start_.free.texts(), [](std::size_t column) { return column == 0; });
      if (start_.file_names_step || (!is_dated && (has_names || is_other))) return;
    }
    add([&] { return plan_transposed(start_); });
  }

  // A large table in which a column named as the time has few steps, each of many rows. Metrics that are numbered, such
  // as m1 and m2, are not worth the passes that it takes to plan them as steps.
  bool is_plainly_long() const {
    constexpr std::size_t many_rows = 200'000;
    const std::size_t rows = columns_.table().row_count();
    if (rows < many_rows || start_.time_candidates.size() != 1 || named_steps_.is_dated ||
        are_parts_of_year(named_steps_.steps))
      return false;
    const std::size_t time = start_.time_candidates[0];
    const std::size_t steps = columns_.text(time).values.size();
    return names_time(columns_.name(time)) == Hint::strong && steps > named_steps_.steps.size() && steps * 2 < rows;
  }

  void try_wide() {
    if (!start_.plan.time.empty() || is_plainly_long()) return;
    if (!columns_.table().has_header) {
      add([&] { return plan_wide(start_, {}, true); });
      return;
    }
    // Where each file is a step, numbered columns are its metrics, such as the four rounds of a tournament.
    const bool are_steps = !start_.file_names_step || named_steps_.is_dated || are_parts_of_year(named_steps_.steps);
    if (!named_steps_.columns.empty() && are_steps) add([&] { return plan_wide(start_, named_steps_, false); });
  }

  void try_long() {
    const std::optional<std::size_t> first = add([&] { return plan_long(start_); });
    has_tried_long_ = true;
    if (!first && start_.plan.time.empty()) try_other_times({.time = start_.time_candidates}, false);
    if (!first) return;
    const Plan plan = readings_[*first].plan;
    if (plan.time.empty()) return;
    const bool are_both_words = columns_.profile(plan.time[0]).is_text() && !columns_.profile(plan.time[0]).is_time() &&
                                columns_.profile(plan.key.item[0]).is_text();
    if (plan.time_is_guessed && are_both_words && start_.plan.key.item.empty())
      add_long({plan.key.item[0]}, plan.time[0]);
    if (!start_.plan.time.empty() || plan.time_is_guessed) return;

    // With --duplicates, repeated rows are what the user expects.
    const bool has_repeats =
        plan.rows.distinct * 10 < columns_.table().row_count() * 9 && !start_.context.options.duplicates;
    const bool is_weak = readings_[*first].score < 0.6 && !start_.context.options.duplicates;
    if (has_repeats || is_weak) try_other_times(plan, has_repeats);
    // A year of birth or of founding is a trait of the item: with it, no item has a second row.
    const bool is_named = names_time(columns_.name(plan.time[0])) == Hint::strong && !start_.file_names_step;
    if (!is_named && scores_.recurrence(plan) < 0.2) try_without_time();
  }

  void try_other_times(const Plan& plan, bool has_repeats) {
    for (const std::size_t time : find_other_times(columns_, start_.free.undecided(), plan.time)) {
      if (plan.left_out.contains(time)) continue;  // another spelling of the same steps
      add_long({time});
      // Rounds that start again each season.
      const Profile& profile = columns_.profile(time);
      if (has_repeats && plan.time.size() == 1 && profile.is_mostly(profile.whole_numbers) && !profile.is_time())
        add_long({plan.time[0], time});
    }
  }

  void try_without_time() {
    PlanDraft draft = start_;
    draft.time_candidates.clear();
    const std::optional<std::size_t> added = add([&] { return plan_long(draft); });
    for (const std::size_t column : added ? start_.time_candidates : ColumnList())
      readings_[*added].options.roles[name_of(column)] = ColumnRole::attribute;
  }

  const PlanDraft& start_;
  Columns& columns_;
  StepColumns named_steps_;
  PlanScores scores_;
  std::vector<Reading> readings_;
  std::string failure_;  // of the plain long reading if it fails, since its advice suits most files
  bool has_tried_long_ = false;
};

}  // namespace

std::vector<Reading> weigh_readings(Columns& columns, bool file_names_step, const Context& context) {
  const PlanDraft start(columns, file_names_step, context);
  std::optional<Layout> layout = context.options.layout;
  if (!layout && context.options.column_names) layout = Layout::transposed;
  if (!layout && is_own_format(columns.table())) layout = Layout::long_rows;
  if (!layout && is_plainly_transposed(start)) layout = Layout::transposed;
  if (!layout) return ReadingSearch(start).run();
  std::vector<Reading> readings;
  readings.push_back({.plan = plan_as_told(start, *layout), .options = context.options});
  return readings;
}

}  // namespace rankscope::importing
