#include "engine/import/importer.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/names.h"
#include "engine/data/league.h"
#include "engine/data/subset.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"
#include "engine/import/readings/readings.h"
#include "engine/import/records/join.h"
#include "engine/import/records/results.h"
#include "engine/import/shapes/shapes.h"

namespace rankscope::importing {
namespace {

// "round" for Round 3, "month" for July 2004 and "season" for 2017-18.
std::string noun_of_label(std::string_view label) {
  const std::optional<Moment> moment = parse_moment(label, {.seasons = true});
  const std::vector<std::string> words = words_of(label);
  if (!moment || moment->kind == MomentKind::numbered) return step_noun_in(label);
  if (moment->kind == MomentKind::date || moment->cycle > 12) return "";
  if (std::ranges::any_of(words, month_of)) return "month";
  if (contains(words, "q")) return "quarter";
  return moment->could_be_season && words.back() > "12" ? "season" : "";
}

void report_nouns(const Plan& plan, const Table& table, const FileLabel& label, ImportReport& report) {
  if (!plan.key.item.empty()) report.item_noun = item_noun_in(table.names[plan.key.item[0]]);
  const bool has_column = plan.layout != Layout::wide && !plan.time.empty();
  if (has_column) report.step_noun = step_noun_in(table.names[plan.time.back()]);
  if (!report.step_noun.empty()) return;
  report.step_noun = noun_of_label(has_column                    ? table.cell(0, plan.time.back())
                                   : plan.layout == Layout::wide ? plan.slot_names[0]
                                                                 : label.step);
}

// The column was read as a metric, so that it was sorted and merged like the others.
void take_tie_order(Assembly& assembly) {
  Dataset& dataset = assembly.dataset;
  const auto found = std::ranges::find(dataset.metrics, tie_order_column, &Metric::name);
  if (found == dataset.metrics.end() || dataset.metrics.size() == 1) return;
  constexpr double last = std::numeric_limits<std::uint32_t>::max();
  for (const double place : found->values)
    dataset.tie_order.push_back(static_cast<std::uint32_t>(is_hole(place) ? last : std::clamp(place - 1, 0.0, last)));
  const std::uint32_t index = found - dataset.metrics.begin();
  std::erase_if(assembly.clashes, [&](const Clash& clash) { return clash.column == index; });
  for (Clash& clash : assembly.clashes) clash.column -= clash.column > index;
  assembly.origins.erase(assembly.origins.begin() + index);
  dataset.metrics.erase(found);
}

// A message's own words, without its file, its numbers, what it quotes and what it lists at its end.
std::string cause_of(std::string_view message, std::string_view file) {
  take_prefix(message, file);
  if (const std::size_t list = message.rfind("left out: "); list != std::string_view::npos)
    message = message.substr(0, list);
  std::string cause;
  bool is_quoted = false;
  for (const char character : message) {
    is_quoted ^= character == '"';
    if (!is_quoted && is_letter(character) && character != 's') cause += character;
  }
  return cause;
}

void drop_excluded(Records& records, const Context& context) {
  if (context.options.exclude.empty()) return;
  std::vector<bool> is_excluded(records.item.values.size());
  for (const std::string& name : context.options.exclude)
    is_excluded[require_name(records.item.values, name, "item", "--exclude")] = true;
  for (std::size_t record = 0; record < records.size(); ++record) {
    const std::uint32_t item = records.item.codes[record];
    if (is_excluded[item])
      drop_record(records, record, "values that --exclude drops", records.item.values[item], context);
  }
  erase_dropped(records);
}

// Says once what holds for many parts, and counts how many.
class RepeatedMessages {
 public:
  void fold(std::vector<std::string>& messages, const std::string& file) {
    while (seen_ < messages.size()) {
      const auto [known, is_new] = known_.try_emplace(cause_of(messages[seen_], file), seen_, 0);
      if (is_new) {
        ++seen_;
      } else {
        ++known->second.second;
        messages.erase(messages.begin() + static_cast<std::ptrdiff_t>(seen_));
      }
    }
  }

  void finish(std::vector<std::string>& messages) const {
    for (const auto& [text, place] : known_) {
      if (place.second > 0)
        messages[place.first].insert(0, fmt::format("In {} places, such as this: ", place.second + 1));
    }
  }

