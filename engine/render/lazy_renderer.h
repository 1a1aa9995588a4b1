#pragma once

#include <optional>

#include "engine/render/headless_context.h"
#include "engine/render/renderer.h"

namespace rankscope {

// A renderer with a context of its own, made when it is first called for: most vector files need no OpenGL.
class LazyRenderer {
 public:
  // Without a source, the context is headless.
  explicit LazyRenderer(Typesetter& type, DrawingPath path = DrawingPath::automatic, ContextSource source = {})
      : type_(type), path_(path), source_(std::move(source)) {}

  Renderer& operator()() {
    if (!context_) context_ = source_ ? source_() : std::make_unique<HeadlessContext>();
    return renderer_ ? *renderer_ : renderer_.emplace(type_, path_);
  }

 private:
  Typesetter& type_;
  DrawingPath path_;
  ContextSource source_;
  std::unique_ptr<CurrentContext> context_;
  std::optional<Renderer> renderer_;
};

}  // namespace rankscope
