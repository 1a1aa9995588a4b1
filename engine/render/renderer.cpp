#include "engine/render/renderer.h"

#include "engine/render/software/laying.h"

namespace rankscope {

Renderer::Renderer(Typesetter& typesetter, DrawingPath wanted)
    : path_(settle_drawing_path(wanted, renderer_name())),
      bulk_(path_ == DrawingPath::hardware ? make_hardware_path(passes_) : make_software_path(passes_)),
      shapes_(passes_.ladders, typesetter, passes_.timers) {}

void Renderer::warm_up() {
  const Surface page({1, 1}, GL_RGBA8);
  page.clear();
  const Target target{.framebuffer = page.framebuffer(), .tile = {.size = page.size()}};
  if (path_ == DrawingPath::hardware) {
    const Surface layer({1, 1}, GL_RGBA8);
    layer.clear();
    draw_layer(layer, target, target.visible_px(), Blend::stacked, 1);
  }
  shapes_.warm_up(target);
}

void Renderer::begin(CachedMark& cached) {
  cached.drawn = 0;
  cached.pixels = {};
  if (const auto* density = std::get_if<Density>(&cached.mark)) {
    if (!cached.field) cached.field = std::make_unique<DensityField>();
    DensityPass::begin(*density, *cached.field);
  }
  cached.job = bulk_(cached);
}

void Renderer::advance(CachedMark& cached, std::optional<Seconds> budget) {
  timers().time(pass_of(cached.mark), [&] {
    if (cached.job->advance(cached, budget)) cached.job.reset();
    if (const auto* density = std::get_if<Density>(&cached.mark)) passes_.density.resolve(*density, *cached.field);
  });
}

void Renderer::draw(const Scene& scene, const Target& target, Caches caches) {
  std::size_t next_cached = 0;
  std::optional<Laying> laying;
  if (path_ == DrawingPath::software && caches.page != nullptr) laying.emplace(*caches.page, target);
  const auto finish_laying = [&] {
    if (laying && laying->has_work()) timers().time(Pass::layers, [&] { laying->flush(); });
  };
  for (const Layer& layer : scene.layers) {
    shapes_.begin(target, layer.clip);
    for (const Mark& mark : layer.marks) {
      const CachedMark* const cached =
          next_cached < caches.marks.size() && needs_cache(mark) ? &caches.marks[next_cached++] : nullptr;
      if (laying && laying->add(mark, cached, layer.clip)) {
        shapes_.flush();
        continue;
      }
      finish_laying();
      const auto draw_mark = [&](const auto& kind) {
        if constexpr (requires { shapes_.add(kind); }) {
          shapes_.add(kind);
        } else {
          shapes_.flush();
          cached != nullptr ? draw_cached(*cached, target) : draw_directly(mark, target, layer.clip);
        }
      };
      std::visit(draw_mark, mark);
    }
  }
  finish_laying();
  shapes_.flush();
}

void Renderer::draw_directly(const Mark& mark, const Target& target, const Rect& clip_px) {
  const std::size_t places = paints_of(mark)->list()->size();
  timers().time(pass_of(mark), [&] {
    if (const auto* strands = std::get_if<Strands>(&mark)) passes_.strands.draw(*strands, 0, places, target, clip_px);
    if (const auto* dots = std::get_if<Dots>(&mark)) passes_.dots.draw(*dots, 0, places, target, clip_px);
  });
}

void Renderer::draw_cached(const CachedMark& cached, const Target& target) {
  if (cached.drawn == 0) return;
  if (const auto* density = std::get_if<Density>(&cached.mark)) {
    timers().time(Pass::density, [&] { passes_.density.draw(*density, *cached.field, target, cached.clip_px); });
  } else if (cached.surface.format() == GL_RGBA8) {
    draw_layer(cached.surface, target, cached.clip_px, Blend::stacked, 1);
  } else {
    // The items drawn so far stand in for all of them.
    const auto& strands = std::get<Strands>(cached.mark);
    draw_layer(cached.surface, target, cached.clip_px, strands.blend, strands.ink / static_cast<float>(cached.drawn));
  }
}

void Renderer::draw_surface(const Surface& surface, const Target& target, float opacity) {
  if (opacity < 1) {
    draw_layer(surface, target, target.visible_px(), Blend::stacked, opacity);
    return;
  }
  const glm::ivec2 from = target.viewport_corner;
  const glm::ivec2 size = surface.size();
  glDisable(GL_SCISSOR_TEST);
  timers().time(Pass::layers, [&] {
    glBlitNamedFramebuffer(surface.framebuffer(), target.framebuffer, 0, 0, size.x, size.y, from.x, from.y,
                           from.x + size.x, from.y + size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  });
}

void Renderer::draw_layer(const Surface& surface, const Target& target, const Rect& clip_px, Blend blend,
                          float weight) {
  target.bind(clip_px);
  glBindTextureUnit(0, surface.texture());
  Program& program = (blend == Blend::stacked ? layer_ : summed_layer_).use();
  program.set(target).set("is_haze", static_cast<int>(blend == Blend::haze)).set("weight", weight);
  timers().time(Pass::layers, [&] { passes_.ladders.draw_fullscreen(); });
}

}  // namespace rankscope
