// The quick, parallel ways to read a large text file, against the plain ones.

#include <bit>

#include <fmt/format.h>

#include "engine/analysis/simd.h"
#include "engine/core/random.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/short_decimals.h"
#include "engine/import/formats/text/delimited.h"
#include "engine/import/formats/text/parallel_split.h"
#include "engine/import/formats/text/plain_rows.h"
#include "tests/import/importing.h"
#include "tests/support/thread_count.h"

namespace rankscope::testing {
namespace {

using importing::ParallelSplit;

std::string rows_of_text(std::size_t bytes, std::string_view line_end, Random& random) {
  const std::array<std::string, 6> cells = {"", "7", "a b ", "-12.5", "#é", std::string(70, 'x')};
  std::string text;
  while (text.size() < bytes) {
    for (std::size_t left = random.below(5); left > 0; --left) text += cells[random.below(cells.size())] + ',';
    text.append("z").append(random.below(3) == 0 ? "," : "").append(line_end);
  }
  return text;
}

importing::Grid split_alone(const std::string& text) {
  importing::Grid grid{.delimiter = ',', .text = text + '\n'};
  for (importing::Splitter splitter(grid, 0); !splitter.is_done();) {
    if (!splitter.split_row()) throw Error("an open quote");
  }
  return grid;
}

void expect_same_cells(const importing::Grid& found, const importing::Grid& expected) {
  ASSERT_TRUE(found.row_line == expected.row_line);
  ASSERT_TRUE(found.row_begin == expected.row_begin);
  for (std::size_t row = 0; row < expected.row_count(); ++row) {
    for (std::size_t column = 0; column < expected.width(row); ++column) {
      ASSERT_EQ(found.cell(row, column), expected.cell(row, column)) << row;
      ASSERT_EQ(found.has_text(row, column), expected.has_text(row, column)) << row;
    }
  }
}

TEST(LargeText, PlainRowsAreSplitAsByTheSplitterOnEverySimdTarget) {
  Random random(1);
  for (const char* const line_end : {"\n", "\r\n"}) {
    const std::string text = rows_of_text(20'000, line_end, random) + std::string(300, ',') + "z\n";
    const std::string padded = text + std::string(importing::plain_rows_surplus, '"');
    for_each_simd_target([&] {
      importing::Grid cells;
      const auto buffer = importing::split_plain_rows(std::string_view(padded).substr(0, text.size()), ',', cells);
      ASSERT_TRUE(buffer) << simd_target_name();
      cells.text = std::string(buffer.value_or(""));
      expect_same_cells(cells, split_alone(text));
    });
  }
}

TEST(LargeText, PiecesGiveTheSplittersCellsWhateverLiesAmongThem) {
  const ImportOptions options{.delimiter = ','};
  const std::vector<std::string> oddities = {"",
                                             "\n",
                                             ",,\r\n",
                                             " a, b\n",
                                             "\t,\t\n",
                                             "a\rb,c\n",
                                             "\"a,\"\"b\",c\n",
                                             "5\" nail,b\n",
                                             "\"open,b\n",
                                             "\"two\nlines\",b\n",
                                             "# c\n"};
  Random random(2);
  for (std::size_t index = 0; index < oddities.size(); ++index) {
    std::string text;
    for (const double pieces : {2.3, 1.0, 5.5, 0.4})
      text +=
          rows_of_text(pieces * ParallelSplit::piece_bytes, index % 3 == 1 ? "\r\n" : "\n", random) + oddities[index];
    // A quoted cell longer than a piece, whose lines look like rows.
    if (index == 0) text += "a,\"" + rows_of_text(3 * ParallelSplit::piece_bytes, "\n", random) + "\"\n";
    text += rows_of_text(2 * ParallelSplit::piece_bytes, "\n", random);
    const ThreadCount threads(1 + static_cast<int>(index % 4));
    ImportReport report;
    Progress progress;
    const importing::Grid found = importing::read_delimited(text, "a.csv", {options, {}, report, progress, {}});
    SCOPED_TRACE(oddities[index]);
    expect_same_cells(found, split_alone(text));
  }
}

TEST(LargeText, ShortDecimalsAreReadAsOneByOneOnEverySimdTarget) {
  constexpr std::string_view characters = "00112233456789..,--+ e/:\xb5";
  for_each_simd_target([&] {
    Random random(3);
    for (int round = 0; round < 200; ++round) {
      const char decimal = round % 4 == 0 ? ',' : '.';
      importing::ShortDecimals batch;
      std::vector<std::string> texts(importing::ShortDecimals::capacity - round % 9);
      for (std::size_t at = 0; at < texts.size(); ++at) {
        for (std::size_t left = random.below(11); left > 0; --left)
          texts[at] += characters[random.below(at % 2 == 0 ? 19 : characters.size())];
        const std::string around = "-9.9,-9." + texts[at] + "-";
        batch.set(at, std::string_view(around).substr(8, texts[at].size()));
      }
      batch.parse(texts.size(), decimal);
      for (std::size_t at = 0; at < texts.size(); ++at) {
        const std::optional<double> expected = importing::parse_short_decimal(texts[at], decimal);
        if (!expected || texts[at].size() > (texts[at].starts_with('-') ? 9U : 8U)) {
          ASSERT_TRUE(std::isnan(batch.values[at])) << texts[at];
        } else {
          ASSERT_EQ(std::bit_cast<std::uint64_t>(batch.values[at]), std::bit_cast<std::uint64_t>(*expected))
              << texts[at];
        }
      }
    }
  });
}

TEST(LargeText, TheDatasetIsTheSameInAnyOrderOfRowsAndAtAnyThreadCount) {
  constexpr int items = 9000;
  constexpr int steps = 32;
  const auto file_by = [](bool by_item) {
    std::string text = "name,year,region,points\n";
    for (int row = 0; row < items * steps; ++row) {
      const int item = by_item ? row / steps : row % items;
      const int step = by_item ? row % steps : row / items;
      // Two spellings of each name, whose ends are alike, and the header again far down.
      text += fmt::format("Équipe of{}{} the north-west,{},R{},{}.5\n", step % 2 == 0 ? " " : "  ", item, 1990 + step,
                          item % 7, item * steps + step);
      if (row == 200'000) text += "name,year,region,points\n";
    }
    return text;
  };
  for (const auto& [by_item, count] : {std::pair(true, 1), std::pair(true, 3), std::pair(false, 2)}) {
    const ThreadCount threads(count);
    const Dataset dataset = import_text(file_by(by_item)).dataset;
    ASSERT_EQ(dataset.entry_count(), std::size_t{items} * steps);
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
      ASSERT_EQ(dataset.metrics[0].values[entry], entry + 0.5);
      ASSERT_EQ(dataset.attributes[0].codes[entry], entry / steps % 7);
    }
    EXPECT_EQ(dataset.item_names[8765], "Équipe of 8765 the north-west");
  }
}

TEST(LargeText, ABadByteFarDownIsFoundOnItsLine) {
  std::string text = "name,year,points\n";
  for (int row = 0; row < 150'000; ++row) text += fmt::format("{}{},2020,1\n", row == 140'000 ? "\xe9" : "東京", row);
  EXPECT_THAT(import_error(text), HasSubstr("line 140002"));
}

}  // namespace
}  // namespace rankscope::testing
