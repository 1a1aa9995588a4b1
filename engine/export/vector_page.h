#pragma once

#include "engine/core/output_file.h"
#include "engine/export/picture.h"

namespace rankscope {

struct Path {
  // A straight piece has no control points.
  struct Piece {
    glm::vec2 end;
    std::optional<std::pair<glm::vec2, glm::vec2>> controls;
  };

  glm::vec2 start{};
  std::vector<Piece> pieces;
};

struct Gradient {
  struct Stop {
    float share;
    Color color;
  };

  glm::vec2 from{};
  glm::vec2 to{};
  std::vector<Stop> stops;
};

// What SVG and PDF have in common. Lengths are layout pixels.
class VectorPage {
 public:
  virtual ~VectorPage() = default;

  // Replaces the previous clip.
  virtual void clip(const Rect& rect) = 0;
  // The stroke, if any, is centred on the rectangle's edge.
  virtual void rectangle(const Rect& rect, float radius, Color color, float stroke_width) = 0;
  virtual void fill(const Path& path, Color color) = 0;
  virtual void fill(const Path& path, const Gradient& gradient) = 0;
  // A solid line has round ends; `dash_period` is 0 for one.
  virtual void stroke(const Path& path, Color color, float width, float dash_period) = 0;
  virtual void text(const Text& text) = 0;
  virtual void image(const Rect& rect, const Image& image) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<VectorPage> make_svg_page(const Scene& scene, Typesetter& type, OutputFile& file);
std::unique_ptr<VectorPage> make_pdf_page(const Scene& scene, Typesetter& type, OutputFile& file);

// Draws the scene as shapes and text, apart from a density or a very large crowd, which becomes an image, and finishes
// the page.
void draw_vector_page(const Scene& scene, VectorPage& page, const RendererSource& renderer, Progress& progress);

// One of its marks, on a page that is cut to `clip` already.
void draw_vector_mark(const Mark& mark, const Scene& scene, const Rect& clip, VectorPage& page,
                      const RendererSource& renderer, Progress& progress);

void draw_vector_strands(const Strands& strands, const Rect& clip, float scale, VectorPage& page, Progress& progress);

}  // namespace rankscope
