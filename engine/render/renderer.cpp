#include "engine/render/renderer.h"

namespace rankscope {
namespace {

// About what software OpenGL draws within one frame.
constexpr double most_direct_workload = 5000;

Blend blend_of(const Mark& mark) {
  const auto* const strands = std::get_if<Strands>(&mark);
  return strands != nullptr ? strands->blend : Blend::stacked;
}

Slice slice_of(std::size_t begin, std::size_t end, std::size_t count) {
  // A very long list that is drawn all at once is taken in order, which is kinder to the cache.
  return {begin, std::min(end, count), begin > 0 || end < count || count < 10'000};
}

}  // namespace

std::size_t CachedMark::item_count() const {
  if (const auto* strands = std::get_if<Strands>(&mark)) return strands->paints.size();
  if (const auto* density = std::get_if<Density>(&mark)) return density->items.size() + density->subtracted.size();
  return std::get<Dots>(mark).paints.size();
}

bool CachedMark::suits_strips() const {
  return blend_of(mark) != Blend::stacked && drawn > 0 && 8 * drawn < item_count();
}

Rect CachedMark::strip_px(int left, int right) const {
  Target strip = target;
  strip.tile = {target.tile.corner + glm::ivec2(left, 0), {right - left, target.tile.size.y}};
  return clip_px.clipped(strip.visible_px());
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
  cached.finished_width = 0;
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
  Slice slice = slice_of(cached.drawn, cached.drawn + items, cached.item_count());
  if (const auto* density = std::get_if<Density>(&cached.mark)) {
    timers_.time(Pass::density, [&] { density_.accumulate(*density, slice, *cached.field); });
  } else if (const auto* strands = std::get_if<Strands>(&cached.mark)) {
    slice.is_scattered &= strands->blend != Blend::stacked;
    timers_.time(Pass::strands, [&] { strands_.draw(*strands, slice, cached.target, cached.clip_px); });
  } else {
    timers_.time(Pass::dots, [&] { dots_.draw(std::get<Dots>(cached.mark), slice, cached.target, cached.clip_px); });
  }
  cached.drawn = slice.end;
  cached.is_resolved = false;
}

void Renderer::finish_strip(CachedMark& cached, int width) {
  const int left = cached.finished_width;
  cached.finished_width = std::min(left + width, cached.target.tile.size.x);
  const Rect strip = cached.strip_px(left, cached.finished_width);
  if (strip.is_empty()) return;
  cached.target.bind(strip);
  constexpr std::array<float, 4> nothing{};
  glClearNamedFramebufferfv(cached.target.framebuffer, GL_COLOR, 0, nothing.data());
  const std::size_t items = cached.item_count();
  timers_.time(Pass::strands,
               [&] { strands_.draw(std::get<Strands>(cached.mark), slice_of(0, items, items), cached.target, strip); });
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
  if (blend == Blend::stacked) {
    draw_layer(cached.surface, target, cached.clip_px, blend, 1);
    return;
  }
  // The items drawn so far stand in for all of them.
  const float ink = std::get<Strands>(cached.mark).ink;
  const float weight = ink * static_cast<float>(cached.item_count()) / static_cast<float>(cached.drawn);
  const int width = cached.target.tile.size.x;
  if (cached.finished_width > 0)
    draw_layer(cached.surface, target, cached.strip_px(0, cached.finished_width), blend, ink);
  if (cached.finished_width < width)
    draw_layer(cached.surface, target, cached.strip_px(cached.finished_width, width), blend, weight);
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
