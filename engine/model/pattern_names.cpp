#include "engine/model/pattern_names.h"

#include <map>

#include <fmt/format.h>

#include "engine/model/course.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// From the briefest to the most exact.
using Candidates = std::vector<std::string>;

class Namer {
 public:
  Namer(const Dataset& dataset, const Ranking& ranking, const Patterns& patterns)
      : dataset_(dataset),
        sequences_(*patterns.sequences),
        timeline_(sequences_.timeline()),
        places_(places_per_level(ranking)),
        noun_(step_noun(dataset)) {
    for (const Pattern& pattern : patterns.all) {
      longest_life_ = std::max(longest_life_, pattern.usual_life);
      // A few odd items should not make every other move seem small.
      if (50 * pattern.members.size() >= patterns.item_count)
        widest_move_ = std::max(widest_move_, course_of(pattern).range());
      narrowest_move_ = std::min(narrowest_move_, course_of(pattern).range());
    }
  }

  Candidates candidates(const Pattern& pattern) const {
    if (timeline_.length == 1 && sequences_.match() == MatchRule::path) {
      return {"Ranked " + band_of(pattern.usual_best_rank), "Around rank " + rough_rank(pattern.usual_best_rank)};
    }
    if (sequences_.match() != MatchRule::path) return of_movement(pattern);
    return timeline_.alignment == Alignment::calendar ? of_era(pattern) : of_life(pattern);
  }

 private:
  Course course_of(const Pattern& pattern) const { return Course(telling_curve(pattern, sequences_.match())); }
  static std::string rough_rank(double rank) { return format_count(round_roughly(rank)); }
  std::string when(std::size_t place, bool is_rough = true) const {
    return describe_place(dataset_, timeline_, place, is_rough);
  }

  std::string band_of(double rank) const {
    const double length = sequences_.heights().longest_list;
    if (rank <= std::max(1.0, std::min(0.15 * length, std::pow(length, 0.45)))) return "near the top";
    if (rank <= std::min(0.3 * length, std::pow(length, 0.68))) return "high up";
    return rank <= std::min(0.65 * length, std::pow(length, 0.9)) ? "mid-list" : "near the bottom";
  }

  // Paths that are lined up by their start or peak: how long, how high, and whether the best came early or late.
  Candidates of_life(const Pattern& pattern) const {
    const Course course = course_of(pattern);
    const bool is_mostly_present = std::ranges::any_of(pattern.bands.median, [](float height) { return height > 0; });
    const double rank = is_mostly_present ? sequences_.heights().rank_at(course.highest) : pattern.usual_best_rank;
    const std::string band = band_of(rank);
    const double life = pattern.usual_life;
    const std::string lasting = format_count(life, noun_);
    const std::string exact = fmt::format("About {} around rank {}", lasting, rough_rank(rank));
    if (life == 1) return {fmt::format("One {} {}, then gone", noun_, band), exact};
    if (const std::optional<std::string> returns = describe_returns(pattern)) return {*returns, *returns + ", " + band};

    const double share = life / longest_life_;
    const char* const length = share > 0.7 && life > 3   ? "Long"
                               : share > 0.4 && life > 2 ? "Medium"
                               : share > 0.15            ? "Short"
                                                         : "Brief";
    const std::string stay = fmt::format("{} stay {}", length, band);
    const std::size_t span = course.last_present - course.first_present;
    const bool starts_at_best = course.at(course.first_present) >= 0.93F * course.highest;
    const float halfway = course.at(course.first_present + span / 2);
    if (timeline_.alignment == Alignment::start && starts_at_best && halfway < 0.75F * course.highest && life > 3 &&
        !band.ends_with("bottom")) {
      return {fmt::format("Started {}, {}", band, halfway < 0.35F * course.highest ? "dropped fast" : "then faded"),
              fmt::format("Started {}, faded over {}", band, lasting), exact};
    }
    const std::size_t to_peak = course.peak - std::min(course.peak, course.first_present);
    const char* const timing = 10 * to_peak < 3 * span   ? "early peak"
                               : 20 * to_peak > 9 * span ? "late peak"
                                                         : "peak midway";
    return {stay, fmt::format("{}, {}", stay, timing), fmt::format("{} stay around rank {}", length, rough_rank(rank)),
            exact};
  }

