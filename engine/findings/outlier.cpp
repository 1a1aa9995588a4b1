#include <fmt/format.h>

#include "engine/analysis/neighbours/outliers.h"
#include "engine/findings/kinds.h"
#include "engine/findings/noise.h"
#include "engine/findings/story_view.h"
#include "engine/model/prominence.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// Comparing all of a long list would take minutes, mostly to find noise in its tail. DTW's cost is steps squared.
std::vector<ItemIndex> items_to_compare(const Field& field) {
  const std::size_t most = std::min(5000U, 150'000 / field.dataset.step_count() / 100 * 100);
  std::vector<ItemIndex> items = *most_prominent_shown(field.model, field.basis);
  items.resize(std::min(items.size(), most));
  std::ranges::sort(items);
  return items;
}

// A history can be unlike any other and still be dull, or odd only because of who is covered.
bool ranges_widely(const Field& field, ItemIndex item) {
  constexpr std::uint32_t least_places = 8;  // a smaller swing is no story, however unusual
  const ItemSummary& own = field.summary->items[item];
  const double usual =
      usual_move(field.dataset, *field.ranking, std::max<std::size_t>(3, 2UL * field.rank(own.best)), 1);
  const double size = depth_as_low(*field.ranking, own.worst) - depth_as_high(*field.ranking, own.best);
  std::vector<EntryIndex> entries;
  field.ranked_entries(item, entries);
  return field.is_clearly_above(own.best, own.worst) &&
         field.rank(own.worst) >= field.last_place(own.best) + least_places &&
         size >= std::max<double>(least_move_size, (field.changes_last ? 2 : 8) * usual) &&
         std::ranges::adjacent_find(entries, std::not_equal_to(),
                                    [&](EntryIndex entry) { return field.footing(entry); }) == entries.end() &&
         displacement_between(field, own.best, own.worst).leaves_a_move;
}

Finding describe_outlier(const Field& field, ItemIndex item, std::size_t compared) {
  const Wording& words = field.words;
  const ItemSummary& own = field.summary->items[item];
  const auto [earlier, later] = std::minmax(own.best, own.worst);
  const std::uint32_t missed = field.step(own.last) - field.step(own.first) + 1 - own.steps;
  std::string text =
      fmt::format("Of the {}{}{}, {} had the most unusual history. It ranged from {} to {}", words.items(compared),
                  words.shown(), compared < field.selection->items.size() ? " that were most prominent" : "",
                  words.name(item), words.standing(earlier), words.standing(later));
  if (missed > 0) {
    text += fmt::format(", and it had no rank in {} of the {} {}", format_count(missed),
                        words.length(field.step(own.first), field.step(own.last)),
                        words.period(field.step(own.first), field.step(own.last)));
  }
  const std::vector<StepIndex> steps = {field.step(earlier), field.step(later)};
  return {.kind = FindingKind::outlier,
          .headline = "The odd history of " + words.name(item),
          .text = text + '.',
          .items = {item},
          .steps = steps,
          .view = view_of_life(field, item, steps)};
}

}  // namespace

std::optional<Finding> find_oddest_history(const Field& field) {
  constexpr std::size_t least_items = 15;  // among fewer, every item is unlike the rest

  constexpr double least_ratio = 1.3;  // it must stand apart from the next most unusual

  const std::vector<ItemIndex> items = items_to_compare(field);
  if (items.size() < least_items || field.dataset.step_count() < 4) return std::nullopt;
  const Trajectories trajectories = make_trajectories(field.dataset, *field.ranking, items, field.basis.likeness);
  // The last of these is the yardstick.
  const std::size_t count = std::clamp<std::size_t>(items.size() / 10, 4, 11);
  const std::vector<ScoredItem> oddest = find_outliers(trajectories, count, trajectories.usual_window, field.progress);
  const ItemIndex item = items[oddest[0].item];
  if (oddest[0].value == oddest[1].value || oddest[0].value < least_ratio * oddest.back().value ||
      !field.is_free(item) || !ranges_widely(field, item))
    return std::nullopt;
  Finding finding = describe_outlier(field, item, items.size());
  finding.strength = field.strength(oddest[0].value, oddest.back().value, field.rank(field.summary->items[item].best));
  return finding;
}

}  // namespace rankscope
