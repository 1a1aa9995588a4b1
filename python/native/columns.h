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

// Sets each code to the index of its object among the distinct ones, which it returns. `objects` is an array of them.
// pandas.factorize does the same, but reads the text of every row, and would take longer than reading a CSV file.
nanobind::list code_objects(nanobind::handle objects, nanobind::handle codes);

// From a list of the package's Column objects, whose arrays it reads in place.
MemoryTable table_of(std::string name, const nanobind::list& columns);

}  // namespace rankscope::python
