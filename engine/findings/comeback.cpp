#include <fmt/format.h>

#include "engine/findings/kinds.h"
#include "engine/findings/story_view.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// Or its worst rank would pass for the worst of it.
std::string describe_absence(const Field& field, const Move& move) {
  std::uint32_t missed = field.step(move.to) - field.step(move.from) + 1;
  for (EntryIndex entry = move.from; entry <= move.to; ++entry) missed -= field.ranking->is_ranked(entry);
  return missed == 0 ? "" : fmt::format(", with {} unranked on the way", format_count(missed, "step"));
}

}  // namespace

std::optional<Finding> find_comeback(const Field& field, const Moves& moves) {
  const Wording& words = field.words;
  for (const Move& move : moves.remarkable(MoveKind::comeback)) {
    const ItemIndex item = field.item(move.from);
    const std::array<RankTest, 3> tests = {
        {{.worst = field.last_place(move.from)}, {.best = field.rank(move.low)}, {.worst = field.last_place(move.to)}}};
    const std::size_t others = count_others_through(field, item, tests);
    if (others > most_matching_moves(field)) continue;
    const Displacement displacement = displacement_between(field, move.from, move.low);
    if (!displacement.leaves_a_move || !displacement_between(field, move.to, move.low).leaves_a_move) continue;
    const std::vector<StepIndex> steps = {field.step(move.from), field.step(move.low), field.step(move.to)};
    return Finding{
        .kind = FindingKind::comeback,
        .headline = "The comeback of " + words.name(item),
        .text = fmt::format("{} sank from {} to {}, and came back to {}{}.{} {} went from so high to so low "
                            "and as far back up.",
                            words.name(item), words.standing(move.from), words.standing(move.low),
                            words.standing(move.to), describe_absence(field, move),
                            describe_displacement(field, move.from, move.low, displacement), words.others(others)),
        .items = {item},
        .steps = steps,
        .view = view_of_moments(field, {item}, steps),
        .strength = moves.strength(MoveKind::comeback, move)};
  }
  return std::nullopt;
}

}  // namespace rankscope
