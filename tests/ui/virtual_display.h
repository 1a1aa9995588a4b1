#pragma once

#include <optional>

#include "tests/ui/child_process.h"

namespace rankscope::testing {

// An X server of its own, named in DISPLAY for as long as this lives.
class VirtualDisplay {
 public:
  VirtualDisplay();
  VirtualDisplay(const VirtualDisplay&) = delete;
  VirtualDisplay& operator=(const VirtualDisplay&) = delete;
  ~VirtualDisplay();

 private:
  std::optional<ChildProcess> server_;
};

}  // namespace rankscope::testing
