#pragma once

#include <functional>
#include <string>

#include "engine/core/progress.h"
#include "engine/scene/scene.h"
#include "engine/text/typesetter.h"

namespace rankscope {

class Renderer;

// Called only if OpenGL is needed: for a PNG, or for an image in a vector file.
using RendererSource = std::function<Renderer&()>;

enum class PictureFormat { png, svg, pdf };

// By the extension; standard output ("-") and other streams without one get PNG. Nothing for any other extension.
std::optional<PictureFormat> picture_format(const std::string& path);

// Throws Error or Cancelled, and then leaves no file.
void export_picture(const Scene& scene, const std::string& path, Typesetter& type, const RendererSource& renderer,
                    Progress& progress);

}  // namespace rankscope
