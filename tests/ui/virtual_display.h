#pragma once

namespace rankscope::testing {

// An X server of its own, named in DISPLAY for as long as this lives.
class VirtualDisplay {
 public:
  VirtualDisplay();
  VirtualDisplay(const VirtualDisplay&) = delete;
  VirtualDisplay& operator=(const VirtualDisplay&) = delete;
  ~VirtualDisplay();

 private:
  int process_ = 0;
};

}  // namespace rankscope::testing
