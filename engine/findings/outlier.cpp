#include <fmt/format.h>

#include "engine/analysis/outliers.h"
#include "engine/findings/kinds.h"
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

Finding describe_outlier(const Field& field, ItemIndex item, std::size_t place, std::size_t compared) {
  constexpr std::array places = {"", "second "};
  const Wording& words = field.words;
  const ItemSummary& own = field.summary->items[item];
  const auto [earlier, later] = std::minmax(own.best, own.worst);
  const std::uint32_t missed = field.step(own.last) - field.step(own.first) + 1 - own.steps;
  std::string text =
      fmt::format("Of the {}{}{}, {} had the {}most unusual history. It ranged from {} to {}", words.items(compared),
                  words.shown(), compared < field.selection->items.size() ? " that were most prominent" : "",
                  words.name(item), places[place], words.standing(earlier), words.standing(later));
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
  constexpr std::size_t least_items = 15;
  constexpr std::size_t most_tried = 2;
  constexpr double least_ratio = 1.3;
  constexpr std::uint32_t least_places = 3;
  const std::vector<ItemIndex> items = items_to_compare(field);
  if (items.size() < least_items || field.dataset.step_count() < 4) return std::nullopt;
  const Trajectories trajectories = make_trajectories(field.dataset, *field.ranking, items, field.basis.likeness);
  // The last of these is the yardstick.
  const std::size_t count = std::clamp<std::size_t>(items.size() / 10, 4, 11);
  const std::vector<ScoredItem> oddest = find_outliers(trajectories, count, trajectories.usual_window, field.progress);
  for (std::size_t place = 0; place < most_tried; ++place) {
    const ItemIndex item = items[oddest[place].item];
    const ItemSummary& own = field.summary->items[item];
    // After a tie, "second" would be open to doubt as well.
    if (oddest[place].value == oddest[place + 1].value || oddest[place].value < least_ratio * oddest.back().value)
      break;
    if (!field.is_free(item) || field.rank(own.worst) - field.rank(own.best) < least_places) continue;
    Finding finding = describe_outlier(field, item, place, items.size());
    finding.strength = field.strength(oddest[place].value, oddest.back().value, field.rank(own.best));
    return finding;
  }
  return std::nullopt;
}

}  // namespace rankscope
