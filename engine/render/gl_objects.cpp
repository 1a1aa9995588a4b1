#include "engine/render/gl_objects.h"

#include <array>
#include <cmath>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/core/error.h"
#include "engine/render/context.h"
#include "shaders/shader_source.h"

namespace rankscope {
namespace {

GlHandle make_linear_texture(GLenum kind, GLenum minification) {
  GLuint id = 0;
  glCreateTextures(kind, 1, &id);
  glTextureParameteri(id, GL_TEXTURE_MIN_FILTER, static_cast<GLint>(minification));
  glTextureParameteri(id, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTextureParameteri(id, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  return {id, [](GLuint texture) { glDeleteTextures(1, &texture); }};
}

GlHandle make_timestamp() {
  GLuint id = 0;
  glCreateQueries(GL_TIMESTAMP, 1, &id);
  glQueryCounter(id, GL_TIMESTAMP);
  return {id, [](GLuint query) { glDeleteQueries(1, &query); }};
}

GLint64 query_value(const GlHandle& query, GLenum name) {
  GLint64 value = 0;
  glGetQueryObjecti64v(query.id(), name, &value);
  return value;
}

glm::vec4 normalised(Color color) { return glm::vec4(color.red, color.green, color.blue, color.alpha) / 255.0F; }

void attach_stage(GLuint program, std::string_view file, std::string_view defines) {
  const GLenum stage = file.ends_with(".vert")   ? GL_VERTEX_SHADER
                       : file.ends_with(".frag") ? GL_FRAGMENT_SHADER
                                                 : GL_COMPUTE_SHADER;
  std::string source(shader_source(file));
  source.insert(source.find('\n') + 1, defines);  // after #version
  const GlHandle shader(glCreateShader(stage), [](GLuint id) { glDeleteShader(id); });
  const char* const text = source.c_str();
  glShaderSource(shader.id(), 1, &text, nullptr);
  glCompileShader(shader.id());
  GLint compiled = 0;
  glGetShaderiv(shader.id(), GL_COMPILE_STATUS, &compiled);
  if (compiled == 0) {
    std::array<char, 2048> log{};
    glGetShaderInfoLog(shader.id(), log.size(), nullptr, log.data());
    throw Error(fmt::format("{} cannot compile the shader {}: {}", renderer_name(), file, log.data()));
  }
  glAttachShader(program, shader.id());
}

}  // namespace

GlHandle make_buffer() {
  GLuint id = 0;
  glCreateBuffers(1, &id);
  return {id, [](GLuint buffer) { glDeleteBuffers(1, &buffer); }};
}

GlHandle make_scratch_buffer(std::size_t bytes) {
  GlHandle buffer = make_buffer();
  glNamedBufferStorage(buffer.id(), static_cast<GLsizeiptr>(bytes), nullptr, 0);
  return buffer;
}

GlHandle make_vertex_array() {
  GLuint id = 0;
  glCreateVertexArrays(1, &id);
  return {id, [](GLuint array) { glDeleteVertexArrays(1, &array); }};
}

GlHandle make_texture(glm::ivec2 size, GLenum format, int levels) {
  GlHandle texture = make_linear_texture(GL_TEXTURE_2D, levels > 1 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
  glTextureStorage2D(texture.id(), levels, format, size.x, size.y);
  return texture;
}

GlHandle make_ramp_texture(const Ramp& ramp) {
  GlHandle texture = make_linear_texture(GL_TEXTURE_1D, GL_LINEAR);
  const auto stops = static_cast<GLsizei>(ramp.stops.size());
  glTextureStorage1D(texture.id(), 1, GL_RGBA8, stops);
  glTextureSubImage1D(texture.id(), 0, 0, stops, GL_RGBA, GL_UNSIGNED_BYTE, ramp.stops.data());
  uploaded_bytes += std::span(ramp.stops).size_bytes();
  return texture;
}

GpuSpan::GpuSpan() : start_(make_timestamp()) {}

void GpuSpan::end() { end_ = make_timestamp(); }

bool GpuSpan::is_known() const {
  return query_value(end_, GL_QUERY_RESULT_AVAILABLE) != 0 && query_value(start_, GL_QUERY_RESULT_AVAILABLE) != 0;
}

double GpuSpan::seconds() const {
  const GLint64 nanoseconds = query_value(end_, GL_QUERY_RESULT_NO_WAIT) - query_value(start_, GL_QUERY_RESULT_NO_WAIT);
  return std::max(0.0, static_cast<double>(nanoseconds) / 1e9);
}

Rect Target::visible_px() const {
  const glm::vec2 corner = tile.corner;
  return Rect{corner.x, corner.y, corner.x + tile.size.x, corner.y + tile.size.y}.scaled(1 / scale);
}

PixelRect Target::pixels_in(const Rect& clip_px) const {
  const Rect clip = clip_px.clipped(visible_px()).scaled(scale);
  const glm::ivec2 from(std::lround(clip.left), std::lround(clip.top));
  return {from, glm::max(glm::ivec2(std::lround(clip.right), std::lround(clip.bottom)) - from, 0)};
}

void Target::bind(const Rect& clip_px) const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glViewport(viewport_corner.x, viewport_corner.y, tile.size.x, tile.size.y);
  const PixelRect clip = pixels_in(clip_px);
  const glm::ivec2 from = clip.corner - tile.corner;
  glEnable(GL_SCISSOR_TEST);
  glScissor(viewport_corner.x + from.x, viewport_corner.y + tile.size.y - from.y - clip.size.y, clip.size.x,
            clip.size.y);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

Surface::Surface(glm::ivec2 size, GLenum format) : texture_(make_texture(size, format)), size_(size), format_(format) {
  GLuint id = 0;
  glCreateFramebuffers(1, &id);
  framebuffer_ = {id, [](GLuint framebuffer) { glDeleteFramebuffers(1, &framebuffer); }};
  glNamedFramebufferTexture(id, GL_COLOR_ATTACHMENT0, texture_.id(), 0);
  if (glCheckNamedFramebufferStatus(id, GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw Error(fmt::format("{} cannot draw into {} × {} pixels: it lacks the memory, or allows no such size",
                            renderer_name(), size.x, size.y));
  }
}

void Surface::reshape(glm::ivec2 size, GLenum format) {
  if (size != size_ || format != format_) *this = Surface(size, format);
}

void Surface::clear(Color color) const {
  glDisable(GL_SCISSOR_TEST);
  const glm::vec4 value = normalised(color);
  glClearNamedFramebufferfv(framebuffer(), GL_COLOR, 0, &value.x);
}

void Surface::read(glm::ivec2 corner, glm::ivec2 size, Image& pixels) const {
  pixels.width = size.x;
  pixels.height = size.y;
  pixels.pixels.resize(static_cast<std::size_t>(size.x) * size.y);
  glGetTextureSubImage(texture(), 0, corner.x, corner.y, 0, size.x, size.y, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                       static_cast<GLsizei>(std::span(pixels.pixels).size_bytes()), pixels.pixels.data());
}

void Surface::write(glm::ivec2 corner, const Image& pixels) const {
  if (pixels.pixels.empty()) return;
  glTextureSubImage2D(texture(), 0, corner.x, corner.y, pixels.width, pixels.height, GL_RGBA, GL_UNSIGNED_BYTE,
                      pixels.pixels.data());
  uploaded_bytes += std::span(pixels.pixels).size_bytes();
}

Program& Program::use() {
  if (program_.id() == 0) {
    GlHandle program(glCreateProgram(), [](GLuint id) { glDeleteProgram(id); });
    for (const std::string_view file : files_) {
      if (!file.empty()) attach_stage(program.id(), file, defines_);
    }
    glLinkProgram(program.id());
    GLint linked = 0;
    glGetProgramiv(program.id(), GL_LINK_STATUS, &linked);
    if (linked == 0) {
      std::array<char, 2048> log{};
      glGetProgramInfoLog(program.id(), log.size(), nullptr, log.data());
      throw Error(fmt::format("{} cannot link the shader {}: {}", renderer_name(), files_[0], log.data()));
    }
    program_ = std::move(program);
  }
  glUseProgram(program_.id());
  return *this;
}

Program& Program::set(const char* name, Color value) { return set(name, normalised(value)); }

Program& Program::set(const Target& target) {
  return set("scale", target.scale).set("target_rect", glm::vec4(target.tile.corner, target.tile.size));
}

}  // namespace rankscope
