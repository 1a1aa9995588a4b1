#include "engine/findings/moves.h"

#include "engine/core/task_pool.h"
#include "engine/findings/noise.h"

namespace rankscope {
namespace {

// One item's depths, as they count for being high and for being low.
struct Depths {
  std::vector<EntryIndex> entries;
  std::vector<float> as_high;
  std::vector<float> as_low;

  // A depth counts only as far as it held for so many entries.
  void read(const Field& field, ItemIndex item, std::size_t held_for) {
    field.ranked_entries(item, entries);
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
  std::array<Move, 3> greatest_moves() const {
    std::array<Move, 3> greatest;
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
    return greatest;
  }

  std::vector<std::size_t> highest_from_each() const {
    std::vector<std::size_t> highest(entries.size());
    for (std::size_t at = entries.size(); at-- > 0;)
      highest[at] = at + 1 < entries.size() && as_high[highest[at + 1]] < as_high[at] ? highest[at + 1] : at;
    return highest;
  }
};

std::size_t slot_of(MoveKind kind) { return static_cast<std::size_t>(kind); }

}  // namespace

Moves::Moves(const Field& field) : field_(field), greatest_(field.selection->items.size()) {
  field.progress.begin("Following each item", greatest_.size());
  for_each_chunk(greatest_.size(), 1024, [&](std::size_t begin, std::size_t end) {
    field.progress.throw_if_cancelled();
    Depths history;
    for (std::size_t index = begin; index < end; ++index) {
      history.read(field, field.selection->items[index], 1);
      greatest_[index] = history.greatest_moves();
    }
    field.progress.advance(end - begin);
  });
}

// Noise makes large moves too, but they do not last. The limits are multiples of the usual move at that height.
bool Moves::is_more_than_noise(MoveKind kind, const Move& move) const {
  constexpr double least_passing = 8;
  const double least_lasting = field_.changes_last ? 1.5 : 3;
  const double usual = usual_move(field_.dataset, *field_.ranking, std::max<std::size_t>(3, 2UL * best_rank(move)), 1);
  if (move.size >= least_passing * usual) return true;
  Depths history;
  history.read(field_, field_.item(move.from), std::clamp(field_.dataset.step_count() / 4, 1U, 3U));
  return history.greatest_moves()[slot_of(kind)].size >= least_lasting * usual;
}

std::vector<Move> Moves::remarkable(MoveKind kind) const {
  constexpr float least_size = 0.69F;  // fourth to first, or 22nd to tenth

  constexpr float least_comeback_share = 0.7F;  // below it, the story is the climb or the fall
  constexpr std::size_t most_tried = 12;
  std::vector<Move> moves;
  for (const Greatest& own : greatest_) {
    const Move& move = own[slot_of(kind)];
    if (move.size < least_size) continue;
    if (kind == MoveKind::comeback && move.size < least_comeback_share * std::max(own[0].size, own[1].size)) continue;
    if (field_.is_free(field_.item(move.from))) moves.push_back(move);
  }
  std::ranges::stable_sort(moves, std::greater(), &Move::size);
  moves.resize(std::min(moves.size(), most_tried));
  std::erase_if(moves, [&](const Move& move) { return !is_more_than_noise(kind, move); });
  return moves;
}

double Moves::strength(MoveKind kind, const Move& move) const {
  // The better half of a short list, and the best tenth of a long one.
  const std::size_t rivals = std::max(std::min<std::size_t>(greatest_.size() / 2, 30), greatest_.size() / 10);
  std::vector<double> sizes(greatest_.size());
  std::ranges::transform(greatest_, sizes.begin(), [&](const Greatest& own) {
    return own[slot_of(kind)].from == move.from ? 0 : own[slot_of(kind)].size;
  });
  return field_.strength(move.size, mean_of_largest(std::move(sizes), rivals), best_rank(move));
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
