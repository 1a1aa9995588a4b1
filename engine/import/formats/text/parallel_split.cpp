#include "engine/import/formats/text/parallel_split.h"

#include <span>

#include "engine/import/formats/text/plain_rows.h"

namespace rankscope::importing {
namespace {

void copy_with_offset(std::span<const std::uint32_t> numbers, std::size_t offset, std::uint32_t* to) {
  const auto by = static_cast<std::uint32_t>(offset);
#pragma omp simd
  for (std::size_t at = 0; at < numbers.size(); ++at) to[at] = numbers[at] + by;
}

}  // namespace

void ParallelSplit::Piece::split(char delimiter) {
  text = split_plain_rows(source, delimiter, cells);
  lines = cells.row_count();
  if (text) return;
  cells.delimiter = delimiter;
  cells.text = source;
  cells.cell_begin.resize(1);
  cells.row_begin.resize(1);
  cells.row_line.clear();
  Splitter splitter(cells, 0, Splitter::Scope::piece);
  while (!splitter.is_done()) {
    if (!splitter.split_row()) return;
  }
  lines = splitter.line() - 1;
  text = std::string_view(cells.text).substr(0, cells.cell_begin.back());
}

void ParallelSplit::Piece::copy_into(Grid& grid) const {
  if (text->data() != grid.text.data() + text_before) std::ranges::copy(*text, grid.text.data() + text_before);
  copy_with_offset(std::span(cells.cell_begin).subspan(1), text_before, grid.cell_begin.data() + cells_before + 1);
  copy_with_offset(std::span(cells.row_begin).subspan(1), cells_before, grid.row_begin.data() + rows_before + 1);
  copy_with_offset(cells.row_line, lines_before, grid.row_line.data() + rows_before);
}

bool ParallelSplit::advance(Splitter& splitter, Grid& grid, TaskPool& pool) {
  // The last bytes are left to the splitter, since a piece is read with a surplus.
  std::string_view rest = std::string_view(grid.text).substr(splitter.bytes_read());
  rest.remove_suffix(std::min(rest.size(), plain_rows_surplus));
  std::size_t count = 0;
  for (; count < pieces_.size(); ++count) {
    // Far longer lines would make each piece's buffers large.
    const std::size_t end = rest.substr(0, 4 * piece_bytes).find('\n', piece_bytes);
    if (end == std::string_view::npos) break;
    pieces_[count].source = rest.substr(0, end + 1);
    rest.remove_prefix(end + 1);
  }
  pool.for_each(count, [&](std::size_t index) { pieces_[index].split(grid.delimiter); });

  std::size_t taken = 0;
  for (; taken < count && pieces_[taken].text; ++taken) {
    Piece& piece = pieces_[taken];
    piece.text_before = splitter.bytes_written();
    piece.cells_before = grid.cell_begin.size() - 1;
    piece.rows_before = grid.row_count();
    piece.lines_before = splitter.line() - 1;
    grid.cell_begin.resize(piece.cells_before + piece.cells.cell_begin.size());
    grid.row_begin.resize(piece.rows_before + piece.cells.row_begin.size());
    grid.row_line.resize(piece.rows_before + piece.cells.row_count());
    splitter.pass_over(piece.source.size(), piece.text->size(), piece.lines);
  }
  // Text that must move down goes by way of its piece, since others may be moving to where it lies.
  const auto must_move = [&](const Piece& piece) {
    return piece.text->data() == piece.source.data() && piece.source.data() != grid.text.data() + piece.text_before;
  };
  if (std::ranges::any_of(std::span(pieces_).first(taken), must_move)) {
    pool.for_each(taken, [&](std::size_t index) {
      if (Piece& piece = pieces_[index]; must_move(piece)) piece.text = piece.cells.text = piece.source;
    });
  }
  pool.for_each(taken, [&](std::size_t index) { pieces_[index].copy_into(grid); });
  return taken == pieces_.size();
}

}  // namespace rankscope::importing
