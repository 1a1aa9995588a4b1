#include "python/native/answers.h"

#include <nanobind/ndarray.h>

#include "engine/core/large_buffers.h"
#include "engine/core/overloaded.h"

namespace rankscope::python {
namespace nb = nanobind;
namespace {

// The array keeps `owner` alive.
template <typename Owner, typename Value>
nb::object array_over(std::unique_ptr<Owner> owner, Value* values, std::initializer_list<std::size_t> shape) {
  const nb::capsule keeper(owner.get(), [](void* kept) noexcept { delete static_cast<Owner*>(kept); });
  std::ignore = owner.release();
  return nb::ndarray<nb::numpy, Value>(values, shape, keeper).cast();
}

template <typename Value>
nb::object array_of(std::vector<Value>& values) {
  auto owner = std::make_unique<std::vector<Value>>(std::move(values));
  owner->reserve(1);  // even an empty array needs an address
  const std::span<Value> all(*owner);
  return array_over(std::move(owner), all.data(), {all.size()});
}

nb::tuple column_to_python(Frame::Column& column) {
  const auto described = [&](const char* kind, const nb::object& cells, const nb::list& labels = {}) -> nb::tuple {
    return nb::make_tuple(to_python(column.name), kind, cells, labels);
  };
  const auto of_labels = [&](Frame::Labels& texts) {
    // Python keeps the items' names from one call to the next.
    return texts.are_items ? described("items", array_of(texts.codes))
                           : described("labels", array_of(texts.codes), to_python(*texts.labels));
  };
  const auto of_lists = [&](Frame::Lists& lists) {
    nb::list cells;
    for (const std::vector<std::string>& list : lists) cells.append(to_python(list));
    return described("lists", cells);
  };
  const auto of_counts = [&](std::vector<std::optional<std::uint32_t>>& counts) {
    std::vector<double> numbers = mapped(counts, [](std::optional<double> count) { return count.value_or(hole); });
    return described("counts", array_of(numbers));
  };
  const auto of_numbers = [&](auto& numbers) { return described("numbers", array_of(numbers)); };
  return std::visit(Overloaded{of_labels, of_lists, of_counts, of_numbers}, column.cells);
}

}  // namespace

Matrix::Matrix(std::size_t size) : side(size), memory(std::make_unique_for_overwrite<float[]>(side * side)) {
  map_pages(memory.get(), cells().size_bytes());
}

nb::object to_python(Answer answer) {
  if (const auto* const text = std::get_if<std::string>(&answer)) return to_python(*text);
  if (auto* const session = std::get_if<SharedSession>(&answer)) return nb::cast(std::move(*session));
  if (auto* const matrix = std::get_if<Matrix>(&answer)) {
    float* const cells = matrix->cells().data();
    const std::size_t side = matrix->side;
    return array_over(std::make_unique<Matrix>(std::move(*matrix)), cells, {side, side});
  }
  auto& frame = std::get<Frame>(answer);
  nb::list columns;
  for (Frame::Column& column : frame.columns) columns.append(column_to_python(column));
  return nb::make_tuple(columns, to_python(json_text(frame.summary)));
}

nb::str to_python(const std::string& text) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

nb::list to_python(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(to_python(text));
  return list;
}

}  // namespace rankscope::python