  // For a median that leaves the list and comes back, three times or more.
  std::optional<std::string> describe_returns(const Pattern& pattern) const {
    const std::vector<float>& median = pattern.bands.median;
    std::vector<double> arrivals;
    for (std::size_t place = 2; place < median.size(); ++place) {
      if (median[place] > 0 && median[place - 1] == 0 && median[place - 2] == 0)
        arrivals.push_back(static_cast<double>(place));
    }
    if (arrivals.size() < 3) return std::nullopt;
    const double period = (arrivals.back() - arrivals.front()) / static_cast<double>(arrivals.size() - 1);
    const auto is_irregular = [&](double one, double next) { return std::abs(next - one - period) > 0.15 * period; };
    if (std::ranges::adjacent_find(arrivals, is_irregular) != arrivals.end()) return "Comes back again and again";
    const double per_year = noun_ == "week" ? 52.2 : noun_ == "month" ? 12 : noun_ == "day" ? 365.25 : 0;
    return "Comes back every " +
           (std::abs(period - per_year) < 0.04 * period ? "year" : format_count(std::round(period), noun_));
  }

  // Paths on the calendar: when the members were at their best.
  Candidates of_era(const Pattern& pattern) const {
    const Course course = course_of(pattern);
    const bool is_mostly_present = std::ranges::any_of(pattern.bands.median, [](float height) { return height > 0; });
    if (!is_mostly_present) {
      const std::string visits = "Rarely listed, most often around ";
      return {"Rarely listed", visits + when(course.peak), visits + when(course.peak, false)};
    }
    const double best = sequences_.heights().rank_at(course.highest);
    const std::string band = band_of(best);
    const std::string at_best = fmt::format(" (rank {})", rough_rank(best));
    const float marked = std::min(0.3F * course.highest, 0.14F);
    const bool rose = course.highest - course.start > marked;
    const bool fell = course.highest - course.end > marked;
    const auto with_detail = [&](const std::string& brief, const std::string& fuller) -> Candidates {
      return {brief, fuller, fuller + at_best};
    };

    if (!rose && !fell) {
      const double usual = sequences_.heights().rank_at((course.highest + course.lowest) / 2);
      if (course.highest - course.lowest > 1.5F * marked)
        return with_detail("Dipped around " + when(course.trough) + ", then came back",
                           "Dipped around " + when(course.trough, false));
      return {"Always " + band_of(usual), "Steady around rank " + rough_rank(usual)};
    }
    if (rose && fell) {
      const char* const ending = course.end == 0 ? "then left" : "then faded";
      return with_detail(fmt::format("Peaked around {}, {}", when(course.peak), ending),
                         fmt::format("Peaked {} around {}", band, when(course.peak)));
    }
    if (rose && course.start == 0) {
      const std::string arrival = "Arrived around " + when(course.first_present);
      const bool climbed = course.highest - pattern.bands.median[course.first_present] > marked;
      return with_detail(climbed ? arrival + ", then rose" : arrival, fmt::format("{}, {}", arrival, band));
    }
    if (rose) {
      const std::string since = when(course.last_below(std::lerp(course.start, course.highest, 0.2F), course.peak));
      return with_detail("Rising since " + since, fmt::format("Rising since {}, now {}", since, band));
    }
    const std::string until = when(course.first_below(std::lerp(course.highest, course.end, 0.2F), course.peak));
    if (course.end == 0) {
      const std::string departure = "left around " + when(course.last_present);
      return with_detail("There at first, " + departure, fmt::format("Once {}, {}", band, departure));
    }
    const std::string decline = course.end > 0.6F * course.highest
                                    ? fmt::format("Long {}, slipping since {}", band, until)
                                    : fmt::format("Once {}, fading since {}", band, until);
    return {decline, decline + at_best};
  }

  std::string amount_of(float move) const {
    if (sequences_.match() == MatchRule::value) return "by " + format_values(std::array<double, 1>{move}).front();
    return places_ ? "about " + format_count(std::max(1.0, round_roughly(move * *places_)), "place")
                   : "by " + format_share(move) + " of the list";
  }

