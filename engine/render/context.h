#pragma once

#include <functional>
#include <memory>
#include <string>

namespace rankscope {

using GlFunction = void (*)();

// Loads the current context's functions. Throws Error unless it offers OpenGL 4.5.
void load_gl(GlFunction (*find_function)(const char*));

// The message for a driver that cannot give an OpenGL 4.5 core context.
std::string missing_gl_message(const std::string& detail);

std::string renderer_name();
bool is_software_renderer();

// Throws Error if OpenGL has recorded one since the last call.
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

// One that needs no display.
class HeadlessContext final : public CurrentContext {
 public:
  // Beside a window, the functions are loaded already, and another thread is calling them.
  explicit HeadlessContext(bool loads_functions = true);
  ~HeadlessContext() override;

 private:
  bool try_display(void* display);
  void release();

  void* display_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace rankscope
