#pragma once

#include <optional>
#include <vector>

#include "engine/import/layout/columns.h"

namespace rankscope::importing {

// The columns that have no role yet, sorted by what they could be, with the user's overrides applied.
class FreeColumns {
 public:
  FreeColumns(const Columns& columns, const ImportOptions& options);

  void take(std::size_t column) { is_taken_[column] = true; }
  void take(const ColumnList& columns);

  // Those whose role is left to detection.
  ColumnList undecided() const;
  // Those that may hold values: undecided or chosen as metrics.
  ColumnList for_values() const;
  ColumnList texts() const;
  ColumnList identifiers() const;  // numbers that name something
  // Numbers that are neither ids nor row numbers, and the columns chosen as metrics.
  ColumnList metrics() const;
  // Everything else that says something.
  ColumnList attributes() const;
  // Why a column that no plan takes is left out.
  std::string_view reason_to_leave_out(std::size_t column) const;

 private:
  enum class Content { nothing, text, identifier, row_number, numbers };

  template <typename Test>
  ColumnList where(Test test) const {
    return columns_.where([&](std::size_t column) { return !is_taken_[column] && test(column); });
  }
  ColumnList undecided_with(Content content) const;
  Content content_of(std::size_t column) const;

  const Columns& columns_;
  std::vector<bool> is_taken_;
  std::vector<Content> content_;
  std::vector<std::optional<ColumnRole>> chosen_;
};

}  // namespace rankscope::importing
