#include "engine/import/import.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/formats/formats.h"
#include "engine/import/formats/memory.h"
#include "engine/import/records/assemble.h"
#include "engine/import/records/join.h"
#include "engine/import/records/results.h"

namespace rankscope {
namespace importing {
namespace {

// Takes files one by one, so that only one file's text is in memory at a time.
class Importer {
 public:
  Importer(const std::vector<std::string>& paths, const Context& context)
      : paths_(paths), labels_(label_files(paths)), context_(context) {}

  void add_file(Grid grid) {
    Table table = find_table(std::move(grid), context_);
    if (is_first_file()) {
      first_file_ = table.grid.file;
      title_ = table.grid.title;
      report_cells(table);
    }
    filter_rows(table, context_);
    Columns columns(table, context_.progress);
    if (const std::optional<MatchColumns> match = find_match_columns(columns, context_)) {
      report_roles(Layout::matches, roles_of(*match, columns.size()), table);
      read_results(table, *match, results_, context_);
    } else {
      require_aligned_rows(table);
      add_records(columns);
    }
    ++files_read_;
  }

  Dataset finish() {
    std::vector<MetricOrigin> origins;
    Dataset dataset = records_.empty()
                          ? assemble_league(std::move(results_), first_file_, context_)
                          : assemble_dataset(join_records(std::move(records_), labels_, context_), origins, context_);
    apply_metric_options(dataset, origins, context_);
    dataset.name = dataset_name();
    return dataset;
  }

 private:
  bool is_first_file() const { return files_read_ == 0; }

  void add_records(Columns& columns) {
    const FileLabel& label = labels_[files_read_];
    const Plan plan = plan_table(columns, label.names_step, context_);
    report_roles(plan.layout, roles_of(plan, columns.size()), columns.table());
    if (plan.layout == Layout::long_rows && plan.time.empty()) {
      context_.decide("steps", "from the file's name");
      if (paths_.size() == 1) {
        context_.warn(fmt::format(
            "{} has no column of times, so it is read as one step. Name that column with --time, or use --layout wide "
            "if the columns are steps or --layout transposed if the rows are.",
            first_file_));
      }
    }
    const bool metric_is_title =
        plan.layout == Layout::wide && plan.metrics.size() == 1 && plan.metrics[0].name.find(' ') != std::string::npos;
    if (title_.empty() && metric_is_title) title_ = plan.metrics[0].name;
    records_.push_back(read_records(columns, plan, label.step, context_));
  }

  void report_cells(const Table& table) const {
    // A transposed file can have a hundred thousand columns.
    const std::size_t rows =
        std::min(table.row_count(), std::clamp<std::size_t>(100'000 / table.column_count(), 3, 50));
    for (const std::string& name : table.names) context_.report.columns.push_back({name});
    for (std::size_t row = 0; row < rows; ++row) {
      std::vector<std::string>& cells = context_.report.preview.emplace_back();
      for (std::size_t column = 0; column < table.column_count(); ++column)
        cells.push_back(excerpt(table.cell(row, column)));
    }
  }

  void report_roles(Layout layout, const std::vector<ColumnRole>& roles, const Table& table) const {
    ImportReport& report = context_.report;
    if (is_first_file()) {
      report.layout = layout;
      for (std::size_t column = 0; column < roles.size(); ++column) report.columns[column].role = roles[column];
    } else if ((layout == Layout::matches) != (report.layout == Layout::matches)) {
      throw Error(fmt::format("Only one of {} and {} holds match results, so they cannot be joined.", first_file_,
                              table.grid.file));
    }
  }

  // The file's title or name; for several files, their names without the steps.
  std::string dataset_name() const {
    if (paths_.size() == 1) return title_.empty() ? file_stem(paths_[0]) : title_;
    std::vector<std::string> sources;
    for (const FileLabel& label : labels_) {
      if (std::ranges::count(sources, label.source) == 0) sources.push_back(label.source);
    }
    return sources.size() <= 3 ? fmt::format("{}", fmt::join(sources, ", "))
                               : fmt::format("{} and {} more", sources[0], sources.size() - 1);
  }

  const std::vector<std::string>& paths_;
  std::vector<FileLabel> labels_;
  const Context& context_;
  std::size_t files_read_ = 0;
  std::string first_file_;
  std::string title_;
  std::vector<Records> records_;
  std::vector<ResultRow> results_;
};

Grid read_file_grid(std::string bytes, const std::string& path, const Context& context) {
  return read_grid(std::move(bytes), path == "-" ? file_stem(path) : clean_text(path), context);
}

Dataset run_import(const std::vector<std::string>& paths, const std::function<Grid(const std::string&)>& read,
                   const Context& context) {
  context.report = {};
  if (paths.empty()) throw Error("No file to read.");
  try {
    Importer importer(paths, context);
    for (const std::string& path : paths) importer.add_file(read(path));
    return importer.finish();
  } catch (const std::bad_alloc&) {
    throw Error(fmt::format("There is not enough memory to read {}.", clean_text(paths[0])));
  }
}

}  // namespace
}  // namespace importing

std::string_view role_name(ColumnRole role) {
  constexpr std::array<std::string_view, 11> names = {"item",      "time",        "metric", "attribute",
                                                      "ignored",   "metric name", "step",   "item's values",
                                                      "home team", "away team",   "score"};
  return names.at(static_cast<std::size_t>(role));
}

std::string_view layout_name(Layout layout) { return layout_names.at(static_cast<std::size_t>(layout)); }

Dataset import_files(const std::vector<std::string>& paths, const ImportOptions& options, ImportReport& report,
                     Progress& progress, const ImportLimits& limits) {
  const importing::Context context{options, limits, report, progress};
  return importing::run_import(
      paths,
      [&](const std::string& path) {
        return importing::read_file_grid(importing::read_bytes(path, context), path, context);
      },
      context);
}

Dataset import_bytes(const std::string& name, std::string bytes, const ImportOptions& options, ImportReport& report,
                     Progress& progress, const ImportLimits& limits) {
  const importing::Context context{options, limits, report, progress};
  return importing::run_import(
      {name}, [&](const std::string&) { return importing::read_file_grid(std::move(bytes), name, context); }, context);
}

Dataset import_table(const MemoryTable& table, const ImportOptions& options, ImportReport& report, Progress& progress,
                     const ImportLimits& limits) {
  const importing::Context context{options, limits, report, progress};
  Dataset dataset = importing::run_import(
      {table.name}, [&](const std::string&) { return importing::read_memory_table(table, context); }, context);
  dataset.name = importing::clean_text(table.name);
  return dataset;
}

}  // namespace rankscope
