#pragma once

#include <nanobind/nanobind.h>

#include "engine/questions/frame.h"
#include "engine/session/session.h"

namespace rankscope::python {

// What a task gives back. It is made without Python's lock, and handed over without a copy.

// Each call works on a fork, so any number of threads may share one.
struct SharedSession {
  std::shared_ptr<const Session> session;
};

struct Matrix {
  explicit Matrix(std::size_t size);

  std::span<float> cells() const { return {memory.get(), side * side}; }

  std::size_t side;
  std::unique_ptr<float[]> memory;
};

using Answer = std::variant<std::string, SharedSession, Frame, Matrix>;

// A Frame becomes a list of (name, kind, cells, labels), and its summary as JSON.
nanobind::object to_python(Answer answer);
// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
nanobind::str to_python(const std::string& text);
nanobind::list to_python(const std::vector<std::string>& texts);

}  // namespace rankscope::python
