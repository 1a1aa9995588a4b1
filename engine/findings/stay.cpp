#include <fmt/format.h>

#include "engine/findings/kinds.h"
#include "engine/findings/runs.h"
#include "engine/findings/story_view.h"

namespace rankscope {
namespace {

constexpr std::uint32_t whole_list = std::numeric_limits<std::uint32_t>::max();

// Each shown item's longest run at this rank or better, the longest first.
std::vector<Run> longest_stays(const Field& field, std::uint32_t top) {
  const auto is_within = [&](EntryIndex entry) { return field.rank(entry) <= top && field.last_place(entry) <= top; };
  std::vector<Run> stays;
  for (const ItemIndex item : field.selection->items) {
    if (!is_within(field.summary->items[item].best)) continue;
    Run& longest = stays.emplace_back();
    for_each_run(field, item, is_within,
                 [&](const Run& run) { longest = span_of(field, run) > span_of(field, longest) ? run : longest; });
    if (longest.length == 0) stays.pop_back();
  }
  std::ranges::stable_sort(stays, std::greater(), [&](const Run& run) { return span_of(field, run); });
  return stays;
}

// That of the stay which is as far down the order as the tier has places, or ten.
double usual_stay(const Field& field, const std::vector<Run>& stays, std::uint32_t top) {
  return span_of(field, stays[std::min<std::size_t>({top, 10, stays.size() - 1})]);
}

std::optional<Finding> stay_within(const Field& field, std::uint32_t top) {
  constexpr std::uint32_t least_length = 6;  // steps; a shorter stay is no feat
  constexpr double least_ratio = 1.6;        // it must clearly outlast the usual long stay
  const std::vector<Run> stays = longest_stays(field, top);
  const auto stay = std::ranges::find_if(stays, [&](const Run& run) { return field.is_free(field.item(run.first)); });
  if (stay == stays.end() || stay->length < least_length) return std::nullopt;
  const double span = span_of(field, *stay);
  const std::size_t others =
      std::ranges::count_if(stays,
                            [&](const Run& run) { return span_of(field, run) > span - Wording::span_tolerance; }) -
      1;
  const double usual = usual_stay(field, stays, top);
  if (others > (field.changes_last ? 1U : 0U) || span < least_ratio * usual) return std::nullopt;

  const Wording& words = field.words;
  const ItemIndex item = field.item(stay->first);
  const StepIndex first = field.step(stay->first);
  const StepIndex last = field.step(stay->last());
  // Its rivals may merely have gone unreported.
  if (std::ranges::any_of(field.coverage->incomplete_steps,
                          [&](StepIndex step) { return first <= step && step <= last; }))
    return std::nullopt;
  if (top != whole_list && !field.outlasts_chance(first, last, [&](StepIndex) { return top; })) return std::nullopt;
  const std::string where = top == whole_list ? "on the list" : fmt::format("in the top {}", top);
  return Finding{
      .kind = FindingKind::stay,
      .headline = fmt::format("{}: {} {}", words.name(item), words.extent(first, last), where),
      .text = fmt::format("{} stayed {} {}. {} had so long a run there in the data.", words.name(item), where,
                          words.run(first, last), words.others(others)),
      .items = {item},
      .steps = {first, last},
      .view = view_of_moments(field, {item}, {first, last}),
      .strength = field.strength(span, usual, std::min(top, field.summary->longest_list)) / (others > 0 ? 2 : 1)};
}

}  // namespace

std::optional<Finding> find_stay(const Field& field) {
  std::optional<Finding> best;
  for (const std::uint32_t top : {3U, 10U, 100U, whole_list}) {
    // To be in the better half of a list is no distinction.
    if (top != whole_list && 3 * top > field.summary->longest_list) continue;
    std::optional<Finding> stay = stay_within(field, top);
    if (stay && (!best || stay->strength > best->strength)) best = std::move(stay);
  }
  return best;
}

}  // namespace rankscope
