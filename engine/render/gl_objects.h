#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include <glad/gl.h>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "engine/scene/image.h"
#include "engine/scene/rect.h"

namespace rankscope {

// The one owner of an OpenGL object.
class GlHandle {
 public:
  GlHandle() = default;
  GlHandle(GLuint id, void (*destroy)(GLuint)) : id_(id), destroy_(destroy) { live_count_ += id_ != 0; }
  GlHandle(GlHandle&& other) noexcept : id_(std::exchange(other.id_, 0)), destroy_(other.destroy_) {}
  GlHandle& operator=(GlHandle&& other) noexcept {
    std::swap(id_, other.id_);
    std::swap(destroy_, other.destroy_);
    return *this;
  }
  ~GlHandle() {
    if (id_ == 0) return;
    destroy_(id_);
    --live_count_;
  }

  GLuint id() const { return id_; }
  // How many objects exist in this process, for finding leaks.
  static std::size_t live_count() { return live_count_; }

 private:
  inline static std::atomic<std::size_t> live_count_ = 0;  // NOLINT(readability-identifier-naming): a private member
  GLuint id_ = 0;
  void (*destroy_)(GLuint) = nullptr;
};

GlHandle make_buffer();
GlHandle make_vertex_array();
GlHandle make_texture(glm::ivec2 size, GLenum format, int levels = 1);
GlHandle make_ramp_texture(const Ramp& ramp);

// For shaders to write and read.
GlHandle make_scratch_buffer(std::size_t bytes);

// What this thread has sent to buffers and textures so far. Each upload adds to it.
inline thread_local std::size_t uploaded_bytes = 0;

// Fresh storage each time, so that the driver need not wait for draws that read the old contents.
template <typename Element>
void upload(const GlHandle& buffer, std::span<const Element> elements, GLenum usage = GL_DYNAMIC_DRAW) {
  glNamedBufferData(buffer.id(), static_cast<GLsizeiptr>(elements.size_bytes()), elements.data(), usage);
  uploaded_bytes += elements.size_bytes();
}

template <typename Element>
GlHandle make_filled_buffer(std::span<const Element> elements) {
  GlHandle buffer = make_buffer();
  upload(buffer, elements, GL_STATIC_DRAW);
  return buffer;
}

// Two readings of the GPU's own clock: as it reaches the making of this, and end().
class GpuSpan {
 public:
  GpuSpan();

  void end();
  // It does not wait.
  bool is_known() const;
  double seconds() const;

 private:
  GlHandle start_;
  GlHandle end_;
};

// The GPU copies of shared, immutable data. Each is made once and lives as long as its source.
class UploadCache {
 public:
  template <typename Make>
  const GlHandle& get(const std::shared_ptr<const void>& source, Make make) {
    std::erase_if(copies_, [](const auto& copy) { return copy.first.expired(); });
    GlHandle& copy = copies_[source];
    if (copy.id() == 0) copy = make();
    return copy;
  }

 private:
  std::map<std::weak_ptr<const void>, GlHandle, std::owner_less<>> copies_;
};

// Whole device pixels, y down.
struct PixelRect {
  glm::ivec2 corner{};
  glm::ivec2 size{};

  bool operator==(const PixelRect&) const = default;
};

// Where drawing goes: a viewport of a framebuffer, showing the part `tile` of a picture.
struct Target {
  GLuint framebuffer = 0;
  glm::ivec2 viewport_corner{};  // in OpenGL's terms, from the bottom left
  PixelRect tile;
  float scale = 1;

  Rect visible_px() const;
  // The part of the tile that is inside a clip.
  PixelRect pixels_in(const Rect& clip_px) const;
  // Binds it, for premultiplied colours laid over one another inside `clip_px`.
  void bind(const Rect& clip_px) const;
};

// A texture that can be drawn into.
class Surface {
 public:
  Surface() = default;
  Surface(glm::ivec2 size, GLenum format);

  // Keeps the storage if it already fits.
  void reshape(glm::ivec2 size, GLenum format);
  void clear(Color color = {}) const;
  // `corner` and the rows count from the bottom left.
  void read(glm::ivec2 corner, glm::ivec2 size, Image& pixels) const;
  void write(glm::ivec2 corner, const Image& pixels) const;
  GLenum format() const { return format_; }
  GLuint texture() const { return texture_.id(); }
  GLuint framebuffer() const { return framebuffer_.id(); }
  glm::ivec2 size() const { return size_; }

 private:
  GlHandle texture_;
  GlHandle framebuffer_;
  glm::ivec2 size_{};
  GLenum format_ = 0;
};

// Compiled on first use, so that a command pays only for the passes that it draws.
class Program {
 public:
  // Files in shaders/: a vertex and a fragment stage, or one compute stage. `defines` is GLSL.
  explicit Program(std::string_view first, std::string_view second = {}, std::string_view defines = {})
      : files_{first, second}, defines_(defines) {}

  Program& use();
  template <typename Value>
  Program& set(const char* name, Value value) {
    put(glGetUniformLocation(program_.id(), name), value);
    return *this;
  }
  Program& set(const char* name, Color value);
  // The uniforms of shaders/target.glsl.
  Program& set(const Target& target);

 private:
  void put(GLint at, int value) const { glProgramUniform1i(program_.id(), at, value); }
  void put(GLint at, float value) const { glProgramUniform1f(program_.id(), at, value); }
  void put(GLint at, glm::ivec2 value) const { glProgramUniform2iv(program_.id(), at, 1, &value.x); }
  void put(GLint at, glm::ivec3 value) const { glProgramUniform3iv(program_.id(), at, 1, &value.x); }
  void put(GLint at, glm::vec2 value) const { glProgramUniform2fv(program_.id(), at, 1, &value.x); }
  void put(GLint at, glm::vec3 value) const { glProgramUniform3fv(program_.id(), at, 1, &value.x); }
  void put(GLint at, glm::vec4 value) const { glProgramUniform4fv(program_.id(), at, 1, &value.x); }

  std::string_view files_[2];
  std::string_view defines_;
  GlHandle program_;
};

}  // namespace rankscope
