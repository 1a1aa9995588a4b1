#include "engine/render/shape_pass.h"

#include <bit>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

constexpr std::size_t most_waiting_quads = 1U << 16;

GlHandle make_picture_texture(const Image& image) {
  const std::vector<Color> premultiplied = mapped(image.pixels, &Color::premultiplied);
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

void ShapePass::add(const Text& text) {
  const Rect bounds = typesetter_.bounds(text);
  if (text.text.empty() || !bounds.grown(text.font.size_px, text.font.size_px).overlaps(target_.visible_px())) return;
  Font device_font = text.font;
  device_font.size_px *= target_.scale;
  const glm::ivec2 origin = typesetter_.device_origin(text, target_.scale);
  const auto queue_pieces = [&](float halo, Color color) {
    const auto queue_piece = [&](const TextAtlas::Piece& piece) {
      const glm::vec2 size = piece.texels.size;
      queue({.centre = glm::vec2(origin + piece.offset) + size / 2.0F,
             .half_size = size / 2.0F,
             .uv_corner = glm::vec2(piece.texels.corner) / float{TextAtlas::side},
             .uv_size = size / float{TextAtlas::side},
             .color = color},
            atlas_.texture());
      if (!piece.colored) return;
      const glm::vec2 corner = origin + piece.offset;
      queue_image(piece.colored,
                  {corner.x, corner.y, corner.x + piece.colored->width, corner.y + piece.colored->height}, color.alpha);
      flush();  // a very large string is not kept
    };
    atlas_.place(text.text, device_font, halo, queue_piece, [&] { flush(); });
  };
  if (text.halo.alpha > 0) queue_pieces(text.halo_px() * target_.scale, text.halo);
  queue_pieces(0, text.color);
}

void ShapePass::add(const Picture& picture) { queue_image(picture.image, picture.rect.scaled(target_.scale), 255); }

void ShapePass::queue_image(const std::shared_ptr<const Image>& image, const Rect& rect, std::uint8_t alpha) {
  const GlHandle& texture = pictures_.get(image, [&] { return make_picture_texture(*image); });
  queue({.centre = rect.centre(), .half_size = rect.size() / 2.0F, .uv_size = {1, 1}, .color = {255, 255, 255, alpha}},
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
