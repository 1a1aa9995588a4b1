#pragma once

#include <stdexcept>

namespace rankscope {

// Bad input or a failure outside the program. The message is for users: it names the cause and the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace rankscope
