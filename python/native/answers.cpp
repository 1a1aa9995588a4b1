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

nb::tuple column_to_python(const std::string& name, Frame::Cells& cells) {
  const auto column = [&](const char* kind, auto& values, const std::vector<std::string>& labels = {}) -> nb::tuple {
    return nb::make_tuple(to_python(name), kind, array_of(values), to_python(labels));
  };
  return std::visit(Overloaded{[&](Labels& texts) { return column("labels", texts.codes, texts.labels); },
                               [&](Items& items) { return column("items", items.indices); },
                               [&](Counts& counts) { return column("counts", counts.values); },
                               [&](auto& numbers) { return column("numbers", numbers); }},
                    cells);
}

}  // namespace

void Labels::add(const std::string& label, bool may_recur) {
  if (!codes.empty() && labels[codes.back()] == label) return codes.push_back(codes.back());
  const auto known = may_recur ? std::ranges::find(labels, label) : labels.end();
  codes.push_back(static_cast<std::int32_t>(known - labels.begin()));
  if (known == labels.end()) labels.push_back(label);
}

Matrix::Matrix(std::size_t side) : side_(side), cells_(std::make_unique_for_overwrite<float[]>(side * side)) {
  map_pages(cells_.get(), cells().size_bytes());
}

nb::object to_python(Answer answer) {
  if (auto* const session = std::get_if<SharedSession>(&answer)) return nb::cast(std::move(*session));
  if (auto* const matrix = std::get_if<Matrix>(&answer)) {
    float* const cells = matrix->cells().data();
    const std::size_t side = matrix->side();
    return array_over(std::make_unique<Matrix>(std::move(*matrix)), cells, {side, side});
  }
  auto& frame = std::get<Frame>(answer);
  nb::list columns;
  for (auto& [name, cells] : frame.columns) columns.append(column_to_python(name, cells));
  return nb::make_tuple(columns, to_python(frame.json));
}

nb::str to_python(std::string_view text) {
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
