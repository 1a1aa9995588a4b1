#include "engine/render/software/column_ink.h"

#include <bit>

#include "engine/render/software/widest_vectors.h"
#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

using Bytes = std::uint8_t __attribute__((vector_size(4)));
using Rgba = ColumnInk::Rgba;
using Whole = std::int32_t __attribute__((vector_size(16)));

// Device pixels. Any thinner, and a float could not tell a piece's top from its bottom.
constexpr float thinnest_cut = 1.0F / 16;

// The channels as floats, with an alpha of 255. A plain conversion would take the bytes apart one by one.
Rgba opaque_channels(Color color) {
  static_assert(std::endian::native == std::endian::little);
  const Whole in_place = (Whole{} + std::bit_cast<std::int32_t>(color)) & Whole{0xff, 0xff00, 0xff0000, 0};
  return __builtin_convertvector(in_place | Whole{0, 0, 0, 255}, Rgba) * Rgba{1, 0x1p-8F, 0x1p-16F, 1};
}

// 1 − exp(−area), finely enough for eight bits. Past the table's end it is 1.
float haze_opacity_of(float area) {
  constexpr std::size_t entries = 4096;
  constexpr float per_area = 640;
  static const auto table = [] {
    std::array<float, entries> opacities{};
    for (std::size_t index = 0; index < entries; ++index)
      opacities[index] = 1 - std::exp(-static_cast<float>(index) / per_area);
    return opacities;
  }();
  return table[static_cast<int>(std::min(area * per_area + 0.5F, entries - 1.0F))];
}

// As in shaders/strand.frag. A steep link has several dashes in one column, and gets their mean.
float dash_opacity(float run_px, float drop_px, float slope) {
  constexpr float inked_share = 0.6F;
  const float phase = std::sqrt(run_px * run_px + drop_px * drop_px) / dash_period_px;
  const float dash = std::clamp((std::abs(phase - std::floor(phase) - 0.5F) - 0.2F) * 7 + 0.5F, 0.0F, 1.0F);
  return std::lerp(dash, inked_share, std::min(1.0F, std::abs(slope) / dash_period_px));
}

const Ramp* ramp_of(const Strands& strands) {
  if (const auto* slopes = std::get_if<Slopes>(&strands.shape)) return &slopes->ramp;
  const auto* const cells = std::get_if<Cells>(&strands.shape);
  return cells != nullptr ? &cells->ramp : nullptr;
}

}  // namespace

ColumnInk::ColumnInk(const Strands& strands, const PixelGrid& grid)
    : strands_(strands), grid_(grid), rows_(grid.area.size.y + 1) {
  const Ramp* const ramp = ramp_of(strands);
  for (std::size_t shade = 0; shade < ramp_shades && ramp != nullptr && !ramp->stops.empty(); ++shade)
    ramp_[shade] = ramp->at(static_cast<float>(shade) / (ramp_shades - 1));
}

void ColumnInk::add(const PieceRun& run, int column) {
  run_with_widest_vectors([&] { add_pieces(run, column); });
}

void ColumnInk::add_pieces(const PieceRun& run, int column) {
  const float width = run.span_px.y - run.span_px.x;
  const float along = std::clamp(((static_cast<float>(column) + 0.5F) / grid_.scale - run.span_px.x) / width, 0.F, 1.F);
  const float* const starts = run.starts_px.data();
  const float* const drops = run.drops_px.data();
  const float height = run.height_px;
  if (run.kind == PieceRun::Kind::link) {
    add_links(run, along);
  } else if (run.kind == PieceRun::Kind::level) {
    add_cuts(run, along, [=](std::size_t index) { return Cut{starts[index], height, 0, 1}; });
  } else {
    add_cuts(run, along, [=](std::size_t index) {
      const float slope = drops[index] * (1 / width);
      return Cut{starts[index] + drops[index] * along, height * std::sqrt(1 + slope * slope), slope, 1};
    });
  }
}

