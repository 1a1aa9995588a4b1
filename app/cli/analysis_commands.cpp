#include <algorithm>
#include <bit>
#include <filesystem>
#include <numeric>

#include <fmt/core.h>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/analysis/distances.h"
#include "engine/analysis/outliers.h"
#include "engine/analysis/projection.h"
#include "engine/analysis/similarity.h"
#include "engine/core/csv_writer.h"
#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

// Items and their trajectories, indexed alike.
struct Compared {
  std::shared_ptr<const Dataset> dataset;
  std::vector<ItemIndex> items;
  Trajectories trajectories;
  ProjectionOptions options;
  SharedProjection saved_projection;  // of exactly these items

  const std::string& name(std::size_t index) const { return dataset->item_names[items[index]]; }
};

Compared compare_items(const Shown& shown, std::vector<ItemIndex> items) {
  Trajectories trajectories = make_trajectories(*shown.dataset, shown.ranking, items);
  const bool are_all = items.size() == shown.dataset->item_count();
  return {shown.dataset, std::move(items), std::move(trajectories), shown.projections.options,
          are_all ? shown.projections.find(shown.view.ranking) : nullptr};
}

Compared compare_shown(const Arguments& arguments, Progress& progress) {
  const Shown shown = load_shown(arguments, progress);
  if (shown.view.filters != Filters{}) return compare_items(shown, shown.selection.items);

  // Without filters even unranked items keep their rows: a .npy file has nothing but the order to name them by.
  std::vector<ItemIndex> items(shown.dataset->item_count());
  std::iota(items.begin(), items.end(), 0);
  if (const std::size_t unranked = items.size() - shown.selection.items.size(); unranked > 0) {
    warn(fmt::format("{} of {} items cannot be compared: no value under the active metrics", unranked, items.size()));
  }
  return compare_items(shown, std::move(items));
}

CsvWriter result_csv(OutputFile& out, const Arguments& arguments) {
  return CsvWriter(out, arguments.spreadsheet ? FormulaGuard::on : FormulaGuard::off);
}

void write_scored(OutputFile& out, const Arguments& arguments, const Compared& compared, std::string_view column,
                  std::span<const ScoredItem> scored) {
  TerminalProgress::clear_line();
  CsvWriter csv = result_csv(out, arguments);
  csv.text("item").text(column).end_row();
  for (const ScoredItem& each : scored) csv.text(compared.name(each.item)).number(each.value).end_row();
  out.commit();
}

// Standard output, a pipe or a device.
bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_other(path, ignored);
}

void require_room_for_matrix(const std::filesystem::path& path, std::size_t items, double bytes_per_cell) {
  if (is_stream(path)) return;
  // Where the space is unknown, a failed write will say so.
  std::error_code unknown;
  const auto space = std::filesystem::space(
      std::filesystem::weakly_canonical(std::filesystem::absolute(path), unknown).parent_path(), unknown);
  const double needed = bytes_per_cell * static_cast<double>(items) * static_cast<double>(items);
  if (unknown || needed <= static_cast<double>(space.available)) return;
  throw Error(
      fmt::format("cannot write {}: the distances between {} items take about {:.3f} GB, and the disk has {:.3f} GB "
                  "free. Choose fewer items with --top, --where or --brush",
                  path.string(), items, needed / 1e9, static_cast<double>(space.available) / 1e9));
}

// NumPy's format 1.0: a magic string, a 16-bit length, and a dictionary padded so that the data is aligned.
std::string npy_matrix_header(std::size_t side) {
  constexpr int dictionary_bytes = 118;  // 128 in all
  const std::string dictionary = fmt::format("{{'descr': '{}f4', 'fortran_order': False, 'shape': ({}, {}), }}",
                                             std::endian::native == std::endian::little ? '<' : '>', side, side);
  return std::string("\x93NUMPY") + std::string{1, 0, dictionary_bytes, 0} +
         fmt::format("{:<{}}\n", dictionary, dictionary_bytes - 1);
}

}  // namespace

void run_distances(const Arguments& arguments, Progress& progress) {
  const std::string extension = ascii_lower(std::filesystem::path(arguments.out).extension().string());
  const bool is_npy = extension == ".npy";
  if (!is_npy && extension != ".csv" && !is_stream(arguments.out)) {
    throw UsageError(fmt::format("--out: \"{}\" must end in .npy or .csv", arguments.out));
  }
  const Compared compared = compare_shown(arguments, progress);
  const std::size_t count = compared.items.size();
  constexpr double csv_bytes_per_cell = 10;  // such as "0.2718281,"
  require_room_for_matrix(arguments.out, count, is_npy ? sizeof(float) : csv_bytes_per_cell);

  OutputFile out(arguments.out);
  if (is_npy) {
    out.write(npy_matrix_header(count));
    stream_distances(compared.trajectories, compared.options.window, progress,
                     [&](std::size_t, std::span<const float> row) {
                       out.write({reinterpret_cast<const char*>(row.data()), row.size_bytes()});
                     });
  } else {
    CsvWriter csv = result_csv(out, arguments);
    csv.text("item");
    for (std::size_t index = 0; index < count; ++index) csv.text(compared.name(index));
    csv.end_row();
    stream_distances(compared.trajectories, compared.options.window, progress,
                     [&](std::size_t index, std::span<const float> row) {
                       csv.text(compared.name(index));
                       for (const float distance : row) csv.number(distance);
                       csv.end_row();
                     });
  }
  out.commit();
}

void run_project(const Arguments& arguments, Progress& progress) {
  const Compared compared = compare_shown(arguments, progress);
  OutputFile out(arguments.out);
  const Projection projection = compared.saved_projection ? *compared.saved_projection
                                                          : project(compared.trajectories, compared.options, progress);
  TerminalProgress::clear_line();

  CsvWriter csv = result_csv(out, arguments);
  csv.text("item").text("x").text("y").text("cluster").end_row();
  for (std::size_t index = 0; index < compared.items.size(); ++index) {
    const glm::vec2 point = projection.points[index];
    csv.text(compared.name(index)).number(point.x).number(point.y).integer(projection.clusters[index]).end_row();
  }
  out.commit();
}

void run_similar(const Arguments& arguments, Progress& progress) {
  if (arguments.to.has_value() != arguments.sketch.empty()) throw UsageError("give one of --to and --sketch");
  const Shown shown = load_shown(arguments, progress);
  std::vector<ItemIndex> items = shown.selection.items;
  // The example need not pass the filters: they choose among the answers.
  if (arguments.to) {
    const auto example = static_cast<ItemIndex>(require_name(shown.dataset->item_names, *arguments.to, "item", "--to"));
    std::erase(items, example);
    items.push_back(example);
  }
  const Compared compared = compare_items(shown, std::move(items));
  const std::size_t last = compared.items.size() - 1;
  if (arguments.to && compared.trajectories.of_item(last).empty()) {
    throw Error(fmt::format("--to: \"{}\" has no value under the active metrics. Choose others with --metrics",
                            compared.name(last)));
  }
  OutputFile out(arguments.out);
  write_scored(out, arguments, compared, "distance",
               arguments.to ? nearest_to_item(compared.trajectories, last, arguments.count, compared.options.window)
                            : nearest_to_sketch(compared.trajectories, arguments.sketch, arguments.count,
                                                compared.options.window));
}

void run_outliers(const Arguments& arguments, Progress& progress) {
  const Compared compared = compare_shown(arguments, progress);
  OutputFile out(arguments.out);
  write_scored(out, arguments, compared, "score",
               find_outliers(compared.trajectories, arguments.count, compared.options.window, progress));
}

}  // namespace rankscope
