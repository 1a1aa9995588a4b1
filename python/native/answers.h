#pragma once

#include <variant>

#include <nanobind/nanobind.h>

#include "engine/session/session.h"

namespace rankscope::python {

// What a task gives back. It is made without Python's lock, and handed over without a copy.

// Each call works on a fork, so any number of threads may share one.
struct SharedSession {
  std::shared_ptr<const Session> session;
};

struct Labels {
  std::vector<std::string> labels;  // distinct
  std::vector<std::int32_t> codes;  // negative for none

  // Quick if a label's rows are together, or the labels are few.
  void add(const std::string& label, bool may_recur = true);
};

// Rows of the dataset's item names.
struct Items {
  std::vector<ItemIndex> indices;
};

// Whole numbers, with NaN for none.
struct Counts {
  std::vector<double> values;
};

struct Frame {
  using Cells = std::variant<Labels, Items, Counts, std::vector<std::int64_t>, std::vector<double>, std::vector<float>>;

  // The columns are as the command of the same name prints them.
  std::vector<std::pair<std::string, Cells>> columns;
  std::string json;  // what its --json prints, if it has that

  void add(std::string name, Cells cells) { columns.emplace_back(std::move(name), std::move(cells)); }
};

class Matrix {
 public:
  explicit Matrix(std::size_t side);

  std::size_t side() const { return side_; }
  std::span<float> cells() const { return {cells_.get(), side_ * side_}; }

 private:
  std::size_t side_;
  std::unique_ptr<float[]> cells_;
};

using Answer = std::variant<SharedSession, Frame, Matrix>;

// A Frame becomes a list of (name, kind, array, labels), and its JSON.
nanobind::object to_python(Answer answer);
// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
nanobind::str to_python(std::string_view text);
nanobind::list to_python(const std::vector<std::string>& texts);

}  // namespace rankscope::python
