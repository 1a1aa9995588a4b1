#pragma once

#include <map>
#include <span>
#include <vector>

#include "engine/import/layout/text_column.h"

namespace rankscope::importing {

using ColumnList = std::vector<std::size_t>;

// Counts over a sample of a column's cells.
struct Profile {
  std::size_t present = 0;  // not empty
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
  bool is_text() const { return present > 0 && !is_numeric() && filled() > 0; }
  bool is_mostly(std::size_t count) const { return count > 0 && count * 3 >= filled() * 2; }
  bool is_time() const { return is_mostly(years + dated); }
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

  template <typename Test>
  ColumnList where(Test test) const {
    ColumnList found;
    for (std::size_t column = 0; column < size(); ++column) {
      if (test(column)) found.push_back(column);
    }
    return found;
  }

 private:
  const Table& table_;
  Progress& progress_;
  std::vector<Profile> profiles_;
  std::map<std::size_t, TextColumn> texts_;
};

// The goals in "2-1", "2:1 (1:0)" or "2–1 a.e.t.".
std::optional<std::pair<int, int>> parse_score(std::string_view text);

}  // namespace rankscope::importing
