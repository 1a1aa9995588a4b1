#include "engine/render/context.h"

#include <algorithm>

#include <fmt/format.h>
#include <glad/gl.h>

namespace rankscope {

// Also where another driver lies over it, as in "zink (llvmpipe)" or "D3D12 (Microsoft Basic Render Driver)".
bool names_software(std::string_view renderer) {
  constexpr std::array<std::string_view, 5> names = {"llvmpipe", "LLVMPIPE", "softpipe", "SwiftShader", "Basic Render"};
  return std::ranges::any_of(names, [&](std::string_view name) { return renderer.find(name) != std::string::npos; });
}

std::string missing_gl_message(const std::string& detail) {
  return fmt::format(
      "Rankscope needs OpenGL 4.5, and {}. Update the graphics driver; or, to draw without a GPU, install Mesa "
      "(libegl-mesa0, libglx-mesa0 and libgl1-mesa-dri) and set LIBGL_ALWAYS_SOFTWARE=1.",
      detail);
}

void load_gl(GlFunction (*find_function)(const char*)) {
  const int version = gladLoadGL(find_function);
  if (version < GLAD_MAKE_VERSION(4, 5)) {
    throw Error(missing_gl_message(
        fmt::format("the driver offers {}.{}", GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version))));
  }
}

std::string missing_ability() {
  // Each vertex shader reads up to three, and a driver may offer none (OpenGL 4.5, table 23.57).
  constexpr GLint needed_blocks = 3;
  GLint blocks = 0;
  glGetIntegerv(GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS, &blocks);
  if (blocks >= needed_blocks) return "";
  return fmt::format("offers {} storage blocks to a vertex shader, where Rankscope needs {}", blocks, needed_blocks);
}

Driver current_driver(GlFunction (*find_function)(const char*)) {
  const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(find_function("glGetString"));
  const auto text = [&](GLenum what) {
    const GLubyte* const answer = get_string != nullptr ? get_string(what) : nullptr;
    return std::string(answer != nullptr ? reinterpret_cast<const char*>(answer) : "unknown");
  };
  const std::string version = text(GL_VERSION);
  return {text(GL_RENDERER), "OpenGL " + version.substr(0, version.find(' '))};
}

std::string renderer_name() { return reinterpret_cast<const char*>(glGetString(GL_RENDERER)); }

bool is_software_renderer() { return names_software(renderer_name()); }

DrawingPath settle_drawing_path(DrawingPath wanted, std::string_view renderer) {
  if (wanted != DrawingPath::automatic) return wanted;
  return names_software(renderer) ? DrawingPath::software : DrawingPath::hardware;
}

bool is_context_lost() { return glGetGraphicsResetStatus() != GL_NO_ERROR; }

void throw_on_gl_error() {
  const GLenum error = glGetError();
  if (error == GL_CONTEXT_LOST || is_context_lost()) throw ContextLost();
  if (error == GL_OUT_OF_MEMORY) throw Error("the graphics driver ran out of memory");
  if (error != GL_NO_ERROR) throw Error(fmt::format("OpenGL error {:#x} on {}", error, renderer_name()));
}

}  // namespace rankscope
