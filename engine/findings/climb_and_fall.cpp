#include <fmt/format.h>

#include "engine/findings/kinds.h"
#include "engine/findings/story_view.h"

namespace rankscope {

std::optional<Finding> find_one_way_move(const Field& field, const Moves& moves, MoveKind kind) {
  const bool is_climb = kind == MoveKind::climb;
  const Wording& words = field.words;
  for (const Move& move : moves.remarkable(kind)) {
    const ItemIndex item = field.item(move.from);
    const EntryIndex high = is_climb ? move.to : move.from;
    const EntryIndex low = is_climb ? move.from : move.to;
    std::array<RankTest, 2> tests = {{{.best = field.rank(low)}, {.worst = field.last_place(high)}}};
    if (!is_climb) std::ranges::reverse(tests);
    // Moves are chosen by ratio, which a reader would not check. This claim holds by any measure.
    const std::size_t others = count_others_through(field, item, tests);
    if (others > most_matching_moves(field)) continue;
    const Displacement displacement = displacement_between(field, high, low);
    if (!displacement.leaves_a_move) continue;
    const std::vector<StepIndex> steps = {field.step(move.from), field.step(move.to)};
    return Finding{
        .kind = is_climb ? FindingKind::climb : FindingKind::fall,
        .headline = fmt::format("The {} of {}", is_climb ? "rise" : "fall", words.name(item)),
        .text = fmt::format("{} {} {}, from {} to {}.{} {} went from {}.", words.name(item),
                            is_climb ? "climbed" : "fell", words.places_between(high, low), words.standing(move.from),
                            words.standing(move.to), describe_displacement(field, high, low, displacement),
                            words.others(others), is_climb ? "so low to so high" : "so high to so low"),
        .items = {item},
        .steps = steps,
        .view = view_of_moments(field, {item}, steps),
        .strength = moves.strength(kind, move)};
  }
  return std::nullopt;
}

}  // namespace rankscope
