#include "engine/render/software/crowd_raster.h"

#include "engine/core/parallel.h"
#include "engine/core/task_pool.h"
#include "engine/render/cached_mark.h"
#include "engine/render/software/column_ink.h"
#include "engine/scene/slice.h"

namespace rankscope {
namespace {

constexpr double points_per_chunk = 50'000;
constexpr std::size_t columns_per_task = 16;  // a cache line of pixels

bool is_level(const PieceRun* run) { return run->kind == PieceRun::Kind::level; }

}  // namespace

CrowdRaster::CrowdRaster(Strands strands, const PixelGrid& grid, double share)
    : strands_(std::move(strands)), grid_(grid) {
  const std::size_t list_size = strands_.paints.list()->size();
  places_ = std::min(list_size, place_at(share, list_size) + 1);
  places_per_chunk_ = place_at(points_per_chunk / std::max(1.0, workload(strands_)), list_size) + 1;
  chunks_.resize(chunk_count(places_, places_per_chunk_));
}

void CrowdRaster::gather(double points) {
  const std::size_t list_size = strands_.paints.list()->size();
  const std::size_t count =
      std::min(chunks_.size() - gathered_, static_cast<std::size_t>(points / points_per_chunk) + 1);
  for_each_chunk(count, 1, [&](std::size_t turn, std::size_t) {
    const std::size_t first = (gathered_ + turn) * places_per_chunk_;
    std::vector<std::uint32_t> places;
    Slice{first, std::min(first + places_per_chunk_, places_), places_ < list_size}.for_each(
        list_size, [&](std::size_t place) { places.push_back(place); });
    chunks_[gathered_ + turn] = gather_pieces(strands_, places, grid_);
  });
  gathered_ += count;
}

Image CrowdRaster::paint() const {
  Image image = Image::blank(grid_.area.size.x, grid_.area.size.y);
  paint_into(image, 0, image.width);
  return image;
}

void CrowdRaster::paint_into(Image& image, int left, int right) const {
  if (image.pixels.empty() || places_ == 0) return;
  const float ink = strands_.ink * static_cast<float>(strands_.paints.list()->size()) / static_cast<float>(places_);
  const int origin = grid_.area.corner.x + left;

  const std::size_t task_width = std::min(columns_per_task, chunk_count(right - left, usable_threads()));
  for_each_chunk(right - left, task_width, [&](std::size_t begin, std::size_t end) {
    const glm::ivec2 own = glm::ivec2(begin, end) + origin;
    std::array<std::vector<const PieceRun*>, columns_per_task> crossing;
    for (const std::vector<PieceRun>& chunk : chunks_) {
      for (const PieceRun& run : chunk) {
        for (int column = std::max(run.columns.x, own.x); column < std::min(run.columns.y, own.y); ++column)
          crossing[column - own.x].push_back(&run);
      }
    }
    ColumnInk column(strands_, grid_);
    // Down a column of a wide image, each pixel would lie in another page of memory.
    std::vector<std::array<Color, columns_per_task>> rows(image.height);
    for (std::size_t x = 0; x < end - begin; ++x) {
      const std::vector<const PieceRun*>& runs = crossing[x];
      if (x > 0 && runs == crossing[x - 1] && std::ranges::all_of(runs, is_level)) {
        for (auto& row : rows) row[x] = row[x - 1];
        continue;
      }
      for (const PieceRun* const run : runs) column.add(*run, own.x + static_cast<int>(x));
      column.resolve(ink, &rows.back()[x], -std::ptrdiff_t{columns_per_task});
    }
    for (std::size_t y = 0; y < rows.size(); ++y)
      std::copy_n(rows[y].begin(), end - begin, &image.pixels[y * image.width + left + begin]);
  });
}

}  // namespace rankscope
