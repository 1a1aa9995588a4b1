#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/import/layout/text_column.h"

namespace rankscope::importing {

using ColumnList = std::vector<std::size_t>;

// Counts over a sample of a column's cells.
struct Profile {
  std::size_t numbers = 0;  // with annotated ones
  std::size_t whole_numbers = 0;
  std::size_t durations = 0;
  std::size_t marked_ranks = 0;
  std::size_t ranges = 0;
  std::size_t words = 0;
  std::size_t years = 0;
  std::size_t dated = 0;   // dates, periods, month names and labels such as "Week 3"
  std::size_t scores = 0;  // "2-1"
  std::size_t links = 0;   // colours, addresses and image paths

  Profile& operator+=(const Profile& other);

  std::size_t filled() const { return numbers + durations + marked_ranks + ranges + words; }
  bool is_numeric() const;
  bool is_text() const { return !is_numeric() && filled() > 0; }
  bool is_mostly(std::size_t count) const { return count > 0 && count * 3 >= filled() * 2; }
  bool is_time() const { return is_mostly(years + dated); }
  bool is_words() const { return is_text() && !is_time(); }
  bool is_dated() const { return is_mostly(dated); }
  bool is_count() const { return is_mostly(whole_numbers); }
  bool has_fractions() const { return whole_numbers < numbers; }
};

// A table's columns as layout detection sees them.
class Columns {
 public:
  Columns(const Table& table, Progress& progress);

  const Table& table() const { return table_; }
  std::size_t size() const { return profiles_.size(); }
  const Profile& profile(std::size_t column) const { return profiles_[column]; }
  // Empty for a column that the file does not name.
  std::string_view name(std::size_t column) const;

  // Read on first use.
  const TextColumn& text(std::size_t column);
  // Hands the column over, to save a copy. It is read again if it is asked for again.
  TextColumn take_text(std::size_t column);
  // Reads several at once, in parallel.
  void read_texts(const ColumnList& columns);

 private:
  const Table& table_;
  Progress& progress_;
  std::vector<Profile> profiles_;
  std::map<std::size_t, TextColumn> texts_;
};

// The goals in "2-1", "2:1 (1:0)" or "2–1 a.e.t.".
std::optional<std::pair<int, int>> parse_score(std::string_view text);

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
  ColumnList texts() const { return undecided_with(Content::text); }
  ColumnList identifiers() const { return undecided_with(Content::identifier); }  // numbers that name something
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
    return filtered(index_list<std::size_t>(columns_.size()),
                    [&](std::size_t column) { return !is_taken_[column] && test(column); });
  }
  ColumnList undecided_with(Content content) const;
  Content content_of(std::size_t column) const;

  const Columns& columns_;
  std::vector<bool> is_taken_;
  std::vector<Content> content_;
  std::vector<std::optional<ColumnRole>> chosen_;
};

}  // namespace rankscope::importing
