#include "engine/findings/moves.h"

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/findings/noise.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// One item's depths, as they count for being high and for being low.
struct Depths {
  std::vector<EntryIndex> history;
  std::vector<EntryIndex> entries;  // its part on one footing
  std::vector<float> as_high;
  std::vector<float> as_low;

  // The greatest of each kind between ranks on one footing. A depth counts only as far as it held for so many entries.
  std::array<Move, 3> greatest_moves(const Field& field, ItemIndex item, std::size_t held_for) {
    field.ranked_entries(item, history);
    const auto footing = [&](EntryIndex entry) { return field.footing(entry); };
    const bool is_whole = (field.coverage->has_one_footing && !field.ranking->is_ensemble) ||
                          std::ranges::adjacent_find(history, std::not_equal_to(), footing) == history.end();
    if (!is_whole) std::ranges::stable_sort(history, {}, footing);
    std::array<Move, 3> greatest;
    for (auto begin = history.begin(); begin != history.end();) {
      const auto end =
          is_whole ? history.end() : std::ranges::upper_bound(begin, history.end(), footing(*begin), {}, footing);
      entries.assign(std::exchange(begin, end), end);
      read(field, held_for);
      offer_moves(greatest);
    }
    return greatest;
  }

  void read(const Field& field, std::size_t held_for) {
    as_high.resize(entries.size());
    as_low.resize(entries.size());
    for (std::size_t at = 0; at < entries.size(); ++at) {
      as_high[at] = depth_as_high(*field.ranking, entries[at]);
      as_low[at] = depth_as_low(*field.ranking, entries[at]);
    }
    for (std::size_t round = 1; round < held_for && !entries.empty(); ++round) {
      entries.pop_back();
      for (std::size_t at = 0; at < entries.size(); ++at) {
        as_high[at] = std::max(as_high[at], as_high[at + 1]);
        as_low[at] = std::min(as_low[at], as_low[at + 1]);
      }
    }
  }

  // Among equals, each is the earliest to end and then the briefest.
  void offer_moves(std::array<Move, 3>& greatest) const {
    auto& [climb, fall, comeback] = greatest;
    const auto offer = [](Move& best, const Move& move) { best = move.size > best.size ? move : best; };
    std::size_t highest = 0;  // so far
    std::size_t lowest = 0;
    const std::vector<std::size_t> ahead = highest_from_each();
    for (std::size_t at = 0; at < entries.size(); ++at) {
      const std::size_t highest_ahead = ahead[at];
      offer(climb, {as_low[lowest] - as_high[at], entries[lowest], 0, entries[at]});
      offer(fall, {as_low[at] - as_high[highest], entries[highest], 0, entries[at]});
      offer(comeback, {as_low[at] - std::max(as_high[highest], as_high[highest_ahead]), entries[highest], entries[at],
                       entries[highest_ahead]});
      if (as_high[at] <= as_high[highest]) highest = at;
      if (as_low[at] >= as_low[lowest]) lowest = at;
    }
  }

  std::vector<std::size_t> highest_from_each() const {
    std::vector<std::size_t> highest(entries.size());
    for (std::size_t at = entries.size(); at-- > 0;)
      highest[at] = at + 1 < entries.size() && as_high[highest[at + 1]] < as_high[at] ? highest[at + 1] : at;
    return highest;
  }
};

bool leaves_intervals(const Field& field, MoveKind kind, const Move& move) {
  if (kind == MoveKind::comeback)
    return field.is_clearly_above(move.from, move.low) && field.is_clearly_above(move.to, move.low);
  return kind == MoveKind::climb ? field.is_clearly_above(move.to, move.from)
                                 : field.is_clearly_above(move.from, move.to);
}

std::size_t slot_of(MoveKind kind) { return static_cast<std::size_t>(kind); }

}  // namespace

Moves::Moves(const Field& field) : field_(field), greatest_(field.selection->items.size()) {
  field.progress.begin("Following each item", greatest_.size());
  for_each_chunk(greatest_.size(), 1024, [&](std::size_t begin, std::size_t end) {
    field.progress.throw_if_cancelled();
    Depths history;
    for (std::size_t index = begin; index < end; ++index) {
      greatest_[index] = history.greatest_moves(field, field.selection->items[index], 1);
    }
    field.progress.advance(end - begin);
  });
}

