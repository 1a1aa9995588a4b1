#pragma once

#include <functional>
#include <utility>

#include <glad/gl.h>

namespace rankscope::testing {

// Stands in for the OpenGL function that `slot` points to, such as glad_glFinish, while it lives.
template <auto& slot>
class GlSpy;

template <typename Result, typename... Arguments, Result (*&slot)(Arguments...)>
class GlSpy<slot> {
 public:
  // NOLINTBEGIN(readability-redundant-parentheses): the compiler puts them around `slot`
  explicit GlSpy(std::function<Result(Arguments...)> stand_in) {
    stand_in_ = std::move(stand_in);
    real_ = std::exchange(slot, [](Arguments... arguments) { return stand_in_(arguments...); });
  }
  GlSpy(const GlSpy&) = delete;
  GlSpy& operator=(const GlSpy&) = delete;
  ~GlSpy() { slot = real_; }
  // NOLINTEND(readability-redundant-parentheses)

  static Result real(Arguments... arguments) { return real_(arguments...); }

 private:
  // NOLINTBEGIN(readability-identifier-naming): private members
  inline static std::function<Result(Arguments...)> stand_in_;
  inline static Result (*real_)(Arguments...) = nullptr;
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace rankscope::testing
