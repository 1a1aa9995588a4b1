#include "engine/render/cached_mark.h"

namespace rankscope {
namespace {

// About what software OpenGL draws within one frame.
constexpr double most_direct_points = 5000;

double mean_track_length(const TrackPlacement& placement) {
  const Tracks& tracks = *placement.tracks;
  return static_cast<double>(tracks.points.size()) / std::max(1.0, static_cast<double>(tracks.item_begin.size()) - 1);
}

double points_per_item(const Mark& mark) {
  if (const auto* strands = std::get_if<Strands>(&mark)) return mean_track_length(strands->placement);
  if (const auto* density = std::get_if<Density>(&mark)) return mean_track_length(density->placement);
  return 0.5;
}

}  // namespace

void CachedMark::clear_surface(GLenum format) {
  surface.reshape(target.tile.size, format);
  surface.clear();
  target.framebuffer = surface.framebuffer();
}

Blend blend_of(const Mark& mark) {
  const auto* const strands = std::get_if<Strands>(&mark);
  return strands != nullptr ? strands->blend : Blend::stacked;
}

const Paints* paints_of(const Mark& mark) {
  if (const auto* strands = std::get_if<Strands>(&mark)) return &strands->paints;
  if (const auto* density = std::get_if<Density>(&mark)) return &density->items;
  const auto* const dots = std::get_if<Dots>(&mark);
  return dots != nullptr ? &dots->paints : nullptr;
}

double workload(const Mark& mark) {
  const auto items_in = [](const Paints& paints) {
    return std::lerp(static_cast<double>(paints.size()), static_cast<double>(paints.list()->size()), 0.02);
  };
  if (paints_of(mark) == nullptr) return 0;
  const auto* const density = std::get_if<Density>(&mark);
  return (items_in(*paints_of(mark)) + (density != nullptr ? items_in(density->subtracted) : 0)) *
         points_per_item(mark);
}

bool needs_cache(const Mark& mark) {
  const Paints* const paints = paints_of(mark);
  return paints != nullptr &&
         (std::holds_alternative<Density>(mark) || blend_of(mark) != Blend::stacked ||
          static_cast<double>(paints->list()->size()) * points_per_item(mark) > most_direct_points);
}

}  // namespace rankscope