void ColumnInk::add_links(const PieceRun& run, float along) {
  const auto& ribbons = std::get<Ribbons>(strands_.shape);
  const TrackPlacement& placement = strands_.placement;
  const LinkCut cut = has_straight_links(ribbons)
                          ? LinkCut::of_chords(placement, ribbons, run.from, run.to, along)
                          : LinkCut(placement, ribbons, run.from, run.to, link_parameter_at(along, ribbons.curvature));
  const auto cut_at = [cut, starts = run.starts_px.data(), drops = run.drops_px.data()](std::size_t index) {
    const float drop = drops[index];
    return Cut{cut.y_px(starts[index], drop), 2 * cut.half_height_px(drop), cut.slope(drop), cut.opacity(drop)};
  };
  if (run.from.has(TrackPoint::joins_next) || ribbons.holes != Ribbons::Holes::dashed)
    return add_cuts(run, along, cut_at);
  add_cuts(run, along, [&](std::size_t index) {
    Cut dashed = cut_at(index);
    dashed.opacity *= dash_opacity(cut.x_px() - run.span_px.x, dashed.y - run.starts_px[index], dashed.slope);
    return dashed;
  });
}

template <typename CutAt>
void ColumnInk::add_cuts(const PieceRun& run, float along, const CutAt& cut_at) {
  const float scale = grid_.scale;
  const auto first_row = static_cast<float>(grid_.area.corner.y);
  const auto row_count = static_cast<float>(grid_.area.size.y);
  Row* const rows = rows_.data();
  // For the top and the bottom edge: its row, and how far down that row it lies.
  std::array<std::array<int, batch>, 2> edge_rows;
  std::array<std::array<float, batch>, 2> edge_depths;
  std::array<float, batch> weights;
  for (std::size_t first = 0; first < run.colors.size(); first += batch) {
    const std::size_t count = std::min(batch, run.colors.size() - first);
    const Color* const colors = colors_of(run, first, count, along);
    for (std::size_t index = 0; index < count; ++index) {
      const Cut cut = cut_at(first + index);
      // The shaders' soft edge spreads a piece over its slope. This even spread has the same area and variance.
      const float area = cut.height * scale;
      const float length = std::max(thinnest_cut, std::sqrt(area * area + cut.slope * cut.slope));
      const float middle = cut.y * scale - first_row;
      const auto put_edge = [&](std::size_t edge, float y) {
        const float inside = std::min(row_count, std::max(0.0F, y));
        edge_rows[edge][index] = static_cast<int>(inside);
        edge_depths[edge][index] = inside - static_cast<float>(edge_rows[edge][index]);
      };
      put_edge(0, middle - length / 2);
      put_edge(1, middle + length / 2);
      weights[index] = cut.opacity * area / length;
    }
    for (std::size_t index = 0; index < count; ++index) {
      const Rgba ink = opaque_channels(colors[index]) * (weights[index] * static_cast<float>(colors[index].alpha));
      Row& top = rows[edge_rows[0][index]];
      top.ink += ink;
      top.withheld += ink * edge_depths[0][index];
      Row& bottom = rows[edge_rows[1][index]];
      bottom.ink -= ink;
      bottom.withheld -= ink * edge_depths[1][index];
    }
  }
}

const Color* ColumnInk::colors_of(const PieceRun& run, std::size_t first, std::size_t count, float along) {
  if (run.scores.empty()) return &run.colors[first];
  for (std::size_t index = 0; index < count; ++index) {
    const glm::vec2 ends = run.scores[first + index];
    const float score = std::min(1.0F, std::max(0.0F, ends.x + (ends.y - ends.x) * along));
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lround is a call
    shades_[index] = ramp_[static_cast<int>(score * (ramp_shades - 1) + 0.5F)];
    shades_[index].alpha = run.colors[first + index].alpha;
  }
  return shades_.data();
}

void ColumnInk::resolve(float ink, Color* top, std::ptrdiff_t stride) {
  // Sums carry a colour's bytes times its alpha's byte.
  const float per_sum = ink / (255 * 255);
  const bool is_haze = strands_.blend == Blend::haze;
  Rgba running{};
  for (int index = 0; index < grid_.area.size.y; ++index) {
    const Row row = std::exchange(rows_[index], {});
    running += row.ink;
    const Rgba sum = running - row.withheld;
    const float area = sum[3] * per_sum;
    Color& pixel = top[index * stride];
    pixel = {};
    if (!(area > 1e-3F)) continue;
    const float alpha = 255 * (is_haze ? haze_opacity_of(area) : std::min(area, 1.0F));
    // Rounding errors in the sum must not take a channel outside a premultiplied colour's range.
    Rgba channels = sum * (alpha / sum[3]);
    channels = channels > 0 ? channels : 0;
    channels = channels < alpha ? channels : alpha;
    pixel = std::bit_cast<Color>(__builtin_convertvector(__builtin_convertvector(channels + 0.5F, Whole), Bytes));
  }
  rows_.back() = {};
}

}  // namespace rankscope