// Noise makes large moves too, but they do not last. The limits are multiples of the usual move at that height.
bool Moves::is_more_than_noise(MoveKind kind, const Move& move) const {
  constexpr double least_passing = 8;  // times the usual move; one so large needs no further test
  const double least_lasting = field_.changes_last ? 1.5 : 4;
  const double usual = usual_move(field_.dataset, *field_.ranking, std::max<std::size_t>(3, 2UL * best_rank(move)), 1);
  if (move.size >= least_passing * usual) return true;
  const std::size_t held_for = std::clamp(field_.dataset.step_count() / 4, field_.changes_last ? 1U : 2U, 3U);
  return Depths().greatest_moves(field_, field_.item(move.from), held_for)[slot_of(kind)].size >= least_lasting * usual;
}

std::vector<Move> Moves::remarkable(MoveKind kind) const {
  constexpr float least_comeback_share = 0.7F;  // below it, the story is the climb or the fall
  constexpr std::size_t most_tried = 12;        // the tests are slow, and only the largest moves can be told
  std::vector<Move> moves;
  for (const Greatest& own : greatest_) {
    const Move& move = own[slot_of(kind)];
    if (move.size < least_move_size) continue;
    if (kind == MoveKind::comeback && move.size < least_comeback_share * std::max(own[0].size, own[1].size)) continue;
    if (field_.is_free(field_.item(move.from)) && leaves_intervals(field_, kind, move)) moves.push_back(move);
  }
  std::ranges::stable_sort(moves, std::greater(), &Move::size);
  moves.resize(std::min(moves.size(), most_tried));
  std::erase_if(moves, [&](const Move& move) { return !is_more_than_noise(kind, move); });
  return moves;
}

double Moves::strength(MoveKind kind, const Move& move) const {
  // The better half of a short list, and the best tenth of a long one.
  const std::size_t rivals = std::max(std::min<std::size_t>(greatest_.size() / 2, 30), greatest_.size() / 10);
  std::vector<double> sizes = mapped(greatest_, [&](const Greatest& own) -> double {
    return own[slot_of(kind)].from == move.from ? 0 : own[slot_of(kind)].size;
  });
  return field_.strength(move.size, mean_of_largest(std::move(sizes), rivals), best_rank(move));
}

Displacement displacement_between(const Field& field, EntryIndex high, EntryIndex low) {
  const double places = 1.0 * field.rank(low) - field.last_place(high);
  if (places <= 0) return {};
  // Where the list is no longer, those that came took the places of those that went, as in any chart.
  const double longer_by = static_cast<double>(field.ranking->standings(field.step(low)).size()) -
                           static_cast<double>(field.ranking->standings(field.step(high)).size());
  if (10 * longer_by < places) return {.leaves_a_move = true};
  const auto strangers_above = [&](EntryIndex entry, EntryIndex other) -> std::size_t {
    const auto above = field.ranking->standings(field.step(entry)).first(field.ranking->position[entry]);
    return std::ranges::count_if(above, [&](EntryIndex each) {
      return field.rank(each) < field.rank(entry) &&
             !ranked_entry_at(field.dataset, *field.ranking, field.item(each), field.step(other));
    });
  };

  const double pushed = std::min(
      longer_by, static_cast<double>(strangers_above(low, high)) - static_cast<double>(strangers_above(high, low)));
  const double own_size = std::log((field.rank(low) - pushed + 2) / (field.last_place(high) + 2));
  return {2 * pushed < places && own_size >= least_move_size, 10 * pushed >= places};
}

std::string describe_displacement(const Field& field, EntryIndex high, EntryIndex low,
                                  const Displacement& displacement) {
  // Given ranks may be places in a longer list than the file holds.
  const bool is_excerpt =
      field.ranking->is_partial || field.rank(low) > field.ranking->standings(field.step(low)).size();
  if (!displacement.matters || is_excerpt) return "";
  const auto [first, last] = std::minmax({field.step(high), field.step(low)});
  return fmt::format(" The {}list had {} {} and {} {}.", field.words.hides_items() ? "whole " : "",
                     field.words.items(field.ranking->standings(first).size()), field.words.when(first),
                     format_count(field.ranking->standings(last).size()), field.words.when(last));
}

std::size_t count_others_through(const Field& field, ItemIndex item, std::span<const RankTest> tests) {
  const std::uint32_t needed_rank = std::ranges::min(tests, {}, &RankTest::worst).worst;
  return std::ranges::count_if(field.selection->items, [&](ItemIndex other) {
    const ItemSummary& own = field.summary->items[other];
    if (other == item || field.rank(own.best) > needed_rank) return false;
    std::size_t passed = 0;
    for (EntryIndex entry = own.first; entry <= own.last && passed < tests.size(); ++entry) {
      const std::uint32_t rank = field.rank(entry);  // 0 where there is none, which passes no test
      passed += rank >= tests[passed].best && rank <= tests[passed].worst;
    }
    return passed == tests.size();
  });
}

}  // namespace rankscope
