#pragma once

#include "engine/findings/field.h"

namespace rankscope {

enum class MoveKind { climb, fall, comeback };

// A part of one item's history. Sizes are logarithms of ratios of ranks, so that moves near the top count for more.
struct Move {
  float size = 0;  // of a comeback, the lesser of its fall and its climb
  EntryIndex from = 0;
  EntryIndex low = 0;  // of a comeback alone
  EntryIndex to = 0;
};

inline constexpr float least_move_size = 0.69F;  // fourth to first, or 22nd to tenth

// The greatest move of each kind that each shown item made.
class Moves {
 public:
  // Throws Cancelled.
  explicit Moves(const Field& field);

  // The few greatest that are more than noise, by items that are still free; the greatest first.
  std::vector<Move> remarkable(MoveKind kind) const;
  double strength(MoveKind kind, const Move& move) const;

 private:
  using Greatest = std::array<Move, 3>;  // by MoveKind

  std::uint32_t best_rank(const Move& move) const { return std::min(field_.rank(move.from), field_.rank(move.to)); }
  bool is_more_than_noise(MoveKind kind, const Move& move) const;

  const Field& field_;
  std::vector<Greatest> greatest_;  // as the shown items are ordered
};

// How far an item's lower rank is due to the list being longer then.
struct Displacement {
  bool leaves_a_move = false;  // most of the move is the item's own
  bool matters = false;        // a tenth of it or more is not
};
Displacement displacement_between(const Field& field, EntryIndex high, EntryIndex low);
// A sentence to add, if it matters.
std::string describe_displacement(const Field& field, EntryIndex high, EntryIndex low,
                                  const Displacement& displacement);

// How many other shown items passed through ranks that meet these tests, in this order.
struct RankTest {
  std::uint32_t best = 1;
  std::uint32_t worst = std::numeric_limits<std::uint32_t>::max();
};
std::size_t count_others_through(const Field& field, ItemIndex item, std::span<const RankTest> tests);

// A move that more of the others have matched is not remarkable.
inline std::size_t most_matching_moves(const Field& field) {
  return std::clamp<std::size_t>(field.selection->items.size() / 10, 1, 3);
}

}  // namespace rankscope
