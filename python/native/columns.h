#pragma once

#include <nanobind/ndarray.h>

#include "engine/import/memory_table.h"

namespace rankscope::python {

template <typename Value>
using Array = nanobind::ndarray<const Value, nanobind::ndim<1>, nanobind::c_contig, nanobind::device::cpu>;

// Without conversion, so that the values belong to `array` and live as long as it does.
template <typename Value>
std::span<const Value> values_of(nanobind::handle array) {
  const auto values = nanobind::cast<Array<Value>>(array, false);
  return {values.data(), values.size()};
}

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

// Sets each code to the index of its object among the distinct ones, which it returns. `objects` is an array of them.
// pandas.factorize does the same, but reads the text of every row, and would take longer than reading a CSV file.
nanobind::list code_objects(nanobind::handle objects, nanobind::handle codes);

// From a list of the package's Column objects, whose arrays it reads in place.
MemoryTable table_of(std::string name, const nanobind::list& columns);

}  // namespace rankscope::python
