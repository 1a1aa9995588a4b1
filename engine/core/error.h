#pragma once

#include <stdexcept>

namespace rankscope {

// Bad input or a failure outside the program. The message is for users: it names the cause and the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A wrong call, as opposed to bad input: the exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What is wrong with a file's contents, in words that follow "is damaged: ".
class Damage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What users are told of std::bad_alloc. It is short enough for a string to hold without allocating.
inline constexpr const char* out_of_memory = "out of memory";

}  // namespace rankscope