  // Levels or values: which way, how far, and when.
  Candidates of_movement(const Pattern& pattern) const {
    const Course course = course_of(pattern);
    const float range = course.range();
    const bool is_value = sequences_.match() == MatchRule::value;
    const std::string level =
        "around " + format_values(std::array<double, 1>{(course.highest / 2.0 + course.lowest / 2.0)}).front();
    const bool is_flattest = range == narrowest_move_ && range <= 0.3F * widest_move_ && (is_value || range < 0.15F);
    if (is_flattest || range <= 0.08F * widest_move_) {
      return {"Held steady",
              is_value ? "Steady " + level : "Held steady around rank " + rough_rank(pattern.usual_average_rank)};
    }

    const float net = course.end - course.start;
    const auto with_amount = [&](const std::string& brief, const std::string& fuller, float move) -> Candidates {
      return {brief, fuller, fmt::format("{}, {}", fuller, is_value ? level : amount_of(move))};
    };
    if (course.zigzags())
      return with_amount("Up and down, highest around " + when(course.peak),
                         "Up and down, lowest around " + when(course.trough), range);
    const float hump = course.highest - std::max(course.start, course.end);
    const float dip = std::min(course.start, course.end) - course.lowest;
    if (hump > 0.33F * range && hump >= dip)
      return with_amount("Peaked around " + when(course.peak) + ", then fell",
                         "Peaked around " + when(course.peak, false), range);
    if (dip > 0.33F * range)
      return with_amount("Dipped around " + when(course.trough) + ", then rose",
                         "Dipped around " + when(course.trough, false), range);

    const std::string verb = net > 0 ? "Rose" : "Fell";
    const auto [begin, end] = course.busiest_stretch();
    const double span = std::max(1.0, 1.0 * course.last_known - course.first_known);
    const bool starts_late = (begin - course.first_known) > 0.35 * span;
    const bool ends_early = (course.last_known - end) > 0.35 * span;
    const std::string timing = starts_late && ends_early ? " around " + when((begin + end) / 2)
                               : starts_late             ? " after " + when(begin)
                               : ends_early              ? " until " + when(end)
                                                         : "";
    const char* const size = range > 0.7F * widest_move_ ? " far" : range < 0.35F * widest_move_ ? " a little" : "";
    const std::string brief = range > 1.5F * widest_move_
                                  ? (net > 0 ? "Soared" : "Plunged") + timing
                                  : verb + size + (timing.empty() && *size == '\0' ? " steadily" : timing);
    const std::string measured = fmt::format("{} {}{}", verb, amount_of(std::abs(net)), timing);
    return {places_ && !is_value ? measured : brief, measured, is_value ? measured + ", " + level : measured};
  }

  const Dataset& dataset_;
  const Sequences& sequences_;
  const Timeline& timeline_;
  std::optional<double> places_;
  std::string noun_;
  double longest_life_ = 1;
  float widest_move_ = 0;
  float narrowest_move_ = std::numeric_limits<float>::infinity();
};

}  // namespace

std::vector<float> telling_curve(const Pattern& pattern, MatchRule match) {
  std::vector<float> curve = pattern.bands.median;
  const auto is_told = [&](float value) { return match == MatchRule::path ? value > 0 : !is_hole(value); };
  if (std::ranges::none_of(curve, is_told)) curve = pattern.mean;
  // A level is 0 at the top.
  if (match == MatchRule::shape || match == MatchRule::change) {
    for (float& level : curve) level = -level;
  }
  return curve;
}

std::optional<double> places_per_level(const Ranking& ranking) {
  const auto [shortest, longest] = std::ranges::minmax(ranking.list_length);
  return shortest >= 0.85 * longest && longest > 1 ? std::optional(longest - 1) : std::nullopt;
}

void name_patterns(const Dataset& dataset, const Ranking& ranking, Patterns& patterns) {
  const Namer namer(dataset, ranking, patterns);
  std::vector<Candidates> left;  // by pattern, the briefest last
  for (const Pattern& pattern : patterns.all) {
    Candidates own = namer.candidates(pattern);
    own.push_back(fmt::format("{}, like {}", own.front(), dataset.label_of(pattern.notable.front())));
    own.push_back(fmt::format("{} ({})", own.front(), left.size() + 1));
    left.emplace_back(own.rbegin(), own.rend());
  }
  // All that share a name move on to a more exact one, until none does.
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    std::map<std::string, int> uses;
    for (const Candidates& own : left) ++uses[own.back()];
    for (Candidates& own : left) {
      if (uses[own.back()] < 2 || own.size() == 1) continue;
      own.pop_back();
      has_moved = true;
    }
  }
  for (std::size_t index = 0; index < left.size(); ++index) patterns.all[index].name = left[index].back();
}

}  // namespace rankscope
