#include "engine/render/shape_pass.h"

#include <bit>

#include <glm/geometric.hpp>

namespace rankscope {
namespace {

constexpr std::size_t most_waiting_quads = 1U << 16;

GlHandle make_picture_texture(const Image& image) {
  std::vector<Color> premultiplied = image.pixels;
  for (Color& pixel : premultiplied) pixel = pixel.premultiplied();
  const auto levels = static_cast<int>(std::bit_width(static_cast<unsigned>(std::max(image.width, image.height))));
  GlHandle texture = make_texture({image.width, image.height}, GL_RGBA8, levels);
  glTextureSubImage2D(texture.id(), 0, 0, 0, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE,
                      premultiplied.data());
  uploaded_bytes += std::span(premultiplied).size_bytes();
  glGenerateTextureMipmap(texture.id());
  return texture;
}

}  // namespace

void ShapePass::begin(const Target& target, const Rect& clip_px) {
  flush();
  target_ = target;
  clip_px_ = clip_px;
}

void ShapePass::warm_up(const Target& target) {
  begin(target, target.visible_px());
  for (const GLuint texture : {0U, atlas_.texture()}) queue({.half_size = {1, 1}}, texture);
  flush();
}

void ShapePass::add(const Box& box) {
  const Rect rect = box.device_rect(target_.scale);
  const glm::vec2 half_size = rect.size() / 2.0F;
  queue({.centre = rect.centre(),
         .half_size = half_size,
         .radius = std::min({box.radius_px * target_.scale, half_size.x, half_size.y}),
         .stroke = box.stroke_px * target_.scale,
         .color = box.color},
        0);
}

void ShapePass::add(const Line& line) {
  const float radius = line.width_px * target_.scale / 2;
  for (std::size_t index = 1; index < line.points.size(); ++index) {
    const glm::vec2 from = line.points[index - 1] * target_.scale;
    const glm::vec2 run = line.points[index] * target_.scale - from;
    const float length = glm::length(run);
    queue({.centre = from + run / 2.0F,
           .half_size = {length / 2 + radius, radius},
           .direction = length > 0 ? run / length : glm::vec2(1, 0),
           .radius = radius,
           .color = line.color},
          0);
  }
}

// A strip for each column of device pixels, and a hairline along each edge to smooth it where it is steep.
void ShapePass::add(const Band& band) {
  const float scale = target_.scale;
  const Rect visible = target_.visible_px().scaled(scale);
  for (std::size_t index = 1; index < band.cuts.size(); ++index) {
    const Band::Cut& from = band.cuts[index - 1];
    const Band::Cut& to = band.cuts[index];
    const long end = std::lround(std::min(to.x_px * scale, visible.right + 1));
    for (long column = std::lround(std::max(from.x_px * scale, visible.left - 1)); column < end; ++column) {
      const float x = static_cast<float>(column) + 0.5F;
      const float share = std::clamp((x / scale - from.x_px) / (to.x_px - from.x_px), 0.0F, 1.0F);
      const float top = std::lerp(from.top_px, to.top_px, share) * scale;
      const float bottom = std::lerp(from.bottom_px, to.bottom_px, share) * scale;
      if (bottom > top)
        queue({.centre = {x, (top + bottom) / 2}, .half_size = {0.5F, (bottom - top) / 2}, .color = band.color}, 0);
    }
    if (from.top_px == from.bottom_px && to.top_px == to.bottom_px) continue;
    add(Line{{{from.x_px, from.top_px}, {to.x_px, to.top_px}}, band.color, 1.2F / scale});
    add(Line{{{from.x_px, from.bottom_px}, {to.x_px, to.bottom_px}}, band.color, 1.2F / scale});
  }
}

void ShapePass::add(const Text& text) {
  const Rect bounds = typesetter_.bounds(text);
  if (text.text.empty() || !bounds.grown(text.font.size_px, text.font.size_px).overlaps(target_.visible_px())) return;
  Font device_font = text.font;
  device_font.size_px *= target_.scale;
  const glm::ivec2 origin(std::lround(bounds.left * target_.scale), std::lround(text.baseline_px() * target_.scale));
  const auto queue_pieces = [&](float halo, Color color) {
    const auto queue_piece = [&](const TextAtlas::Piece& piece) {
      const glm::vec2 size = piece.texels.size;
      queue({.centre = glm::vec2(origin + piece.offset) + size / 2.0F,
             .half_size = size / 2.0F,
             .uv_corner = glm::vec2(piece.texels.corner) / float{TextAtlas::side},
             .uv_size = size / float{TextAtlas::side},
             .color = color},
            atlas_.texture());
    };
    atlas_.place(text.text, device_font, halo, queue_piece, [&] { flush(); });
  };
  if (text.halo.alpha > 0) queue_pieces(text.halo_px() * target_.scale, text.halo);
  queue_pieces(0, text.color);
}

void ShapePass::add(const Picture& picture) {
  const GlHandle& texture = pictures_.get(picture.image, [&] { return make_picture_texture(*picture.image); });
  const Rect rect = picture.rect.scaled(target_.scale);
  queue({.centre = rect.centre(), .half_size = rect.size() / 2.0F, .uv_size = {1, 1}, .color = rgb(0xffffff)},
        texture.id());
}

void ShapePass::queue(const ShapeQuad& quad, GLuint texture) {
  if (texture != waiting_texture_ || waiting_.size() == most_waiting_quads) flush();
  waiting_texture_ = texture;
  waiting_.push_back(quad);
}

void ShapePass::flush() {
  if (waiting_.empty()) return;
  target_.bind(clip_px_);
  upload<ShapeQuad>(buffer_, waiting_);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, buffer_.id());
  glBindTextureUnit(0, waiting_texture_);
  Program& program = (waiting_texture_ == 0 ? solid_ : textured_).use().set(target_);
  program.set("margin", waiting_texture_ == 0 ? 0.5F : 0.0F);
  timers_.time(Pass::shapes, [&] { ladders_.draw_quads(program, waiting_.size()); });
  waiting_.clear();
}

}  // namespace rankscope
