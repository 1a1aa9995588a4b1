#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/findings/kinds.h"
#include "engine/findings/runs.h"
#include "engine/findings/story_view.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

struct Reign {
  Run run;
  std::uint32_t shared_steps = 0;
  std::uint32_t doubtful_steps = 0;  // at which the next one's interval reaches its own
  bool is_in_first_place = true;     // rather than just ahead of the other shown items
};

// By step, among the shown items.
std::vector<std::uint32_t> leading_ranks(const Field& field) {
  std::vector<std::uint32_t> ranks(field.dataset.step_count());
  for (StepIndex step = 0; step < ranks.size(); ++step) {
    for (const EntryIndex entry : field.leading_entries(step, 1)) ranks[step] = field.rank(entry);
  }
  return ranks;
}

bool leads_clearly(const Field& field, EntryIndex entry) {
  if (field.rank(entry) == 1) return field.range(entry).high == 1;
  const std::vector<EntryIndex> leaders = field.leading_entries(field.step(entry), 2);
  return leaders.size() < 2 || (leaders[0] == entry && field.is_clearly_above(entry, leaders[1]));
}

// The longest first, and among equals the least shared and then the earliest.
std::vector<Reign> all_reigns(const Field& field) {
  const std::vector<std::uint32_t> leads = leading_ranks(field);
  const auto is_leading = [&](EntryIndex entry) { return field.rank(entry) == leads[field.step(entry)]; };
  std::vector<Reign> reigns;
  for (const ItemIndex item : field.selection->items) {
    for_each_run(field, item, is_leading, [&](const Run& run) {
      Reign& reign = reigns.emplace_back(Reign{run});
      for (EntryIndex entry = run.first; entry <= run.last(); ++entry) {
        reign.shared_steps += is_tied(field.dataset, *field.ranking, entry);
        if (field.intervals) reign.doubtful_steps += !leads_clearly(field, entry);
        reign.is_in_first_place &= field.last_place(entry) == 1;
      }
    });
  }
  std::ranges::stable_sort(reigns, {}, [&](const Reign& reign) {
    return std::tuple(-span_of(field, reign.run), reign.shared_steps, field.step(reign.run.first));
  });
  return reigns;
}

std::string describe_reign(const Field& field, const Reign& reign, std::size_t equals) {
  const Wording& words = field.words;
  std::string text = fmt::format("{} {} {}", words.name(field.item(reign.run.first)),
                                 reign.is_in_first_place ? "held first place" : "led those shown",
                                 words.run(field.step(reign.run.first), field.step(reign.run.last())));
  if (reign.shared_steps == reign.run.length) {
    text += ", always in a tie";
  } else if (reign.shared_steps > 0) {
    text += fmt::format(", and was tied at {} of those steps", format_count(reign.shared_steps));
  }
  if (reign.doubtful_steps > 0) {
    text += fmt::format(", though at {} those steps its lead was within the intervals",
                        reign.doubtful_steps == reign.run.length ? "all" : format_count(reign.doubtful_steps) + " of");
  }
  const char* const scope = words.hides_items() ? " among those shown" : " in the data";
  if (equals > 0)
    return fmt::format("{}. No reign{} is longer, and {} as long.", text, scope,
                       equals == 1 ? "1 other is" : fmt::format("{} others are", equals));
  if (reign.run.length == field.dataset.step_count()) return text + ".";
  return fmt::format("{}. That is the longest reign{}.", text, scope);
}

}  // namespace

std::optional<Finding> find_reign(const Field& field) {
  constexpr std::size_t most_equals = 2;  // a reign that many equal is no record
  constexpr std::size_t rivals = 5;       // several, so that one other long reign does not hide it
  const std::vector<Reign> reigns = all_reigns(field);
  if (reigns.empty() || field.selection->items.size() < 2) return std::nullopt;
  const Run& run = reigns.front().run;
  const std::vector<double> other_lengths =
      mapped(std::span(reigns).subspan(1), [&](const Reign& other) { return span_of(field, other.run); });
  const std::size_t equals = std::ranges::count_if(
      other_lengths, [&](double length) { return length > span_of(field, run) - Wording::span_tolerance; });
  if (span_of(field, run) < (field.dataset.step_count() > 4 ? 3 : 2) - Wording::span_tolerance || equals > most_equals)
    return std::nullopt;

  const ItemIndex item = field.item(run.first);
  const StepIndex first = field.step(run.first);
  const StepIndex last = field.step(run.last());
  const auto leaders = [&](StepIndex step) {
    const double rank = field.ranking->brush_rank(run.first + step - first);
    return static_cast<double>(std::ranges::count_if(field.ranking->standings_between(step, rank, rank),
                                                     [&](EntryIndex entry) { return field.is_shown(entry); }));
  };
  if (!field.outlasts_chance(first, last, leaders)) return std::nullopt;
  return Finding{.kind = FindingKind::reign,
                 .headline = "The reign of " + field.words.name(item),
                 .text = describe_reign(field, reigns.front(), equals),
                 .items = {item},
                 .steps = {first, last},
                 .view = view_of_moments(field, {item}, {first, last}),
                 .strength = field.strength(span_of(field, run), mean_of_largest(other_lengths, rivals), 1)};
}

}  // namespace rankscope
