#pragma once

#include <functional>
#include <map>
#include <tuple>

#include "engine/render/gl_objects.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// Whole shaped strings, packed on shelves in one texture. When it is full it starts again.
class TextAtlas {
 public:
  static constexpr int side = 2048;

  struct Piece {
    glm::ivec2 offset;  // from the start of the baseline
    PixelRect texels;
    std::shared_ptr<const Image> colored;  // as in TextBitmap; a string's first piece has all of it
  };

  explicit TextAtlas(Typesetter& typesetter);

  // Visits the pieces of a string; a very large one has several. `before_overwrite` must draw what is waiting.
  void place(const std::string& text, const Font& device_font, float halo,
             const std::function<void(const Piece&)>& visit, const std::function<void()>& before_overwrite);
  GLuint texture() const { return texture_.id(); }

 private:
  bool has_room(glm::ivec2 size);

  Typesetter& typesetter_;
  GlHandle texture_;
  std::map<std::tuple<std::string, Font, float>, Piece> placed_;
  glm::ivec2 cursor_{};
  int shelf_height_ = 0;
};

}  // namespace rankscope