 private:
  std::size_t seen_ = 0;
  std::map<std::string, std::pair<std::size_t, std::size_t>> known_;  // by cause: (index, repeats)
};

// Takes files and sheets one by one, so that only one's text is in memory at a time.
class Importer {
 public:
  explicit Importer(const Context& context) : context_(context), renames_(read_aliases(context)) {}

  void add(Grid grid, const FileLabel& label) {
    labels_.push_back(label);
    Table table = find_table(std::move(grid), context_);
    if (labels_.size() == 1) {
      first_file_ = table.grid.file;
      title_ = table.grid.title;
      report_cells(table);
    }
    report_declaration(table);
    filter_rows(table, context_);
    Columns columns(table, context_.progress);
    if (const std::optional<MatchColumns> match = find_match_columns(columns, context_)) {
      report_roles(Layout::matches, roles_of(*match, columns.size()), table);
      read_results(table, *match, results_, context_);
    } else {
      require_aligned_rows(table);
      add_records(columns);
    }
    warnings_.fold(context_.report.warnings, table.grid.file);
    notes_.fold(context_.report.notes, table.grid.file);
  }

  // `file_name` names the dataset, unless it has a title. It is empty for several files.
  Dataset finish(const std::string& file_name) {
    warnings_.finish(context_.report.warnings);
    notes_.finish(context_.report.notes);
    Assembly assembly = assemble();
    report_given_lists();
    Dataset& dataset = assembly.dataset;
    dataset.name = file_name.empty() ? name_of_sources() : title_.empty() || labels_.size() > 1 ? file_name : title_;
    const std::size_t values = context_.report.cells.values;
    choose_metrics(assembly, context_);
    // Neither a league's table nor a declared export has any doubt of what is in it.
    const bool is_certain = context_.report.declaration || !dataset.tie_order.empty();
    if (!is_certain || context_.options.zeros == Zeros::absent) drop_false_zeros(assembly, context_);
    if (!is_certain) drop_aggregates(assembly, context_);
    raise_doubts(assembly, context_);
    if (!is_certain) warn_of_unmatched_items(assembly, context_);
    const bool has_empty_step = std::ranges::adjacent_find(dataset.step_begin) != dataset.step_begin.end();
    if (has_empty_step || context_.report.cells.values != values) dataset = without_empty_parts(dataset);
    if (dataset.default_metrics.empty()) refuse("{} has no row with an item, a step and a number.", assembly.file);
    dataset.steps_are_conditions = are_conditions(dataset, step_column_, steps_have_own_order_, context_);
    if (dataset.steps_are_conditions) context_.decide("steps are", "conditions, in no order");
    join_lookups(dataset, renames_, context_);
    if (!context_.report.list.empty() && !dataset.name.empty()) dataset.name += ", " + context_.report.list;
    return std::move(dataset);
  }

 private:
  void add_records(Columns& columns) {
    const FileLabel& label = labels_.back();
    std::vector<Reading> readings = weigh_readings(columns, label.names_step, context_);
    if (context_.options.needs_steps && label.is_alone) find_conditions(readings, columns, context_);
    const Plan& plan = readings[0].plan;
    report_roles(plan.layout, plan.roles, columns.table());
    report_doubts(readings, columns.table(), label.is_alone, context_);
    if (labels_.size() == 1) report_nouns(plan, columns.table(), label, context_.report);
    const bool metric_is_title =
        plan.layout == Layout::wide && plan.metrics.size() == 1 && plan.metrics[0].name.find(' ') != std::string::npos;
    if (title_.empty() && metric_is_title) title_ = plan.metrics[0].name;
    has_tie_order_ |= plan.tie_order.has_value();
    records_.push_back(read_records(columns, plan, label, context_));
    rename_items(records_.back().item, renames_);
  }

  void report_declaration(const Table& table) const {
    std::optional<Declaration>& known = context_.report.declaration;
    if (!table.declaration && !known) return;
    if (labels_.size() == 1) {
      known = table.declaration;
    } else {
      (known ? *known : known.emplace()).add(table.declaration.value_or(Declaration()));
    }
    context_.decide("export", "read as its last header says");
  }

