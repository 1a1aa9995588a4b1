#pragma once

#include <string>
#include <vector>

#include <nanobind/nanobind.h>

namespace rankscope::python {

// As UTF-8. A file's name that is not UTF-8 gets its own bytes back.
inline std::string bytes_of(nanobind::handle text) {
  PyObject* const encoded = PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape");
  if (encoded == nullptr) throw nanobind::python_error();
  const auto bytes = nanobind::steal<nanobind::bytes>(encoded);
  return {bytes.c_str(), bytes.size()};
}

inline std::vector<std::string> bytes_of_each(nanobind::handle texts) {
  std::vector<std::string> all;
  for (const nanobind::handle text : texts) all.push_back(bytes_of(text));
  return all;
}

}  // namespace rankscope::python
