#include "engine/import/layout/columns.h"

#include <cmath>

#include "engine/core/names.h"
#include "engine/core/random.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/parallel.h"

namespace rankscope::importing {
namespace {

bool is_link(std::string_view cell) {
  const bool is_colour =
      cell.size() == 7 && cell[0] == '#' && cell.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string::npos;
  const std::size_t point = cell.rfind('.');
  return is_colour || cell.starts_with("http://") || cell.starts_with("https://") ||
         (point != std::string::npos && is_one_of(ascii_lower(cell.substr(point + 1)), "png jpg jpeg svg gif webp"));
}

bool is_dated(std::string_view cell) {
  const std::optional<Moment> moment = parse_moment(cell);
  if (!moment || moment->kind == MomentKind::number) return false;
  return moment->kind != MomentKind::numbered || names_time(moment->stem) == Hint::strong;
}

void count_cell(std::string_view text, Profile& profile) {
  if (text.empty()) return;
  const std::optional<double> plain = parse_short_decimal(text, '.');
  if (!plain && is_link(text)) {
    ++profile.links;
    ++profile.words;
    return;
  }
  const ParsedCell cell = plain ? ParsedCell{CellKind::number, *plain} : parse_cell(text);
  if (cell.kind == CellKind::missing) return;
  profile.numbers += cell.kind == CellKind::number || cell.kind == CellKind::annotated;
  if (cell.kind == CellKind::number) {
    profile.whole_numbers += cell.value == std::floor(cell.value);
    profile.years += cell.value >= 1500 && is_year(cell.value) && text.find(',') == std::string::npos;
    return;
  }
  profile.durations += cell.kind == CellKind::duration;
  profile.marked_ranks += cell.kind == CellKind::marked_rank;
  profile.ranges += cell.kind == CellKind::range;
  profile.words += cell.kind == CellKind::word;
  profile.dated += is_dated(text);
  profile.scores += parse_score(text).has_value();
}

// One row from each of `count` equal stretches, at random so that a regular file cannot hide a kind of row.
std::vector<std::size_t> sample_rows(std::size_t rows, std::size_t count) {
  count = std::min(count, rows);
  Random random(1);
  return mapped(indices(count), [&](std::size_t index) -> std::size_t {
    const std::size_t begin = index * rows / count;
    return begin + random.below((index + 1) * rows / count - begin);
  });
}

Profile profile_column(const Table& table, std::size_t column, const std::vector<std::size_t>& sample) {
  Profile profile;
  for (const std::size_t row : sample) count_cell(table.cell(row, column), profile);
  constexpr std::size_t enough = 10;
  if (profile.filled() >= enough || sample.size() == table.row_count()) return profile;
  profile = {};
  for (std::size_t row = 0; row < table.row_count() && profile.filled() < sample.size(); ++row) {
    count_cell(table.cell(row, column), profile);
  }
  return profile;
}

}  // namespace

Profile& Profile::operator+=(const Profile& other) {
  for (const auto count :
       {&Profile::numbers, &Profile::whole_numbers, &Profile::durations, &Profile::marked_ranks, &Profile::ranges,
        &Profile::words, &Profile::years, &Profile::dated, &Profile::scores, &Profile::links}) {
    this->*count += other.*count;
  }
  return *this;
}

bool Profile::is_numeric() const {
  // Ranges stand among ranks and scores, but on their own they are categories such as age groups.
  const std::size_t values = numbers + durations + marked_ranks;
  const bool is_bands = numbers + durations == 0 && ranges > marked_ranks;
  return values > 0 && values >= words && !is_bands && !is_dated();
}

Columns::Columns(const Table& table, Progress& progress)
    : table_(table), progress_(progress), profiles_(table.column_count()) {
  constexpr std::size_t cells_sampled = 200'000;
  const std::vector<std::size_t> sample =
      sample_rows(table.row_count(), std::clamp<std::size_t>(cells_sampled / size(), 20, 1000));
  run_in_parallel("Detecting the layout", size(), size() * sample.size(), progress,
                  [&](std::size_t column) { profiles_[column] = profile_column(table, column, sample); });
}

std::string_view Columns::name(std::size_t column) const {
  return table_.is_unnamed[column] ? std::string_view() : table_.names[column];
}

const TextColumn& Columns::text(std::size_t column) {
  progress_.throw_if_cancelled();
  if (!texts_.contains(column)) texts_[column] = read_text_column(table_, column);
  return texts_[column];
}

TextColumn Columns::take_text(std::size_t column) {
  text(column);
  return std::move(texts_.extract(column).mapped());
}

void Columns::read_texts(const ColumnList& columns) {
  const ColumnList unread =
      filtered(sorted_distinct(columns), [&](std::size_t column) { return !texts_.contains(column); });
  std::vector<TextColumn> texts = read_text_columns(table_, unread, progress_);
  for (std::size_t index = 0; index < unread.size(); ++index) texts_[unread[index]] = std::move(texts[index]);
}

std::optional<std::pair<int, int>> parse_score(std::string_view text) {
  if (text.size() > 40) return std::nullopt;
  const std::string folded = fold_to_ascii(text);
  std::string_view rest = trim(folded);
  // A shoot-out may surround the score: "(4) 1-1 (3)".
  if (rest.starts_with('(')) rest = trim(rest.substr(rest.find(')') + 1));
  const auto take_goals = [&] {
    const std::string digits(take_digits(rest));
    rest = trim(rest);
    return digits.empty() || digits.size() > 3 ? -1 : std::stoi(digits);
  };
  const int home = take_goals();
  if (!take_prefix(rest, "-") && !take_prefix(rest, ":") && !take_prefix(rest, "x")) return std::nullopt;
  rest = trim(rest);
  const int away = take_goals();
  if (home < 0 || away < 0 || rest.find_first_of("-:./") == 0) return std::nullopt;
  return std::pair(home, away);
}

}  // namespace rankscope::importing
