#include "engine/model/patterns/claim_words.h"

#include <fmt/format.h>

#include "engine/style/eras.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// A claim's range: above one number, and up to another. An end that is missing is open.
struct Limits {
  std::optional<double> above;
  std::optional<double> up_to;
};

Limits limits_of(const Traits& traits, Claim claim) {
  const TraitScale& scale = traits.scales()[claim.scale];
  Limits limits;
  if (claim.first > 0) limits.above = scale.ends[claim.first - 1];
  if (claim.last < scale.last_bin()) limits.up_to = scale.ends[claim.last];
  return limits;
}

// Of whole numbers from 1: "over 10 years", "1–3 years", "6 years".
std::string amount(Limits limits, std::string_view noun) {
  if (!limits.up_to) return "over " + format_count(limits.above.value_or(0), noun);
  const double least = limits.above.value_or(0) + 1;
  return (least < *limits.up_to ? format_count(least) + "–" : "") + format_count(*limits.up_to, noun);
}

std::string words_of_stay(const Traits& traits, Limits limits, const std::string& noun) {
  if (!limits.above && !limits.up_to) return "listed at least once";
  if (limits.up_to == 1) return fmt::format("{}one {} only", traits.is_on_calendar ? "listed for " : "", noun);
  if (traits.is_on_calendar)
    return limits.above == traits.dataset.step_count() - 1 ? "listed throughout" : "listed for " + amount(limits, noun);
  if (limits.up_to && *limits.up_to <= traits.usual_stay && *limits.up_to <= traits.long_stay / 2)
    return fmt::format("brief stay ({})", amount(limits, noun));
  if (limits.above >= std::max(traits.long_stay, 2 * traits.usual_stay))
    return fmt::format("long stay ({})", amount(limits, noun));
  return "stayed " + amount(limits, noun);
}

std::string words_of_change(Limits limits) {
  const bool rose = limits.above >= 0;
  if (!rose && !(limits.up_to && *limits.up_to < 0)) {
    return limits.up_to == 0 ? "ended where they began"
                             : fmt::format("ended within {} of where they began", format_count(*limits.up_to, "place"));
  }
  Limits size = limits;
  if (!rose) size = {-*limits.up_to - 1, limits.above ? std::optional(-*limits.above - 1) : std::nullopt};
  const std::string verb = rose ? "rose" : "fell";
  return size.above == 0 && !size.up_to ? verb : verb + " " + amount(size, "place");
}

std::string words_of_swing(Limits limits) {
  if (limits.up_to == 0) return "never changed rank";
  return limits.above ? fmt::format("swung by {}", amount(limits, "place"))
                      : fmt::format("moved by at most {}", format_count(*limits.up_to, "place"));
}

std::string words_of_best_rank(Limits limits) {
  if (!limits.above)
    return !limits.up_to       ? "any rank"
           : limits.up_to == 1 ? "reached first place"
                               : "reached the top " + format_count(*limits.up_to);
  if (!limits.up_to) return limits.above == 1 ? "never first" : "never in the top " + format_count(*limits.above);
  const double least = *limits.above + 1;
  return fmt::format("best rank {}{}", least < *limits.up_to ? format_count(least) + "–" : "",
                     format_count(*limits.up_to));
}

std::string words_of_mean(Limits limits, bool is_duration) {
  const auto value = [&](std::optional<double> number) { return format_value(*number, is_duration); };
  if (!limits.above) return "averaged up to " + value(limits.up_to);
  if (!limits.up_to) return "averaged over " + value(limits.above);
  return fmt::format("averaged {} to {}", value(limits.above), value(limits.up_to));
}

std::string words_of_time(const Traits& traits, Limits limits, const std::string& noun) {
  if (traits.is_on_calendar) {
    const auto step = [](std::optional<double> number, StepIndex later) {
      return number ? std::optional(static_cast<StepIndex>(*number) + later) : std::nullopt;
    };
    return describe_era(traits.dataset, step(limits.above, 1), step(limits.up_to, 0));
  }
  if (!limits.above) return limits.up_to == 1 ? "on entry" : "within " + format_count(*limits.up_to, noun);
  if (!limits.up_to)
    return fmt::format("after their {}",
                       limits.above == 1 ? "first " + noun : "first " + format_count(*limits.above, noun));
  const double least = *limits.above + 1;
  return least == *limits.up_to
             ? fmt::format("in {} {} of their stay", noun, format_count(least))
             : fmt::format("in {}s {}–{} of their stay", noun, format_count(least), format_count(*limits.up_to));
}

}  // namespace

bool can_be_said(const Traits& traits, Claim claim) {
  const TraitScale& scale = traits.scales()[claim.scale];
  const bool is_open_below = claim.first == 0;
  const bool is_open_above = claim.last == scale.last_bin();
  if (is_open_below && is_open_above) return scale.trait == Trait::best_rank;  // so that every group has some name
  if (scale.trait == Trait::worst_rank || (scale.trait == Trait::stay && scale.last_bin() == 1)) return is_open_below;
  if (scale.trait == Trait::swing) return is_open_below || (is_open_above && claim.first > 3);
  if (scale.trait != Trait::change) return true;
  const std::size_t level = scale.last_bin() / 2;
  return claim.first > level || claim.last < level || claim.first + claim.last == 2 * level;
}

std::string words_of_claim(const Traits& traits, Claim claim, const std::string& step_noun) {
  const Limits limits = limits_of(traits, claim);
  const auto when = [&] { return words_of_time(traits, limits, step_noun); };
  switch (traits.scales()[claim.scale].trait) {
    case Trait::stay:
      return words_of_stay(traits, limits, step_noun);
    case Trait::change:
      return words_of_change(limits);
    case Trait::swing:
      return words_of_swing(limits);
    case Trait::best_rank:
      return words_of_best_rank(limits);
    case Trait::worst_rank:
      return limits.up_to == 1 ? "always first" : "always in the top " + format_count(*limits.up_to);
    case Trait::mean_value:
      return words_of_mean(limits, traits.values_are_durations);
    case Trait::arrival:
      return limits.up_to == 0 ? "listed from the start" : "first listed " + when();
    case Trait::departure:
      return limits.above == traits.dataset.step_count() - 2.0 ? "still listed at the end" : "last listed " + when();
    // On the calendar a life may go on outside the data, so its best rank need not be its peak.
    case Trait::peak:
      return (traits.is_on_calendar ? "ranked highest " : "peaked ") + when();
    case Trait::trough:
      return "ranked lowest " + when();
    case Trait::highest_value:
      return "highest value " + when();
    case Trait::lowest_value:
      return "lowest value " + when();
  }
  return "";
}

}  // namespace rankscope
