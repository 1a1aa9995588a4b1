#include "engine/render/text_atlas.h"

#include <array>

#include <glm/common.hpp>

namespace rankscope {

TextAtlas::TextAtlas(Typesetter& typesetter) : typesetter_(typesetter), texture_(make_texture({side, side}, GL_R8)) {
  constexpr std::array<GLint, 4> coverage_everywhere = {GL_RED, GL_RED, GL_RED, GL_RED};
  glTextureParameteriv(texture(), GL_TEXTURE_SWIZZLE_RGBA, coverage_everywhere.data());
  glTextureParameteri(texture(), GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTextureParameteri(texture(), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

bool TextAtlas::has_room(glm::ivec2 size) {
  if (cursor_.x + size.x > side) cursor_ = {0, cursor_.y + std::exchange(shelf_height_, 0)};
  return cursor_.y + size.y <= side;
}

void TextAtlas::place(const std::string& text, const Font& device_font, float halo,
                      const std::function<void(const Piece&)>& visit, const std::function<void()>& before_overwrite) {
  const std::tuple key(text, device_font, halo);
  if (const auto known = placed_.find(key); known != placed_.end()) {
    visit(known->second);
    return;
  }
  const TextBitmap bitmap = typesetter_.rasterise(text, device_font, halo);
  for (int top = 0; top < bitmap.size.y; top += side) {
    for (int left = 0; left < bitmap.size.x; left += side) {
      const glm::ivec2 size = glm::min(bitmap.size - glm::ivec2(left, top), side);
      if (!has_room(size)) {
        before_overwrite();
        placed_.clear();
        cursor_ = {};
        shelf_height_ = 0;
      }
      glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
      glPixelStorei(GL_UNPACK_ROW_LENGTH, bitmap.size.x);
      glTextureSubImage2D(texture(), 0, cursor_.x, cursor_.y, size.x, size.y, GL_RED, GL_UNSIGNED_BYTE,
                          &bitmap.coverage[static_cast<std::size_t>(top) * bitmap.size.x + left]);
      glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
      uploaded_bytes += static_cast<std::size_t>(size.x) * size.y;
      const Piece piece{
          bitmap.offset + glm::ivec2(left, top), {cursor_, size}, left + top == 0 ? bitmap.colored : nullptr};
      cursor_.x += size.x;
      shelf_height_ = std::max(shelf_height_, size.y);
      if (size == bitmap.size) placed_.emplace(key, piece);
      visit(piece);
    }
  }
}

}  // namespace rankscope
