#include "engine/import/import.h"

#include <functional>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/formats/memory.h"
#include "engine/import/importer.h"
#include "engine/import/records/join.h"
#include "engine/import/sheets/containers.h"

namespace rankscope {
namespace importing {
namespace {

Dataset run_import(const std::vector<std::string>& paths,
                   const std::function<void(const std::string&, const TakePart&)>& read, const Context& context) {
  context.report = {};
  if (paths.empty()) throw Error("No file to read.");
  try {
    Importer importer(context);
    const std::vector<FileLabel> labels = label_files(paths);
    for (std::size_t index = 0; index < paths.size(); ++index) {
      read(paths[index], [&](Grid grid, const std::optional<FileLabel>& sheet) {
        importer.add(std::move(grid), sheet ? label_within(labels[index], *sheet) : labels[index]);
      });
    }
    return importer.finish(paths.size() == 1 ? file_stem(paths[0]) : "");
  } catch (const std::bad_alloc&) {
    throw Error(fmt::format("There is not enough memory to read {}.", clean_text(paths[0])));
  }
}

void read_file_parts(std::string bytes, const std::string& path, const TakePart& take, const Context& context) {
  read_parts(std::move(bytes), path == "-" ? file_stem(path) : clean_text(path), take, context);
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

Dataset import_files(const std::vector<std::string>& paths, const ImportOptions& options, ImportReport& report,
                     Progress& progress, const ImportLimits& limits) {
  const importing::Context context{options, limits, report, progress};
  return importing::run_import(
      paths,
      [&](const std::string& path, const importing::TakePart& take) {
        importing::read_file_parts(importing::read_bytes(path, context), path, take, context);
      },
      context);
}

Dataset import_bytes(const std::string& name, std::string bytes, const ImportOptions& options, ImportReport& report,
                     Progress& progress, const ImportLimits& limits) {
  const importing::Context context{options, limits, report, progress};
  return importing::run_import(
      {name},
      [&](const std::string&, const importing::TakePart& take) {
        importing::read_file_parts(std::move(bytes), name, take, context);
      },
      context);
}

Dataset import_table(const MemoryTable& table, const ImportOptions& options, ImportReport& report, Progress& progress,
                     const ImportLimits& limits) {
  const importing::Context context{options, limits, report, progress};
  Dataset dataset = importing::run_import(
      {table.name.empty() ? "data" : table.name},
      [&](const std::string&, const importing::TakePart& take) {
        take(importing::read_memory_table(table, context), std::nullopt);
      },
      context);
  dataset.name = importing::clean_text(table.name);
  return dataset;
}

}  // namespace rankscope
