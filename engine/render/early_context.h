#pragma once

#include <optional>

#include "engine/core/job.h"
#include "engine/render/headless_context.h"

namespace rankscope {

// A headless context that is made on another thread, since loading a driver takes as long as reading a sizeable file.
class EarlyContext {
 public:
  explicit EarlyContext(std::optional<std::string> device = std::nullopt);

  // Waits for it, and makes it current on the calling thread. Throws as HeadlessContext does.
  std::unique_ptr<CurrentContext> take();

 private:
  std::optional<std::string> device_;
  std::unique_ptr<HeadlessContext> context_;
  std::optional<Job> making_;
};

}  // namespace rankscope
