#include <map>

#include <fmt/format.h>

#include "engine/findings/kinds.h"
#include "engine/findings/story_view.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

using ItemPair = std::pair<ItemIndex, ItemIndex>;

// Two items that stay close at consecutive steps, from just before their first change of order to their last.
struct Duel {
  ItemPair items;
  std::uint32_t changes = 0;
  StepIndex first = 0;
  StepIndex last = 0;
  StepIndex last_close = 0;
  std::optional<ItemIndex> ahead;  // a tie leaves it as it was
  double weight = 0;               // of the changes: more for those near the top

  void observe(StepIndex step, std::optional<ItemIndex> leader, std::uint32_t rank) {
    last_close = step;
    if (!leader) return;
    if (ahead && ahead != leader) {
      ++changes;
      weight += 1 / std::sqrt(rank + 1.0);
      last = step;
    }
    if (changes == 0) first = step;
    ahead = leader;
  }
};

bool are_close(std::uint32_t better, std::uint32_t worse) { return worse - better <= std::max(2U, better / 4); }

// The weightiest first.
std::vector<Duel> all_duels(const Field& field) {
  constexpr std::size_t watched_places = 20;  // further down, nobody sees two items as rivals
  std::vector<Duel> duels;
  std::map<ItemPair, Duel> open;
  for (StepIndex step = 0; step <= field.dataset.step_count(); ++step) {
    field.progress.throw_if_cancelled();
    // A change of coverage can turn an order round, so no duel goes on across one.
    const bool is_watched = step < field.dataset.step_count() &&
                            (step == 0 || field.coverage->footing[step] == field.coverage->footing[step - 1]);
    const auto entries = is_watched ? field.leading_entries(step, watched_places) : std::vector<EntryIndex>();
    for (auto upper = entries.begin(); upper != entries.end(); ++upper) {
      const std::uint32_t rank = field.rank(*upper);
      for (auto lower = upper + 1; lower != entries.end() && are_close(rank, field.rank(*lower)); ++lower) {
        const ItemPair items = std::minmax({field.item(*upper), field.item(*lower)});
        const bool is_ahead = rank < field.rank(*lower) && field.is_clearly_above(*upper, *lower);
        open.try_emplace(items, Duel{items})
            .first->second.observe(step, is_ahead ? std::optional(field.item(*upper)) : std::nullopt, rank);
      }
    }
    std::erase_if(open, [&](const auto& each) {
      const bool is_over = each.second.last_close != step;
      if (is_over && each.second.changes > 0) duels.push_back(each.second);
      return is_over;
    });
  }
  std::ranges::stable_sort(duels, std::greater(), &Duel::weight);
  return duels;
}

// The changes in the other duels that weigh most. Amid jitter, where duels are everywhere, in those that have most.
double usual_changes(const Field& field, const std::vector<Duel>& duels, const Duel& own) {
  constexpr std::size_t rivals = 6;
  std::vector<double> changes;
  for (const Duel& other : duels) {
    if (&other != &own && (changes.size() < rivals || !field.changes_last)) changes.push_back(other.changes);
  }
  const std::size_t counted = field.changes_last ? std::clamp<std::size_t>(changes.size(), 2, rivals) : 2;
  return mean_of_largest(std::move(changes), counted);
}

// Two items that jitter around one level swap at every other step, in whatever order the steps come.
bool beats_coin_tosses(const Duel& duel) {
  constexpr double least_deviations = 3;  // beyond what tossing a coin would give
  const double tosses = duel.last - duel.first;
  return duel.changes >= tosses / 2 + least_deviations * std::sqrt(tosses) / 2;
}

Finding describe_duel(const Field& field, const Duel& duel, double usual) {
  std::uint32_t best = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t worst = 0;
  for (StepIndex step = duel.first; step <= duel.last; ++step) {
    for (const ItemIndex item : {duel.items.first, duel.items.second}) {
      const EntryIndex entry = *field.dataset.find_entry(item, step);
      best = std::min(best, field.rank(entry));
      worst = std::max(worst, field.last_place(entry));
    }
  }
  const Wording& words = field.words;
  const std::string one = words.name(duel.items.first);
  const std::string other = words.name(duel.items.second);
  const std::vector<ItemIndex> items = {duel.items.first, duel.items.second};
  return {.kind = FindingKind::rivalry,
          .headline = fmt::format("{} against {}", one, other),
          .text = fmt::format("{} and {} overtook each other{} {} times {}, while both ranked between {} and {}.", one,
                              other, field.intervals ? " by more than their intervals" : "", format_count(duel.changes),
                              words.period(duel.first, duel.last), ordinal(best), ordinal(worst)),
          .items = items,
          .steps = {duel.first, duel.last},
          .view = view_of_moments(field, items, {duel.first, duel.last}),
          .strength = field.strength(duel.changes, usual, best)};
}

}  // namespace

std::optional<Finding> find_rivalry(const Field& field) {
  constexpr std::uint32_t least_changes = 4;  // the lead has then gone there and back twice
  const double least_ratio = field.changes_last ? 1.4 : 2;
  constexpr std::size_t most_tried = 6;  // only the keenest duels can be told
  const std::vector<Duel> duels = all_duels(field);
  for (const Duel& duel : std::span(duels).first(std::min(duels.size(), most_tried))) {
    if (!field.is_free(duel.items.first) || !field.is_free(duel.items.second)) continue;
    const double usual = usual_changes(field, duels, duel);
    if (duel.changes >= least_changes && duel.changes >= least_ratio * usual &&
        (field.changes_last || usual < 1 || beats_coin_tosses(duel)))
      return describe_duel(field, duel, usual);
  }
  return std::nullopt;
}

}  // namespace rankscope
