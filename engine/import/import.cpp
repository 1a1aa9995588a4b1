#include "engine/import/import.h"

#include <filesystem>
#include <ranges>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/data/ranking.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/importer.h"
#include "engine/import/records/join.h"

namespace rankscope {
namespace importing {
namespace {

// "2021: Ada, Bo, Cy"
std::string describe_leaders(const Dataset& dataset, const std::string& wanted_step) {
  const StepIndex step = find_name(dataset.step_labels(), wanted_step).value_or(dataset.step_count() - 1);
  const Ranking ranking = rank_dataset(dataset, default_ranking_options(dataset));
  std::vector<std::string> names;
  for (const EntryIndex entry : ranking.standings(step) | std::views::take(3))
    names.push_back(excerpt(dataset.item_names[dataset.entry_item[entry]]));
  return fmt::format("{}: {}", excerpt(dataset.steps[step].label), fmt::join(names, ", "));
}

Dataset run_import(const std::vector<std::string>& paths, const ReadFile& read, const Context& context) {
  if (paths.empty()) throw Error("No file to read.");
  std::optional<ReadingQuestion>& question = context.report.question;
  try {
    Dataset dataset = read_all(paths, read, context);
    if (!question) return dataset;
  } catch (const Error&) {
    if (!question) throw;  // otherwise it may come of the guess
  }
  std::size_t width = 0;
  for (OtherReading& choice : question->choices) {
    width = std::max(width, choice.flags.size());
    try {
      ImportReport unused;
      if (choice.preview.empty())
        choice.preview = describe_leaders(read_all(paths, read, context.under(choice.options, unused)), question->step);
    } catch (const Error& error) {
      choice.preview = error.what();
    }
  }
  std::string message = question->text;
  for (const OtherReading& choice : question->choices)
    message += fmt::format("\n  {:<{}}  {} ({})", choice.flags, width, choice.meaning, choice.preview);
  throw Error(message);
}

}  // namespace
}  // namespace importing

std::string_view role_name(ColumnRole role) {
  constexpr std::array<std::string_view, 12> names = {"item",      "time",        "metric", "attribute",
                                                      "ignored",   "metric name", "step",   "item's values",
                                                      "home team", "away team",   "score",  "tie order"};
  return names.at(static_cast<std::size_t>(role));
}

std::string_view layout_name(Layout layout) { return layout_names.at(static_cast<std::size_t>(layout)); }

std::vector<std::vector<std::string>> files_by_source(const std::vector<std::string>& paths) {
  using namespace importing;
  const TextColumn sources =
      coded_column(label_files(paths), [](const FileLabel& label) { return label.source + "/"; });
  std::vector<std::vector<std::string>> groups(sources.values.size());
  for (std::size_t file = 0; file < paths.size(); ++file) groups[sources.codes[file]].push_back(paths[file]);
  return groups;
}

Dataset import_files(const std::vector<std::string>& paths, const ImportOptions& options, ImportReport& report,
                     Progress& progress, const ImportLimits& limits, const Weights& weights) {
  using namespace importing;
  std::map<std::string, std::string> piped;  // which a question cannot read again
  const auto read = [&](const std::string& path, const TakePart& take, const Context& context) {
    std::error_code unknown;
    const bool is_pipe = path == "-" || !std::filesystem::is_regular_file(path, unknown);
    if (is_pipe && !piped.contains(path)) piped[path] = read_bytes(path, context);
    read_parts(is_pipe ? piped[path] : read_bytes(path, context), path == "-" ? file_stem(path) : clean_text(path),
               take, context);
  };
  return run_import(paths, read, {options, limits, report, progress, weights});
}

Dataset import_bytes(const std::string& name, const std::string& bytes, const ImportOptions& options,
                     ImportReport& report, Progress& progress, const ImportLimits& limits) {
  const auto read = [&](const auto& path, const auto& take, const auto& context) {
    importing::read_parts(bytes, importing::clean_text(path), take, context);
  };
  return importing::run_import({name}, read, {options, limits, report, progress, {}});
}

Dataset import_table(const MemoryTable& table, const ImportOptions& options, ImportReport& report, Progress& progress,
                     const ImportLimits& limits) {
  const auto read = [&](const auto& /*path*/, const auto& take, const auto& context) {
    take(importing::read_memory_table(table, context), std::nullopt);
  };
  Dataset dataset =
      importing::run_import({table.name.empty() ? "data" : table.name}, read, {options, limits, report, progress, {}});
  dataset.name = report.list.empty() || table.name.empty() ? importing::clean_text(table.name) : dataset.name;
  return dataset;
}

}  // namespace rankscope
