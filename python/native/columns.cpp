#include "python/native/columns.h"

#include <bit>
#include <memory>
#include <utility>

namespace rankscope::python {
namespace {

std::int32_t find_or_add(const nanobind::dict& code_of, const nanobind::object& object) {
  if (PyObject* const known = PyDict_GetItemWithError(code_of.ptr(), object.ptr()))
    return static_cast<std::int32_t>(PyLong_AsLong(known));
  if (PyErr_Occurred() != nullptr) throw nanobind::python_error();
  const auto code = static_cast<std::int32_t>(code_of.size());
  code_of[object] = code;
  return code;
}

}  // namespace

nanobind::list code_objects(nanobind::handle objects, nanobind::handle codes) {
  using Codes = nanobind::ndarray<std::int32_t, nanobind::ndim<1>, nanobind::c_contig, nanobind::device::cpu>;
  const auto array = nanobind::cast<Codes>(codes, false);
  Py_buffer buffer;
  if (PyObject_GetBuffer(objects.ptr(), &buffer, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0)
    throw nanobind::python_error();
  const std::unique_ptr<Py_buffer, void (*)(Py_buffer*)> release(&buffer, PyBuffer_Release);
  if (std::string_view(buffer.format) != "O" || std::cmp_not_equal(buffer.len / buffer.itemsize, array.size()))
    throw std::invalid_argument("expected an array of objects, and a code for each");

  const nanobind::dict code_of;
  // Rows mostly share their objects, so an address that was seen before settles a row without a look at its object.
  std::vector<std::pair<PyObject*, std::int32_t>> recent(std::bit_ceil(array.size() / 16 + 1));
  std::int32_t* code = array.data();
  for (PyObject* const object : std::span(static_cast<PyObject* const*>(buffer.buf), array.size())) {
    constexpr std::size_t smallest_string_bytes = 48;
    auto& slot = recent[reinterpret_cast<std::uintptr_t>(object) / smallest_string_bytes & (recent.size() - 1)];
    if (slot.first != object) slot = {object, find_or_add(code_of, nanobind::borrow(object))};
    *code++ = slot.second;
  }
  return code_of.keys();
}

MemoryTable table_of(std::string name, const nanobind::list& columns) {
  MemoryTable table{std::move(name)};
  for (const nanobind::handle column : columns) {
    const auto is = [&](const char* trait) { return nanobind::cast<bool>(column.attr(trait)); };
    MemoryColumn& own = table.columns.emplace_back();
    own.name = bytes_of(column.attr("name"));
    own.group = bytes_of(column.attr("group"));
    if (column.attr("labels").is_none()) {
      own.cells = MemoryNumbers{values_of<double>(column.attr("cells")), is("is_widened")};
    } else {
      own.cells = MemoryLabels{bytes_of_each(column.attr("labels")), values_of<std::int32_t>(column.attr("cells")),
                               is("is_categorical"), is("is_ordered")};
    }
  }
  return table;
}

}  // namespace rankscope::python
