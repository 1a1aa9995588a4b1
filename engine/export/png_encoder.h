#pragma once

#include <functional>
#include <string_view>

#include <glm/vec2.hpp>

#include "engine/scene/image.h"

struct png_struct_def;
struct png_info_def;

namespace rankscope {

// Writes a PNG from the top, some rows at a time. Compressing takes longer than drawing a chart, so strips of rows are
// compressed apart, on all threads, and joined into one zlib stream. The bytes are the same at any thread count.
class PngEncoder {
 public:
  using Sink = std::function<void(std::string_view)>;

  PngEncoder(glm::ivec2 size, bool has_alpha, Sink sink);

  void write_rows(const Image& rows);
  void finish();

 private:
  struct State {
    png_struct_def* png = nullptr;
    png_info_def* info = nullptr;

    State() = default;
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State();
  };

  void write_chunk(const char* name, std::string_view bytes) const;

  bool has_alpha_;
  Sink sink_;
  State state_;
  unsigned long checksum_ = 1;  // Adler-32, of the filtered rows so far
};

}  // namespace rankscope