  void report_cells(const Table& table) const {
    // A transposed file can have a hundred thousand columns.
    const std::size_t rows =
        std::min(table.row_count(), std::clamp<std::size_t>(100'000 / table.column_count(), 3, 50));
    for (const std::string& name : table.names) context_.report.columns.push_back({name});
    for (std::size_t row = 0; row < rows; ++row) {
      const auto shown = [&](std::size_t column) { return excerpt(table.cell(row, column)); };
      context_.report.preview.push_back(mapped(indices(table.column_count()), shown));
    }
  }

  void report_roles(Layout layout, const std::vector<ColumnRole>& roles, const Table& table) const {
    ImportReport& report = context_.report;
    if (labels_.size() == 1) {
      report.layout = layout;
      for (std::size_t column = 0; column < roles.size(); ++column) report.columns[column].role = roles[column];
    } else if ((layout == Layout::matches) != (report.layout == Layout::matches)) {
      refuse("Only one of {} and {} holds match results, so they cannot be joined.", first_file_, table.grid.file);
    }
  }

  Assembly assemble() {
    if (records_.empty())
      return {.dataset = assemble_league(std::move(results_), renames_, first_file_, context_), .file = first_file_};
    Records records = join_records(std::move(records_), labels_, context_);
    drop_unusable_records(records, context_);
    const bool is_declared = context_.report.declaration.has_value();
    if (!is_declared) {
      keep_one_list(records, context_);
      convert_row_units(records, context_);
    }
    complete_names(records);
    step_column_ = records.step.name;
    steps_have_own_order_ = !records.ordered_steps.empty();
    std::vector<Step> steps = order_steps(records, context_);
    if (!is_declared) settle_identities(records, context_);
    rename_items(records.item, renames_);  // as they are shown, with all their parts
    drop_excluded(records, context_);
    Assembly assembly = assemble_dataset(std::move(records), std::move(steps), context_);
    if (has_tie_order_) take_tie_order(assembly);
    if (has_league_metrics(assembly.dataset)) {
      rank_as_league(assembly.dataset);
      if (assembly.dataset.tie_order.empty()) break_league_ties(assembly.dataset);
    }
    return assembly;
  }

  void report_given_lists() const {
    ImportReport& report = context_.report;
    std::vector<std::string> lists;
    for (const auto& [column, value] : context_.options.rows) {
      if (!contains(report.decisions, column, &std::pair<std::string, std::string>::first))
        require_name(mapped(report.columns, &ColumnReport::name), column, "column", "--rows");
      lists.push_back(clean_text(fmt::format("{} {}", column, value)));
    }
    if (!report.list.empty()) lists.push_back(report.list);
    report.list = list_names(lists, 4);
  }

  // The names of several files without their steps.
  std::string name_of_sources() const {
    const std::vector<std::string> sources = coded_column(labels_, &FileLabel::source).values;
    return sources.size() <= 3 ? fmt::format("{}", fmt::join(sources, ", "))
                               : fmt::format("{} and {} more", sources[0], sources.size() - 1);
  }

  const Context& context_;
  Renames renames_;
  std::vector<FileLabel> labels_;
  std::string first_file_;
  std::string title_;
  bool has_tie_order_ = false;
  std::string step_column_;
  bool steps_have_own_order_ = false;
  std::vector<Records> records_;
  std::vector<ResultRow> results_;
  RepeatedMessages warnings_;
  RepeatedMessages notes_;
};

}  // namespace

Dataset read_all(const std::vector<std::string>& paths, const ReadFile& read, const Context& context) try {
  context.report = {};
  Importer importer(context);
  const std::vector<FileLabel> labels = label_files(paths);
  for (std::size_t index = 0; index < paths.size(); ++index) {
    const TakePart take = [&](Grid grid, const std::optional<FileLabel>& sheet) {
      importer.add(std::move(grid), sheet ? label_within(labels[index], *sheet) : labels[index]);
    };
    read(paths[index], take, context);
  }
  return importer.finish(paths.size() == 1 ? file_stem(paths[0]) : "");
} catch (const std::bad_alloc&) {
  refuse("There is not enough memory to read {}.", clean_text(paths[0]));
}

}  // namespace rankscope::importing
