#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>

#include "engine/core/error.h"

namespace rankscope {

using GlFunction = void (*)();

// Loads the current context's functions. Throws Error unless it offers OpenGL 4.5.
void load_gl(GlFunction (*find_function)(const char*));

// What the current context lacks although OpenGL 4.5 lets it, in words that follow the device's name. Empty if nothing.
std::string missing_ability();

struct Driver {
  std::string renderer;
  std::string version;  // such as "OpenGL 3.3"
};

// Of the current context, however old it is.
Driver current_driver(GlFunction (*find_function)(const char*));

// The message for a driver that cannot give an OpenGL 4.5 core context.
std::string missing_gl_message(const std::string& detail);

std::string renderer_name();
bool names_software(std::string_view renderer);
bool is_software_renderer();

// How marks of many items are drawn: see bulk_path.h.
enum class DrawingPath { automatic, hardware, software };
inline constexpr std::array<std::string_view, 3> drawing_path_names = {"auto", "hardware", "software"};

inline std::string_view drawing_path_name(DrawingPath path) {
  return drawing_path_names[static_cast<std::size_t>(path)];
}

// Hardware or software, for the renderer of this name.
DrawingPath settle_drawing_path(DrawingPath wanted, std::string_view renderer);

// The driver has been reset, and nothing more can be drawn in this context.
class ContextLost : public Error {
 public:
  ContextLost() : Error("the graphics driver was reset, and the OpenGL context is lost") {}
};

bool is_context_lost();

// Throws ContextLost, or Error if OpenGL has recorded one since the last call.
void throw_on_gl_error();

// An OpenGL context that is current on the thread that made this object, for as long as it lives.
class CurrentContext {
 public:
  CurrentContext() = default;
  CurrentContext(const CurrentContext&) = delete;
  CurrentContext& operator=(const CurrentContext&) = delete;
  virtual ~CurrentContext() = default;
};

using ContextSource = std::function<std::unique_ptr<CurrentContext>()>;

}  // namespace rankscope
