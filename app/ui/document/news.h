#pragma once

#include <string>

namespace rankscope {

// A line for the status bar.
struct News {
  std::string text;
  bool is_problem = false;
};

}  // namespace rankscope
