#include "engine/import/importer.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"
#include "engine/data/league.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/readings/doubts.h"
#include "engine/import/records/item_names.h"
#include "engine/import/records/join.h"
#include "engine/import/records/ranks_in_disguise.h"
#include "engine/import/records/zeros.h"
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
  if (std::ranges::count(words, "q") > 0) return "quarter";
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
void take_tie_order(Dataset& dataset, std::vector<MetricOrigin>& origins) {
  const auto found = std::ranges::find(dataset.metrics, tie_order_column, &Metric::name);
  if (found == dataset.metrics.end() || dataset.metrics.size() == 1) return;
  constexpr double last = std::numeric_limits<std::uint32_t>::max();
  for (const double place : found->values)
    dataset.tie_order.push_back(static_cast<std::uint32_t>(is_hole(place) ? last : std::clamp(place - 1, 0.0, last)));
  origins.erase(origins.begin() + (found - dataset.metrics.begin()));
  dataset.metrics.erase(found);
}

}  // namespace

void Importer::Repeats::fold(std::vector<std::string>& messages, const std::string& file) {
  while (seen_ < messages.size()) {
    std::string text = messages[seen_];
    if (text.starts_with(file)) text.erase(0, file.size());
    const auto [known, is_new] = known_.try_emplace(std::move(text), seen_, 0);
    if (is_new) {
      ++seen_;
    } else {
      ++known->second.second;
      messages.erase(messages.begin() + static_cast<std::ptrdiff_t>(seen_));
    }
  }
}

void Importer::Repeats::finish(std::vector<std::string>& messages) const {
  for (const auto& [text, place] : known_) {
    if (place.second > 0) messages[place.first].insert(0, fmt::format("In {} files or sheets: ", place.second + 1));
  }
}

void Importer::add(Grid grid, const FileLabel& label) {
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
    context_.report.item_noun = "team";
  } else {
    require_aligned_rows(table);
    add_records(columns);
  }
  warnings_.fold(context_.report.warnings, table.grid.file);
  notes_.fold(context_.report.notes, table.grid.file);
}

void Importer::add_records(Columns& columns) {
  const FileLabel& label = labels_.back();
  const std::vector<Reading> readings = weigh_readings(columns, label.names_step, context_);
  const Plan& plan = readings[0].plan;
  report_roles(plan.layout, roles_of(plan, columns.size()), columns.table());
  report_doubts(readings, columns.table(), label.is_alone, context_);
  if (labels_.size() == 1) report_nouns(plan, columns.table(), label, context_.report);
  const bool metric_is_title =
      plan.layout == Layout::wide && plan.metrics.size() == 1 && plan.metrics[0].name.find(' ') != std::string::npos;
  if (title_.empty() && metric_is_title) title_ = plan.metrics[0].name;
  has_tie_order_ |= plan.tie_order.has_value();
  records_.push_back(read_records(columns, plan, label, context_));
}

void Importer::report_declaration(const Table& table) const {
  std::optional<Declaration>& known = context_.report.declaration;
  if (!table.declaration && !known) return;
  if (labels_.size() == 1) {
    known = table.declaration;
  } else {
    (known ? *known : known.emplace()).add(table.declaration.value_or(Declaration()));
  }
  context_.decide("export", "read as its last header says");
}

void Importer::report_cells(const Table& table) const {
  // A transposed file can have a hundred thousand columns.
  const std::size_t rows = std::min(table.row_count(), std::clamp<std::size_t>(100'000 / table.column_count(), 3, 50));
  for (const std::string& name : table.names) context_.report.columns.push_back({name});
  for (std::size_t row = 0; row < rows; ++row) {
    std::vector<std::string>& cells = context_.report.preview.emplace_back();
    for (std::size_t column = 0; column < table.column_count(); ++column)
      cells.push_back(excerpt(table.cell(row, column)));
  }
}

void Importer::report_roles(Layout layout, const std::vector<ColumnRole>& roles, const Table& table) const {
  ImportReport& report = context_.report;
  if (labels_.size() == 1) {
    report.layout = layout;
    for (std::size_t column = 0; column < roles.size(); ++column) report.columns[column].role = roles[column];
  } else if ((layout == Layout::matches) != (report.layout == Layout::matches)) {
    throw Error(fmt::format("Only one of {} and {} holds match results, so they cannot be joined.", first_file_,
                            table.grid.file));
  }
}

Dataset Importer::assemble(std::vector<MetricOrigin>& origins) {
  if (records_.empty()) return assemble_league(std::move(results_), first_file_, context_);
  Dataset dataset = assemble_dataset(join_records(std::move(records_), labels_, context_), origins, context_);
  if (has_tie_order_) take_tie_order(dataset, origins);
  if (has_league_metrics(dataset)) {
    rank_as_league(dataset);
    if (dataset.tie_order.empty()) break_league_ties(dataset);
  }
  return dataset;
}

// The names of several files without their steps.
std::string Importer::name_of_sources() const {
  std::vector<std::string> sources;
  for (const FileLabel& label : labels_) {
    if (std::ranges::count(sources, label.source) == 0) sources.push_back(label.source);
  }
  return sources.size() <= 3 ? fmt::format("{}", fmt::join(sources, ", "))
                             : fmt::format("{} and {} more", sources[0], sources.size() - 1);
}

Dataset Importer::finish(const std::string& file_name) {
  warnings_.finish(context_.report.warnings);
  notes_.finish(context_.report.notes);
  std::vector<MetricOrigin> origins;
  Dataset dataset = assemble(origins);
  apply_metric_options(dataset, origins, context_);
  const std::string subject =
      labels_.size() == 1 ? first_file_ : fmt::format("{} and {}", first_file_, counted(labels_.size() - 1, "other"));
  if (!context_.report.declaration) {
    warn_of_doubtful_items(dataset, subject, context_);
    warn_of_ranks_in_disguise(dataset, subject, context_);
    warn_of_absent_zeros(dataset, subject, context_);
  }
  dataset.name = file_name.empty() ? name_of_sources() : title_.empty() || labels_.size() > 1 ? file_name : title_;
  return dataset;
}

}  // namespace rankscope::importing
