#pragma once

#include "engine/core/task_pool.h"
#include "engine/import/formats/text/splitter.h"

namespace rankscope::importing {

// Takes over from a Splitter, and gives the same cells on all threads.
class ParallelSplit {
 public:
  static constexpr std::size_t piece_bytes = std::size_t{1} << 17;  // with its cells, it fits the second-level cache

  explicit ParallelSplit(std::size_t threads) : pieces_(8 * threads) {}

  // Splits the next few pieces, and returns whether it took them all. It stops before one that cannot be read without
  // the rows around it, for a line end in quotes or a stray quote, and before the text's last piece.
  bool advance(Splitter& splitter, Grid& grid, TaskPool& pool);

 private:
  // A few thousand whole lines, split as if they were a file.
  struct Piece {
    std::string_view source;
    Grid cells;
    std::size_t lines = 0;
    std::optional<std::string_view> text;  // of the cells, if it could be split
    // How much the whole grid holds before it.
    std::size_t text_before = 0;
    std::size_t cells_before = 0;
    std::size_t rows_before = 0;
    std::size_t lines_before = 0;

    void split(char delimiter);
    void copy_into(Grid& grid) const;
  };

  std::vector<Piece> pieces_;
};

}  // namespace rankscope::importing
