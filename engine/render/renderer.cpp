#include "engine/render/renderer.h"

namespace rankscope {
namespace {

// About what software OpenGL draws within one frame.
constexpr double most_direct_workload = 5000;

Blend blend_of(const Mark& mark) {
  const auto* const strands = std::get_if<Strands>(&mark);
  return strands != nullptr ? strands->blend : Blend::stacked;
}

}  // namespace

std::size_t CachedMark::item_count() const {
  if (const auto* strands = std::get_if<Strands>(&mark)) return strands->paints.size();
  if (const auto* density = std::get_if<Density>(&mark)) return density->items.size() + density->subtracted.size();
  return std::get<Dots>(mark).paints.size();
}

double Renderer::workload(const Mark& mark) {
  std::size_t points = 0;
  if (const auto* strands = std::get_if<Strands>(&mark)) {
    for (const Paint& paint : strands->paints) points += strands->placement.tracks->of(paint.item).size();
  } else if (const auto* density = std::get_if<Density>(&mark)) {
    for (const std::uint32_t item : density->items) points += density->placement.tracks->of(item).size();
    for (const std::uint32_t item : density->subtracted)
      points += density->subtracted_placement.tracks->of(item).size();
  } else if (const auto* dots = std::get_if<Dots>(&mark)) {
    points = dots->paints.size() / 2;
  }
  return static_cast<double>(points);
}

bool Renderer::needs_cache(const Mark& mark) {
  return std::holds_alternative<Density>(mark) || blend_of(mark) != Blend::stacked ||
         workload(mark) > most_direct_workload;
}

void Renderer::begin(CachedMark& cached) {
  cached.drawn = 0;
  cached.is_resolved = false;
  if (const auto* density = std::get_if<Density>(&cached.mark)) {
    if (!cached.field) cached.field = std::make_unique<DensityField>();
    DensityPass::begin(*density, *cached.field);
    return;
  }
  // Half floats would stop adding small areas to a pixel that is already well covered.
  cached.surface.reshape(cached.target.tile.size, blend_of(cached.mark) == Blend::stacked ? GL_RGBA8 : GL_RGBA32F);
  cached.surface.clear();
  cached.target.framebuffer = cached.surface.framebuffer();
}

void Renderer::advance(CachedMark& cached, std::size_t items) {
  Slice slice{cached.drawn, std::min(cached.drawn + items, cached.item_count()), true};
  if (const auto* density = std::get_if<Density>(&cached.mark)) {
    timers_.time(Pass::density, [&] { density_.accumulate(*density, slice, *cached.field); });
  } else if (const auto* strands = std::get_if<Strands>(&cached.mark)) {
    slice.is_scattered = strands->blend != Blend::stacked;
    timers_.time(Pass::strands, [&] { strands_.draw(*strands, slice, cached.target, cached.clip_px); });
  } else {
    timers_.time(Pass::dots, [&] { dots_.draw(std::get<Dots>(cached.mark), slice, cached.target, cached.clip_px); });
  }
  cached.drawn = slice.end;
  cached.is_resolved = false;
}

void Renderer::draw(const Scene& scene, const Target& target, std::span<CachedMark> cached) {
  std::size_t next_cached = 0;
  for (const Layer& layer : scene.layers) {
    shapes_.begin(target, layer.clip);
    for (const Mark& mark : layer.marks) {
      const auto draw_mark = [&]<typename Kind>(const Kind& kind) {
        if constexpr (requires { shapes_.add(kind); }) {
          shapes_.add(kind);
        } else {
          shapes_.flush();
          if (next_cached < cached.size() && needs_cache(mark)) {
            draw_cached(cached[next_cached++], target);
          } else if constexpr (std::is_same_v<Kind, Strands>) {
            timers_.time(Pass::strands, [&] { strands_.draw(kind, {0, kind.paints.size()}, target, layer.clip); });
          } else if constexpr (std::is_same_v<Kind, Dots>) {
            timers_.time(Pass::dots, [&] { dots_.draw(kind, {0, kind.paints.size()}, target, layer.clip); });
          }
        }
      };
      std::visit(draw_mark, mark);
    }
  }
  shapes_.flush();
}

void Renderer::draw_cached(CachedMark& cached, const Target& target) {
  if (cached.drawn == 0) return;
  if (const auto* density = std::get_if<Density>(&cached.mark)) {
    timers_.time(Pass::density, [&] {
      if (!std::exchange(cached.is_resolved, true)) density_.resolve(*density, *cached.field);
      density_.draw(*density, *cached.field, target, cached.clip_px);
    });
    return;
  }
  const Blend blend = blend_of(cached.mark);
  float weight = 1;
  if (blend != Blend::stacked) {
    // The items drawn so far stand in for all of them.
    weight =
        std::get<Strands>(cached.mark).ink * static_cast<float>(cached.item_count()) / static_cast<float>(cached.drawn);
  }
  draw_layer(cached.surface, target, cached.clip_px, blend, weight);
}

void Renderer::draw_surface(const Surface& surface, const Target& target, float opacity) {
  if (opacity < 1) {
    draw_layer(surface, target, target.visible_px(), Blend::stacked, opacity);
    return;
  }
  const glm::ivec2 from = target.viewport_corner;
  const glm::ivec2 size = surface.size();
  glDisable(GL_SCISSOR_TEST);
  timers_.time(Pass::layers, [&] {
    glBlitNamedFramebuffer(surface.framebuffer(), target.framebuffer, 0, 0, size.x, size.y, from.x, from.y,
                           from.x + size.x, from.y + size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  });
}

void Renderer::draw_layer(const Surface& surface, const Target& target, const Rect& clip_px, Blend blend,
                          float weight) {
  target.bind(clip_px);
  glBindTextureUnit(0, surface.texture());
  layer_.use().set(target).set("blend", static_cast<int>(blend)).set("weight", weight);
  timers_.time(Pass::layers, [&] { ladders_.draw_fullscreen(); });
}

}  // namespace rankscope
