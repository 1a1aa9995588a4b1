#include "engine/session/distance_file.h"

#include <bit>
#include <filesystem>

#include <fmt/format.h>

#include "engine/analysis/dtw/distances.h"
#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/stream_names.h"
#include "engine/core/text_formats.h"
#include "engine/session/inputs.h"
#include "engine/session/queries.h"

namespace rankscope {
namespace {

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

bool has_extension(const std::filesystem::path& path, std::string_view extension) {
  return ascii_lower(path.extension().string()) == extension;
}

}  // namespace

void require_distance_file_name(const std::string& path) {
  if (has_extension(path, ".npy") || has_extension(path, ".csv")) return;
  if (!is_stream(path)) throw UsageError(fmt::format("--out: \"{}\" must end in .npy or .csv", path));
  require_name_for(TextFormat::csv, path);
}

void write_distances(Session& session, const std::string& path, FormulaGuard guard, Progress& progress) {
  require_not_input(path, session);
  require_distance_file_name(path);
  const bool is_npy = has_extension(path, ".npy");
  const Compared compared = compare_shown(session, progress);
  const std::vector<std::string>& names = session.dataset().item_names;
  constexpr double csv_bytes_per_cell = 10;  // such as "0.2718281,"
  require_room_for_matrix(path, compared.items.size(), is_npy ? sizeof(float) : csv_bytes_per_cell);

  OutputFile out(path);
  CsvWriter csv(out, guard);
  if (is_npy) {
    out.write(npy_matrix_header(compared.items.size()));
  } else {
    csv.text("item");
    for (const ItemIndex item : compared.items) csv.text(names[item]);
    csv.end_row();
  }
  const auto write_row = [&](std::size_t index, std::span<const float> row) {
    if (is_npy) return out.write({reinterpret_cast<const char*>(row.data()), row.size_bytes()});
    csv.text(names[compared.items[index]]);
    for (const float distance : row) csv.number(distance);
    csv.end_row();
  };
  stream_distances(compared.trajectories, compared.window, progress, write_row);
  out.commit();
}

}  // namespace rankscope
