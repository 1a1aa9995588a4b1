#pragma once

#include <optional>

#include "engine/render/context.h"
#include "engine/render/renderer.h"

namespace rankscope {

// A renderer with a context of its own, made when it is first called for: most vector files need no OpenGL.
class HeadlessRenderer {
 public:
  explicit HeadlessRenderer(Typesetter& type) : type_(type) {}

  Renderer& operator()() {
    if (!context_) context_.emplace();
    return renderer_ ? *renderer_ : renderer_.emplace(type_);
  }

 private:
  Typesetter& type_;
  std::optional<HeadlessContext> context_;
  std::optional<Renderer> renderer_;
};

}  // namespace rankscope
